export type { KernelOptions } from '../../compiler/src/index.ts';
export type { Expr } from './expression.ts';
export { kernel } from './kernel.ts';
export type { ConditionKernel, Kernel, KernelRow, KernelTools } from './types.ts';
