// Every bulk function against the loop that does the same.
import { JUDGED, OTHERS, setup } from '../bulk-loops.js';
import { count } from '../support.js';

const TYPES = ['f32', 'i32', 'u8'];

function casesOf(table, shown, n, targetOf) {
  return table.flatMap(([name, types, args, loop]) =>
    types
      .filter((type) => shown.includes(type))
      .map((type) => ({
        name: `simd.${name}, ${count(n)} ${type}`,
        units: n,
        turnMs: 10,
        targets: { 'JS loop': targetOf(`${name} ${type}`) },
        setup: () => setup(name, type, n, args, loop),
      })),
  );
}

export default [
  ...casesOf(JUDGED, TYPES, 16_384, (key) => ({ 'mulAdd f32': 6, 'sum f32': 10 })[key] ?? 3),
  ...casesOf(OTHERS, ['f32'], 16_384, () => undefined),
  ...casesOf(JUDGED, TYPES, 64, () => 1),
  ...casesOf(OTHERS, ['f32'], 64, () => 1),
];
