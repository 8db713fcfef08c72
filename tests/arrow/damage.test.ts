import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import * as flechette from '@uwdata/flechette';
import { array, bool, boxed, f32, f64, Heap, ParallelVec, u8, u64 } from 'parallel-vec';
import { fromArrowIPC, toArrowIPC } from 'parallel-vec/arrow';
import { describe, expect, test } from 'vitest';
import { compressed, fileOf, load, patched } from './writers.ts';

const { int32, list, nullType, utf8 } = flechette;
const tableOf = (c, type) => flechette.tableFromArrays({ c }, { types: { c: type } });
const bytesOf = (c, type) => flechette.tableToIPC(tableOf(c, type), {});
const int32s = (...values) => Int32Array.from(values);
const int64s = (...values) => BigInt64Array.from(values, BigInt);

test('files with bytes changed or cut load or are refused clearly, in little memory and time', () => {
  const schema = { id: u64, at: { x: f32 }, rgb: array(u8, 3), on: bool, name: boxed(), extra: boxed() };
  const row = { id: 1n, at: { x: 2 }, rgb: [3, 4, 5], on: true, name: 'six', extra: { seven: [8] } };
  const vec = ParallelVec.from(schema, [row, { ...row, name: null }, row]);
  const names = ['every-type.arrow', 'deltas.arrows', 'lz4.feather', 'zstd.feather'];
  const entries = [
    ...['file', 'stream'].map((format) => [format, toArrowIPC(vec, { format })]),
    ...names.map((name) => [name, fileOf(name)]),
  ];
  const files = Object.fromEntries(entries.map(([name, bytes]) => [name, Buffer.from(bytes).toString('base64')]));
  const rounds = Number(process.env.DAMAGE_ROUNDS ?? 500);
  const script = fileURLToPath(new URL('damage.js', import.meta.url));
  const options = { input: JSON.stringify({ files, rounds }), timeout: 100_000, encoding: 'utf8' };
  const outcome = JSON.parse(execFileSync(process.execPath, ['--max-old-space-size=128', script], options));
  expect(outcome.unclear).toEqual([]);
  expect(Math.min(outcome.loaded, outcome.refused)).toBeGreaterThan(rounds);
  expect(outcome.megabytes).toBeLessThan(400);
});

describe('a declared number that the bytes do not bear out', () => {
  const text = bytesOf(['abc', 'defgh', null], utf8());
  const lists = bytesOf([[7, 7, 7], [null]], list(int32()));
  const words = bytesOf(['a', 'b', 'c', 'b', 'a'], flechette.dictionary(utf8()));
  const runs = bytesOf([5, 5, 6, 6, 6, 6, 6], flechette.runEndEncoded(int32(), int32()));
  const every = fileOf('every-type.arrow');

  test.each([
    ['lies from 3 to 800, in data of length', 'c', patched(text, int32s(0, 3, 8, 8), int32s(0, 3, 800))],
    ['lies from 3 to 2,', 'c', patched(text, int32s(0, 3, 8, 8), int32s(0, 3, 2))],
    ['lies from -1 to 3,', 'c', patched(text, int32s(0, 3, 8, 8), int32s(-1))],
    ['it declares 3 values, 9 of them null', 'c', patched(text, int64s(3, 1), int64s(3, 9))],
    ['a batch of 3 rows is damaged: a column has 2', 'c', patched(text, int64s(3, 1), int64s(2, 1))],
    ['lies from 3 to 2000000000,', 'c', patched(lists, int32s(0, 3, 4), int32s(0, 3, 2e9))],
    ['it needs 2000000000 validity bits', 'c', patched(lists, int64s(4, 1), int64s(2e9, 1))],
    ['it needs 2000000000 elements of data', 'c', patched(lists, int64s(4, 1), int64s(2e9, 0))],
    ['is entry 3 of a dictionary of 3', 'c', patched(words, int32s(0, 1, 2, 1, 0), int32s(3))],
    ['it needs 7 values in its runs, and has 6', 'c', patched(runs, int32s(2, 7), int32s(2, 6))],
    ['run 1 ends at 7, before', 'c', patched(runs, int32s(2, 7), int32s(8, 7))],
    ['lies from 0 to 900,', 'textView', patched(every, int32s(38, 0x676e6f6c), int32s(900))],
    ['lies from 90 to 91,', 'dense', patched(every, int32s(0, 0, 2, 3), int32s(90))],
    ['has the type id 5', 'sparse', patched(every, Int8Array.of(0, 1, 1, 0, 0, 0, 0, 0), Int8Array.of(5))],
    ['lies from 0 to 70,', 'listView', patched(every, int32s(2, 0, 0, 1), int32s(70))],
  ])('is refused: %s', (message, column, bytes) => {
    const heap = new Heap();
    expect(() => fromArrowIPC({ [column]: boxed() }, bytes, { heap })).toThrow(message);
    expect(heap.stats().usedBytes).toBe(0);
  });
});

describe('a small file that stands for much', () => {
  /** A table whose one batch is changed after it has been built. */
  function edited(values, type, edit) {
    const table = tableOf(values, type);
    const [column] = table.children;
    edit(column.data[0]);
    column.length = column.data[0].length;
    return flechette.tableToIPC(table, {});
  }
  const oneRun = (value, type, length) =>
    edited([value], flechette.runEndEncoded(int32(), type), (batch) => {
      batch.length = batch.children[0].values[0] = length;
    });
  const nulls = (batch) => Object.assign(batch, { type: nullType(), length: 2e9, nullCount: 2e9 });
  const oneEntry = (value, type) =>
    edited([value], flechette.dictionary(type, flechette.int8()), (batch) => {
      Object.assign(batch, { length: 30_000, values: new Int8Array(30_000) });
    });

  test.each([
    ['a run of numbers', f64, oneRun(1, int32(), 1e8)],
    ['a run of a long string', boxed(), oneRun('x'.repeat(5000), utf8(), 1e6)],
    ['a column of nulls', boxed(), edited([null], nullType(), nulls)],
    [
      'a list of nulls',
      boxed(),
      edited([[null]], list(int32()), ({ type, offsets, children }) => {
        type.children[0].type = nulls(children[0]).type;
        offsets[1] = 2e9;
      }),
    ],
    ['a long binary value in a dictionary', boxed(), oneEntry(new Uint8Array(20_000), flechette.binary())],
  ])('is refused before room is made for it: %s', (_, field, bytes) => {
    const heap = new Heap();
    const limit = 2 ** 27 + 256 * bytes.length;
    const message = `these ${bytes.length} bytes would expand to more than the limit of ${limit}; if you trust them`;
    expect(() => load(field, bytes, { heap })).toThrow(message);
    expect(heap.stats().reservedBytes).toBeLessThan(2 ** 24);
  });

  test('loads if its rows only share a long string', () => {
    expect(load(boxed(), oneEntry('x'.repeat(20_000), utf8()))).toHaveLength(30_000);
  });

  test('loads within maxBytes, which counts the decompressed bytes and the vector', () => {
    const bytes = compressed(flechette.tableFromArrays({ c: new Float64Array(100_000) }), 'ZSTD');
    expect(fromArrowIPC({ c: f64 }, bytes, { maxBytes: 1_610_000 }).length).toBe(100_000);
    expect(() => load(f64, bytes, { maxBytes: 1_590_000 })).toThrow(RangeError);
    expect(() => load(f64, bytes, { maxBytes: Number.NaN })).toThrow('maxBytes must be a number from 0 up, got NaN');
  });
});
