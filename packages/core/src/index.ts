export type { Backend } from './memory/arena.ts';
export { Heap, type HeapOptions, type HeapStats } from './memory/heap.ts';
export type { VecOptions } from './methods/create.ts';
export { readOnly } from './methods/projection.ts';
export type { Snapshot, VecJSON } from './methods/stored.ts';
export { Grid, type GridOptions } from './query/grid/grid.ts';
export { pack } from './query/pack.ts';
export { zip } from './query/zip.ts';
export type { TypedArray } from './schema/elements.ts';
export {
  array,
  bool,
  boxed,
  f32,
  f64,
  i8,
  i16,
  i32,
  i64,
  type Leaf,
  type Newtype,
  newtype,
  u8,
  u16,
  u32,
  u64,
} from './schema/leaf.ts';
export type {
  Columns,
  Field,
  ReadOnly,
  ReadonlyColumn,
  ReadonlyRow,
  Row,
  RowHandle,
  RowInput,
  Schema,
} from './schema/types.ts';
export * as simd from './simd/index.ts';
export { Selection } from './vec/selection.ts';
export { ParallelSlice, ParallelVec, ParallelView } from './vec/vec.ts';
