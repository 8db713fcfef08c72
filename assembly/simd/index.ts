// Every function takes addresses and counts, and allocates nothing. The module has no static data, so it can be
// instantiated on a memory that already holds rows.
export * from '../container/index';
export { moveByIndex, scatter } from '../container/indexed';
export * from '../grid/index';
export { convert } from './convert';
export { elementwise } from './elementwise';
export { geometry } from './geometry';
export { random } from './random';
export { find, findExtreme, reduce } from './reductions';
export { weave } from './weave';
