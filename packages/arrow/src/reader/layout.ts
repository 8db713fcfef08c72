// Says which buffers of a message belong to which column. It looks at the header alone.
import { type DataType, Type, UnionMode, Version } from '@uwdata/flechette';
import { childrenOf } from '../data-types.ts';
import type { Slots } from './flatbuffer.ts';
import type { Message } from './framing.ts';

/** flechette indexes with 32-bit integers. */
const MAX_LENGTH = 2 ** 31 - 1;

/** The name that flechette's batches have for a buffer. */
export type Role = 'validity' | 'values' | 'offsets' | 'sizes' | 'typeIds';

/** One batch of a column at any depth, as it lies in the file. */
export interface Layout {
  readonly type: DataType;
  readonly length: number;
  readonly nullCount: number;
  readonly buffers: Partial<Record<Role, Uint8Array>>;
  /** The further buffers of a column of views. */
  readonly data: readonly Uint8Array[];
  readonly children: readonly Layout[];
  /** Arrow's `CompressionType`, if the buffers are compressed. */
  readonly codec: number | undefined;
  /** Where its message starts, which says what dictionaries it uses. */
  readonly position: number;
}

export function isView({ typeId }: DataType): boolean {
  return typeId === Type.Utf8View || typeId === Type.BinaryView;
}

function rolesOf(type: DataType): Role[] {
  switch (type.typeId) {
    case Type.Null:
    case Type.RunEndEncoded:
      return [];
    case Type.Struct:
    case Type.FixedSizeList:
      return ['validity'];
    case Type.List:
    case Type.LargeList:
    case Type.Map:
      return ['validity', 'offsets'];
    case Type.ListView:
    case Type.LargeListView:
      return ['validity', 'offsets', 'sizes'];
    case Type.Union:
      return type.mode === UnionMode.Dense ? ['typeIds', 'offsets'] : ['typeIds'];
    default:
      return 'offsets' in type ? ['validity', 'offsets', 'values'] : ['validity', 'values'];
  }
}

/** Hands out the items of a list in order. The schema has to ask for exactly as many as there are. */
class Queue<T> {
  readonly #name: string;
  readonly #items: readonly T[];
  #taken = 0;

  constructor(name: string, items: readonly T[]) {
    this.#name = name;
    this.#items = items;
  }

  take(count: number): T[] {
    if (count < 0 || this.#taken + count > this.#items.length) this.#refuse();
    this.#taken += count;
    return this.#items.slice(this.#taken - count, this.#taken);
  }

  finish(): void {
    if (this.#taken < this.#items.length) this.#refuse();
  }

  #refuse(): never {
    throw new Error(`a batch is damaged: its ${this.#items.length} ${this.#name} do not fit the schema`);
  }
}

function readNodes(batch: Slots): { length: number; nullCount: number }[] {
  return batch.structs(1, 16, (header, at) => {
    const [length, nullCount] = [header.int(at, 8), header.int(at + 8, 8)];
    if (nullCount < 0 || nullCount > length || length > MAX_LENGTH) {
      throw new Error(`a batch is damaged: it declares ${length} values, ${nullCount} of them null`);
    }
    return { length, nullCount };
  });
}

function readBuffers(batch: Slots, body: Uint8Array): Uint8Array[] {
  return batch.structs(2, 16, (header, at) => {
    const [start, length] = [header.int(at, 8), header.int(at + 8, 8)];
    if (start < 0 || length < 0 || start + length > body.length) {
      throw new Error(`a batch of ${body.length} bytes is damaged: it declares a buffer of ${length} at ${start}`);
    }
    return body.subarray(start, start + length);
  });
}

/** A layout for each of `types`. `batch` is the `RecordBatch` in the message's header. */
export function readLayouts(message: Message, batch: Slots, types: readonly DataType[]): Layout[] {
  const nodes = new Queue('columns', readNodes(batch));
  const buffers = new Queue('buffers', readBuffers(batch, message.body));
  const dataCounts = new Queue(
    'buffer counts',
    batch.structs(4, 8, (header, at) => header.int(at, 8)),
  );
  const compression = batch.table(3);
  if (compression?.int(1, 1)) throw new Error(`a batch has the unknown compression method ${compression.int(1, 1)}`);
  const codec = compression?.int(0, 1);

  const layoutOf = (type: DataType): Layout => {
    const [{ length, nullCount }] = nodes.take(1);
    // Unions used to have a validity buffer.
    if (type.typeId === Type.Union && message.version < Version.V5) buffers.take(1);
    return {
      type,
      length,
      nullCount: type.typeId === Type.Null ? length : nullCount,
      buffers: Object.fromEntries(rolesOf(type).map((role) => [role, buffers.take(1)[0]])),
      data: isView(type) ? buffers.take(dataCounts.take(1)[0]) : [],
      children: childrenOf(type).map((child) => layoutOf(child.type)),
      codec,
      position: message.start,
    };
  };
  const layouts = types.map(layoutOf);
  nodes.finish();
  buffers.finish();
  return layouts;
}
