import { readFileSync } from 'node:fs';
import * as flechette from '@uwdata/flechette';
import * as arrow from 'apache-arrow';
import fc from 'fast-check';
import { array, bool, boxed, f32, f64, Heap, i16, i64, ParallelVec, readOnly, u8, u32, u64, zip } from 'parallel-vec';
import { fromArrow, fromArrowIPC, toArrow, toArrowIPC } from 'parallel-vec/arrow';
import { describe, expect, test } from 'vitest';
import { backends, seeded } from '../support/backends.ts';
import { cases, rowOf, tableOf } from './arbitraries.ts';

const formats = fc.constantFrom('file', 'stream');

describe.each(backends)('on the $backend back end', ({ heap }) => {
  test('apache-arrow reads our bytes, with the same types and values', () => {
    const property = fc.property(cases, formats, ({ schema, type, rows }, format) => {
      const table = arrow.tableFromIPC(toArrowIPC(ParallelVec.from(schema, rows, { heap }), { format }));
      expect(table.schema.fields.map(String)).toEqual(type.children.map(String));
      expect(Array.from({ length: table.numRows }, (_, i) => rowOf(schema, table, i))).toEqual(rows);
    });
    fc.assert(property, seeded(200));
  });

  test("we read apache-arrow's bytes, in any batches and column order", () => {
    const property = fc.property(cases, formats, fc.nat(40), fc.nat(40), ({ schema, type, rows }, format, a, b) => {
      const reversed = new arrow.Struct(type.children.toReversed());
      const table = tableOf(reversed, [rows.slice(0, a), rows.slice(a, a + b), rows.slice(a + b)]);
      expect(fromArrowIPC(schema, arrow.tableToIPC(table, format), { heap }).toArray()).toEqual(rows);
    });
    fc.assert(property, seeded(200));
  });

  test('any slice comes back equal through a table and through bytes', () => {
    const property = fc.property(cases, fc.nat(9), ({ schema, rows }, start) => {
      const slice = ParallelVec.from(schema, rows, { heap }).range(Math.min(start, rows.length));
      expect(fromArrow(schema, toArrow(slice), { heap }).toArray()).toEqual(rows.slice(start));
      expect(fromArrowIPC(schema, toArrowIPC(slice), { heap }).toArray()).toEqual(rows.slice(start));
    });
    fc.assert(property, seeded(200));
  });
});

test('flechette reads rows from our table', () => {
  const rows = [{ id: 2n ** 64n - 1n, at: { x: 1.5 }, on: true, name: 'a' }];
  const vec = ParallelVec.from({ id: u64, at: { x: f32 }, on: bool, name: boxed() }, rows);
  expect(toArrow(vec).toArray()).toEqual(rows);
});

test('a vector shares nothing with the table that it gave or came from', () => {
  const vec = ParallelVec.from({ x: f32 }, [{ x: 1 }]);
  const table = toArrow(vec);
  vec.columns.x[0] = 2;
  fromArrow({ x: f32 }, table).columns.x[0] = 3;
  expect(table.toArray()).toEqual([{ x: 1 }]);
});

test('a view writes only the fields that it shows, under its own names', () => {
  const vec = ParallelVec.from({ x: f32, secret: boxed() }, [{ x: 1, secret: new Map() }]);
  const view = vec.view({ left: readOnly('x') });
  expect(toArrow(view).toArray()).toEqual([{ left: 1 }]);
  expect(fromArrow(view.schema, toArrow(view)).toArray()).toEqual([{ left: 1 }]);
});

test('a zip writes a Struct for each source', () => {
  const both = zip({ body: ParallelVec.from({ x: f32 }, [{ x: 1 }]), paint: ParallelVec.from([u8], [[2]]) });
  expect(toArrow(both).toArray()).toEqual([{ body: { x: 1 }, paint: { 0: 2 } }]);
});

test('rows past the size limit are refused', () => {
  // The pages of a fresh block are not touched, so this takes no real memory.
  const vec = new ParallelVec(array(u8, 65536), { capacity: 32768 });
  Object.defineProperties(vec, { length: { value: 32768 }, columns: { value: vec.capacityColumns } });
  expect(() => toArrowIPC(vec)).toThrow('2147483648 bytes is over the limit');
});

test.each([
  ['a lone leaf', f32, [1, 2]],
  ['a lone array', array(u8, 2), [[1, 2]]],
  ['a record with no fields', {}, [{}, {}, {}]],
  ['a tuple with no fields', [], [[], []]],
])('%s is one column, called value', (_, schema, rows) => {
  const bytes = toArrowIPC(ParallelVec.from(schema, rows));
  const table = arrow.tableFromIPC(bytes);
  expect([table.schema.names, table.numRows]).toEqual([['value'], rows.length]);
  expect(fromArrowIPC(schema, bytes).toArray()).toEqual(rows);
});

test('a field with no leaves makes the round trip, and needs no column', () => {
  const schema = { tag: {}, x: u8 };
  const rows = [{ tag: {}, x: 7 }];
  expect(fromArrowIPC(schema, toArrowIPC(ParallelVec.from(schema, rows))).toArray()).toEqual(rows);
  expect(fromArrow(schema, flechette.tableFromArrays({ x: Uint8Array.of(7) })).toArray()).toEqual(rows);
});

describe('boxed fields', () => {
  const schema = { note: boxed() };
  const vecOf = (values) => ParallelVec.fromColumns(schema, { note: values });

  test('plain data is written as JSON, which others can read', () => {
    const property = fc.property(fc.array(fc.jsonValue()), (generated) => {
      const values = [null, 0, ...JSON.parse(JSON.stringify(generated))];
      const bytes = toArrowIPC(vecOf(values));
      const table = arrow.tableFromIPC(bytes);
      expect(table.schema.fields[0].metadata.get('ARROW:extension:name')).toBe('arrow.json');
      expect(Array.from(table.getChild('note'), (text) => JSON.parse(text))).toEqual(values);
      expect(fromArrowIPC(schema, bytes).columns.note).toEqual(values);
    });
    fc.assert(property, seeded(100));
  });

  test.each(['\ud800 alone', '\ufeffmarked', '"quoted"', ''])('the string %j comes back unchanged', (text) => {
    expect(fromArrowIPC(schema, toArrowIPC(vecOf([text, 'b']))).columns.note).toEqual([text, 'b']);
  });

  const cycle = [];
  cycle.push(cycle);
  test.each([
    [undefined, 'undefined'],
    [Number.NaN, 'NaN'],
    [-0, '-0'],
    [1n, '1n'],
    [{ when: new Date(0) }, 'Date'],
    [[new Map()], 'Map'],
    [{ toJSON: () => 1 }, 'Function'],
    [new Float32Array(1), 'Float32Array'],
    [cycle, 'circular'],
  ])('a value that would not read back is refused, with its row (%#)', (value, named) => {
    expect(() => toArrow(vecOf(['a', value]))).toThrow(new RegExp(`column "note" cannot hold row 1: .*${named}`));
  });
});

test('options reach the new vector', () => {
  const bytes = toArrowIPC(ParallelVec.from(u8, [1, 2, 3]));
  const vec = fromArrowIPC(u8, bytes, { heap: new Heap({ backend: 'js' }), capacity: 50 });
  expect([vec.backend, vec.capacity]).toEqual(['js', 50]);
  expect(() => fromArrowIPC(u8, bytes, { maxCapacity: 2 })).toThrow(/maxCapacity 2/);
});

test.each(['arrow-v1.arrow', 'arrow-v1.arrows'])('%s, written by the first release, opens', (file) => {
  const schema = {
    id: u64,
    at: { x: f32, y: f64 },
    pair: [i16, i64],
    rgb: array(u8, 3),
    flags: array(bool, 2),
    alive: bool,
    name: boxed(),
    extra: boxed(),
    tag: {},
    count: u32,
  };
  expect(fromArrowIPC(schema, readFileSync(new URL(`../fixtures/${file}`, import.meta.url))).toArray()).toEqual([
    {
      id: 18446744073709551615n,
      at: { x: 1.5, y: Number.NaN },
      pair: [-32768, -9223372036854775808n],
      rgb: [255, 128, 0],
      flags: [true, false],
      alive: true,
      name: 'Zoë',
      extra: { list: [1, null] },
      tag: {},
      count: 4294967295,
    },
    {
      id: 0n,
      at: { x: -0, y: -Infinity },
      pair: [7, 9007199254740993n],
      rgb: [1, 2, 3],
      flags: [false, true],
      alive: false,
      name: '',
      extra: 'text',
      tag: {},
      count: 0,
    },
  ]);
});
