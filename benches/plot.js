// The whole programs as an SVG: a group of bars for each, one bar a host, against a line for the plain version.

const [WIDTH, LEFT, RIGHT, TOP] = [760, 90, 700, 78];
const [BAR, GAP] = [13, 14];
const COLOURS = ['#0969da', '#1a7f37', '#bc4c00', '#8250df'];

const escaped = (text) => text.replace(/[<&]/g, (letter) => `&#${letter.charCodeAt(0)};`);
const label = (x, y, text, more = '') =>
  `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" ${more}>${escaped(text)}</text>`;
const box = (x, y, width, colour) =>
  `<rect x="${x}" y="${y}" width="${width.toFixed(1)}" height="${BAR - 2}" rx="2" fill="${colour}"/>`;

/** `results` has one entry for each program in each host. `versions` names the hosts, in their order there. */
export function plotPrograms(results, versions) {
  const [programs, hosts] = ['name', 'host'].map((key) => [...new Set(results.map((result) => result[key]))]);
  const ratioOf = ({ contenders }) => contenders[1].ratio;
  const unit = (RIGHT - LEFT) / Math.max(1, ...results.map(ratioOf));
  const topOf = (group) => TOP + group * (hosts.length * BAR + GAP);
  const bottom = topOf(programs.length);
  const bars = results.map((result) => {
    const [k, ratio] = [hosts.indexOf(result.host), ratioOf(result)];
    const y = topOf(programs.indexOf(result.name)) + k * BAR;
    const figure = label(LEFT + ratio * unit + 5, y + BAR - 3, `${ratio.toFixed(1)}×`, 'font-size="11"');
    return box(LEFT, y, ratio * unit, COLOURS[k]) + figure;
  });
  const names = programs.map((name, group) =>
    label(LEFT - 10, topOf(group) + (hosts.length * BAR) / 2 + 3, name, 'text-anchor="end"'),
  );
  const legend = versions.map(
    (version, k) => box(LEFT + 150 * k, 44, BAR, COLOURS[k]) + label(LEFT + 150 * k + 19, 54, version.split('.')[0]),
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 24}" font-family="system-ui, sans-serif" font-size="13" fill="#24292f">
<rect width="100%" height="100%" rx="8" fill="#fff"/>
${label(LEFT, 28, 'Whole frames on one thread: times as fast as typed arrays', 'font-size="16" font-weight="600"')}
${[...legend, ...names, ...bars].join('\n')}
<path d="M${(LEFT + unit).toFixed(1)} ${TOP - 8}V${bottom - 6}" stroke="#24292f" stroke-dasharray="4 3"/>
${label(LEFT + unit, bottom + 10, 'typed arrays', 'text-anchor="middle"')}
</svg>
`;
}
