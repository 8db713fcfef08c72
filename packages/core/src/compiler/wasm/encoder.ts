// Just enough of the WebAssembly binary format for one function on an imported memory.

/** Instructions without the SIMD prefix. */
export const enum Plain {
  Loop = 0x03,
  If = 0x04,
  End = 0x0b,
  BranchIf = 0x0d,
  Get = 0x20,
  Set = 0x21,
  Load = 0x28,
  LoadByte = 0x2d,
  StoreHalf = 0x3b,
  Constant = 0x41,
  LessUnsigned = 0x49,
  Add = 0x6a,
  Sub = 0x6b,
  And = 0x71,
  ShiftLeft = 0x74,
  ShiftRight = 0x76,
}

export const enum ValueType {
  None = 0x40,
  V128 = 0x7b,
  I32 = 0x7f,
}

/** Appends to a list of bytes, in LEB128. */
function unsigned(bytes: number[], value: number): number[] {
  for (; value > 0x7f; value >>>= 7) bytes.push((value & 0x7f) | 0x80);
  bytes.push(value);
  return bytes;
}

function sized(bytes: number[]): number[] {
  return unsigned([], bytes.length).concat(bytes);
}

function name(text: string): number[] {
  return sized(Array.from(text, (letter) => letter.charCodeAt(0)));
}

/** A section that holds one entry. */
function section(id: number, entry: number[]): number[] {
  return [id].concat(sized([1].concat(entry)));
}

/**
 * The body of a function whose parameters are i32 and which returns nothing. This runs in an engine's interpreter,
 * during a kernel's first call, so it makes little garbage.
 */
export class Code {
  readonly #bytes: number[] = [];
  readonly #parameters: number;
  /** A count of 1 and a type for each. */
  readonly #locals: number[] = [];

  constructor(parameters: number) {
    this.#parameters = parameters;
  }

  raw(byte: number, second?: number): this {
    this.#bytes.push(byte);
    if (second !== undefined) this.#bytes.push(second);
    return this;
  }

  simd(opcode: number, immediates?: ArrayLike<number>): this {
    this.#bytes.push(0xfd);
    unsigned(this.#bytes, opcode);
    for (let i = 0; immediates && i < immediates.length; i++) this.#bytes.push(immediates[i]);
    return this;
  }

  #unsigned(first: number, value: number): this {
    this.#bytes.push(first);
    unsigned(this.#bytes, value);
    return this;
  }

  /** The immediates of a load or store, which follow its opcode. */
  offset(bytes: number): this {
    return this.#unsigned(0, bytes);
  }

  /** Constants here are from 0 to 63, which take one byte. */
  i32(value: number): this {
    return this.raw(Plain.Constant, value);
  }

  get(local: number, second?: number): this {
    this.#unsigned(Plain.Get, local);
    return second === undefined ? this : this.#unsigned(Plain.Get, second);
  }

  set(local: number): this {
    return this.#unsigned(Plain.Set, local);
  }

  local(type: ValueType): number {
    return this.#parameters + this.#locals.push(1, type) / 2 - 1;
  }

  /** Moves the top of the stack to a new local. */
  keep(type: ValueType): number {
    const local = this.local(type);
    this.set(local);
    return local;
  }

  /** A module that imports `env.memory`, and exports this function as `run`. */
  module(): Uint8Array<ArrayBuffer> {
    const locals = unsigned([], this.#locals.length / 2).concat(this.#locals);
    const bodySize = locals.length + this.#bytes.length + 1;
    const entry = unsigned([1], bodySize);
    return new Uint8Array(
      [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(
        section(1, [0x60, ...sized(new Array(this.#parameters).fill(ValueType.I32)), 0]),
        section(2, [...name('env'), ...name('memory'), 2, 0, 0]),
        section(3, [0]),
        section(7, [...name('run'), 0, 0]),
        unsigned([10], entry.length + bodySize),
        entry,
        locals,
        this.#bytes,
        Plain.End,
      ),
    );
  }
}
