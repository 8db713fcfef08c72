// Splits IPC bytes, in the file or the stream format, into a schema and messages.
import { Version } from '@uwdata/flechette';
import { Header, Slots } from './flatbuffer.ts';
import { type FileSchema, readSchema } from './schema.ts';

const MAGIC = 'ARROW1';
const CONTINUATION = '\xff\xff\xff\xff';

// The kinds of message.
const SCHEMA = 1;
const DICTIONARY_BATCH = 2;
const RECORD_BATCH = 3;

/** An end mark and padding may lie between a file's last message and its footer. No whole file is as short. */
const MAX_GAP = 72;

/** How the files start that are most often taken for Arrow IPC. */
const OTHER_FORMATS = { PAR1: 'Parquet', FEA1: 'Feather version 1', '\x1f\x8b': 'gzip', 'PK\x03\x04': 'a zip archive' };

const APPENDED = 'they hold several files or streams, one after another; load each by itself, and append the vectors';

export interface Message {
  readonly kind: number;
  readonly version: number;
  readonly content: Slots;
  readonly body: Uint8Array;
  /** Where it starts and ends among the bytes. */
  readonly start: number;
  readonly end: number;
}

/** Each list is in the order of the file. */
export interface Contents extends FileSchema {
  readonly dictionaries: readonly Message[];
  readonly records: readonly Message[];
}

function hasAt(bytes: Uint8Array, at: number, mark: string): boolean {
  for (let i = 0; i < mark.length; i++) if (bytes[at + i] !== mark.charCodeAt(i)) return false;
  return true;
}

function includes(bytes: Uint8Array, mark: string): boolean {
  return bytes.some((_, at) => hasAt(bytes, at, mark));
}

function part(bytes: Uint8Array, start: number, length: number): Uint8Array {
  if (start < 0 || length < 0 || start + length > bytes.length) {
    throw new Error(`they are damaged or cut short: ${length} bytes are wanted at ${start}`);
  }
  return bytes.subarray(start, start + length);
}

function int32At(bytes: Uint8Array, at: number): number {
  return new Header(part(bytes, at, 4)).int(0, 4);
}

/** Gives `undefined` at an end mark. */
function readMessage(bytes: Uint8Array, start: number): Message | undefined {
  // Streams from before Arrow 0.15 have no continuation mark.
  const headerAt = start + (hasAt(bytes, start, CONTINUATION) ? 8 : 4);
  const headerLength = int32At(bytes, headerAt - 4);
  if (headerLength === 0) return undefined;
  const message = new Slots(new Header(part(bytes, headerAt, headerLength)));
  const [version, kind] = [message.int(0, 2), message.int(1, 1)];
  if (kind < SCHEMA || kind > RECORD_BATCH) throw new Error(`the message at ${start} is of the unknown kind ${kind}`);
  if (version < Version.V4) throw new Error(`the message at ${start} is damaged, or from before Arrow 0.8`);
  const body = part(bytes, headerAt + headerLength, message.int(3, 8));
  const end = headerAt + headerLength + body.length;
  return { kind, version, content: message.required(2, 'content'), body, start, end };
}

/** Without a mark at their start, bytes are Arrow only if they begin with a whole message. */
function readFirstMessage(bytes: Uint8Array): Message | undefined {
  try {
    return readMessage(bytes, 0);
  } catch (error) {
    if (hasAt(bytes, 0, CONTINUATION)) throw error;
    const format = Object.entries(OTHER_FORMATS).find(([mark]) => hasAt(bytes, 0, mark))?.[1];
    const start = JSON.stringify(String.fromCharCode(...bytes.subarray(0, 16)));
    throw new Error(`this is not Arrow IPC; ${format ? `it looks like ${format}` : `it starts with ${start}`}`);
  }
}

function readStream(bytes: Uint8Array): Contents {
  const first = readFirstMessage(bytes);
  if (first?.kind !== SCHEMA) throw new Error('this is not Arrow IPC; it does not start with a schema');
  const schema = readSchema(first.content);
  const messages: Message[] = [];
  let at = first.end;
  while (at < bytes.length) {
    const message = readMessage(bytes, at);
    if (!message) break;
    // Writers that send a stream in pieces may repeat its schema, byte for byte.
    const { start, end, kind } = message;
    const isNew = kind === SCHEMA && bytes.subarray(start, end).some((byte, i) => byte !== bytes[i]);
    if (isNew) throw new Error(APPENDED);
    messages.push(message);
    at = end;
  }
  // What follows the end mark is ignored, unless rows would be lost with it.
  const rest = bytes.subarray(at + 4);
  if (includes(rest, CONTINUATION) || includes(rest, MAGIC)) throw new Error(APPENDED);
  const ofKind = (wanted: number): Message[] => messages.filter(({ kind }) => kind === wanted);
  return { ...schema, dictionaries: ofKind(DICTIONARY_BATCH), records: ofKind(RECORD_BATCH) };
}

function readFile(bytes: Uint8Array): Contents {
  const lengthAt = bytes.length - MAGIC.length - 4;
  if (!hasAt(bytes, lengthAt + 4, MAGIC)) throw new Error('the file is cut short, or has other bytes appended');
  const footerAt = lengthAt - int32At(bytes, lengthAt);
  const footer = new Slots(new Header(part(bytes, footerAt, lengthAt - footerAt)));
  const [dictionaries, records] = [2, 3].map((field) =>
    footer.structs(field, 24, (header, at) => {
      const start = header.int(at, 8);
      return { start, end: start + header.int(at + 8, 4) + header.int(at + 16, 8) };
    }),
  );

  // The last of several files counts its offsets from its own start, so its messages seem to end early.
  const end = [...dictionaries, ...records].reduce((last, block) => Math.max(last, block.end), 0);
  if (footerAt - end > MAX_GAP && includes(bytes.subarray(MAGIC.length, footerAt), MAGIC)) throw new Error(APPENDED);

  let bytesLeft = footerAt;
  const messageAt = (start: number, kind: number): Message => {
    const message = readMessage(bytes, start);
    if (message?.kind !== kind) throw new Error(`the footer is damaged: no such batch starts at ${start}`);
    bytesLeft -= message.end - start;
    if (bytesLeft < 0) throw new Error('the footer is damaged: its batches overlap');
    return message;
  };
  return {
    ...readSchema(footer.required(1, 'schema')),
    dictionaries: dictionaries.map(({ start }) => messageAt(start, DICTIONARY_BATCH)),
    records: records.map(({ start }) => messageAt(start, RECORD_BATCH)),
  };
}

export function readContents(bytes: Uint8Array): Contents {
  return hasAt(bytes, 0, MAGIC) ? readFile(bytes) : readStream(bytes);
}
