import * as flechette from '@uwdata/flechette';
import * as arrow from 'apache-arrow';
import { array, boxed, f32, f64, Heap, i32, i64, ParallelVec, u8 } from 'parallel-vec';
import { fromArrow, fromArrowIPC, toArrow, toArrowIPC } from 'parallel-vec/arrow';
import { describe, expect, test } from 'vitest';
import { backends } from '../support/backends.ts';
import { LEAVES, SCALARS } from './arbitraries.ts';
import { load } from './writers.ts';

/** apache-arrow's bytes for one column, called c, with a batch for each list of values. */
function bytesOf(type, ...batches) {
  const tables = batches.map((values) => new arrow.Table({ c: arrow.vectorFromArray(values, type) }));
  return arrow.tableToIPC(tables[0].concat(...tables.slice(1)));
}

const item = (type) => new arrow.Field('item', type, true);
const point = new arrow.Struct([new arrow.Field('x', new arrow.Float32(), true)]);

const EXTREMES = {
  i8: [-128, 127],
  u8: [0, 255],
  i16: [-32768, 32767],
  u16: [0, 65535],
  i32: [-(2 ** 31), 2 ** 31 - 1],
  u32: [0, 2 ** 32 - 1],
  i64: [-(2n ** 63n), 2n ** 63n - 1n],
  u64: [0n, 2n ** 64n - 1n],
  f32: [-0.5, 2 ** 127],
  f64: [-0.1, 1e300],
  bool: [false, true],
};

/** Whether a field keeps a value, judged by storing it. */
function keeps(kind, value) {
  const number = typeof value === 'boolean' ? Number(value) : value;
  if (kind === 'bool') return typeof value === 'boolean';
  const column = ParallelVec.from(LEAVES[kind], [EXTREMES[kind][0]]).columns;
  if (kind === 'i64' || kind === 'u64') column[0] = BigInt(typeof number === 'bigint' ? number : Math.trunc(number));
  else column[0] = Number(number);
  return column[0] >= number && column[0] <= number;
}

describe.each(backends)('on the $backend back end', ({ heap }) => {
  test.each(Object.keys(SCALARS))('a column of %s loads into just the fields that keep its extremes', (from) => {
    const values = EXTREMES[from];
    const bytes = bytesOf(SCALARS[from][1], values, values);
    for (const to of Object.keys(SCALARS)) {
      const run = () => load(LEAVES[to], bytes, { heap });
      const cast = { bigint: BigInt, number: Number, boolean: Boolean }[typeof EXTREMES[to][0]];
      if (values.every((value) => keeps(to, value))) expect(run()).toEqual([...values, ...values].map((v) => cast(v)));
      else
        expect(run).toThrow(
          new RegExp(`column "c" has \\w+ values, which ${to} cannot hold without loss; ${from} can`),
        );
    }
  });
});

test('extra columns and extra struct fields are ignored, nulls and all', () => {
  const wide = new arrow.Struct([new arrow.Field('w', new arrow.Utf8(), true), ...point.children]);
  const table = new arrow.Table({
    note: arrow.vectorFromArray([null, 'b']),
    c: arrow.vectorFromArray(
      [
        { w: null, x: 1 },
        { w: 'w', x: 2 },
      ],
      wide,
    ),
  });
  expect(load({ x: f32 }, arrow.tableToIPC(table))).toEqual([{ x: 1 }, { x: 2 }]);
});

test('half floats, dictionaries, run ends and times load as numbers', () => {
  expect(load(f32, bytesOf(new arrow.Float16(), [0.5, -65504]))).toEqual([0.5, -65504]);
  const dictionary = new arrow.Dictionary(new arrow.Int16(), new arrow.Int32());
  expect(load(f64, bytesOf(dictionary, [7, -9, 7]))).toEqual([7, -9, 7]);
  expect(load(i64, bytesOf(new arrow.TimestampMicrosecond(), [1_700_000_000_000]))).toEqual([1_700_000_000_000_000n]);
  expect(load(i32, bytesOf(new arrow.DateDay(), [new Date('1970-01-11')]))).toEqual([10]);
  const types = { c: flechette.runEndEncoded(flechette.int32(), flechette.uint8()) };
  expect(load(i32, flechette.tableToIPC(flechette.tableFromArrays({ c: [4, 4, 5] }, { types }), {}))).toEqual([
    4, 4, 5,
  ]);
});

test('64-bit values are exact from a table that would give them as numbers', () => {
  const table = flechette.tableFromIPC(bytesOf(new arrow.Int64(), [2n ** 62n + 1n]));
  expect(fromArrow({ c: i64 }, table).columns.c[0]).toBe(2n ** 62n + 1n);
});

test('lists load into an array field when every row has its length', () => {
  const type = new arrow.List(item(new arrow.Int16()));
  const rows = [
    [1, 2],
    [3, 4],
    [5, 6],
  ];
  expect(load(array(f32, 2), bytesOf(type, rows.slice(0, 1), rows.slice(1)))).toEqual(rows);
  const large = flechette.tableFromArrays({ c: rows }, { types: { c: flechette.largeList(flechette.int16()) } });
  expect(load(array(f32, 2), flechette.tableToIPC(large, {}))).toEqual(rows);
  const sliced = new arrow.Table({ c: arrow.vectorFromArray([[null], ...rows], type) }).slice(1);
  expect(load(array(f32, 2), arrow.tableToIPC(sliced))).toEqual(rows);
  expect(() => load(array(f32, 2), bytesOf(type, rows, [[7], [8, 9, 0]]))).toThrow('column "c" has 1 values in row 3');
});

test('a boxed field takes any column, nulls too, and shares nothing with the bytes', () => {
  const words = new arrow.Dictionary(new arrow.Utf8(), new arrow.Int32());
  expect(load(boxed(), bytesOf(words, ['a', null, 'a']))).toEqual(['a', null, 'a']);
  const bytes = Buffer.from(bytesOf(new arrow.Binary(), [Uint8Array.of(1, 2)]));
  const [value] = load(boxed(), bytes);
  bytes.fill(0);
  expect([...value]).toEqual([1, 2]);
});

test('a table with no rows gives an empty vector', () => {
  expect(load(f32, bytesOf(new arrow.Float32(), []))).toEqual([]);
  expect(load(array(f32, 2), bytesOf(new arrow.List(item(new arrow.Float32())), []))).toEqual([]);
});

test('bytes load from an ArrayBuffer and from any offset', () => {
  const bytes = bytesOf(new arrow.Float64(), [0.1]);
  expect(load(f64, bytes.slice().buffer)).toEqual([0.1]);
  for (let offset = 0; offset < 9; offset++) {
    expect(load(f64, Buffer.concat([Buffer.alloc(offset), bytes]).subarray(offset))).toEqual([0.1]);
  }
});

describe('refusals name the column and leave nothing allocated', () => {
  const pair = new arrow.FixedSizeList(2, item(new arrow.Float32()));
  const float = new arrow.Float32();
  const twice = flechette.tableFromColumns([0, 1].map((x) => ['c', flechette.columnFromArray(Float32Array.of(x))]));
  test.each([
    ['column "c" has a null in row 3', f32, bytesOf(float, [1, 2], [3, null])],
    ['column "c" has a null in row 0', f32, bytesOf(new arrow.Null(), [null])],
    ['column "c" has a null in row 1', { x: f32 }, bytesOf(point, [{ x: 1 }, null])],
    ['column "c.x" has a null in row 1', { x: f32 }, bytesOf(point, [{ x: 1 }, { x: null }])],
    ['column "c" has a null in row 1', array(f32, 2), bytesOf(pair, [[1, 2], null])],
    [
      'column "c" has a null in row 2',
      array(f32, 2),
      bytesOf(
        pair,
        [[1, 2]],
        [
          [1, 2],
          [3, null],
        ],
      ),
    ],
    ['column "c" has a null in row 1', f32, bytesOf(new arrow.Dictionary(float, new arrow.Int32()), [1, null])],
    ['column "c.y" is missing; the names there are ["x"]', { y: f32 }, bytesOf(point, [{ x: 1 }])],
    ['column "c" is missing', f32, arrow.tableToIPC(arrow.tableFromArrays({ d: Float32Array.of(1) }))],
    ['column "c" appears more than once', f32, flechette.tableToIPC(twice, {})],
    [
      'column "c" has Utf8 values, which f32 cannot hold without loss; boxed() can',
      f32,
      bytesOf(new arrow.Utf8(), ['1']),
    ],
    ['column "c" is Float32, but its field needs a Struct', { x: f32 }, bytesOf(float, [1])],
    ['column "c" is Float32, but its field needs lists of 1', array(f32, 1), bytesOf(float, [1])],
    ['column "c" is FixedSizeList<Float32, 2>, but its field needs lists of 3', array(f32, 3), bytesOf(pair, [[1, 2]])],
    ['column "c" has Float32 values, which u8 cannot', array(u8, 2), bytesOf(pair, [[1, 2]])],
  ])('%s (%#)', (message, field, bytes) => {
    const heap = new Heap();
    expect(() => load(field, bytes, { heap, capacity: 8 })).toThrow(`fromArrowIPC: ${message}`);
    expect(heap.stats().usedBytes).toBe(0);
  });
});

describe('bad input', () => {
  const vec = ParallelVec.from({ c: f64 }, [{ c: 1 }, { c: 2 }, { c: 3 }]);

  test('a file cut at any byte is refused', () => {
    const bytes = toArrowIPC(vec);
    for (let end = 0; end < bytes.length; end++) {
      expect(() => load(f64, bytes.subarray(0, end))).toThrow(`cannot read these ${end} bytes as Arrow IPC`);
    }
  });

  test('a stream cut inside its batch is refused', () => {
    const bytes = toArrowIPC(vec, { format: 'stream' });
    const schemaEnd = 8 + new DataView(bytes.buffer).getInt32(4, true);
    for (let end = schemaEnd + 1; end < bytes.length - 8; end++) {
      expect(() => load(f64, bytes.subarray(0, end))).toThrow('as Arrow IPC');
    }
  });

  test.each(['file', 'stream'])('a %s with any one byte damaged loads or is refused, within memory', (format) => {
    const words = new arrow.Dictionary(new arrow.Utf8(), new arrow.Int32());
    const table = new arrow.Table({
      at: arrow.vectorFromArray([{ x: 1 }], point),
      list: arrow.vectorFromArray([[1, 2]], new arrow.List(item(new arrow.Uint8()))),
      word: arrow.vectorFromArray(['a'], words),
    });
    const schema = { at: { x: f32 }, list: array(u8, 2), word: boxed() };
    const bytes = arrow.tableToIPC(table, format);
    for (let at = 0; at < bytes.length; at++) {
      for (const flip of [0x01, 0x10, 0xff]) {
        let outcome = '';
        try {
          outcome = `${fromArrowIPC(schema, bytes.with(at, bytes[at] ^ flip)).length} rows`;
        } catch (error) {
          outcome = error.message;
        }
        expect(outcome).toMatch(/^[01] rows$|^fromArrowIPC/);
      }
    }
  });

  test('a batch that claims more rows than it holds is refused', () => {
    const table = toArrow(vec);
    table.children[0].length = table.children[0].data[0].length = 1e8;
    expect(() => fromArrow({ c: f64 }, table)).toThrow('column "c" is damaged');
  });

  test('wrong arguments are named', () => {
    expect(() => load(f64, new TextEncoder().encode('x,y\n1,2\n'))).toThrow('cannot read these 8 bytes');
    expect(() => load(f64, 'data.arrow')).toThrow('needs a Uint8Array or an ArrayBuffer, got "data.arrow"');
    expect(() => fromArrow(f64, arrow.tableFromArrays({ value: [1] }))).toThrow(/flechette Table.*fromArrowIPC/);
    expect(() => fromArrow(f64, undefined)).toThrow('needs a flechette Table, got undefined');
    expect(() => toArrow([{ c: 1 }])).toThrow('toArrow needs a vector, slice, view or zip, got an instance of Array');
    expect(() => toArrowIPC(vec, { format: 'csv' })).toThrow('format must be "file" or "stream", got "csv"');
    expect(() => toArrowIPC(vec, { codec: 0 })).toThrow('unknown option "codec"');
    expect(() => toArrowIPC(vec, 'stream')).toThrow('options must be an object, got "stream"');
  });
});
