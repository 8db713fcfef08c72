import * as flechette from '@uwdata/flechette';
import * as arrow from 'apache-arrow';
import { Schema as SchemaBuilder } from 'apache-arrow/fb/schema';
import { array, bool, boxed, f32, f64, Heap, i16, i32, i64, ParallelVec, u8, u16, u32, u64 } from 'parallel-vec';
import { fromArrow, fromArrowIPC, schemaOfArrow, toArrow, toArrowIPC } from 'parallel-vec/arrow';
import { describe, expect, test, vi } from 'vitest';
import { backends } from '../support/backends.ts';
import { LEAVES, SCALARS } from './arbitraries.ts';
import { concat, fileOf, load } from './writers.ts';

const tableOf = (c, type) => flechette.tableFromArrays({ c }, { types: { c: type }, maxBatchRows: 2 });
const bytesOf = (c, type) => flechette.tableToIPC(tableOf(c, type), {});

test.each(['every-type.arrow', 'deltas.arrows'])("pyarrow's %s loads as flechette reads it", (name) => {
  const bytes = fileOf(name);
  const table = flechette.tableFromIPC(bytes, { useBigInt: true });
  const schema = Object.fromEntries(table.names.map((column) => [column, boxed()]));
  expect(table.numRows).toBeGreaterThan(3);
  expect(fromArrowIPC(schema, bytes).toArray()).toEqual(table.toArray());
});

describe('big-endian bytes', () => {
  /** apache-arrow's bytes for a table, with a schema that says big-endian. */
  function markedBig(table) {
    const { addEndianness } = SchemaBuilder;
    using _ = vi.spyOn(SchemaBuilder, 'addEndianness').mockImplementation((builder) => addEndianness(builder, 1));
    return arrow.tableToIPC(table);
  }
  const swap = (array) => {
    Buffer.from(array.buffer)[`swap${8 * array.BYTES_PER_ELEMENT}`]();
    return array;
  };

  test('load with their own values', () => {
    const columns = { a: Int16Array.of(1, -300), b: Float32Array.of(0.5, 7), c: BigInt64Array.of(2n ** 40n, -1n) };
    const bytes = markedBig(arrow.tableFromArrays({ a: swap(columns.a), b: swap(columns.b), c: swap(columns.c) }));
    expect(fromArrowIPC({ a: i16, b: f32, c: i64 }, bytes).toArray()).toEqual([
      { a: 1, b: 0.5, c: 2n ** 40n },
      { a: -300, b: 7, c: -1n },
    ]);
    expect(() => fromArrow({ a: i16 }, flechette.tableFromIPC(bytes))).toThrow('big-endian byte order');
  });

  test('are refused if their offsets are in the other order', () => {
    const type = new arrow.List(new arrow.Field('item', new arrow.Int32(), true));
    const bytes = markedBig(new arrow.Table({ c: arrow.vectorFromArray([[1, null]], type) }));
    expect(() => load(boxed(), bytes)).toThrow('value 0 of a batch lies from 0 to 33554432, in data of length 2');
  });
});

describe.each(backends)('narrow, on the $backend back end', ({ heap }) => {
  const SOURCES = [
    [flechette.float64(), [-0, 0.1, -1, 255, 256, 2 ** 31, 2 ** 32, 2 ** 63, -(2 ** 63), 2 ** 64, 1e300, Number.NaN]],
    [flechette.int64(), [0n, -129n, 65535n, 2n ** 32n - 1n, 2n ** 53n + 1n, 2n ** 63n - 1n, -(2n ** 63n)]],
    [flechette.uint64(), [127n, 2n ** 63n, 2n ** 64n - 1n]],
    [flechette.int32(), [-1, 2 ** 24 + 1]],
    [flechette.float16(), [0.5, 300]],
    [flechette.dictionary(flechette.float64()), [0.5, 300]],
  ];

  test.each(Object.keys(SCALARS).filter((kind) => kind !== 'bool'))('%s takes what push takes', (kind) => {
    const isBig = kind === 'i64' || kind === 'u64';
    for (const [type, values] of SOURCES) {
      for (const value of values) {
        const one = typeof value === 'bigint' ? 1n : 1;
        const run = () => load(LEAVES[kind], bytesOf([one, one, one, value], type), { heap, narrow: true })[3];
        const pushed = new ParallelVec(LEAVES[kind]);
        try {
          pushed.push(isBig ? BigInt(value) : Number(value));
        } catch {
          expect(run).toThrow(`column "c" has ${value} in row 3, which ${kind} cannot hold`);
          continue;
        }
        expect(run()).toBe(pushed.pop());
      }
    }
  });
});

test('a lossy column names narrow, where that would help', () => {
  const table = tableOf([1, 2], flechette.float64());
  expect(() => fromArrow({ c: u32 }, table)).toThrow('f64 can, or pass { narrow: true }');
  expect([...fromArrow({ c: u32 }, table, { narrow: true }).columns.c]).toEqual([1, 2]);
  expect(() => fromArrow({ c: bool }, table, { narrow: true })).toThrow(/f64 can$/);
  expect(() => load(f32, bytesOf(['1'], flechette.utf8()), { narrow: true })).toThrow(/boxed\(\) can$/);
  expect(() => fromArrow({ c: u32 }, table, { narrow: 1 })).toThrow('narrow must be a boolean, got 1');
});

test('a value of a list that does not fit is named by its row, and nothing stays allocated', () => {
  const heap = new Heap();
  const pairs = [1, 2, 256].map((last) => [0, last]);
  const bytes = bytesOf(pairs, flechette.list(flechette.int32()));
  expect(() => load(array(u8, 2), bytes, { heap, narrow: true })).toThrow('has 256 in row 2');
  expect(heap.stats().usedBytes).toBe(0);
});

describe('schemaOfArrow', () => {
  test('gives back the schema that was written', () => {
    const schema = { id: u64, at: { x: f32, y: f64 }, rgb: array(u8, 3), on: bool, name: boxed(), tag: {} };
    expect(schemaOfArrow(toArrowIPC(new ParallelVec(schema)))).toEqual(schema);
  });

  test('gives numbers their own type, and boxes the rest and whatever has nulls', () => {
    const bytes = fileOf('every-type.arrow');
    const schema = schemaOfArrow(bytes);
    expect(Object.fromEntries(Object.entries(schema).filter(([, field]) => field.kind !== 'boxed'))).toEqual({
      ...{ int: i64, float: f64, date: i32, time: i64, duration: i64, runs: u16 },
      ...{ fixedList: array(u8, 2), struct: { x: f32, tags: boxed() } },
    });
    expect(fromArrowIPC(schema, bytes).length).toBe(4);
  });

  test.each([
    ['a later batch', [1, 2, null], flechette.int32()],
    ['the items of a list', [[1], [null]], flechette.fixedSizeList(flechette.int32(), 1)],
    ['a run', [1, null], flechette.runEndEncoded(flechette.int32(), flechette.int32())],
    ['a dictionary', [1, null], flechette.dictionary(flechette.int32())],
  ])('finds a null in %s', (_, values, type) => {
    expect(schemaOfArrow(bytesOf(values, type))).toEqual({ c: boxed() });
  });

  test('names what it cannot read', () => {
    expect(() => schemaOfArrow('a.arrow')).toThrow('schemaOfArrow needs a Uint8Array or an ArrayBuffer, got "a.arrow"');
    expect(() => schemaOfArrow(new Uint8Array(3))).toThrow('schemaOfArrow cannot read these 3 bytes');
  });
});

test.each([[['a', null, '']], [[null]]])('the strings and nulls %j are nullable Utf8', (c) => {
  const bytes = toArrowIPC(ParallelVec.fromColumns({ c: boxed() }, { c }));
  const table = arrow.tableFromIPC(bytes);
  const [{ type, nullable, metadata }] = table.schema.fields;
  expect([String(type), nullable, metadata.size, [...table.getChild('c')]]).toEqual(['Utf8', true, 0, c]);
  expect(load(boxed(), bytes)).toEqual(c);
});

describe('results appended to one file', () => {
  const write = (length, format) =>
    toArrowIPC(ParallelVec.fromColumns({ c: f64 }, { c: new Float64Array(length) }), { format });

  test.each([[[2, 2, 2]], [[1, 50]], [[50, 1]], [[3, 0]], [[0, 3]]])('of %j rows are refused', (lengths) => {
    for (const format of ['file', 'stream']) {
      const bytes = concat(...lengths.map((length) => write(length, format)));
      expect(() => load(f64, bytes)).toThrow('they hold several files or streams');
    }
  });

  test('are refused when the formats are mixed', () => {
    expect(() => load(f64, concat(write(2, 'stream'), write(2, 'file')))).toThrow('several files or streams');
    expect(() => load(f64, concat(write(2, 'file'), write(2, 'stream')))).toThrow('has other bytes appended');
  });

  test('give all rows if they are streams of one schema with no end marks between them', () => {
    const open = write(2, 'stream').subarray(0, -8);
    expect(load(f64, concat(open, write(3, 'stream'), new Uint8Array(9)))).toHaveLength(5);
    const other = toArrowIPC(ParallelVec.from({ c: i64 }, [{ c: 1n }]), { format: 'stream' });
    expect(() => load(f64, concat(open, other))).toThrow('several files or streams');
  });
});

test.each([
  ['PAR1\x15\x04\x15\x10\0\0\0\0PAR1', 'it looks like Parquet'],
  ['FEA1\0\0\0\0', 'it looks like Feather version 1'],
  ['x,y\n1,2\n', 'it starts with "x,y\\n1,2\\n"'],
  ['{"c":[1]}', 'it starts with "{'],
  ['\0\0\0\0\0\0\0\0', 'it does not start with a schema'],
  ['', 'it starts with ""'],
])('%j is not Arrow IPC', (text, reason) => {
  expect(() => load(f64, Buffer.from(text, 'latin1'))).toThrow(`this is not Arrow IPC; ${reason}`);
});

test('columns in shared memory are written to plain buffers', () => {
  const vec = ParallelVec.from(f32, [0, 0]);
  Object.defineProperty(vec, 'columns', { value: new Float32Array(new SharedArrayBuffer(8)).fill(3) });
  const bytes = toArrowIPC(vec);
  expect(bytes.buffer).toBeInstanceOf(ArrayBuffer);
  expect(toArrow(vec).children[0].data[0].values.buffer).toBeInstanceOf(ArrayBuffer);
  expect(fromArrowIPC(f32, bytes).toArray()).toEqual([3, 3]);
});

test('bytes in shared memory load, and no text is decoded from there', () => {
  const bytes = bytesOf(['Zoë'], flechette.utf8());
  const shared = new SharedArrayBuffer(bytes.length);
  new Uint8Array(shared).set(bytes);
  using decode = vi.spyOn(TextDecoder.prototype, 'decode');
  expect(load(boxed(), shared)).toEqual(['Zoë']);
  expect(new Set(decode.mock.calls.map(([view]) => view.buffer.constructor))).toEqual(new Set([ArrayBuffer]));
});
