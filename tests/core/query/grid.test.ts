import { array, boxed, f32, f64, Grid, Heap, ParallelVec, u8, u32 } from 'parallel-vec';
import { describe, expect, test } from 'vitest';
import { backends, backendThatRan, randomSource } from '../../support/backends.ts';
import { CLOUDS, cloudOf, everyPair, RADII } from './clouds.ts';

const upTo = (length, make = (i) => i) => Array.from({ length }, (_, i) => make(i));

function gridOver(heap, columns, types = [f32, f32, f32], cellSize = 1) {
  const position = Object.keys(columns);
  const schema = { ...Object.fromEntries(position.map((key, axis) => [key, types[axis]])), id: u32 };
  const vec = ParallelVec.fromColumns(schema, { ...columns, id: upTo(columns.x.length) }, { heap });
  const grid = new Grid(vec, { position, cellSize });
  grid.update();
  return { vec, grid, columns: position.map((key) => vec.columns[key]) };
}

function expectEveryPair({ vec, grid, columns }, queries, radii = RADII) {
  const random = randomSource(vec.length);
  const out = new Uint32Array(vec.length);
  for (let k = 0; k < queries; k++) {
    const row = Math.floor(random() * vec.length);
    const point = columns.map((column) => (column[row] ?? 0) + (k % 3 === 0 ? random() * 4 - 2 : 0));
    const radius = radii[k % radii.length];
    const found = out.subarray(0, grid.indicesWithin(out, radius, ...point));
    expect(found.join(), `${radius} around ${point}`).toBe(everyPair(columns, radius, point).join());
    const square = (row) => columns.reduce((sum, column, axis) => sum + (column[row] - point[axis]) ** 2, 0);
    const [nearest = -1] = [...found].sort((a, b) => square(a) - square(b) || a - b);
    expect(grid.nearest(radius, ...point), `the nearest within ${radius} of ${point}`).toBe(nearest);
  }
}

describe.each([2, 3])('in %i dimensions', (dimensions) => {
  test.each(Object.keys(CLOUDS))('rows %s: both back ends sort alike, and find what every pair gives', (name) => {
    for (const [rows, types] of [
      [701, [f32, f32, f32]],
      [150, [f64, f64, f64]],
      [22, [f32, f64, f32]],
    ]) {
      const cloud = cloudOf(name, dimensions, rows);
      const [fast, plain] = backends.map(({ heap }) => gridOver(heap, cloud, types));
      expect(fast.vec.columns.id.join()).toBe(plain.vec.columns.id.join());
      for (const each of [fast, plain]) expectEveryPair(each, 3 * RADII.length);
    }
  });
});

describe.each(backends)('on the $backend back end', ({ backend, heap }) => {
  const small = () => gridOver(heap, { x: [3, 0, 0.5], y: [4, 0, 0] });

  test('update runs on that back end', () => {
    const { grid } = small();
    expect(backendThatRan(() => grid.update())).toBe(backend);
  });

  test('within gives rows to keep, the row at the point and those exactly at the radius among them', () => {
    const { vec, grid } = small();
    const rows = grid.within(5, 0, 0);
    expect(rows).toEqual(vec.toArray());
    rows[0].x = 99;
    expect(vec.columns.x).not.toContain(99);
    expect(grid.within(0, 3, 4)).toEqual([{ x: 3, y: 4, id: 0 }]);
    expect(grid.within(4.999, 0, 0).length).toBe(2);
    expect(grid.within(1, 0, 0).map((row) => grid.within(0, row.x, row.y).length)).toEqual([1, 1]);
  });

  test('nearest gives the lowest index among equals, and -1 where there is no row', () => {
    const { vec, grid } = gridOver(heap, { x: [9, -9, 0, 0, 30], y: [0, 0, 9, -9, 0] });
    expect(grid.nearest(9, 0, 0)).toBe(vec.findIndex(({ id }) => id < 4));
    expect(vec.get(grid.nearest(Infinity, 1e6, 0)).id).toBe(4);
    expect([grid.nearest(8.9, 0, 0), grid.nearest(NaN, 9, 0), grid.nearest(9, NaN, 0)]).toEqual([-1, -1, -1]);
    expect(() => grid.nearest(1, 0, 0, 0)).toThrow('nearest: the grid has two dimensions');
    vec.pop();
    expect(() => grid.nearest(1, 0, 0)).toThrow('nearest: the grid is stale');
  });

  test('indicesWithin counts the rows that do not fit', () => {
    const out = new Uint32Array(2);
    expect([small().grid.indicesWithin(out, 9, 0, 0), ...out]).toEqual([3, 0, 1]);
  });

  test.each([5e-324, 1e-9, 0.01, 40, 1e300])('a cell size of %d changes no answer', (cellSize) => {
    for (const name of ['with strays', 'in many clumps'])
      expectEveryPair(gridOver(heap, cloudOf(name, 3, 300), [f64, f64, f64], cellSize), RADII.length);
  });

  test('distances that underflow or overflow are judged as the test of squares judges them', () => {
    const values = [0, 1e-170, 1e-160, 1e160, -1e308, 1e308, Infinity];
    const made = gridOver(heap, { x: values, y: values.map(() => 0) }, [f64, f64], 1e-200);
    for (const x of [...values, -Infinity, NaN]) {
      for (const radius of [0, 1e-165, 1e154, 1e155, Infinity]) {
        const ids = everyPair(made.columns, radius, [x, 0]).map((row) => made.vec.get(row).id);
        expect(made.grid.within(radius, x, 0).map(({ id }) => id)).toEqual(ids);
      }
    }
  });

  test('whole rows move, with their marks, and rows at one point keep their order', () => {
    const schema = { body: { at: [f32, f64] }, name: boxed(), rgb: array(u8, 3), id: u32 };
    const rowOf = (id) => ({ body: { at: [(id * 7) % 5, -id % 3] }, name: `n${id}`, rgb: [id, 1, 2], id });
    const vec = ParallelVec.from(schema, upTo(60, rowOf), { heap, track: true });
    const since = vec.checkpoint();
    vec.markModified(17, 18);
    const position = [0, 1].map((axis) => ['body', 'at', axis]);
    const grid = new Grid(vec, { position, cellSize: 1 });
    grid.update();
    const ids = [...vec.columns.id];
    expect(ids).not.toEqual(upTo(60));
    expect(vec.toArray()).toEqual(ids.map(rowOf));
    expect([...vec.modified(since).indices()]).toEqual([ids.indexOf(17)]);
    expect(grid.within(0, 2, -1)).toEqual([1, 16, 31, 46].map(rowOf));
  });

  test('positions written after update do not change which rows are found', () => {
    const { vec, grid } = small();
    vec.columns.x.fill(50);
    vec.reserve(100_000);
    expect([grid.within(0, 3, 4), grid.within(9, 50, 0)]).toEqual([[{ x: 50, y: 4, id: 0 }], []]);
    grid.update();
    expect(grid.within(9, 50, 0).length).toBe(3);
  });

  test.each(
    Object.entries({
      push: (vec) => vec.push({ x: 0, y: 0, id: 9 }),
      'pop and push': (vec) => vec.push(vec.pop()),
      swap: (vec) => vec.swap(0, 1),
      'sorting a slice': (vec) => vec.range(1).sortBy('x'),
      clear: (vec) => vec.clear(),
      'another grid': (vec) => new Grid(vec, { position: ['y', 'x'], cellSize: 2 }).update(),
    }),
  )('after %s the grid is stale until it is updated', (_, change) => {
    const { vec, grid } = small();
    change(vec);
    expect(() => grid.within(1, 0, 0)).toThrow('within: the grid is stale: rows were added, removed or moved');
    expect(() => grid.indicesWithin(new Uint32Array(1), 1, 0, 0)).toThrow('indicesWithin: the grid is stale');
    grid.update();
    expect(grid.within(Infinity, 0, 0).length).toBe(vec.length);
  });

  test('it follows a vector that grows from no rows and shrinks again', () => {
    const { vec, grid } = gridOver(heap, { x: [], y: [] });
    const random = randomSource(5);
    for (const length of [0, 1, 2, 5, 16, 17, 18, 64, 65, 3000, 2999, 40, 0, 3]) {
      vec.truncate(length);
      while (vec.length < length) vec.push({ x: random() * 30, y: random() * 30, id: 0 });
      grid.update();
      expectEveryPair({ vec, grid, columns: [vec.columns.x, vec.columns.y] }, 6, [1, 4, Infinity]);
    }
  });

  test('memory follows the rows however far apart they lie, stays level, and is given back', () => {
    const own = new Heap({ backend });
    const even = cloudOf('evenly spread around the origin', 2, 20_000);
    const clouds = [1e30, NaN].map((stray) => ({ ...even, x: even.x.with(0, stray) }));
    clouds.push(even, cloudOf('in two clusters a million cells apart', 2, 20_000), cloudOf('at one point', 2, 20_000));
    for (const cloud of clouds) {
      const made = gridOver(own, cloud);
      const { usedBytes } = own.stats();
      expect((usedBytes - made.vec.byteLength) / 20_000).toBeLessThan(24);
      expectEveryPair(made, 4, [1]);
      made.grid.update();
      expect(own.stats().usedBytes).toBe(usedBytes);
      made.grid.dispose();
      made.vec.dispose();
      expect(own.stats().usedBytes).toBe(0);
    }
  });
});

describe('mistakes', () => {
  const make = () => ParallelVec.from({ x: f32, y: f32, n: u32, v: array(f32, 2), p: { z: f64 } }, []);
  const position = ['x', 'y'];

  test.each([
    [undefined, 'Grid: options must be an object, got undefined'],
    [{ position, cellsize: 1 }, 'unknown option "cellsize"'],
    [{ position: 'x', cellSize: 1 }, "position must list two or three fields, such as ['x', 'y'], got \"x\""],
    [{ position: ['x'], cellSize: 1 }, 'got an array of 1'],
    [{ position: ['x', 'y', 'x', 'y'], cellSize: 1 }, 'got an array of 4'],
    [{ position: ['x', 'w'], cellSize: 1 }, 'there is no field w'],
    [{ position: ['x', 'n'], cellSize: 1 }, 'a position is f32 or f64, but field n is u32'],
    [{ position: ['x', 'v'], cellSize: 1 }, 'field v holds more than one value'],
    [{ position: ['p', 'z'], cellSize: 1 }, 'field p holds more than one value'],
    [{ position: ['x', ['x']], cellSize: 1 }, 'position has field x twice'],
    [{ position }, 'cellSize must be a number, got undefined'],
    ...[0, -1, NaN, Infinity].map((cellSize) => [{ position, cellSize }, `positive and finite, got ${cellSize}`]),
  ])('bad options are named: %j', (options, message) => {
    expect(() => new Grid(make(), options)).toThrow(message);
  });

  test('only a vector will do', () => {
    for (const rows of [make().range(), make().view({ x: 'x', y: 'y' }), []])
      expect(() => new Grid(rows, { position, cellSize: 1 })).toThrow('needs a ParallelVec');
  });

  test('a point has as many numbers as the grid has dimensions', () => {
    const [flat, deep] = [2, 3].map((count) => gridOver(undefined, cloudOf('flat', count, 5)).grid);
    expect(() => flat.within(1, 0, 0, 7)).toThrow('the grid has two dimensions, but z is 7');
    expect(() => deep.within(1, 0, 0)).toThrow('z must be a number, got undefined');
    expect(() => flat.within(1, { x: 0, y: 0 })).toThrow('x must be a number, got an object');
    expect(() => flat.within('1', 0, 0)).toThrow('radius must be a number, got "1"');
    expect(() => flat.indicesWithin([], 1, 0, 0)).toThrow('out must be a Uint32Array, got an array of 0');
  });

  test('a grid cannot be used before update, or after it or its vector is disposed', () => {
    const vec = make();
    const [grid, other] = [0, 1].map(() => new Grid(vec, { position, cellSize: 1 }));
    expect(() => grid.within(1, 0, 0)).toThrow('has not been updated yet');
    grid.update();
    grid.dispose();
    grid.dispose();
    for (const use of [() => grid.update(), () => grid.within(1, 0, 0)]) expect(use).toThrow('grid has been disposed');
    other.update();
    vec.dispose();
    for (const use of [() => other.update(), () => other.within(1, 0, 0)])
      expect(use).toThrow('vector has been disposed');
  });

  test('update is refused while rows are being tested, and the grid still answers', () => {
    const { vec, grid } = gridOver(undefined, cloudOf('flat', 3, 5));
    expect(() => vec.retain(() => grid.update())).toThrow('update: rows cannot be added, removed or moved');
    expect(grid.within(Infinity, 0, 0, 0).length).toBe(5);
  });
});
