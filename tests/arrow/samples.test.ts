// Arrow's own integration files, and files from Polars.
import { gunzipSync } from 'node:zlib';
import * as flechette from '@uwdata/flechette';
import * as arrow from 'apache-arrow';
import { boxed } from 'parallel-vec';
import { fromArrow, fromArrowIPC, schemaOfArrow, toArrowIPC } from 'parallel-vec/arrow';
import { expect, test } from 'vitest';
import { sampleOf } from './writers.ts';

/** Row `i` of a column in Arrow's JSON format for integration tests. */
function valueAt(json, field, column, i) {
  const { type, children, dictionary } = field;
  if (type.name === 'null' || !column.VALIDITY[i]) return null;
  if (dictionary) {
    const [entries] = json.dictionaries.find(({ id }) => id === dictionary.id).data.columns;
    return valueAt(json, { ...field, dictionary: undefined }, entries, column.DATA[i]);
  }
  const child = (k, at) => valueAt(json, children[k], column.children[k], at);
  const items = (start, end) => Array.from({ length: end - start }, (_, k) => child(0, start + k));
  if (type.name === 'struct') return Object.fromEntries(children.map(({ name }, k) => [name, child(k, i)]));
  if (type.name === 'list') return items(column.OFFSET[i], column.OFFSET[i + 1]);
  if (type.name === 'fixedsizelist') return items(i * type.listSize, (i + 1) * type.listSize);
  return type.name === 'int' && type.bitWidth === 64 ? BigInt(column.DATA[i]) : column.DATA[i];
}

const plainLists = (row) =>
  Object.fromEntries(
    Object.entries(row).map(([name, value]) => [name, ArrayBuffer.isView(value) ? [...value] : value]),
  );

test.for([
  'big-endian-dictionary_unsigned',
  'big-endian-nested',
  'big-endian-null',
  'lz4',
  'uncompressible_lz4',
  'zstd',
])('%s has the values of its JSON twin', (name, context) => {
  const bytes = sampleOf(`${name}.stream`, context);
  const json = JSON.parse(gunzipSync(sampleOf(`${name}.json.gz`, context)));
  const { fields } = json.schema;
  const rows = json.batches.flatMap(({ count, columns }) =>
    Array.from({ length: count }, (_, i) =>
      Object.fromEntries(fields.map((field, k) => [field.name, valueAt(json, field, columns[k], i)])),
    ),
  );
  expect(rows.length).toBeGreaterThan(0);
  expect(fromArrowIPC(schemaOfArrow(bytes), bytes).toArray().map(plainLists)).toEqual(rows);
});

test('a table that flechette read from big-endian bytes is refused', (context) => {
  const table = flechette.tableFromIPC(sampleOf('big-endian-null.stream', context));
  expect(() => fromArrow({ f1: boxed() }, table)).toThrow('big-endian byte order');
});

test('LZ4 from Polars, with block checksums, loads', (context) => {
  const bytes = sampleOf('polars-lz4.arrow', context);
  expect(fromArrowIPC(schemaOfArrow(bytes), bytes).toArray()).toEqual([
    { id: 1, x: 0.5, name: 'a', ok: true },
    { id: 2, x: 1.5, name: 'a much longer string é', ok: false },
    { id: 3, x: 2.1, name: '', ok: true },
  ]);
});

test('strings with nulls from Polars are written back as nullable Utf8', (context) => {
  const bytes = sampleOf('polars-null-string.arrow', context);
  const table = arrow.tableFromIPC(toArrowIPC(fromArrowIPC(schemaOfArrow(bytes), bytes)));
  const text = table.schema.fields.find(({ type }) => arrow.DataType.isUtf8(type));
  expect([text.nullable, text.metadata.size]).toEqual([true, 0]);
  expect(table.toArray().map((row) => row.toJSON())).toEqual(
    flechette.tableFromIPC(bytes, { useBigInt: true }).toArray(),
  );
});
