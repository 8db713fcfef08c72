// The one door through which the other packages reach what `index.ts` does not export. None of it is public.

export { hasBit, newBits, setBit, trimBits } from './bulk/bit-mask.ts';
export { checkApart, column, refuseColumn } from './bulk/operands.ts';
export { detach, READ, streamStaged, WRITE } from './bulk/stream.ts';
export { FUNCTIONS } from './compiler/functions/index.ts';
export { BOOL, Extra, Graph, type Node } from './compiler/graph/graph.ts';
export { Loop, type Walk } from './compiler/graph/loop.ts';
export { mix, round, shift } from './compiler/graph/lowering.ts';
export { type Effects, type Fault, type Program, programOf, type Total, type Write } from './compiler/graph/program.ts';
export { Binder } from './compiler/run/binding.ts';
export {
  type Call,
  type MakeBits,
  markWritten,
  readCall,
  refuseOptions,
  refuseTest,
  spanOfPlace,
} from './compiler/run/call.ts';
export { Runner } from './compiler/run/runner.ts';
export { type Uses, uses, usesOf } from './compiler/uses.ts';
export type { Needs, UniformArguments } from './kernel/types.ts';
export { type Arena, arenaOf, type Block } from './memory/arena.ts';
export { poolOf } from './memory/heap.ts';
export { checkModule, inlinedModule, instantiate } from './memory/module.ts';
export { columnView, Span, spanOf } from './memory/span.ts';
export { split, threadsOf, worthSplitting } from './memory/split.ts';
export { type GridState, gridState, positionsUnchanged, RUNS_BYTES, searchModule } from './query/grid/state.ts';
export { checkContainer, checkElement } from './schema/check.ts';
export {
  ARRAYS,
  type ArrayOfKind,
  HIGHEST,
  isFloat,
  LOWEST,
  Op,
  Scratch,
  SIZES,
  Type,
  typeOfArray,
} from './schema/elements.ts';
export { Leaf, typeOfLeaf } from './schema/leaf.ts';
export { checkFunction, checkOptions, show, showField, showPath, warnOnce } from './schema/messages.ts';
export { build, isRecord, type LeafShape, leavesOf, readSchema, type Shape, signatureOf } from './schema/shape.ts';
export type { Guard, HasProtected, Protected } from './schema/types.ts';
export { streamOffset } from './simd/random.ts';
export { checkCount, isIndex } from './store/bounds.ts';
export { type Frame, whileLocked } from './store/frame.ts';
export type { Place } from './store/layout.ts';
export { CONDITION, selectionOf } from './vec/selection.ts';
export { frameOfArgument } from './vec/table.ts';
