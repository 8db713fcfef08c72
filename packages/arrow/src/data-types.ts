// The Arrow type of each kind of leaf, and which Arrow types a leaf can hold without loss.
import { bool, type DataType, type Field, float32, float64, int, Precision, Type } from '@uwdata/flechette';
import type { Leaf } from '../../core/src/index.ts';

export type StoredKind = Exclude<Leaf['kind'], 'boxed'>;

/** A set of numbers. One holds another if it has a sign and fractions wherever that has, and as many binary digits. */
interface Numbers {
  readonly signed: boolean;
  readonly fractions: boolean;
  readonly digits: number;
}

const FLOAT_DIGITS = { [Precision.HALF]: 11, [Precision.SINGLE]: 24, [Precision.DOUBLE]: 53 };

export function typeOfKind(kind: StoredKind): DataType {
  if (kind === 'bool') return bool();
  if (kind === 'f32') return float32();
  if (kind === 'f64') return float64();
  return int(Number(kind.slice(1)) as 8 | 16 | 32 | 64, kind[0] === 'i');
}

export function childrenOf(type: DataType): readonly Field[] {
  return 'children' in type ? type.children : [];
}

/** The type of a column's values, whichever way they are encoded. */
export function decodedType(type: DataType): DataType {
  if (type.typeId === Type.Dictionary) return type.dictionary;
  return type.typeId === Type.RunEndEncoded ? type.children[1].type : type;
}

function numbersOf(type: DataType): Numbers | undefined {
  switch (type.typeId) {
    case Type.Bool:
      return { signed: false, fractions: false, digits: 1 };
    case Type.Int:
      return { signed: type.signed, fractions: false, digits: type.bitWidth - Number(type.signed) };
    case Type.Float:
      return { signed: true, fractions: true, digits: FLOAT_DIGITS[type.precision] };
    default:
      return undefined;
  }
}

/** Dates, times and durations are integers in the unit that their type names. */
function numbersOfTime(type: DataType): Numbers | undefined {
  const { typeId } = type;
  if (typeId !== Type.Date && typeId !== Type.Time && typeId !== Type.Timestamp && typeId !== Type.Duration) {
    return undefined;
  }
  return { signed: true, fractions: false, digits: type.values.BYTES_PER_ELEMENT * 8 - 1 };
}

/** Whether a leaf of this kind holds every value that a column of this type could have. */
export function holds(kind: StoredKind, type: DataType): boolean {
  const from = numbersOf(decodedType(type)) ?? numbersOfTime(type);
  const to = numbersOf(typeOfKind(kind)) as Numbers;
  return from !== undefined && to.signed >= from.signed && to.fractions >= from.fractions && to.digits >= from.digits;
}

/** The smallest kind that holds a column, unless it does not hold numbers. */
export function narrowestKind(type: DataType): StoredKind | undefined {
  const kinds: StoredKind[] = ['bool', 'u8', 'i8', 'u16', 'i16', 'u32', 'i32', 'u64', 'i64', 'f32', 'f64'];
  return kinds.find((kind) => holds(kind, type));
}

/** A type as Arrow's documents spell it. */
export function showType(encoded: DataType): string {
  const type = decodedType(encoded);
  switch (type.typeId) {
    case Type.Int:
      return `${type.signed ? 'Int' : 'Uint'}${type.bitWidth}`;
    case Type.Float:
      return `Float${16 << type.precision}`;
    case Type.FixedSizeList:
      return `FixedSizeList<${showType(type.children[0].type)}, ${type.stride}>`;
    default:
      return Object.entries(Type).find(([, id]) => id === type.typeId)?.[0] ?? `type ${type.typeId}`;
  }
}
