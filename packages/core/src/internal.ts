// The one door through which the other packages reach what `index.ts` does not export. None of it is public.

export {
  bitSpan,
  combineBits,
  countBits,
  firstBit,
  hasBit,
  indicesOfBits,
  newBits,
  setBit,
  trimBits,
} from './bulk/bit-mask.ts';
export { checkApart, column, FLOATS, NUMBERS, refuseColumn, scalar } from './bulk/operands.ts';
export { applyLanes, convertLanes, LANES } from './bulk/plain-lanes.ts';
export { detach, READ, streamStaged, WRITE } from './bulk/stream.ts';
export { Arena, arenaOf, Block } from './memory/arena.ts';
export { poolOf } from './memory/heap.ts';
export { checkModule, inlinedModule, instantiate, lazyModule, type ModuleFor } from './memory/module.ts';
export { columnView, knownSpan, Span, spanOf } from './memory/span.ts';
export { split, threadsOf, worthSplitting } from './memory/split.ts';
export { cloneRows } from './methods/copying.ts';
export { type GridState, gridState, isGrid, positionsUnchanged, RUNS_BYTES, searchModule } from './query/grid/state.ts';
export { evaluate } from './rows/evaluate.ts';
export { canGenerate, valuesOf } from './rows/index.ts';
export { finishIterators, loadLeaf, storeLeaf } from './rows/leaves.ts';
export { MAX_UNROLLED, quote, SourceText } from './rows/source-text.ts';
export { checkContainer, checkElement, flatten } from './schema/check.ts';
export {
  ARRAYS,
  type ArrayOfKind,
  type Elements,
  HIGHEST,
  holds,
  isBigInt,
  isFloat,
  isSigned,
  KINDS,
  LOWEST,
  Op,
  Scratch,
  SIZES,
  Type,
  typeOfArray,
} from './schema/elements.ts';
export { componentsOf, follow, isLeaf, quoteField, type Rows } from './schema/fields.ts';
export { Leaf, typeOfLeaf } from './schema/leaf.ts';
export { checkFunction, checkOptions, type Path, show, showField, showPath, warnOnce } from './schema/messages.ts';
export {
  build,
  isRecord,
  type LeafShape,
  leavesOf,
  readSchema,
  resolve,
  type Shape,
  signatureOf,
} from './schema/shape.ts';
export type { Fields, Guard, HasProtected, NullPrototype, Protected, Unprotected } from './schema/types.ts';
export { MIX_FACTORS, streamOffset } from './simd/random.ts';
export { isIndex } from './store/bounds.ts';
export { type Frame, hostOfFrame, type Source, Window, whileLocked } from './store/frame.ts';
export { Layout, type Place, Plan } from './store/layout.ts';
export { liveArray } from './store/live-array.ts';
export { clock, locked, Store } from './store/store.ts';
export { type AnySelection, bitsOfSelection, CONDITION, selectionOf } from './vec/selection.ts';
export { frameOfArgument, isRows } from './vec/table.ts';
