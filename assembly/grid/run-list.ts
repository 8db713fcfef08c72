// A list of runs of rows, from `list` up to `top`. The runs are not empty, do not overlap, and ascend. Each function
// returns the new `top`.
import { Index, Runs } from './codes';

/** A run is three u32: its first row, the row after its last, and a bit for each lane that needs it. */
export const RUN: usize = 12;
const END: usize = 4;
const LANES: usize = 8;

function storeRun(at: usize, start: u32, end: u32, lanes: u32): void {
  store<u32>(at, start);
  store<u32>(at, end, END);
  store<u32>(at, lanes, LANES);
}

function copyRun(to: usize, from: usize): void {
  store<u64>(to, load<u64>(from));
  store<u32>(to, load<u32>(from, LANES), LANES);
}

/** Adds a run anywhere. It swallows those that it overlaps. */
function insertRun(list: usize, top: usize, start: u32, end: u32, lanes: u32): usize {
  if (start == end) return top;
  let after = top;
  for (; after != list && load<u32>(after - RUN) >= end; after -= RUN) copyRun(after, after - RUN);
  let at = after;
  for (; at != list && load<u32>(at - RUN, END) > start; at -= RUN) {
    start = min(start, load<u32>(at - RUN));
    end = max(end, load<u32>(at - RUN, END));
    lanes |= load<u32>(at - RUN, LANES);
  }
  storeRun(at, start, end, lanes);
  if (at == after) return top + RUN;
  for (; after != top; after += RUN, at += RUN) copyRun(at + RUN, after + RUN);
  return at + RUN;
}

/** Joins runs across ever wider gaps, until they are few enough. */
export function coarsen(list: usize, top: usize): usize {
  for (let gap: u32 = 1; top - list > <usize>Runs.Most * RUN; gap *= 2) {
    let last = list;
    for (let at = list + RUN; at != top; at += RUN) {
      if (load<u32>(at) - load<u32>(last, END) < gap) {
        storeRun(last, load<u32>(last), load<u32>(at, END), load<u32>(last, LANES) | load<u32>(at, LANES));
      } else {
        last += RUN;
        copyRun(last, at);
      }
    }
    top = last + RUN;
  }
  return top;
}

function startOf(index: usize, bucket: u32): u32 {
  return load<u32>(index + 4 * bucket, Index.Starts);
}

/**
 * Adds the rows of a box of cells, whose lowest corner has the key `corner`. It adds at most two runs for each of
 * `Runs.MostLines` lines.
 */
export function addBox(
  index: usize,
  list: usize,
  top: usize,
  corner: u32,
  width: u32,
  height: u32,
  depth: u32,
  lanes: u32,
): usize {
  const buckets = load<u32>(index, Index.Buckets);
  const strideY = load<u32>(index, Index.Strides + 4);
  const strideZ = load<u32>(index, Index.Strides + 8);
  if (<u64>height * depth > <u64>Runs.MostLines) {
    // One long line for each plane, or for them all, holds the box too.
    let length = <u64>width + <u64>(height - 1) * strideY;
    height = 1;
    if (depth > <u32>Runs.MostLines) {
      length += <u64>(depth - 1) * strideZ;
      depth = 1;
    }
    width = <u32>min(length, <u64>buckets);
  }
  // An infinite reach comes this way, and finds the rows at infinity in the bucket after the last.
  if (width >= buckets) return insertRun(list, top, 0, startOf(index, buckets + 1), lanes);

  let reached: u32 = top == list ? 0 : load<u32>(top - RUN, END);
  do {
    let key = corner;
    let lines = height;
    do {
      const first = key & (buckets - 1);
      const last = first + width;
      const start = startOf(index, first);
      if (last <= buckets && start >= reached) {
        reached = startOf(index, last);
        storeRun(top, start, reached, lanes);
        top += start == reached ? 0 : RUN;
      } else {
        // The line goes round the end of the buckets, or comes before an earlier one.
        top = insertRun(list, top, start, startOf(index, min(last, buckets)), lanes);
        if (last > buckets) top = insertRun(list, top, 0, startOf(index, last - buckets), lanes);
        reached = top == list ? 0 : load<u32>(top - RUN, END);
      }
      key += strideY;
    } while (--lines);
    corner += strideZ;
  } while (--depth);
  return top;
}
