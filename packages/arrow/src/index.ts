export { fromArrow, type LoadOptions } from './from-arrow.ts';
export { fromArrowIPC, type IPCLoadOptions, type IPCOptions, schemaOfArrow, toArrowIPC } from './ipc.ts';
export { toArrow } from './to-arrow.ts';
