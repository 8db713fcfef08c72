import { vec3 } from 'gl-matrix';
import { array, bool, f32, f64, Grid, ParallelVec, readOnly, type Selection, u8, u32, zip } from 'parallel-vec';
import { clamp, curlNoise3, ramp } from 'parallel-vec/math';
import { type BodyRow, column, nearby, table, uses, vectorize, writable } from 'parallel-vec/vectorize';
import { expectTypeOf, test } from 'vitest';

const fields = { x: f32, n: u8, on: bool, pos: { x: f32, y: f64 }, pair: [f32, u32], rgb: array(f32, 3) } as const;
const vec = new ParallelVec(fields);
const XY = { x: f32, y: f32 };

test('the body sees plain numbers, booleans, records and arrays', () => {
  vectorize(fields, { dt: f32, wind: [f32, f32], on: bool }, (p, uniforms, index) => {
    expectTypeOf([p.x, p.n, p.rgb[0], uniforms.dt, uniforms.wind[1], index]).toEqualTypeOf<number[]>();
    expectTypeOf([p.on, uniforms.on]).toEqualTypeOf<boolean[]>();
    expectTypeOf(p.pos).toEqualTypeOf<{ x: number; y: number }>();
    expectTypeOf(p.pair).toEqualTypeOf<[number, number]>();
    p.x += p.n * uniforms.dt;
    p.pos = { x: p.pos.y, y: 0 };
    p.rgb = [1, 2, 3];
    // @ts-expect-error: a boolean is no number
    p.x = true;
    // @ts-expect-error: there is no such field
    p.z = 1;
    // @ts-expect-error: the pair has two parts
    p.pair[2] = 1;
    // @ts-expect-error: there is no such uniform
    p.x = uniforms.gravity;
  });
});

test('fields go to helpers, gl-matrix and parallel-vec/math as they are', () => {
  const fall = (p: BodyRow<typeof XY>): void => {
    p.y -= 1;
  };
  vectorize(XY, {}, fall)(new ParallelVec(XY));
  vectorize({ pos: [f32, f32, f32], spin: array(f32, 4) }, { up: array(f32, 3) }, (p, { up }) => {
    vec3.transformQuat(p.pos, vec3.add(p.pos, p.pos, up), p.spin);
    curlNoise3(p.pos, ...p.pos);
    p.spin[0] = clamp(ramp(p.pos[0], up, p.pos), 0, 1);
  });
  expectTypeOf(uses(fall, () => [XY])).toEqualTypeOf(fall);
});

test('read-only fields, and all uniforms, are read-only', () => {
  const guarded = { x: f32, mass: readOnly(f32), pos: { y: readOnly(f32) }, rgb: readOnly(array(f32, 3)) };
  vectorize(guarded, { dt: f32, wind: array(f32, 2) }, (p, uniforms) => {
    p.x = p.mass + p.pos.y + p.rgb[0] + uniforms.dt + uniforms.wind[0];
    // @ts-expect-error: the field
    p.mass = 1;
    // @ts-expect-error: a nested one
    p.pos.y = 1;
    // @ts-expect-error: what holds it
    p.pos = { y: 1 };
    // @ts-expect-error: an element
    p.rgb[0] = 1;
    // @ts-expect-error: a uniform
    uniforms.dt = 1;
    // @ts-expect-error: its element
    uniforms.wind[0] = 1;
  });
});

test('a step takes rows that have its fields, and its uniforms', () => {
  const step = vectorize({ x: f32 }, { dt: f32 }, (p, { dt }) => {
    p.x += dt;
  });
  expectTypeOf(step(vec, { dt: 1 }, { where: vec.where((p) => p.on) })).toBeVoid();
  step(vec.range(0, 1), { dt: 1 });
  step(zip({ x: vec.view('x') }), { dt: 1 });
  expectTypeOf(step.backend).toEqualTypeOf<'simd' | 'js' | undefined>();
  expectTypeOf(step.reason).toEqualTypeOf<string | undefined>();
  // @ts-expect-error: no uniforms
  step(vec);
  // @ts-expect-error: x is of another type
  step(new ParallelVec({ x: f64 }), { dt: 1 });
  // @ts-expect-error: x is read-only there
  step(vec.view({ x: readOnly('x') }), { dt: 1 });
  // @ts-expect-error: it tests nothing
  vec.retain(step, { dt: 1 });
});

test('a body that returns a boolean tests rows', () => {
  const isPast = vectorize({ x: f32 }, { edge: f32 }, (p, { edge }) => p.x > edge);
  expectTypeOf(isPast(vec, { edge: 1 })).toEqualTypeOf<Selection<typeof vec.schema>>();
  vec.retain(isPast, { edge: 1 });
  vec.retain(vectorize({ on: bool }, {}, (p) => p.on));
  // @ts-expect-error: no uniforms
  vec.retain(isPast);
});

test('totals are typed', () => {
  const measure = vectorize(fields, {}, (p) => (p.n > 0 ? { left: p.x, count: p.on } : undefined), {
    reduce: { left: 'min', count: 'sum' },
  });
  expectTypeOf(measure(vec)).toEqualTypeOf<{ left: number; count: number }>();
  vectorize(fields, {}, (p) => ({ left: p.x }), { reduce: { left: 'min' } });
  // @ts-expect-error: the body lacks a total
  vectorize(fields, {}, (p) => ({ left: p.x }), { reduce: { left: 'min', right: 'max' } });
  // @ts-expect-error: a record is no number
  vectorize(fields, {}, (p) => ({ left: p.pos }), { reduce: { left: 'min' } });
  // @ts-expect-error: there is no such fold
  vectorize(fields, {}, (p) => ({ left: p.x }), { reduce: { left: 'mean' } });
});

test('other rows are read-only in the body, and a call passes what each was declared to be', () => {
  const uniforms = { heights: column(f32), walls: table(XY), flock: nearby(XY) };
  const step = vectorize({ x: f32 }, uniforms, (p, { heights, walls, flock }) => {
    p.x = heights[heights.length - 1] + walls.get(walls.length - 1).y;
    for (const height of heights) expectTypeOf(height).toBeNumber();
    for (const wall of walls) expectTypeOf(wall).toEqualTypeOf<{ readonly x: number; readonly y: number }>();
    for (const other of flock.within(1, p.x, 0)) p.x += other.y;
    // @ts-expect-error: a column
    heights[0] = 1;
    // @ts-expect-error: a table's row
    walls.get(0).x = 1;
  });
  const boids = new ParallelVec({ ...XY, z: f32 });
  const flock = new Grid(boids, { position: ['x', 'y'], cellSize: 1 });
  const given = { heights: new Float32Array(1), walls: boids, flock };
  step(vec, given);
  step(vec, { heights: boids.columns.x, walls: boids.range(0, 1), flock });
  step(vec, { ...given, flock: new Grid(boids, { position: ['x', 'y', 'z'], cellSize: 1 }) });
  // @ts-expect-error: another element type
  step(vec, { ...given, heights: new Float64Array(1) });
  // @ts-expect-error: that has no y
  step(vec, { ...given, walls: vec });
  // @ts-expect-error: that is no grid
  step(vec, { ...given, flock: boids });
  // @ts-expect-error: its rows have no y
  step(vec, { ...given, flock: new Grid(vec, { position: ['x', ['pos', 'x']], cellSize: 1 }) });
});

test('a body that returns one number has one total', () => {
  const sum = vectorize(fields, {}, (p) => p.x, { reduce: 'sum', precision: 'f64', checkFinite: true, name: 'sum' });
  expectTypeOf(sum(vec)).toBeNumber();
  expectTypeOf(vectorize(fields, {}, (p) => p.on, { reduce: 'sum' })(vec)).toBeNumber();
  expectTypeOf(sum.explain({ ir: true })).toBeString();
  // @ts-expect-error: a record is no number
  vectorize(fields, {}, (p) => p.pos, { reduce: 'max' });
  // @ts-expect-error: there is no such precision
  vectorize(fields, {}, (p) => p.x, { precision: 'f16' });
});

test('tables and neighbours have the methods of arrays that search and fold', () => {
  vectorize({ x: f32 }, { walls: table(XY), flock: nearby(XY) }, (p, { walls, flock }) => {
    for (const rows of [walls, flock.within(1, p.x, 0)]) {
      expectTypeOf(rows.find((o) => o.x > 0)).toEqualTypeOf<{ readonly x: number; readonly y: number } | undefined>();
      expectTypeOf([rows.some((o) => o.x > 0), rows.every((o, k) => o.y > k)]).toEqualTypeOf<boolean[]>();
      expectTypeOf(rows.reduce((sum, o) => sum + o.y, 0)).toBeNumber();
      rows.forEach((o) => {
        // @ts-expect-error: it is a copy
        o.x = 1;
      });
    }
    p.x = flock.get(flock.nearest(1, p.x, 0)).y;
    // @ts-expect-error: only a writable table has live rows
    walls.row(0);
    // @ts-expect-error: or takes new ones
    walls.push({ x: 0, y: 0 });
    // @ts-expect-error: the same goes for neighbours
    flock.row(0);
  });
});

test('writable allows writes to elements and live rows, and no others', () => {
  const Point = { x: f32, y: readOnly(f32) };
  const uniforms = { bins: writable(column(u32)), points: writable(table(Point)), flock: writable(nearby(Point)) };
  const step = vectorize({ x: f32 }, uniforms, (p, { bins, points, flock }) => {
    bins[0]++;
    points.row(0).x += points.row(1).y;
    flock.row(flock.nearest(1, p.x, 0)).x = 1;
    for (const point of points) point.x = 1;
    for (const other of flock.within(1, p.x, 0)) other.x = 1;
    points.push({ x: 1, y: 2 });
    points.push(points.get(0));
    // @ts-expect-error: get gives a copy
    points.get(0).x = 1;
    // @ts-expect-error: the field is read-only
    points.row(0).y = 1;
    // @ts-expect-error: a field is missing
    points.push({ x: 1 });
    // @ts-expect-error: a column cannot grow
    bins.length = 9;
    // @ts-expect-error: nor can a grid
    flock.push({ x: 1, y: 2 });
  });
  const points = new ParallelVec(XY);
  const given = { bins: new Uint32Array(1), points, flock: new Grid(points, { position: ['x', 'y'], cellSize: 1 }) };
  step(vec, given);
  step(vec, { ...given, points: points.view({ x: 'x', y: readOnly('y') }) });
  // @ts-expect-error: x is read-only there
  step(vec, { ...given, points: points.view({ x: readOnly('x'), y: 'y' }) });
  // @ts-expect-error: so is this column
  step(vec, { ...given, bins: new ParallelVec({ n: u32 }).view({ n: readOnly('n') }).columns.n });
  // @ts-expect-error: a number is no table
  writable(f32);
});
