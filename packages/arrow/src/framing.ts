// Checks the framing of IPC bytes before flechette decodes them. flechette trusts every count that it reads, so one
// flipped bit in a header can use up all memory, and it takes some cut files for shorter tables.
import { Type } from '@uwdata/flechette';

const MAGIC = 'ARROW1';
const CONTINUATION = -1;

// The slots and struct sizes below are those of Arrow's Message.fbs, Schema.fbs and File.fbs.
const SCHEMA = 1;
const DICTIONARY_BATCH = 2;
const RECORD_BATCH = 3;

/** The FlatBuffers of one message or footer. Reading outside them throws. */
class Header {
  readonly view: DataView;
  /** Every item of every vector has bytes of its own, which bounds the work even if offsets form a loop. */
  #itemsLeft: number;

  constructor(bytes: Uint8Array, start: number, length: number) {
    if (start < 0 || length < 0 || start + length > bytes.length) throw new Error('they are damaged or cut short');
    this.view = new DataView(bytes.buffer, bytes.byteOffset + start, length);
    this.#itemsLeft = length;
  }

  follow(at: number): number {
    return at + this.view.getInt32(at, true);
  }

  int64(at: number): number {
    return Number(this.view.getBigInt64(at, true));
  }

  /** Where a table keeps a field, or 0 if it has none. */
  slot(table: number, index: number): number {
    const slots = table - this.view.getInt32(table, true);
    const entry = 4 + 2 * index;
    const offset = entry < this.view.getInt16(slots, true) ? this.view.getInt16(slots + entry, true) : 0;
    return offset && table + offset;
  }

  byte(table: number, index: number): number {
    const at = this.slot(table, index);
    return at && this.view.getUint8(at);
  }

  /** The table that a field refers to, or 0. */
  child(table: number, index: number): number {
    const at = this.slot(table, index);
    return at && this.follow(at);
  }

  /** Where each item of a vector lies. */
  items(table: number, index: number, size: number): number[] {
    const vector = this.child(table, index);
    const count = vector && this.view.getUint32(vector, true);
    this.#itemsLeft -= count;
    if (this.#itemsLeft < 0) throw new Error('a header is damaged');
    return Array.from({ length: count }, (_, i) => vector + 4 + i * size);
  }
}

function checkFields(header: Header, parent: number, index: number): void {
  for (const at of header.items(parent, index, 4)) {
    const field = header.follow(at);
    if (header.byte(field, 2) === Type.Union) header.items(header.child(field, 3), 1, 4);
    checkFields(header, field, 5);
    header.items(field, 6, 4);
  }
}

function checkSchema(header: Header, schema: number): void {
  checkFields(header, schema, 1);
  header.items(schema, 2, 4);
}

function checkBatch(header: Header, batch: number, bodyLength: number, maxValues: number): void {
  const tooLong = (node: number): boolean => header.int64(node) > maxValues;
  const outside = (buffer: number): boolean =>
    header.int64(buffer) < 0 || header.int64(buffer) + header.int64(buffer + 8) > bodyLength;
  if (header.items(batch, 1, 16).some(tooLong) || header.items(batch, 2, 16).some(outside)) {
    throw new Error('a batch is damaged');
  }
  header.items(batch, 4, 8);
}

/** Returns where the next message starts, or -1 at the end mark. */
function checkMessage(bytes: Uint8Array, start: number): number {
  const int32 = (at: number): number => new Header(bytes, at, 4).view.getInt32(0, true);
  // Streams from before Arrow 0.15 have no continuation mark.
  const prefix = int32(start) === CONTINUATION ? 8 : 4;
  const length = int32(start + prefix - 4);
  if (length === 0) return -1;
  const header = new Header(bytes, start + prefix, length);
  const message = header.follow(0);
  const [kind, content, bodyAt] = [header.byte(message, 1), header.child(message, 2), header.slot(message, 3)];
  const bodyLength = bodyAt && header.int64(bodyAt);
  const end = start + prefix + length + bodyLength;
  if (bodyLength < 0 || end > bytes.length) throw new Error('they are damaged or cut short');

  header.items(message, 4, 4);
  if (kind === SCHEMA) checkSchema(header, content);
  else if (kind === RECORD_BATCH) checkBatch(header, content, bodyLength, Infinity);
  else if (kind === DICTIONARY_BATCH) {
    // flechette unpacks a dictionary at once. Unless it is compressed, each value takes at least a bit.
    const batch = header.child(content, 1);
    checkBatch(header, batch, bodyLength, header.slot(batch, 3) ? Infinity : 8 * bodyLength + 1);
  } else throw new Error('a message is of an unknown kind');
  return end;
}

function checkFile(bytes: Uint8Array): void {
  const end = bytes.length - MAGIC.length - 4;
  const length = new Header(bytes, end, 4).view.getInt32(0, true);
  const header = new Header(bytes, end - length, length);
  const footer = header.follow(0);
  checkSchema(header, header.child(footer, 1));
  for (const block of [...header.items(footer, 2, 24), ...header.items(footer, 3, 24)]) {
    checkMessage(bytes, header.int64(block));
  }
  header.items(footer, 4, 4);
}

export function checkFraming(bytes: Uint8Array): void {
  const isMagic = (start: number, end?: number): boolean =>
    String.fromCharCode(...bytes.subarray(start, end)) === MAGIC;
  if (!isMagic(0, MAGIC.length)) for (let at = 0; at >= 0 && at < bytes.length; ) at = checkMessage(bytes, at);
  else if (isMagic(-MAGIC.length)) checkFile(bytes);
  else throw new Error('the file is cut short');
}
