// The points and links of a square of cloth.
export const [SUBSTEPS, GRAVITY, DAMPING] = [10, 10, 0.999];
export const DT = 1 / 60 / SUBSTEPS;

/** Stretch, shear and bend links, as [columns across, rows down, compliance]. */
const KINDS = [
  [1, 0, 0],
  [0, 1, 0],
  [1, 1, 1e-6],
  [-1, 1, 1e-6],
  [2, 0, 1e-4],
  [0, 2, 1e-4],
];

/** Each point is x, y, z and its inverse mass. The first row has none, so it stays where it is. */
export function weavePoints(size: number): [number, number, number, number][] {
  const gap = 1 / (size - 1);
  return Array.from({ length: size * size }, (_, i) => [
    (i % size) * gap,
    1,
    Math.floor(i / size) * gap,
    i < size ? 0 : 1,
  ]);
}

/** The links are sorted by colour. No two of one colour share a point, so neighbours in the list seldom do. */
export function weaveLinks(size: number): { a: number; b: number; rest: number; alpha: number }[] {
  const taken = new Int32Array(size * size);
  const colours: ReturnType<typeof weaveLinks>[] = [];
  for (const [across, down, compliance] of KINDS) {
    for (let a = 0; a < size * (size - down); a++) {
      const [column, b] = [(a % size) + across, a + down * size + across];
      if (column < 0 || column >= size) continue;
      const free = ~(taken[a] | taken[b]);
      const colour = 31 - Math.clz32(free & -free);
      taken[a] |= 1 << colour;
      taken[b] |= 1 << colour;
      colours[colour] ??= [];
      colours[colour].push({ a, b, rest: Math.hypot(across, down) / (size - 1), alpha: compliance / (DT * DT) });
    }
  }
  return colours.flat();
}
