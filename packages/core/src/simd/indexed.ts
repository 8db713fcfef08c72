// Moving elements by a column of indices. Each call costs O(indices).

import { settleBools, truthsOf } from '../bulk/bools.ts';
import { foldNumbers } from '../bulk/folds.ts';
import { bulkOf } from '../bulk/module.ts';
import { type Argument, checkType, operand, refuseColumn } from '../bulk/operands.ts';
import { copyInto, withWorkArea } from '../bulk/rows.ts';
import { copySpan, detach, hostOf, PIECE, READ, stream, WRITE } from '../bulk/stream.ts';
import type { Arena } from '../memory/arena.ts';
import { type Span, spanOf } from '../memory/span.ts';
import { Fold, Type, type TypedArray } from '../schema/elements.ts';
import type { Input, Like, Operand } from './types.ts';

const WRITE_READ = [WRITE, READ];
const READ_READ = [READ, READ];

/** Copying an array into an arena pays while it has at most this many bytes for each index. */
const MOST_COPIED_BYTES = 32;

/** Row numbers. */
type Indices = Input<Uint32Array | Int32Array>;

function checkIndices(what: string, indices: unknown, rows: number | undefined, limit: number): Span {
  const span = spanOf(what, indices);
  checkType(what, span.type, (1 << Type.U32) | (1 << Type.I32));
  if (rows !== undefined && span.length !== rows) refuseColumn(what, span, span.type, rows);
  if (foldNumbers(Fold.Max, span, span) >= limit || (span.type === Type.I32 && foldNumbers(Fold.Min, span, span) < 0)) {
    const values = span.elements() as unknown as Uint32Array;
    const row = values.findIndex((index) => index < 0 || index >= limit);
    throw new RangeError(`${what}: index ${values[row]} in row ${row} is out of range for length ${limit}`);
  }
  return span;
}

/** The usual case in one call: columns that lie apart in one arena, and indices that are all in range. */
function movesInPlace(what: string, scatters: boolean, out: Span, from: Span, indices: unknown): boolean {
  const order = spanOf(what, indices);
  const { arena } = out;
  const rows = order.length;
  const limit = scatters ? out.length : from.length;
  const fits = from.type === out.type && (order.type | 1) === Type.U32 && rows === (scatters ? from : out).length;
  if (!fits || rows > PIECE || limit > 0x7fffffff || from.arena !== arena || order.arena !== arena) return false;
  if (from.overlaps(out) || order.overlaps(out)) return false;
  return bulkOf(arena)?.moveByIndex(+scatters, out.size, out.address, from.address, order.address, rows, limit) === 1;
}

/**
 * Any row of the indexed array may be wanted, so it cannot be staged in pieces. `use` is given a whole copy in an arena
 * where the array is in none and that pays, and otherwise the array itself. `others` have a row for each index.
 */
function withResident(indexed: Span, others: readonly Span[], use: (indexed: Span) => void): void {
  const bytes = indexed.end - indexed.address;
  const host = indexed.arena || bytes > MOST_COPIED_BYTES * others[0].length ? undefined : hostOf(others);
  if (host && bulkOf(host)) withWorkArea(host.owner, bytes, (area) => use(copyInto(area, indexed)));
  else use(indexed);
}

/** `out[i] = source[indices[i]]`. An index out of range is a `RangeError`, with nothing written. */
export function gather<T extends TypedArray>(out: T, source: Like<T>, indices: Indices): T {
  const what = 'simd.gather';
  const target = spanOf(what, out);
  const given = spanOf(what, source);
  if (!movesInPlace(what, false, target, given, indices)) gatherAnywhere(what, target, given, indices);
  settleBools(target);
  return out;
}

function gatherAnywhere(what: string, target: Span, given: Span, indices: unknown): void {
  if (given.type !== target.type) refuseColumn(what, given, target.type, 0);
  const order = detach(checkIndices(what, indices, target.length, given.length), [target]);
  const from = given.overlaps(target) ? given.copy() : given;
  withResident(from, [target, order], (source) => {
    const kernels = bulkOf(source.arena);
    if (kernels) {
      stream(source.arena as Arena, [target, order], WRITE_READ, target.length, (at, rows) =>
        kernels.gather(target.size, at[0], source.address, at[1], rows),
      );
    } else {
      const [to, values, index] = [target.elements(), source.elements(), order.elements()];
      for (let i = 0; i < to.length; i++) to[i] = values[index[i] as number];
    }
  });
}

/** `out[indices[i]] = values[i]`; of equal indices the last wins. One out of range is a `RangeError`. */
export function scatter<T extends TypedArray>(out: T, values: Operand<T>, indices: Indices): T {
  const what = 'simd.scatter';
  const target = spanOf(what, out);
  const moved =
    typeof values === 'object' && !target.isBool && movesInPlace(what, true, target, spanOf(what, values), indices);
  if (!moved) scatterAnywhere(what, target, values, indices);
  return out;
}

function scatterAnywhere(what: string, target: Span, values: unknown, indices: unknown): void {
  const given = checkIndices(what, indices, undefined, target.length);
  const order = given.overlaps(target) ? given.copy() : given;
  const from = valuesFor(target, operand(what, values, target.type, order.length));
  if (typeof from !== 'object') {
    const [to, index] = [target.elements(), order.elements()];
    for (let i = 0; i < index.length; i++) to[index[i] as number] = from;
    return;
  }
  const move = (out: Span): void => {
    const kernels = bulkOf(out.arena);
    if (kernels) {
      stream(out.arena as Arena, [from, order], READ_READ, order.length, (at, rows) =>
        kernels.scatter(out.size, out.address, at[0], at[1], rows),
      );
    } else {
      const [to, items, index] = [out.elements(), from.elements(), order.elements()];
      for (let i = 0; i < index.length; i++) to[index[i] as number] = items[i];
    }
    if (out !== target) copySpan(target, out);
  };
  // Writing a whole copy back would undo what another thread has written meanwhile.
  if (target.buffer instanceof ArrayBuffer) withResident(target, [from, order], move);
  else move(target);
}

/** What to scatter: values that `target` can hold, and that writing it does not change. */
function valuesFor(target: Span, values: Argument): Argument {
  if (typeof values !== 'object') return target.isBool ? +(values !== 0) : values;
  if (target.isBool) return truthsOf(values);
  return values.overlaps(target) ? values.copy() : values;
}
