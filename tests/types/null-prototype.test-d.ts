import { array, type Columns, f32, Grid, kernel, ParallelVec, type Row, readOnly, u8, zip } from 'parallel-vec';
import { table, vectorize } from 'parallel-vec/vectorize';
import { expectTypeOf, test } from 'vitest';

const Point = { __proto__: null, x: f32, y: f32 };
const Body = { __proto__: null, pos: Point, rgb: array(u8, 2) };
const bodies = new ParallelVec(Body);
const points = new ParallelVec(Point);

test('`__proto__: null` is no field of a row or of the columns', () => {
  expectTypeOf<Row<typeof Body>>().toEqualTypeOf<{ pos: { x: number; y: number }; rgb: [number, number] }>();
  expectTypeOf<keyof Columns<typeof Body>>().toEqualTypeOf<'pos' | 'rgb'>();
  bodies.push({ pos: { x: 1, y: 2 }, rgb: [1, 2] });
  bodies.row(0).pos.x = 1;
  bodies.sortBy(['pos', 'x']);
  points.extend(ParallelVec.fromColumns(Point, { x: [1], y: [2] }));
  zip({ points, bodies })
    .view({ at: ['bodies', 'pos'] })
    .row(0).at.x = 1;
  new Grid(points, { position: ['x', 'y'], cellSize: 1 }).within(1, 0, 0)[0].x.toFixed();
  // @ts-expect-error: y is missing
  points.push({ x: 1 });
  // @ts-expect-error: it is no field
  points.view('__proto__');
  // @ts-expect-error: null is no schema
  new ParallelVec({ x: null });
});

test('read-only fields stay so', () => {
  const view = bodies.view({ pos: readOnly('pos') });
  expectTypeOf(view.clone().get(0)).toEqualTypeOf<{ pos: { x: number; y: number } } | undefined>();
  // @ts-expect-error: it is read-only
  view.row(0).pos.x = 1;
});

test('bodies and kernels take either form of a schema, for rows and for uniforms', () => {
  const plain = new ParallelVec({ x: f32, y: f32 });
  const step = vectorize(Point, { __proto__: null, to: Point, others: table(Point) }, (p, { to, others }) => {
    expectTypeOf(p).toEqualTypeOf<{ x: number; y: number }>();
    p.x = to.x + others.get(0).y;
  });
  step(points, { to: { x: 1, y: 2 }, others: plain });
  step(plain, { to: { x: 1, y: 2 }, others: points });
  const chained = kernel(Point, { __proto__: null, by: f32 }, (p, { by }) => {
    p.x = p.y.add(by);
  });
  chained(points, { by: 1 });
  chained(plain, { by: 1 });
});
