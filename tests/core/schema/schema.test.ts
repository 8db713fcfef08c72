import { array, bool, boxed, f32, f64, i64, newtype, ParallelVec, simd, u8, u16, u32, u64 } from 'parallel-vec';
import { expect, test } from 'vitest';
import { TYPES } from '../../support/elements.ts';

test('code generation is off exactly where the test run says so', () => {
  const generate = () => new Function('return 1')();
  if (process.execArgv.includes('--disallow-code-generation-from-strings')) expect(generate).toThrow(EvalError);
  else expect(generate()).toBe(1);
});

test.each(TYPES)('a $kind field is its typed array, and holds its extremes', (type) => {
  const vec = ParallelVec.from(
    [type.leaf],
    type.edges.map((value) => [value]),
  );
  expect(vec.columns[0]).toEqual(type.Typed.from(type.edges));
  for (const value of type.float ? [] : [type.low - 1n, type.high + 1n]) {
    expect(() => vec.push([type.bits === 64 ? value : Number(value)])).toThrow(RangeError);
  }
});

test('bools, arrays, newtypes and boxed values have the documented columns', () => {
  const cold = { name: 'a' };
  const vec = ParallelVec.from({ on: bool, uv: array(f32, 2), hp: newtype(u32), cold: boxed(), none: {} }, [
    { on: true, uv: [1, 0.1], hp: 5, cold, none: {} },
  ]);
  simd.add(vec.columns.hp, vec.columns.hp, 1);
  expect(vec.columns).toEqual({
    on: Uint8Array.of(1),
    uv: Float32Array.of(1, 0.1),
    hp: Uint32Array.of(6),
    cold: [cold],
    none: {},
  });
  expect(vec.get(0).cold).toBe(cold);
  expect(vec.get(0).uv).toEqual([1, Math.fround(0.1)]);
});

test('every column is 16-byte aligned, within one block of one buffer', () => {
  const vec = new ParallelVec([u8, f64, u16], { capacity: 3 });
  for (const column of vec.capacityColumns) {
    expect([column.byteOffset % 16, column.length, column.buffer === vec.buffer]).toEqual([0, 3, true]);
    expect(column.byteOffset).toBeGreaterThanOrEqual(vec.byteOffset);
    expect(column.byteOffset + column.byteLength).toBeLessThanOrEqual(vec.byteOffset + vec.byteLength);
  }
});

test('any string is a field name, and stays text', () => {
  const names = [
    'length',
    'constructor',
    'a"b',
    '',
    '\u2028',
    '\\',
    '*/',
    '#s',
    '"];globalThis.broken=1;//',
    'toString',
    '0',
  ];
  const row = Object.fromEntries(names.map((name, i) => [name, i]));
  const vec = ParallelVec.from(Object.fromEntries(names.map((name) => [name, u8])), [row]);
  for (const name of names) vec.row(0)[name] += 1;
  expect(Object.entries(vec.get(0))).toEqual(Object.entries(row).map(([name, i]) => [name, i + 1]));
  expect(globalThis.broken).toBeUndefined();
});

test('a schema that cannot work is refused when it is read', () => {
  const make = (schema) => () => new ParallelVec(schema);
  const cyclic = {};
  cyclic.self = cyclic;
  const nest = (levels) => (levels ? [nest(levels - 1)] : f32);
  expect(make({ ['__proto__']: f32 })).toThrow('__proto__ cannot be a field name');
  expect(make({ [Symbol('s')]: f32 })).toThrow('Symbol(s) cannot be a field name');
  expect(make({ pos: { x: 'f32' } })).toThrow(/field pos.x must be a leaf.*got "f32"/);
  expect(make({ cold: boxed })).toThrow(/boxed\(\).*got a function/);
  expect(make(undefined)).toThrow('got undefined');
  expect(make(cyclic)).toThrow('32 levels');
  expect(make(nest(33))).toThrow('32 levels');
  expect(make(new Array(1025).fill(f32))).toThrow('1024 leaves');
  expect(make(new Array(2 ** 32 - 1))).toThrow('must be a leaf');
  expect(() => array(f32, 0)).toThrow('got 0');
  expect(() => array(boxed(), 2)).toThrow('got boxed');
  expect(ParallelVec.from(new Array(1024).fill(u8), [new Array(1024).fill(7)]).get(0)).toHaveLength(1024);
  expect(make(nest(32))().length).toBe(0);
});

test('changing a schema object later does not change the vector', () => {
  const schema = { x: f32 };
  const first = new ParallelVec(schema);
  schema.y = f64;
  expect([first.schema, new ParallelVec(schema).schema]).toEqual([{ x: f32 }, { x: f32, y: f64 }]);
});

test('a bad row is refused with its field named, and no field is written', () => {
  const good = { pos: [1, 2], id: 3n, on: true, rgb: [1, 2, 3], n: 4 };
  const vec = ParallelVec.from({ pos: [f32, f32], id: u64, on: bool, rgb: array(u8, 3), n: u8 }, [good]);
  const other = { pos: [5, 6], id: 7n, on: false, rgb: [4, 5, 6] };
  const cases = [
    [{ n: 256 }, new RangeError('field n: u8 holds integers from 0 to 255, got 256')],
    [{ n: 1.5 }, new RangeError('field n: u8 holds integers from 0 to 255, got 1.5')],
    [{ n: Number.NaN }, new RangeError('field n: u8 holds integers from 0 to 255, got NaN')],
    [{ n: '1' }, new TypeError('field n: u8 needs a number, got "1"')],
    [{}, new TypeError('field n is missing')],
    [{ n: 1, id: 1 }, new TypeError('field id: u64 needs a bigint, got 1')],
    [{ n: 1, on: 1 }, new TypeError('field on: bool needs a boolean, got 1')],
    [{ n: 1, pos: [1] }, new TypeError('field pos must be an array of 2, got an array of 1')],
    [{ n: 1, rgb: [1, 2, -1] }, new RangeError('field rgb[2]: u8 holds integers from 0 to 255, got -1')],
  ];
  for (const [change, error] of cases) {
    const row = { ...other, ...change };
    for (const call of [() => vec.push(row), () => vec.set(0, row), () => vec.insert(0, row)])
      expect(call).toThrow(error);
  }
  expect(() => vec.push(null)).toThrow(new TypeError('the row must be an object, got null'));
  expect(() => Object.assign(vec.row(0), { n: 300 })).toThrow('field n: u8');
  expect(() => Object.assign(vec.row(0), { pos: [9, 'x'] })).toThrow('field pos[1]');
  expect(vec.toArray()).toEqual([good]);
});

test('fromColumns copies typed and plain arrays, and checks them', () => {
  const x = Float32Array.of(1, 2);
  const schema = { x: f32, id: i64, uv: array(u8, 2) };
  const vec = ParallelVec.fromColumns(schema, { x, id: [3n, 4n], uv: Int32Array.of(5, 6, 7, 8) });
  x[0] = 9;
  expect(vec.toArray()).toEqual([
    { x: 1, id: 3n, uv: [5, 6] },
    { x: 2, id: 4n, uv: [7, 8] },
  ]);
  expect(() => ParallelVec.fromColumns(schema, { x, id: [3n], uv: [] })).toThrow(
    'field id has 1 values, but 2 rows need 2',
  );
  expect(() => ParallelVec.fromColumns(schema, { x, id: [3n, 4n], uv: [1, 2, 3, 400] })).toThrow(/uv\[3\].*400/);
  expect(() => ParallelVec.fromColumns(schema, { x })).toThrow('field id needs an array');
});
