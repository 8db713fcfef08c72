/** The inverses of affine, column-major matrices. One that has none gives numbers that are not finite. */
export function invertAll(matrices: Float64Array): Float64Array {
  const inverses = new Float64Array(matrices.length);
  for (let at = 0; at < matrices.length; at += 16) {
    const entry = (column: number, row: number): number => matrices[at + 4 * (column % 3) + (row % 3)];
    const cofactor = (c: number, r: number): number =>
      entry(c + 1, r + 1) * entry(c + 2, r + 2) - entry(c + 1, r + 2) * entry(c + 2, r + 1);
    const determinant = entry(0, 0) * cofactor(0, 0) + entry(0, 1) * cofactor(0, 1) + entry(0, 2) * cofactor(0, 2);
    for (let column = 0; column < 3; column++) {
      for (let row = 0; row < 3; row++) {
        const value = cofactor(row, column) / determinant;
        inverses[at + 4 * column + row] = value;
        inverses[at + 12 + row] -= value * matrices[at + 12 + column];
      }
    }
    inverses[at + 15] = 1;
  }
  return inverses;
}
