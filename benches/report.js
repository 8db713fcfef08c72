// Sums results up, and turns them into text.
import { median } from './harness.js';

export function rounded(value) {
  return value >= 1000
    ? Math.round(value).toLocaleString('en-US')
    : value.toPrecision(3).replace(/^1\.00e\+3$/, '1,000');
}

/** One result for each case in each host. Each of its numbers is the median of that number's runs. */
export function mediansOf(results) {
  const cases = new Map();
  for (const result of results) {
    const key = `${result.host} ${result.suite} ${result.name}`;
    cases.set(key, [...(cases.get(key) ?? []), result]);
  }
  return Array.from(cases.values(), (runs) => {
    const [first] = runs;
    if (runs.some(({ skipped }) => skipped)) return runs.find(({ skipped }) => skipped);
    const middle = (list, k, key) => median(runs.map((run) => run[list][k][key]));
    return {
      ...first,
      contenders: first.contenders.map((each, k) => ({
        ...each,
        ns: middle('contenders', k, 'ns'),
        ratio: middle('contenders', k, 'ratio'),
      })),
      figures: first.figures.map((each, k) => ({ ...each, value: middle('figures', k, 'value') })),
    };
  });
}

/** Whether each of a result's targets is met. */
export function verdicts({ contenders = [], figures = [] }) {
  return [
    ...contenders.filter(({ target }) => target).map(({ ratio, target }) => ratio >= target),
    ...figures.filter(({ target }) => target).map(({ value, target }) => value >= target),
    ...figures.filter(({ value, limit }) => limit && Number.isFinite(value)).map(({ value, limit }) => value <= limit),
  ];
}

export function describe(result) {
  if (result.skipped) return `${result.name}: skipped, ${result.skipped}`;
  const [ours, ...baselines] = result.contenders;
  const verdict = (goal, met) => ` (${goal}${met ? '' : ', MISSED'})`;
  const parts = [
    ...(ours ? [`${rounded(ours.ns)} ns a ${result.unit}`] : []),
    ...baselines.map(
      ({ name, ns, ratio, target }) =>
        `${rounded(ratio)}× ${name} at ${rounded(ns)}${target ? verdict(`target ${target}×`, ratio >= target) : ''}`,
    ),
    ...result.figures.map(({ label, value, unit, limit, target }) => {
      if (!Number.isFinite(value)) return `${label} not measured`;
      const figure = `${label} ${rounded(value)} ${unit}`;
      if (limit) return figure + verdict(`limit ${rounded(limit)}`, value <= limit);
      return target ? figure + verdict(`target ${target}`, value >= target) : figure;
    }),
  ];
  return `${result.name}: ${parts.join('; ')}`;
}
