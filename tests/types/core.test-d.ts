// Each line that must not compile has a twin that does.
import {
  array,
  bool,
  boxed,
  type Columns,
  type Expr,
  f32,
  f64,
  i32,
  i64,
  kernel,
  newtype,
  type ParallelSlice,
  ParallelVec,
  type ParallelView,
  pack,
  type Row,
  readOnly,
  type Schema,
  simd,
  u8,
  u32,
  zip,
} from 'parallel-vec';
import { expectTypeOf, test } from 'vitest';

const PARTICLE = { pos: { x: f32, y: f32 }, vel: { x: f32, y: f32 }, id: u32, hot: bool };
const particles = new ParallelVec(PARTICLE);

test('rows and columns are inferred from a plain schema', () => {
  const keys: ParallelVec<[f32, f32, u8]> = new ParallelVec([f32, f32, u8]);
  expectTypeOf(keys.get(0)).toEqualTypeOf<[number, number, number] | undefined>();
  expectTypeOf(keys.columns).toEqualTypeOf<
    readonly [Float32Array<ArrayBuffer>, Float32Array<ArrayBuffer>, Uint8Array<ArrayBuffer>]
  >();
  const mixed = new ParallelVec([{ x: f64, big: i64 }, bool, array(f32, 3), boxed<Date>(), {}]);
  expectTypeOf(mixed.swapRemove(0)[0]).toEqualTypeOf<{ x: number; big: bigint }>();
  expectTypeOf(mixed.swapRemove(0)[2]).toEqualTypeOf<[number, number, number]>();
  expectTypeOf(mixed.columns[3]).toEqualTypeOf<Date[]>();
  for (const [position, on] of mixed.rows()) position.x += +on;
});

test('a wrong row does not compile', () => {
  const vec = new ParallelVec([f32, { id: i64 }, array(u8, 2)]);
  vec.push([1, { id: 1n }, [1, 2]]);
  // @ts-expect-error: a number for a bigint
  vec.push([1, { id: 1 }, [1, 2]]);
  // @ts-expect-error: too short
  vec.push([1, { id: 1n }]);
  // @ts-expect-error: too long an array
  vec.push([1, { id: 1n }, [1, 2, 3]]);
  ParallelVec.from({ x: f32 }, [{ x: 1 }]);
  // @ts-expect-error: another field
  ParallelVec.from({ x: f32 }, [{ y: 1 }]);
});

test('a wrong field does not compile', () => {
  particles.sortBy('id').sortBy(['pos', 'x']).retain;
  // @ts-expect-error: no such field
  particles.sortBy('mass');
  // @ts-expect-error: not a leaf
  particles.sortBy('pos');
  particles.binarySearch('id', 3);
  // @ts-expect-error: not the field's type
  particles.binarySearch('id', 3n);
  particles.where('hot');
  // @ts-expect-error: not a bool
  particles.where('id');
  // @ts-expect-error: no such column
  particles.columns.pos.z;
});

test('a mixed-up newtype does not compile', () => {
  type Health = number & { readonly unit: 'health' };
  type Mana = number & { readonly unit: 'mana' };
  const vec = new ParallelVec({ health: newtype<Health>(u32), mana: newtype<Mana>(u32), age: newtype<'years'>(u8) });
  const row = vec.row(0);
  row.health = 1 as Health;
  // @ts-expect-error: another newtype
  row.health = row.mana;
  // @ts-expect-error: a bare number
  row.age = 1;
  expectTypeOf(vec.columns.health).toEqualTypeOf<Uint32Array<ArrayBuffer>>();
});

test('one generic function serves any schema', () => {
  function rotate<S extends Schema>(vec: ParallelVec<S>): Columns<S> {
    const row: Row<S> = vec.swapRemove(0);
    vec.push(row);
    vec.set(0, row);
    vec.push(vec.row(0));
    vec.append(vec.clone());
    vec.append(vec.range(1).repeat(2));
    vec.extend(vec.toArray());
    return vec.columns;
  }
  const head = <S extends Schema>(rows: ParallelView<S>): Row<S> | undefined => rows.first();
  const flip = <S extends Schema>(rows: ParallelSlice<S>): Row<S> | undefined => rows.reverse().first();
  const pairs = new ParallelVec({ id: i64, x: f32 });
  expectTypeOf(rotate(particles).pos.x).toEqualTypeOf<Float32Array<ArrayBuffer>>();
  expectTypeOf(rotate(new ParallelVec([u8]))).toEqualTypeOf<readonly [Uint8Array<ArrayBuffer>]>();
  expectTypeOf([head(pairs), head(pairs.range()), flip(pairs)]).toEqualTypeOf<
    ({ id: bigint; x: number } | undefined)[]
  >();
});

test('bulk functions take columns of one type', () => {
  const { pos, id, hot } = particles.columns;
  simd.mulAdd(pos.x, pos.y, 2, pos.x);
  simd.lt(hot, id, 3);
  simd.length3(pos.x, pos.x, pos.y, pos.y);
  simd.length3(pos.x, [pos.x, pos.y, pos.y]);
  simd.interleave(new Float32Array(2), pos.x, pos.y);
  simd.deinterleave(pos.x, pos.y, new Float32Array(2));
  // @ts-expect-error: u32 among f32
  simd.add(pos.x, pos.x, id);
  // @ts-expect-error: not a float
  simd.sqrt(id, id);
  expectTypeOf(simd.sum(new BigInt64Array(1))).toEqualTypeOf<bigint>();
  expectTypeOf(simd.sum(id)).toEqualTypeOf<number>();
});

const move = kernel({ pos: { x: f32 }, vel: readOnly({ x: f32 }) }, { dt: f32 }, (p, { dt }) => {
  p.pos.x = p.pos.x.add(p.vel.x.mul(dt));
  // @ts-expect-error: declared read-only
  p.vel.x = p.pos.x;
});

test('a kernel needs its fields, at their types, and its uniforms', () => {
  move(particles, { dt: 1 });
  move(particles.range(1), { dt: 1 }, { where: particles.where('hot') });
  move(zip({ pos: new ParallelVec({ x: f32 }), vel: new ParallelVec({ x: newtype<'speed'>(f32) }) }), { dt: 1 });
  // @ts-expect-error: a field is missing
  move(new ParallelVec({ pos: { x: f32 } }), { dt: 1 });
  // @ts-expect-error: a field has another type
  move(new ParallelVec({ pos: { x: f32 }, vel: { x: f64 } }), { dt: 1 });
  // @ts-expect-error: a uniform is missing
  move(particles, {});
  // @ts-expect-error: the uniforms are missing
  move(particles);
  const swap = kernel([f32, f32], {}, (p) => {
    [p[0], p[1]] = [p[1], p[0]];
  });
  swap(new ParallelVec([f32, f32, u8]));
  // @ts-expect-error: too short a tuple
  swap(new ParallelVec([f32]));
});

test('a condition kernel is checked where it is used', () => {
  const old = kernel({ id: u32 }, { below: u32 }, (p, { below }) => p.id.lt(below));
  const hot = kernel({ hot: bool }, {}, (p) => p.hot);
  particles.retain(old, { below: 1 });
  particles.partition(hot);
  expectTypeOf(particles.extractIf(old, { below: 1 })).toEqualTypeOf(particles);
  // @ts-expect-error: the uniforms are missing
  particles.extractIf(old);
  for (const row of hot(particles).rows()) row.pos.x = 0;
  particles.view({ hot: readOnly('hot') }).where(hot);
  // @ts-expect-error: the uniforms are missing
  particles.retain(old);
  // @ts-expect-error: a field is missing
  new ParallelVec({ id: u32 }).retain(hot);
  // @ts-expect-error: not a condition
  particles.retain(move, { dt: 1 });
});

test('expressions keep their types', () => {
  const square = (x: Expr<f32>): Expr<f32> => x.mul(x);
  kernel({ x: f32, n: i32, on: bool }, { m: array(f32, 4) }, (p, { m }, { index, literal, random }) => {
    p.x = square(p.n.to(f32)).add(m[0]).add(random(index));
    p.n = p.on.select(1, 0);
    p.n = p.on.and(p.x.gt(0)).select(p.n, 0).shiftLeft(1);
    p.n = literal(3);
    p.on = literal(true);
    // @ts-expect-error: mixed types
    p.x.add(p.n);
    // @ts-expect-error: another type
    p.x = p.n;
    // @ts-expect-error: not a float
    p.n.sqrt();
    // @ts-expect-error: not a condition
    p.x.select(1, 2);
    // @ts-expect-error: mixed branches
    p.on.select(p.x, p.n);
    // @ts-expect-error: a JS operator
    p.x + 1;
  });
});

test('a view hides and protects fields', () => {
  const body = particles.view({ pos: 'pos', vel: readOnly('vel') });
  const row = body.row(0);
  row.pos.x = row.vel.x;
  body.columns.pos.x[0] = body.columns.vel.x[0];
  simd.add(body.columns.pos.x, body.columns.pos.x, body.columns.vel.x);
  move(body, { dt: 1 });
  body.clone().row(0).vel.x = 1;
  particles.view({ x: ['pos', 'x'] }).fill({ x: 1 });
  // @ts-expect-error: hidden
  row.id;
  // @ts-expect-error: hidden
  body.columns.id;
  // @ts-expect-error: read-only
  row.vel.x = 1;
  // @ts-expect-error: read-only
  row.vel = { x: 1, y: 1 };
  // @ts-expect-error: read-only
  body.columns.vel.x[0] = 1;
  // @ts-expect-error: read-only
  body.columns.vel.x.fill(0);
  // @ts-expect-error: read-only
  simd.fill(body.columns.vel.x, 0);
  // @ts-expect-error: read-only
  body.set(0, { pos: { x: 1, y: 1 }, vel: { x: 1, y: 1 } });
  // @ts-expect-error: the kernel writes what is read-only here
  move(particles.view({ pos: readOnly('pos'), vel: 'vel' }), { dt: 1 });
  // @ts-expect-error: no such field
  particles.view({ mass: 'mass' });
});

test('zip and pack know their sources', () => {
  const paint = new ParallelVec({ id: u32, rgb: array(u8, 3) });
  expectTypeOf(zip({ id: particles.view('id'), paint }).get(0)).toEqualTypeOf<
    { id: number; paint: { id: number; rgb: [number, number, number] } } | undefined
  >();
  expectTypeOf(zip([particles, paint]).columns[1].rgb).toEqualTypeOf<Uint8Array<ArrayBuffer>>();
  pack([particles, paint], 'id');
  // @ts-expect-error: not in every source
  pack([particles, paint], 'hot');
  // @ts-expect-error: a view cannot move rows
  pack([particles, paint.view({ id: 'id' })], 'id');
});

test('an array field takes a plain or typed array', () => {
  const vec = new ParallelVec({ at: { pos: array(f32, 3) }, keys: array(i64, 2), on: array(bool, 20) });
  const pos: number[] = [1, 2, 3];
  const row = { at: { pos }, keys: new BigInt64Array(2), on: [true] };
  vec.push(row);
  vec.set(0, { ...row, at: { pos: new Float32Array(3) } });
  vec.view({ at: 'at' }).fill({ at: { pos: pos as readonly number[] } });
  vec.extend(ParallelVec.from(vec.schema, [row]));
  // @ts-expect-error: too short
  vec.push({ ...row, at: { pos: [1, 2] } });
  // @ts-expect-error: strings are not numbers
  vec.push({ ...row, at: { pos: '1 2 3'.split(' ') } });
  // @ts-expect-error: numbers are not bigints
  vec.push({ ...row, keys: new Float64Array(2) });
});
