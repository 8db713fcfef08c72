export { uses } from '../../core/src/internal.ts';
export { column, nearby, table } from './source/others.ts';
export type { BodyRow, BodyUniforms, Vectorized, VectorizeOptions } from './types.ts';
export { vectorize } from './vectorize.ts';
