import { bool, type Columns, f64, u8, u16, u32 } from '../../core/src/index.ts';

/** A row for each curve of a set, in order of id. */
export const TABLE = {
  id: f64,
  /** Where its keys start among the set's, in numbers. */
  start: u32,
  /** Its keys, or 0 once it is removed. */
  count: u32,
  /** The keys that fit before it has to move. */
  room: u32,
  size: u16,
  mode: u8,
  wrap: u8,
  rotation: bool,
  /** Samplers copy such a curve's value once, and give it no lane. */
  constant: bool,
  /** Set by the plan: the byte offset of its lane, and the index of its value, in every sampler. */
  lane: u32,
  output: u32,
};

export type Table = Columns<typeof TABLE>;
