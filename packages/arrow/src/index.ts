export { fromArrow } from './from-arrow.ts';
export { fromArrowIPC, type IPCOptions, toArrowIPC } from './ipc.ts';
export { toArrow } from './to-arrow.ts';
