// Just enough of the WebAssembly binary format for one function on an imported memory.

/** Instructions without the SIMD prefix. */
export const enum ScalarOpcode {
  Block = 0x02,
  Loop = 0x03,
  If = 0x04,
  Else = 0x05,
  End = 0x0b,
  Branch = 0x0c,
  BranchIf = 0x0d,
  Return = 0x0f,
  Call = 0x10,
  Select = 0x1b,
  Get = 0x20,
  Set = 0x21,
  Load = 0x28,
  LoadDouble = 0x2b,
  LoadByte = 0x2d,
  Store = 0x36,
  StoreHalf = 0x3b,
  Constant = 0x41,
  IsZero = 0x45,
  Equal = 0x46,
  LessUnsigned = 0x49,
  TrailingZeros = 0x68,
  Add = 0x6a,
  Sub = 0x6b,
  Mul = 0x6c,
  And = 0x71,
  ShiftLeft = 0x74,
  ShiftRight = 0x76,
  DoubleToInteger = 0xab,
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

function section(id: number, ...entries: number[][]): number[] {
  return [id].concat(sized([entries.length].concat(...entries)));
}

/** The type of a function of i32 values. */
function signature(parameters: number, results: number): number[] {
  return [0x60, ...[parameters, results].flatMap((count) => sized(new Array(count).fill(ValueType.I32)))];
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
  readonly #imports: string[] = [];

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

  /** `value` is not negative. */
  i32(value: number): this {
    this.#bytes.push(ScalarOpcode.Constant);
    for (; value > 0x3f; value >>>= 7) this.#bytes.push((value & 0x7f) | 0x80);
    return this.raw(value);
  }

  /** Pushes the u32 at a fixed address. */
  word(address: number): this {
    return this.i32(0).raw(ScalarOpcode.Load).offset(address);
  }

  /** Opens a block, a loop or an `if`. */
  open(kind: ScalarOpcode): this {
    return this.raw(kind, ValueType.None);
  }

  /** Calls a function of `env` that takes four i32 and gives one. */
  call(imported: string): this {
    if (!this.#imports.includes(imported)) this.#imports.push(imported);
    return this.raw(ScalarOpcode.Call, this.#imports.indexOf(imported));
  }

  get(local: number, second?: number): this {
    this.#unsigned(ScalarOpcode.Get, local);
    return second === undefined ? this : this.#unsigned(ScalarOpcode.Get, second);
  }

  set(local: number): this {
    return this.#unsigned(ScalarOpcode.Set, local);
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
        section(1, signature(this.#parameters, 0), signature(4, 1)),
        section(
          2,
          [...name('env'), ...name('memory'), 2, 0, 0],
          ...this.#imports.map((imported) => [...name('env'), ...name(imported), 0, 1]),
        ),
        section(3, [0]),
        section(7, [...name('run'), 0, this.#imports.length]),
        unsigned([10], entry.length + bodySize),
        entry,
        locals,
        this.#bytes,
        ScalarOpcode.End,
      ),
    );
  }
}
