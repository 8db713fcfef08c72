import { array, f32, f64, Grid, type GridOptions, ParallelVec, type Schema, u32 } from 'parallel-vec';
import { expectTypeOf, test } from 'vitest';

const schema = { x: f32, y: f64, id: u32, pos: { z: f32 }, rgb: array(f32, 3) };
const vec = new ParallelVec(schema);
const flat = new Grid(vec, { position: ['x', 'y'], cellSize: 1 });
const deep = new Grid(vec, { position: ['x', 'y', ['pos', 'z']], cellSize: 1 });

test('searches give rows of the vector, or a count', () => {
  expectTypeOf(flat).toEqualTypeOf<Grid<typeof schema, 2>>();
  expectTypeOf(deep.within(1, 0, 0, 0)).toEqualTypeOf(vec.toArray());
  expectTypeOf(flat.indicesWithin(new Uint32Array(8), 1, 0, 0)).toBeNumber();
  const pairs = new Grid(new ParallelVec([f32, f32]), { position: [0, 1], cellSize: 1 });
  expectTypeOf(pairs.within(1, 0, 0)).toEqualTypeOf<[number, number][]>();
});

test('a point has as many numbers as the grid has dimensions', () => {
  flat.within(1, 0, 0);
  // @ts-expect-error: a flat grid has no z
  flat.within(1, 0, 0, 0);
  // @ts-expect-error: a deep one needs it
  deep.within(1, 0, 0);
  expectTypeOf(deep.nearest(1, 0, 0, 0)).toBeNumber();
  // @ts-expect-error: here too
  deep.nearest(1, 0, 0);
});

test('positions are two or three float fields', () => {
  // @ts-expect-error: one is too few
  new Grid(vec, { position: ['x'], cellSize: 1 });
  // @ts-expect-error: id is an integer
  new Grid(vec, { position: ['x', 'id'], cellSize: 1 });
  // @ts-expect-error: rgb is an array
  new Grid(vec, { position: ['x', 'rgb'], cellSize: 1 });
  // @ts-expect-error: there is no such field
  new Grid(vec, { position: ['x', ['pos', 'w']], cellSize: 1 });
  // @ts-expect-error: a slice is not a whole vector
  new Grid(vec.range(), { position: ['x', 'y'], cellSize: 1 });
});

test('generic code takes a grid of either kind', () => {
  const refresh = <S extends Schema>(grid: Grid<S>) => grid.update();
  refresh(flat);
  refresh(deep);
  const either: Grid<typeof schema>[] = [flat, deep];
  const options: GridOptions<typeof schema> = { position: ['x', 'y'], cellSize: 1 };
  either.push(new Grid(vec, options));
});
