// What compiled loops need of a grid. It is also built alone, so that `vectorize` does not bring the bulk functions along.
export { sameWords } from './compare';
export { findRunsF32, findRunsF64 } from './find';
