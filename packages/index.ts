// The entry point `parallel-vec`.
export * from './core/src/index.ts';
export * from './kernel/src/index.ts';
