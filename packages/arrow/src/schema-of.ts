// The schema that loads a file without loss.
import { type Field, Type } from '@uwdata/flechette';
import {
  array,
  bool,
  boxed,
  f32,
  f64,
  i8,
  i16,
  i32,
  i64,
  type Schema,
  u8,
  u16,
  u32,
  u64,
} from '../../core/src/index.ts';
import { narrowestKind } from './data-types.ts';
import type { ArrowFile } from './reader/file.ts';
import type { Layout } from './reader/layout.ts';

const LEAVES = { bool, u8, i8, u16, i16, u32, i32, u64, i64, f32, f64 };

/** The most values in an `array` field. */
const MAX_COUNT = 65536;

/** Writers call most fields nullable, so this goes by what the batches hold. */
function hasNulls(file: ArrowFile, { type }: Field, layouts: readonly Layout[]): boolean {
  if (layouts.some(({ nullCount }) => nullCount > 0)) return true;
  if (type.typeId === Type.Dictionary) return file.entriesOf(type).some(({ nullCount }) => nullCount > 0);
  return type.typeId === Type.RunEndEncoded && hasNulls(file, type.children[1], childLayouts(layouts, 1));
}

function childLayouts(layouts: readonly Layout[], index: number): Layout[] {
  return layouts.map(({ children }) => children[index]);
}

function fieldOf(file: ArrowFile, field: Field, layouts: readonly Layout[]): Schema {
  const { type } = field;
  if (hasNulls(file, field, layouts)) return boxed();
  if (type.typeId === Type.Struct) return recordOf(file, type.children, (i) => childLayouts(layouts, i));
  if (type.typeId === Type.FixedSizeList && type.stride >= 1 && type.stride <= MAX_COUNT) {
    const [item] = type.children;
    const kind = narrowestKind(item.type);
    return kind && !hasNulls(file, item, childLayouts(layouts, 0)) ? array(LEAVES[kind], type.stride) : boxed();
  }
  const kind = narrowestKind(type);
  return kind ? LEAVES[kind] : boxed();
}

function recordOf(file: ArrowFile, fields: readonly Field[], layoutsOf: (index: number) => Layout[]): ArrowSchema {
  return Object.fromEntries(fields.map((field, i) => [field.name, fieldOf(file, field, layoutsOf(i))]));
}

export type ArrowSchema = { readonly [column: string]: Schema };

export function schemaOf(file: ArrowFile): ArrowSchema {
  return recordOf(file, file.fields, (i) => file.columns[i]);
}
