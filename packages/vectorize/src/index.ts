export { uses } from './captures/uses.ts';
export type { BodyRow } from './row-types.ts';
export { column, nearby, table, writable } from './tables/declarations.ts';
export type { BodyUniforms, Vectorized, VectorizeOptions } from './types.ts';
export { vectorize } from './vectorize.ts';
