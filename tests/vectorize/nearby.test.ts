// The uniform `nearby`, against testing every pair.
import { f32, f64, Grid, Heap, ParallelVec, u32 } from 'parallel-vec';
import { nearby, vectorize } from 'parallel-vec/vectorize';
import { describe, expect, test } from 'vitest';
import { CLOUDS, cloudOf, everyPair, RADII } from '../core/query/clouds.ts';
import { MODES, written } from './support.ts';

/** It depends on which rows are found, and on their order. */
const digest = (rows) => rows.reduce((hash, row) => (Math.imul(hash, 31) + row + 1) >>> 0, 0);

function worldOf(leaf, dimensions, mode) {
  const axes = ['x', 'y', 'z'].slice(0, dimensions);
  const place = { ...Object.fromEntries(axes.map((axis) => [axis, leaf])), id: u32 };
  const fields = { ...place, found: u32 };
  const source = `(p, { grid, radius }) => {
    p.found = 0;
    for (const other of grid.within(radius, ${axes.map((axis) => `p.${axis}`)})) p.found = (Math.imul(p.found, 31) + other.id + 1) >>> 0;
  }`;
  const search = vectorize(fields, { grid: nearby(place), radius: leaf }, written(source), mode);

  function fill(columns, options) {
    const zeros = columns.x.map(() => 0);
    return ParallelVec.fromColumns(fields, { ...columns, id: zeros, found: zeros }, options);
  }

  function gridOver(vec) {
    const grid = new Grid(vec, { position: axes, cellSize: 1 });
    grid.update();
    vec.columns.id.set(vec.columns.id.map((_, row) => row));
    return grid;
  }

  /** Compiled code measures f32 positions in f32, unless the radius is so extreme that squares would not fit. */
  function check(askers, vec, grid, given, rows = askers.columns.id.keys()) {
    search(askers, { grid, radius: given });
    const radius = leaf === f32 ? Math.fround(given) : given;
    const isUsual = Math.abs(radius) >= 2 ** -40 && Math.abs(radius) <= 2 ** 40;
    const round = leaf === f32 && isUsual && search.backend === 'simd' ? Math.fround : undefined;
    const [columns, points] = [vec, askers].map((each) => axes.map((axis) => each.columns[axis]));
    const { found } = askers.columns;
    const wrong = [...rows].filter(
      (row) =>
        found[row] !==
        digest(
          everyPair(
            columns,
            radius,
            points.map((column) => column[row]),
            round,
          ),
        ),
    );
    expect(wrong, `the rows that are wrong at a radius of ${radius}`).toEqual([]);
  }

  return { search, fill, gridOver, check };
}

describe.each(MODES)('on the $backend back end', ({ backend, mode }) => {
  describe.each([
    [f32, 2],
    [f32, 3],
    [f64, 2],
    [f64, 3],
  ])('with %s in %i dimensions', (leaf, dimensions) => {
    const { search, fill, gridOver, check } = worldOf(leaf, dimensions, mode);

    test.each(Object.keys(CLOUDS))('rows %s find each other, in order', (name) => {
      const vec = fill(cloudOf(name, dimensions, backend === 'simd' ? 131 : 23));
      const grid = gridOver(vec);
      for (const radius of RADII) check(vec, vec, grid, radius);
      expect(search.backend).toBe(backend);
    });

    test("another vector's rows ask, from another heap too, and a grid may be empty", () => {
      for (const [length, heap] of [
        [300, Heap.default],
        [300, new Heap()],
        [1, Heap.default],
        [0, Heap.default],
      ]) {
        const vec = fill(cloudOf('in a bell', dimensions, length), { heap });
        const askers = fill(cloudOf('with strays', dimensions, 103, 5));
        const grid = gridOver(vec);
        for (const radius of [0, 1, 5]) check(askers, vec, grid, radius);
        expect(search.backend).toBe(backend);
      }
    });
  });

  const { search, fill, gridOver, check } = worldOf(f32, 2, mode);

  test.each([1e30, Number.NaN])('one row at %d among 20,000 leaves the others as they were', (stray) => {
    const columns = cloudOf('evenly spread around the origin', 2, 20_000);
    columns.x[777] = stray;
    const vec = fill(columns);
    const grid = gridOver(vec);
    const row = vec.columns.x.findIndex((x) => !(x < 1e6));
    check(vec, vec, grid, 1, [row, ...Array.from({ length: 40 }, (_, k) => k * 499)]);
    expect(vec.get(row).found).toBe(stray > 0 ? row + 1 : 0);
  });

  const XY = { x: f32, y: f32 };
  const line = () => fill({ x: [0, 1, 2, 3, 4, 5, 6, 7, 8], y: new Array(9).fill(0) });
  const run = (source, vec, grid, options) =>
    vectorize(
      vec.schema,
      { grid: nearby(XY) },
      written(`(p, { grid }) => { ${source} }`),
      mode,
    )(vec, { grid }, options);
  const byX = (vec, name) =>
    vec
      .toArray()
      .sort((a, b) => a.x - b.x)
      .map((row) => row[name]);

  test('a body that moves its rows sees where they were, and the grid goes by its last update', () => {
    const vec = line();
    const grid = gridOver(vec);
    run('let sum = 0; for (const o of grid.within(1, p.x, p.y)) sum += o.x + o.y; p.y = 100 + sum', vec, grid);
    expect(byX(vec, 'y')).toEqual([101, 103, 106, 109, 112, 115, 118, 121, 115]);
    run('for (const o of grid.within(0, p.x, 0)) p.found = o.y', vec, grid);
    expect(byX(vec, 'found')).toEqual(byX(vec, 'y'));
  });

  test('each row has a radius of its own, may leave early, and may search from within a search', () => {
    const vec = line();
    const grid = gridOver(vec);
    run('p.found = 0; for (const o of grid.within(p.x / 2, p.x, 0)) if (++p.found === 6) break', vec, grid);
    expect(byX(vec, 'found')).toEqual([1, 1, 3, 3, 5, 5, 6, 5, 5]);
    const twice =
      'p.found = 0; for (const o of grid.within(1, p.x, 0)) for (const q of grid.within(1, o.x, 0)) p.found++';
    run(twice, vec, grid, { where: vec.where((p) => p.x !== 4) });
    expect(byX(vec, 'found')).toEqual([5, 8, 9, 9, 5, 9, 9, 8, 5]);
  });

  test('a grid whose rows were added, removed or moved throws, as does what is no grid', () => {
    for (const change of [(vec) => vec.push(vec.get(0)), (vec) => vec.pop(), (vec) => vec.swap(0, 1)]) {
      const vec = line();
      const grid = gridOver(vec);
      change(vec);
      expect(() => search(vec, { grid, radius: 1 })).toThrow(/update/);
    }
    expect(() => search(line(), { grid: line(), radius: 1 })).toThrow(/uniform grid.*Grid/);
  });

  test('a point has as many coordinates as the grid', () => {
    const deep = worldOf(f32, 3, mode);
    const vec = deep.fill(cloudOf('flat', 3, 5));
    expect(() => search(vec, { grid: deep.gridOver(vec), radius: 1 })).toThrow(/coordinates|\bz\b/);
    const flat = line();
    expect(() => run('for (const o of grid.within(1, p.x, p.y, 5)) p.found++', flat, gridOver(flat))).toThrow(
      /coordinates|two dimensions/,
    );
  });
});
