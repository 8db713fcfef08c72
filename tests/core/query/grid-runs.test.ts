// What compiled loops use of a grid. It is not public, so this file loads the source.
import { describe, expect, test } from 'vitest';
import { bulkOf } from '../../../packages/core/src/bulk/module.ts';
import { Heap, poolOf } from '../../../packages/core/src/memory/heap.ts';
import { Grid } from '../../../packages/core/src/query/grid/grid.ts';
import { gridState, MAX_RUNS, positionsUnchanged, RUNS_BYTES } from '../../../packages/core/src/query/grid/state.ts';
import { f32, f64 } from '../../../packages/core/src/schema/leaf.ts';
import { ParallelVec } from '../../../packages/core/src/vec/vec.ts';
import { backendThatRan, randomSource } from '../../support/backends.ts';
import { CLOUDS, cloudOf, everyPair, RADII } from './clouds.ts';

const heaps = { simd: new Heap(), js: new Heap({ backend: 'js' }) };

// Every index is searched in this arena, away from where it was made.
const { arena, address: query } = poolOf(new Heap()).allocate(200_000, true);
const out = query + 144;
const index = out + RUNS_BYTES + 16;

function gridOver(cloud, type = f32, heap = undefined) {
  const position = Object.keys(cloud);
  const vec = ParallelVec.fromColumns(Object.fromEntries(position.map((key) => [key, type])), cloud, { heap });
  const grid = new Grid(vec, { position, cellSize: 1 });
  grid.update();
  arena.u8.set(gridState('test', grid).index.bytes(), index);
  return { vec, grid, columns: position.map((key) => vec.columns[key]) };
}

/** `values` has a point and a radius for each lane. They are rounded to `type` in place. */
function findRuns(type, values, lanes) {
  const view = type === f32 ? arena.f32.subarray(query / 4) : arena.f64.subarray(query / 8);
  view.fill(NaN, 0, 16);
  values.forEach((value, lane) => {
    value.point = value.point.map((coordinate, axis) => {
      view[4 * axis + lane] = coordinate;
      return view[4 * axis + lane];
    });
    view[12 + lane] = value.radius;
    value.radius = view[12 + lane];
  });
  const count = bulkOf(arena)[type === f32 ? 'findRunsF32' : 'findRunsF64'](index, query, lanes, out);
  return Array.from({ length: count }, (_, k) => [...arena.u32.subarray(out / 4 + 3 * k, out / 4 + 3 * k + 3)]);
}

/** What is wrong with the runs, if anything. */
function faultOf(runs, columns, values, lanes, roundings) {
  if (runs.length > MAX_RUNS) return `${runs.length} runs`;
  const bits = new Uint8Array(columns[0].length);
  let reached = 0;
  for (const [start, end, own] of runs) {
    if (start < reached || end <= start || end > bits.length || !own || own & ~lanes) return `run ${[start, end, own]}`;
    bits.fill(own, start, end);
    reached = end;
  }
  for (const [lane, { radius, point }] of values.entries()) {
    for (const round of lanes & (1 << lane) ? roundings : []) {
      const lost = everyPair(columns, radius, point, round).find((row) => !(bits[row] & (1 << lane)));
      if (lost !== undefined) return `lane ${lane} lacks row ${lost}, within ${radius} of ${point}`;
    }
  }
  return undefined;
}

/** The rows that a loop over each four consecutive rows would test, on average. */
function candidatesOf({ vec, columns }, type = f32) {
  let [total, queries] = [0, 0];
  for (let first = 0; first + 4 <= vec.length; first += 52, queries++) {
    const values = [0, 1, 2, 3].map((lane) => ({ radius: 1, point: columns.map((column) => column[first + lane]) }));
    for (const [start, end] of findRuns(type, values, 15)) total += end - start;
  }
  return total / queries;
}

describe.each([2, 3])('in %i dimensions', (dimensions) => {
  test.each(Object.keys(CLOUDS))('runs hold each lane’s rows, of rows %s', (name) => {
    const random = randomSource(7);
    const pick = (count) => Math.floor(random() * count);
    for (const [gridType, backend] of [
      [f32, 'simd'],
      [f64, 'js'],
    ]) {
      const { columns } = gridOver(cloudOf(name, dimensions, 400), gridType, heaps[backend]);
      const before = arena.u8.slice(index - 16, index + 4096);
      for (let k = 0; k < 4 * RADII.length; k++) {
        const type = k % 2 ? f32 : f64;
        const first = pick(397);
        const values = [0, 1, 2, 3].map((lane) => {
          const row = k % 3 ? first + lane : pick(400);
          const radius = RADII[k % 5 ? k % RADII.length : pick(RADII.length)];
          return { radius, point: columns.map((column) => column[row] + (k % 7 ? 0 : random() - 0.5)) };
        });
        const lanes = k % 4 ? 15 : pick(16);
        const roundings = type === f32 || gridType === f32 ? [undefined, Math.fround] : [undefined];
        expect(faultOf(findRuns(type, values, lanes), columns, values, lanes, roundings)).toBeUndefined();
      }
      expect(Buffer.compare(arena.u8.subarray(index - 16, index + 4096), before)).toBe(0);
    }
  });
});

test('lanes that lie together share runs, and others have their own', () => {
  gridOver(cloudOf('evenly spread around the origin', 2, 5000));
  const points = [
    [0, 0],
    [10, 10],
    [0.5, 0.25],
    [-10, 0],
  ];
  const runs = findRuns(
    f32,
    points.map((point) => ({ radius: 1, point })),
    15,
  );
  expect(runs.map(([, , lanes]) => lanes)).toEqual([8, 5, 8, 5, 8, 5, 2, 2, 2]);
});

test('too many runs are joined', () => {
  const { columns } = gridOver(cloudOf('evenly spread around the origin', 3, 20_000));
  for (const radius of [2, 3, 5, 6]) {
    const values = [-6, -2, 2, 6].map((at) => ({ radius, point: [at, -at, at] }));
    const runs = findRuns(f32, values, 15);
    expect(faultOf(runs, columns, values, 15, [undefined])).toBeUndefined();
    expect(runs.length).toBeGreaterThan(3);
  }
});

test('four rows have about as few candidates as one has in nine cells, whatever else the cloud holds', () => {
  const even = cloudOf('evenly spread around the origin', 2, 20_000);
  const stray = (value) => ({ x: even.x.with(0, value), y: even.y.with(0, value) });
  const halfNaN = { ...even, y: even.y.map((y) => (y < 0 ? NaN : y)) };
  for (const cloud of [even, stray(1e30), stray(-1e30), stray(NaN), halfNaN])
    expect(candidatesOf(gridOver(cloud))).toBeLessThan(1.25 * 27);
  expect(candidatesOf(gridOver(cloudOf('thinly spread', 2, 20_000)))).toBeLessThan(27);
  expect(candidatesOf(gridOver(cloudOf('in two clusters a million cells apart', 2, 20_000)))).toBeLessThan(4 * 27);
  // A clump has a 23rd of the rows.
  expect(candidatesOf(gridOver(cloudOf('in many clumps', 2, 2300)))).toBeLessThan(150);
});

test.each([
  ['at Infinity', () => Infinity],
  ['at either infinity', (random) => (random() < 0.5 ? Infinity : -Infinity)],
  ...[1e9, 1e12, -1e18, 1e30].map((far) => [`anywhere up to ${far}`, (random) => random() * far]),
])('rows parked %s are not candidates for each other, or for the rest', (_, parked) => {
  const even = cloudOf('evenly spread around the origin', 2, 8000);
  for (const share of [0.2, 0.5, 0.9]) {
    const random = randomSource(3);
    const park = (column) => column.map((value, row) => (row < share * 8000 ? parked(random) : value));
    for (const cloud of [
      { x: park(even.x), y: park(even.y) },
      { x: park(even.x), y: even.y },
    ]) {
      for (const type of [f32, f64]) expect(candidatesOf(gridOver(cloud, type), type)).toBeLessThan(3 * 27);
    }
  }
});

test('gridState names what is wrong, and otherwise gives the fields and their copies', () => {
  const vec = ParallelVec.from({ p: [f32, f64] }, [{ p: [1, 2] }]);
  const grid = new Grid(vec, {
    position: [
      ['p', '1'],
      ['p', 0],
    ],
    cellSize: 1,
  });
  expect(() => gridState('flock', 7)).toThrow('flock needs a Grid, got 7');
  expect(() => gridState('flock', grid)).toThrow('flock: the grid has not been updated yet');
  grid.update();
  const state = gridState('flock', grid);
  expect([state.vec === vec, state.index.buffer === vec.buffer, state.dimensions]).toEqual([true, true, 2]);
  expect(state.paths).toEqual([
    ['p', 1],
    ['p', 0],
  ]);
  expect(state.copies.map((copy) => copy.elements())).toEqual([Float64Array.of(2), Float32Array.of(1)]);
  vec.pop();
  expect(() => gridState('flock', grid)).toThrow('flock: the grid is stale');
});

test.each(['simd', 'js'])('a change to any position is seen on %s, also from another arena', (backend) => {
  const cloud = cloudOf('with strays', 3, 43);
  const { vec, grid } = gridOver({ ...cloud, x: cloud.x.with(0, NaN) }, f32, new Heap({ backend }));
  for (const isBeside of [true, false]) {
    const state = gridState('test', grid);
    expect([state.index.buffer === vec.buffer, positionsUnchanged(state)]).toEqual([isBeside, true]);
    expect(backendThatRan(() => positionsUnchanged(state))).toBe(backend);
    for (const column of Object.values(vec.columns)) {
      column.forEach((value, row) => {
        column[row] = -77;
        expect(positionsUnchanged(state)).toBe(false);
        column[row] = value;
      });
    }
    vec.reserve(200_000);
  }
  grid.update();
  expect(gridState('test', grid).index.buffer === vec.buffer).toBe(true);
});
