// The module behind `parallel-vec/curves`. Like the core's, it allocates nothing and has no static data.
export { evaluate } from './evaluate';
export { sample } from './sample';
export { wrapTimes } from './wrap';
