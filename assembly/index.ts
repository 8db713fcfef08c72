// Every function takes addresses and counts, and allocates nothing. The module has no static data, so it can be
// instantiated on a memory that already holds rows.
export * from './container';
export { convert } from './convert';
export { elementwise } from './elementwise';
export { geometry } from './geometry';
export { moveByIndex, scatter } from './indexed';
export { random } from './random';
export { find, findExtreme, reduce } from './reductions';
export { weave } from './weave';
