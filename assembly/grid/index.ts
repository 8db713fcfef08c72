export { findRunsF32, findRunsF64 } from './find';
export { gridCount, gridKeys, gridOrder } from './sort';
