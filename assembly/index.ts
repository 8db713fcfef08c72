// Every function takes addresses and counts, and allocates nothing. The module has no static data, so it can be
// instantiated on a memory that already holds rows.
export { convert } from './convert';
export { elementwise } from './elementwise';
export { geometry } from './geometry';
export { gather, scatter } from './indexed';
export { countBits, packBits } from './masks';
export { random } from './random';
export { find, reduce } from './reductions';
export { compact, reverse } from './rows';
export { sort } from './sort';
export { weave } from './weave';
