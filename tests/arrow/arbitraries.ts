// Random schemas with rows, and what apache-arrow makes of them.
import * as arrow from 'apache-arrow';
import fc from 'fast-check';
import * as pv from 'parallel-vec';

export const LEAVES = { ...pv };

const integer = (min, max) => fc.integer({ min, max });

/** Each leaf with its values and its type in apache-arrow. */
export const SCALARS = {
  i8: [integer(-128, 127), new arrow.Int8()],
  u8: [integer(0, 255), new arrow.Uint8()],
  i16: [integer(-32768, 32767), new arrow.Int16()],
  u16: [integer(0, 65535), new arrow.Uint16()],
  i32: [fc.integer(), new arrow.Int32()],
  u32: [integer(0, 2 ** 32 - 1), new arrow.Uint32()],
  i64: [fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), new arrow.Int64()],
  u64: [fc.bigInt(0n, 2n ** 64n - 1n), new arrow.Uint64()],
  f32: [fc.float(), new arrow.Float32()],
  f64: [fc.double(), new arrow.Float64()],
  bool: [fc.boolean(), new arrow.Bool()],
};

const scalar = fc
  .constantFrom(...Object.keys(SCALARS))
  .map((kind) => ({ schema: LEAVES[kind], row: SCALARS[kind][0], type: SCALARS[kind][1] }));

const list = fc.tuple(scalar, integer(1, 5)).map(([item, count]) => ({
  schema: pv.array(item.schema, count),
  row: fc.array(item.row, { minLength: count, maxLength: count }),
  type: new arrow.FixedSizeList(count, new arrow.Field('item', item.type)),
}));

const text = fc.constant({ schema: pv.boxed(), row: fc.string({ unit: 'grapheme' }), type: new arrow.Utf8() });

function group(entries, isTuple) {
  const each = (key) => Object.fromEntries(entries.map(([name, part]) => [name, part[key]]));
  return {
    schema: isTuple ? Object.values(each('schema')) : each('schema'),
    row: isTuple ? fc.tuple(...Object.values(each('row'))) : fc.record(each('row'), { noNullPrototype: true }),
    type: new arrow.Struct(entries.map(([name, part]) => new arrow.Field(name, part.type))),
  };
}

const name = fc.constantFrom('x', 'kind', 'count', 'length', 'value', 'a"b', 'a.b', 'größe', ' ');

function groupOf(depth) {
  const part = depth === 0 ? fc.oneof(scalar, list, text) : fc.oneof(scalar, list, text, groupOf(depth - 1));
  const size = { minLength: 1, maxLength: 4 };
  return fc.oneof(
    fc.array(part, size).map((parts) => group(Object.entries(parts), true)),
    fc.uniqueArray(fc.tuple(name, part), { ...size, selector: ([key]) => key }).map((entries) => group(entries, false)),
  );
}

/** A schema, the Struct that its table should have, and some rows. */
export const cases = groupOf(2).chain(({ schema, row, type }) =>
  fc.array(row, { maxLength: 40, size: 'max' }).map((rows) => ({ schema, type, rows })),
);

/** One row of an apache-arrow table or struct vector, in the schema's shape. */
export function rowOf(schema, parent, index) {
  const entries = Object.entries(schema).map(([key, part]) => {
    const child = parent.getChild(key);
    if (typeof part.kind !== 'string') return [key, rowOf(part, child, index)];
    return [key, part.count > 0 ? [...child.get(index)] : child.get(index)];
  });
  return Array.isArray(schema) ? entries.map(([, value]) => value) : Object.fromEntries(entries);
}

function dataOf(type, values) {
  const { length } = values;
  if (type instanceof arrow.Struct) {
    const column = (key) => values.map((value) => value[key]);
    return arrow.makeData({ type, length, children: type.children.map((f) => dataOf(f.type, column(f.name))) });
  }
  if (type instanceof arrow.FixedSizeList) {
    return arrow.makeData({ type, length, child: dataOf(type.valueType, values.flat()) });
  }
  return arrow.vectorFromArray(values, type).data[0];
}

/** An apache-arrow table with a batch for each list of rows. */
export function tableOf(type, batches) {
  const schema = new arrow.Schema(type.children);
  return new arrow.Table(
    schema,
    batches.map((rows) => new arrow.RecordBatch(schema, dataOf(type, rows))),
  );
}
