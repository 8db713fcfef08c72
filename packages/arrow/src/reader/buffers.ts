// A batch's buffers as typed arrays: decompressed, aligned, and in this machine's byte order.
import { CompressionType, type DataType, IntervalUnit, Type } from '@uwdata/flechette';
import type { TypedArray } from '../../../core/src/index.ts';
import { decodeLz4 } from '../codecs/lz4.ts';
import { decodeZstd } from '../codecs/zstd.ts';
import { showType } from '../data-types.ts';
import type { Budget } from './budget.ts';
import { Header } from './flatbuffer.ts';
import { isView, type Layout, type Role } from './layout.ts';

interface ArrayType {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike, offset: number, length: number): TypedArray;
}

const CODECS: Readonly<Record<number, [name: string, decode: typeof decodeLz4] | undefined>> = {
  [CompressionType.LZ4_FRAME]: ['LZ4', decodeLz4],
  [CompressionType.ZSTD]: ['ZSTD', decodeZstd],
};

/** Stands for the length of a buffer that was not worth compressing. */
const STORED = -1;

export function decompress(bytes: Uint8Array, codec: number | undefined, budget: Budget): Uint8Array {
  // Buffers may overlap, so even those that are only read have to count.
  budget.spend(bytes.length);
  if (codec === undefined || bytes.length === 0) return bytes;
  const [name, decode] = CODECS[codec] ?? [];
  if (!decode) throw new Error(`it is compressed with the unknown codec ${codec}`);
  if (bytes.length < 8) throw new Error(`a buffer in ${name} is too short to declare its length`);
  const length = new Header(bytes).int(0, 8);
  if (length === STORED) return bytes.subarray(8);
  if (length < 0) throw new Error(`a buffer in ${name} declares the length ${length}`);
  budget.spend(length);
  try {
    return decode(bytes.subarray(8), length);
  } catch (cause) {
    throw new Error(`a buffer in ${name} is damaged: ${(cause as Error).message}`, { cause });
  }
}

function arrayTypeOf(type: DataType, role: Role): ArrayType {
  if (role === 'validity') return Uint8Array;
  if (role === 'typeIds') return Int8Array;
  const arrays = (type.typeId === Type.Dictionary ? type.indices : type) as { values?: ArrayType; offsets?: ArrayType };
  return (role === 'values' ? arrays.values : arrays.offsets) ?? Uint8Array;
}

/** The bytes that byte order applies to as one. */
function wordBytes(type: DataType, role: Role): number {
  if (isView(type) || (type.typeId === Type.Interval && type.unit === IntervalUnit.MONTH_DAY_NANO)) {
    throw new Error(`${showType(type)} cannot be read in big-endian byte order`);
  }
  if (type.typeId === Type.Decimal && role === 'values') return type.bitWidth / 8;
  return arrayTypeOf(type, role).BYTES_PER_ELEMENT;
}

function swapped(bytes: Uint8Array, word: number): Uint8Array {
  // A word's size is a power of two, so this reverses the index within it.
  return word === 1 ? bytes : new Uint8Array(bytes.length).map((_, at) => bytes[at ^ (word - 1)]);
}

export function readBuffer(layout: Layout, role: Role, isBigEndian: boolean, budget: Budget): TypedArray {
  const Elements = arrayTypeOf(layout.type, role);
  const size = Elements.BYTES_PER_ELEMENT;
  let bytes = decompress(layout.buffers[role] as Uint8Array, layout.codec, budget);
  if (isBigEndian) bytes = swapped(bytes, wordBytes(layout.type, role));
  if (bytes.byteOffset % size !== 0) bytes = new Uint8Array(bytes);
  return new Elements(bytes.buffer, bytes.byteOffset, Math.floor(bytes.length / size));
}
