// One search, in plain JS. It goes by lines of cells, as `assembly/grid/find.ts` does for four searches at once.
import { Runs } from '../../../../../assembly/grid/codes.ts';
import type { Room } from './room.ts';

/** The point, and the squared radius. */
const query = /* @__PURE__ */ new Float64Array(4);
/** How many cells the box has along each axis. */
const lengths = /* @__PURE__ */ new Float64Array(3);
/** The first bucket of each line, in ascending order. */
const lines = /* @__PURE__ */ new Int32Array(Runs.MostLines);

/** Tests the rows from `start` up to `end`, and returns `count` plus the number that pass. */
function scan({ coordinates, found }: Room, start: number, end: number, count: number): number {
  const xs = coordinates[0];
  const ys = coordinates[1];
  const zs = coordinates.length === 3 ? coordinates[2] : undefined;
  const x = query[0];
  const y = query[1];
  const z = query[2];
  const limit = query[3];
  for (let row = start; row < end; row++) {
    const dx = xs[row] - x;
    const dy = ys[row] - y;
    const dz = zs ? zs[row] - z : 0;
    // No branch: it would go wrong too often.
    found[count] = row;
    count += +(dx * dx + dy * dy + dz * dz <= limit);
  }
  return count;
}

/** Fills `lengths` for the box around the point, and returns the key of its lowest corner. */
function measureBox({ cells, coordinates }: Room, radius: number): number {
  // A row just outside the radius can pass the test, by rounding or by underflow.
  const reach = radius * (1 + 1e-15) + 1e-161;
  let corner = 0;
  lengths[2] = 1;
  for (let axis = 0; axis < coordinates.length; axis++) {
    const low = cells.cellOf(axis, query[axis] - reach);
    lengths[axis] = cells.cellOf(axis, query[axis] + reach) - low + 1;
    corner = (corner + Math.imul(low, cells.strides[axis])) | 0;
  }
  // One long line for each plane, or for them all, holds the box too.
  for (let axis = 1; lengths[1] * lengths[2] > Runs.MostLines; axis++) {
    lengths[0] += (lengths[axis] - 1) * cells.strides[axis];
    lengths[axis] = 1;
  }
  return corner;
}

/** Fills `lines`, and returns how many they are. */
function listLines({ cells }: Room, corner: number): number {
  const { buckets, strides } = cells;
  let count = 0;
  for (let z = 0; z < lengths[2]; z++) {
    for (let y = 0; y < lengths[1]; y++) {
      const first = (corner + Math.imul(y, strides[1]) + Math.imul(z, strides[2])) & (buckets - 1);
      let at = count++;
      for (; at > 0 && lines[at - 1] > first; at--) lines[at] = lines[at - 1];
      lines[at] = first;
    }
  }
  return count;
}

/** Returns how many rows lie within `radius` of the point, and lists them in `room.found`, in ascending order. */
export function search(room: Room, radius: number, x: number, y: number, z: number): number {
  if (!(radius >= 0)) return 0;
  query[0] = x;
  query[1] = y;
  query[2] = z;
  query[3] = radius * radius;
  if (query[3] === Infinity) return scan(room, 0, room.rows, 0);
  if (!Number.isFinite(x) || !Number.isFinite(y) || !Number.isFinite(z)) return 0;
  const { buckets, starts } = room.cells;
  const corner = measureBox(room, radius);
  if (lengths[0] >= buckets) return scan(room, 0, starts[buckets], 0);
  const width = lengths[0] | 0;
  const lineCount = listLines(room, corner);
  // Lines may overlap, and the last may go round to the first buckets.
  let reached = Math.max(0, lines[lineCount - 1] + width - buckets);
  let count = reached > 0 ? scan(room, 0, starts[reached], 0) : 0;
  for (let k = 0; k < lineCount; k++) {
    const first = Math.max(lines[k], reached);
    reached = Math.max(reached, Math.min(lines[k] + width, buckets));
    count = scan(room, starts[first], starts[reached], count);
  }
  return count;
}

/** The nearest row within `radius` of the point, or -1. Of rows that are equally near, it is the first. */
export function searchNearest(room: Room, radius: number, x: number, y: number, z: number): number {
  const { cells, coordinates, found } = room;
  // A row that a small search finds is nearer than all that it leaves out, so the search widens only until it has one.
  let count = 0;
  let reach = 1 / cells.scales[1];
  for (let box = 1; count === 0 && reach < radius && box < room.rows; box *= 2 ** coordinates.length, reach *= 2)
    count = search(room, reach, x, y, z);
  count ||= search(room, radius, x, y, z);
  let nearest = -1;
  for (let k = 0, least = 0; k < count; k++) {
    const dx = coordinates[0][found[k]] - x;
    const dy = coordinates[1][found[k]] - y;
    const dz = coordinates.length === 3 ? coordinates[2][found[k]] - z : 0;
    const square = dx * dx + dy * dy + dz * dz;
    if (k > 0 && square >= least) continue;
    nearest = found[k];
    least = square;
  }
  return nearest;
}
