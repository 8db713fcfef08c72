// A span says where a run of rows lies, in the terms that wasm needs.
import { ARRAYS, type Elements, SIZES, type Type, typeOfArray } from '../schema/elements.ts';
import { show } from '../schema/messages.ts';
import { type Arena, arenaOf, type Block } from './arena.ts';

export class Span {
  /** Undefined for a buffer from elsewhere. */
  declare readonly arena: Arena | undefined;
  declare readonly buffer: ArrayBufferLike;
  declare readonly address: number;
  declare readonly length: number;
  declare readonly type: Type;
  /** Bytes a row. A bit mask has an eighth. */
  declare readonly size: number;
  /** The address after the last row. */
  declare readonly end: number;
  /** For a column view: the block that the view keeps from being reused. */
  block: Block | undefined;
  isBool: boolean = false;

  constructor(
    arena: Arena | undefined,
    buffer: ArrayBufferLike,
    address: number,
    length: number,
    type: Type,
    size: number = SIZES[type],
  ) {
    this.arena = arena;
    this.buffer = buffer;
    this.address = address;
    this.length = length;
    this.type = type;
    this.size = size;
    this.end = address + Math.ceil(length * size);
  }

  /** A fresh typed array over the span. */
  elements(): Elements {
    return new ARRAYS[this.type](this.buffer, this.address, (this.end - this.address) / SIZES[this.type]);
  }

  bytes(): Uint8Array {
    return new Uint8Array(this.buffer, this.address, this.end - this.address);
  }

  slice(start: number, end: number): Span {
    return new Span(this.arena, this.buffer, this.address + start * this.size, end - start, this.type, this.size);
  }

  /** The same bytes as rows of `count` elements. */
  asRows(count: number): Span {
    return new Span(this.arena, this.buffer, this.address, this.length / count, this.type, this.size * count);
  }

  /** The same bytes as rows of one element of `type`. */
  asElements(type: Type = this.type): Span {
    return new Span(this.arena, this.buffer, this.address, (this.end - this.address) / SIZES[type], type);
  }

  /** The same rows in a buffer of their own. */
  copy(): Span {
    return new Span(undefined, this.bytes().slice().buffer, 0, this.length, this.type, this.size);
  }

  overlaps(other: Span): boolean {
    return this.buffer === other.buffer && this.address < other.end && other.address < this.end;
  }
}

/** Whether one loop can read `input` and write `output` where they are: in one arena, and apart or row for row. */
export function isBeside(input: Span, output: Span): boolean {
  if (input.arena !== output.arena) return false;
  return input.address === output.address
    ? input.end === output.end
    : input.address >= output.end || output.address >= input.end;
}

/** Whether two spans share bytes in any way but row for row. */
export function straddles(a: Span, b: Span): boolean {
  return (a.address !== b.address || a.size !== b.size) && a.overlaps(b);
}

const SPAN: unique symbol = /* @__PURE__ */ Symbol('span');

/** A column view that holds its block, and that `spanOf` can place without asking the engine for its buffer. */
export function columnView(span: Span, block: Block, isBool: boolean): Elements {
  const view = span.elements();
  const whole = new Span(span.arena, span.buffer, span.address, view.length, span.type);
  whole.block = block;
  whole.isBool = isBool;
  if (isBool) Object.defineProperty(view, 'subarray', { value: boolSubarray });
  return Object.defineProperty(view, SPAN, { value: whole });
}

/** Part of a bool column is still one, so that `simd.not` leaves only 0 and 1 in it. */
function boolSubarray(this: Uint8Array & { [SPAN]: Span }, start?: number, end?: number): Elements {
  const part = Uint8Array.prototype.subarray.call(this, start, end);
  return columnView(locate('subarray', part), this[SPAN].block as Block, true);
}

/** The span of a column view, and `undefined` for anything else. */
export function knownSpan(array: unknown): Span | undefined {
  return (array as { [SPAN]?: Span } | undefined)?.[SPAN];
}

export function spanOf(what: string, array: unknown): Span {
  return knownSpan(array) ?? locate(what, array);
}

function locate(what: string, array: unknown): Span {
  const type = typeOfArray(array);
  if (type === -1) throw new TypeError(`${what} needs a numeric typed array, got ${show(array)}`);
  const { buffer, byteOffset, length } = array as Elements;
  return new Span(arenaOf(buffer), buffer, byteOffset, length, type);
}
