// The fields of a file, as flechette's types. Its constructors refuse a width, unit or mode that Arrow does not have.
import * as arrow from '@uwdata/flechette';
import { type DataType, type Field, Type } from '@uwdata/flechette';
import { Slots } from './flatbuffer.ts';

/** As in Arrow's own reader. */
const MAX_DEPTH = 64;

/** The widest decimal has 76 digits. flechette works out 10 to this power as a bigint. */
const MAX_SCALE = 1000;

function ranged(name: string, value: number, low: number, high: number): number {
  if (value < low || value > high) throw new Error(`the schema is damaged: ${name} is ${value}`);
  return value;
}

function counted(children: Field[], count: number): Field[] {
  ranged('the number of children of a field', children.length, count, count);
  return children;
}

const unit = (type: Slots, fallback: number): never => type.int(0, 2, fallback) as never;
const stride = (type: Slots): number => ranged('a fixed size', type.int(0, 4), 0, Infinity);
const only = (children: Field[]): Field => counted(children, 1)[0];
const readInt = (type: Slots): arrow.IntType => arrow.int(type.int(0, 4) as never, type.bool(1));

function readMap(type: Slots, children: Field[]): DataType {
  const entry = only(children).type;
  const [key, value] = counted(entry.typeId === Type.Struct ? entry.children : [], 2);
  return arrow.map(key, value, type.bool(0));
}

function readUnion(type: Slots, children: Field[]): DataType {
  const ids = type.structs(1, 4, (header, at) => ranged('the id of a union member', header.int(at, 4), 0, 127));
  if (ids.length > 0) counted(children, ids.length);
  return arrow.union(unit(type, 0), children, ids.length > 0 ? ids : undefined);
}

function readRunEnds(_: Slots, children: Field[]): DataType {
  const [ends, values] = counted(children, 2);
  return arrow.runEndEncoded(ends, values);
}

const READERS: Readonly<Record<number, ((type: Slots, children: Field[]) => DataType) | undefined>> = {
  [Type.Null]: arrow.nullType,
  [Type.Bool]: arrow.bool,
  [Type.Int]: readInt,
  [Type.Float]: (type) => arrow.float(unit(type, 0)),
  [Type.Decimal]: (type) =>
    arrow.decimal(
      type.int(0, 4),
      ranged('a scale', type.int(1, 4), -MAX_SCALE, MAX_SCALE),
      type.int(2, 4, 128) as never,
    ),
  [Type.Date]: (type) => arrow.date(unit(type, 1)),
  [Type.Time]: (type) => arrow.time(unit(type, 1)),
  [Type.Timestamp]: (type) => arrow.timestamp(unit(type, 0), type.string(1)),
  [Type.Interval]: (type) => arrow.interval(unit(type, 0)),
  [Type.Duration]: (type) => arrow.duration(unit(type, 1)),
  [Type.Binary]: arrow.binary,
  [Type.LargeBinary]: arrow.largeBinary,
  [Type.BinaryView]: arrow.binaryView,
  [Type.FixedSizeBinary]: (type) => arrow.fixedSizeBinary(stride(type)),
  [Type.Utf8]: arrow.utf8,
  [Type.LargeUtf8]: arrow.largeUtf8,
  [Type.Utf8View]: arrow.utf8View,
  [Type.List]: (_, children) => arrow.list(only(children)),
  [Type.LargeList]: (_, children) => arrow.largeList(only(children)),
  [Type.ListView]: (_, children) => arrow.listView(only(children)),
  [Type.LargeListView]: (_, children) => arrow.largeListView(only(children)),
  [Type.FixedSizeList]: (type, children) => arrow.fixedSizeList(only(children), stride(type)),
  [Type.Struct]: (_, children) => ({ typeId: Type.Struct, children }),
  [Type.Map]: readMap,
  [Type.Union]: readUnion,
  [Type.RunEndEncoded]: readRunEnds,
};

function readField(field: Slots, depth: number): Field {
  if (depth > MAX_DEPTH) throw new Error(`the schema is more than ${MAX_DEPTH} levels deep`);
  const name = field.string(0) ?? '';
  const read = READERS[field.int(2, 1)];
  if (!read) throw new Error(`field ${JSON.stringify(name.slice(0, 200))} has the unknown type ${field.int(2, 1)}`);
  const children = field.tables(5).map((child) => readField(child, depth + 1));
  let type = read(field.table(3) ?? Slots.EMPTY, children);
  const encoding = field.table(4);
  if (encoding) {
    const indices = encoding.table(1);
    type = arrow.dictionary(type, indices ? readInt(indices) : arrow.int32(), encoding.bool(2), encoding.int(0, 8));
  }
  const metadata = new Map(field.tables(6).map((entry) => [entry.string(0) ?? '', entry.string(1) ?? '']));
  return { name, type, nullable: field.bool(1), metadata };
}

export interface FileSchema {
  readonly fields: readonly Field[];
  readonly isBigEndian: boolean;
}

export function readSchema(schema: Slots): FileSchema {
  const isBigEndian = ranged('the byte order', schema.int(0, 2), 0, 1) === 1;
  return { fields: schema.tables(1).map((field) => readField(field, 1)), isBigEndian };
}
