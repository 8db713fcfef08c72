// The sweep as an SVG: nanoseconds a row against rows, both on logarithmic axes.

const [WIDTH, HEIGHT] = [820, 400];
const [LEFT, RIGHT, TOP, BOTTOM] = [60, 640, 60, 345];
const COLOURS = ['#0969da', '#bc4c00', '#8250df', '#6e7781'];

const escaped = (text) => text.replace(/[<&]/g, (letter) => `&#${letter.charCodeAt(0)};`);
const label = (x, y, text, more = '') =>
  `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" ${more}>${escaped(text)}</text>`;
const short = (rows) => (rows >= 2 ** 20 ? `${rows / 2 ** 20}M` : rows >= 1024 ? `${rows / 1024}K` : `${rows}`);

function scale(values, from, to) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return (value) => from + ((to - from) * Math.log(value / low)) / Math.log(high / low);
}

export function plotSweep(results, machine) {
  const times = results.flatMap(({ contenders }) => contenders.map(({ ns }) => ns));
  const ticks = [0.01, 0.1, 1, 10, 100]
    .flatMap((power) => [power, 2 * power, 5 * power])
    .filter((tick) => tick > Math.min(...times) / 2 && tick < Math.max(...times) * 2);
  const x = scale(
    results.map(({ units }) => units),
    LEFT,
    RIGHT,
  );
  const y = scale([...ticks, ...times], BOTTOM, TOP);
  const lines = results[0].contenders.map(({ name }, k) => {
    const points = results.flatMap(({ units, contenders }) =>
      contenders.filter((each) => each.name === name).map(({ ns }) => `${x(units).toFixed(1)},${y(ns).toFixed(1)}`),
    );
    const stroke = `fill="none" stroke="${COLOURS[k]}" stroke-width="${k ? 2 : 3}"${k === 3 ? ' stroke-dasharray="6 4"' : ''}`;
    const row = TOP + 10 + 24 * k;
    return `<polyline points="${points.join(' ')}" ${stroke}/><path d="M${RIGHT + 14} ${row}h22" ${stroke}/>${label(RIGHT + 42, row + 4, name)}`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="system-ui, sans-serif" font-size="13" fill="#24292f">
<rect width="${WIDTH}" height="${HEIGHT}" rx="8" fill="#fff"/>
${label(LEFT, 26, 'The particle step, in nanoseconds a row (lower is better)', 'font-size="16" font-weight="600"')}
${label(LEFT, 45, machine, 'fill="#6e7781"')}
${ticks.map((tick) => `<path d="M${LEFT} ${y(tick).toFixed(1)}H${RIGHT}" stroke="#d8dee4"/>${label(LEFT - 10, y(tick) + 4, `${tick}`, 'text-anchor="end"')}`).join('\n')}
${results.map(({ units }) => label(x(units), BOTTOM + 22, short(units), 'text-anchor="middle"')).join('\n')}
${label((LEFT + RIGHT) / 2, HEIGHT - 12, 'rows', 'text-anchor="middle" fill="#6e7781"')}
${lines.join('\n')}
</svg>
`;
}
