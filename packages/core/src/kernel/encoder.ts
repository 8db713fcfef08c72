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
  ShiftLeft = 0x74,
  ShiftRight = 0x76,
}

export const enum ValueType {
  None = 0x40,
  V128 = 0x7b,
  I32 = 0x7f,
}

function unsigned(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

function signed(value: number): number[] {
  return value >= -0x40 && value < 0x40 ? [value & 0x7f] : [(value & 0x7f) | 0x80, ...signed(value >> 7)];
}

function sized(bytes: number[]): number[] {
  return unsigned(bytes.length).concat(bytes);
}

function name(text: string): number[] {
  return sized(Array.from(text, (letter) => letter.charCodeAt(0)));
}

/** A section that holds one entry. */
function section(id: number, entry: number[]): number[] {
  return [id].concat(sized([1].concat(entry)));
}

/** The body of a function whose parameters are i32 and which returns nothing. */
export class Code {
  readonly #bytes: number[] = [];
  readonly #parameters: number;
  readonly #locals: ValueType[] = [];

  constructor(parameters: number) {
    this.#parameters = parameters;
  }

  raw(...bytes: number[]): this {
    this.#bytes.push(...bytes);
    return this;
  }

  simd(opcode: number, ...immediates: number[]): this {
    return this.raw(0xfd, ...unsigned(opcode), ...immediates);
  }

  /** The immediates of a load or store, which follow its opcode. */
  offset(bytes: number): this {
    return this.raw(0, ...unsigned(bytes));
  }

  i32(value: number): this {
    return this.raw(Plain.Constant, ...signed(value));
  }

  get(...locals: number[]): this {
    for (const local of locals) this.raw(Plain.Get, ...unsigned(local));
    return this;
  }

  set(local: number): this {
    return this.raw(Plain.Set, ...unsigned(local));
  }

  local(type: ValueType): number {
    return this.#parameters + this.#locals.push(type) - 1;
  }

  /** Moves the top of the stack to a new local. */
  keep(type: ValueType): number {
    const local = this.local(type);
    this.set(local);
    return local;
  }

  /** A module that imports `env.memory`, and exports this function as `run`. */
  module(): Uint8Array<ArrayBuffer> {
    const locals = unsigned(this.#locals.length).concat(this.#locals.flatMap((type) => [1, type]));
    return new Uint8Array(
      [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(
        section(1, [0x60, ...sized(new Array(this.#parameters).fill(ValueType.I32)), 0]),
        section(2, [...name('env'), ...name('memory'), 2, 0, 0]),
        section(3, [0]),
        section(7, [...name('run'), 0, 0]),
        section(10, sized(locals.concat(this.#bytes, Plain.End))),
      ),
    );
  }
}
