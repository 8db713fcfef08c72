// The size of the pieces that a call's rows are split into. For a program with totals it does not depend on the number of
// threads, so neither do the last bits of a sum.
import { PIECE_UNIT } from './abi.ts';

const MAX_PIECES = 256;
const SHORTEST_NANOSECONDS = 5_000;
/** With no threads and no totals, pieces serve only to let an engine switch to optimized code between them. */
const LONE_NANOSECONDS = 100_000;
const NANOSECONDS_AN_INSTRUCTION = 0.08;

/** About how long a row takes, where four take `cost` instructions. */
export function rowTime(cost: number): number {
  return ((cost + 1) / 4) * NANOSECONDS_AN_INSTRUCTION;
}

export function rowsInPiece(rows: number, rowNanoseconds: number, isLone: boolean): number {
  const shortest = (isLone ? LONE_NANOSECONDS : SHORTEST_NANOSECONDS) / rowNanoseconds;
  return PIECE_UNIT * Math.ceil(Math.max(rows / MAX_PIECES, shortest) / PIECE_UNIT);
}
