export { uses } from './captures/uses.ts';
export { column, nearby, table } from './tables/declarations.ts';
export type { BodyRow, BodyUniforms, Vectorized, VectorizeOptions } from './types.ts';
export { vectorize } from './vectorize.ts';
