// Finds the runs of rows that may lie near four points. Each point's radius gives it a box of cells; lanes whose boxes
// lie together share the box around them.
import { lowWords } from '../shared/lanes';
import { areFinite, areNear, loadTwo, rounded, scaled, widened } from './cells';
import { Index, Runs } from './codes';
import { addBox, coarsen, RUN } from './run-list';

/** The end of `out` holds the boxes: for each axis, four lowest cells and then four spans, as i32. */
const BOXES: usize = Runs.Bytes - 96;
const SPANS: usize = 16;

/** 2²⁸ cells along any axis reach every bucket, and sums of a few such spans fit an i32. */
const LONGEST_SPAN: f64 = 268435456;

/** Buckets hold about a row each, so a gap of this many along x costs less than another box would. */
const CHEAP_GAP: i32 = 16;

/** How far along an axis a row can lie and still pass a test of squares, with its rounding, underflow and overflow. */
function reachOf(radius: v128, inF32: bool): v128 {
  const reach = f64x2.add(f64x2.mul(radius, f64x2.splat(1.000001)), f64x2.splat(inF32 ? 1e-22 : 1e-161));
  const overflows = f64x2.gt(radius, f64x2.splat(inF32 ? 1.8e19 : 1.3e154));
  return f64x2.pmax(reach, v128.and(overflows, f64x2.splat(Infinity)));
}

/** Widens a reach by what rounding these coordinates, or those of a row near them, to f32 could add. */
function blurred(reach: v128, coordinates: v128): v128 {
  return f64x2.add(reach, f64x2.mul(f64x2.abs(coordinates), f64x2.splat(1.2e-7)));
}

/** Nothing is near NaN, and only an infinite reach finds anything from an infinity. */
function canFind(coordinates: v128, reach: v128): v128 {
  return v128.or(areFinite(coordinates), v128.andnot(f64x2.eq(coordinates, coordinates), areFinite(reach)));
}

/** Writes the four boxes' cells along an axis, and returns all ones in the lanes that can find a row. */
function measure<T>(index: usize, axis: usize, query: usize, reachA: v128, reachB: v128, boxes: usize): v128 {
  const a = loadTwo<T>(query + 4 * sizeof<T>() * axis);
  const b = loadTwo<T>(query + 4 * sizeof<T>() * axis + 2 * sizeof<T>());
  const isMixed = (load<usize>(index, Index.Sizes) | sizeof<T>()) == (4 | 8);
  const marginA = isMixed ? blurred(reachA, a) : reachA;
  const marginB = isMixed ? blurred(reachB, b) : reachB;
  let lowA = inline.always(scaled(index, axis, f64x2.sub(a, marginA)));
  let lowB = inline.always(scaled(index, axis, f64x2.sub(b, marginB)));
  let highA = inline.always(scaled(index, axis, f64x2.add(a, marginA)));
  let highB = inline.always(scaled(index, axis, f64x2.add(b, marginB)));
  let lanes = i32x4.splat(-1);
  const areLowsNear = v128.and(areNear(index, axis, lowA), areNear(index, axis, lowB));
  if (!i64x2.all_true(v128.and(areLowsNear, v128.and(areNear(index, axis, highA), areNear(index, axis, highB))))) {
    lowA = inline.always(widened(index, axis, lowA, -Infinity));
    lowB = inline.always(widened(index, axis, lowB, -Infinity));
    highA = inline.always(widened(index, axis, highA, Infinity));
    highB = inline.always(widened(index, axis, highB, Infinity));
    lanes = lowWords(canFind(a, reachA), canFind(b, reachB));
  }
  const longest = f64x2.splat(LONGEST_SPAN);
  const lows = lowWords(rounded(lowA), rounded(lowB));
  const highs = lowWords(
    rounded(f64x2.pmin(highA, f64x2.add(lowA, longest))),
    rounded(f64x2.pmin(highB, f64x2.add(lowB, longest))),
  );
  v128.store(boxes + 32 * axis, lows);
  v128.store(boxes + 32 * axis, i32x4.sub(highs, lows), SPANS);
  return lanes;
}

// In these, `cells` is the address of one axis of the boxes, and `lead` the offset of the lane that others may join.

function offsets(cells: usize, lead: usize): v128 {
  return i32x4.sub(v128.load(cells), v128.load32_splat(cells + lead));
}

function isNear(cells: usize, lead: usize, limit: i32): v128 {
  return i32x4.le_u(i32x4.abs(offsets(cells, lead)), i32x4.splat(limit));
}

function spanOf(cells: usize, lead: usize): i32 {
  return load<i32>(cells + lead, SPANS);
}

/** How far the group's boxes reach below the lead's lowest cell (in lane 0), and above it (in lane 1). */
function boundsOf(cells: usize, lead: usize, group: v128): v128 {
  const lows = offsets(cells, lead);
  const below = v128.and(i32x4.neg(lows), group);
  const above = v128.and(i32x4.add(lows, v128.load(cells, SPANS)), group);
  const pairs = i32x4.max_s(i32x4.shuffle(below, above, 0, 4, 1, 5), i32x4.shuffle(below, above, 2, 6, 3, 7));
  return i32x4.max_s(pairs, i32x4.shuffle(pairs, pairs, 2, 3, 2, 3));
}

function lowestOf(cells: usize, lead: usize, bounds: v128): u32 {
  return load<u32>(cells + lead) - i32x4.extract_lane(bounds, 0);
}

function lengthOf(bounds: v128): u32 {
  return i32x4.extract_lane(bounds, 0) + i32x4.extract_lane(bounds, 1) + 1;
}

function findRuns<T>(index: usize, query: usize, lanes: i32, out: usize): i32 {
  const dimensions = load<usize>(index, Index.Dimensions);
  const sizes = load<usize>(index, Index.Sizes) | sizeof<T>();
  const radiusA = loadTwo<T>(query + 12 * sizeof<T>());
  const radiusB = loadTwo<T>(query + 14 * sizeof<T>());
  const reachA = reachOf(radiusA, sizes != 8);
  const reachB = reachOf(radiusB, sizes != 8);

  const x = out + BOXES;
  const y = x + 32;
  const z = y + 32;
  const none = f64x2.splat(0);
  let waiting = i32x4.gt_s(v128.and(i32x4.splat(lanes), i32x4(1, 2, 4, 8)), none);
  waiting = v128.and(waiting, lowWords(f64x2.ge(radiusA, none), f64x2.ge(radiusB, none)));
  waiting = v128.and(waiting, measure<T>(index, 0, query, reachA, reachB, x));
  waiting = v128.and(waiting, measure<T>(index, 1, query, reachA, reachB, x));
  if (dimensions == 3) waiting = v128.and(waiting, measure<T>(index, 2, query, reachA, reachB, x));

  let top = out;
  for (lanes = i32x4.bitmask(waiting); lanes != 0; ) {
    const lead = <usize>(4 * ctz(lanes));
    let group = v128.and(waiting, isNear(x, lead, spanOf(x, lead) + CHEAP_GAP));
    group = v128.and(group, isNear(y, lead, (spanOf(y, lead) >> 2) + 1));
    let corner: u32 = 0;
    let depth: u32 = 1;
    if (dimensions == 3) {
      group = v128.and(group, isNear(z, lead, (spanOf(z, lead) >> 2) + 1));
      const alongZ = boundsOf(z, lead, group);
      corner = lowestOf(z, lead, alongZ) * load<u32>(index, Index.Strides + 8);
      depth = lengthOf(alongZ);
    }
    const alongX = boundsOf(x, lead, group);
    const alongY = boundsOf(y, lead, group);
    corner += lowestOf(x, lead, alongX) + lowestOf(y, lead, alongY) * load<u32>(index, Index.Strides + 4);
    const members = i32x4.bitmask(group);
    waiting = v128.andnot(waiting, group);
    lanes &= ~members;
    top = addBox(index, out, top, corner, lengthOf(alongX), lengthOf(alongY), depth, members);
    if (top - out > <usize>Runs.Most * RUN) top = coarsen(out, top);
  }
  return <i32>((top - out) / RUN);
}

/**
 * Writes to `out` the runs that hold every row within each lane's radius, and returns how many they are. `query` is
 * x[4], y[4], z[4] and radius[4], and `lanes` has a bit for each lane that counts. Only `Runs.Bytes` bytes at `out` are
 * written, so threads can search one index at once.
 */
export function findRunsF32(index: usize, query: usize, lanes: i32, out: usize): i32 {
  return findRuns<f32>(index, query, lanes, out);
}

/** `findRunsF32` for a query in f64. */
export function findRunsF64(index: usize, query: usize, lanes: i32, out: usize): i32 {
  return findRuns<f64>(index, query, lanes, out);
}
