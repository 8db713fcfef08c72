// Just enough of the WebAssembly binary format for one function on an imported memory.
import { ScalarOpcode, ValueType } from './opcodes.ts';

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
  return sized(Array.from(text.replace(/[^ -~]/g, '?'), (letter) => letter.charCodeAt(0)));
}

function section(id: number, ...entries: number[][]): number[] {
  return [id].concat(sized([entries.length].concat(...entries)));
}

function signature(parameters: ValueType[], results: ValueType[]): number[] {
  return [0x60, ...sized(parameters), ...sized(results)];
}

/** A block, a loop or an `if` that is open. It is how many others enclose it. */
export type Label = number;

/**
 * The body of a function whose parameters are i32 and which returns nothing. This class runs before the
 * engine has optimized it, so it avoids making garbage.
 */
export class Code {
  readonly #bytes: number[] = [];
  readonly #parameters: number;
  /** A count of 1 and a type for each. */
  readonly #locals: number[] = [];
  readonly #imports: string[] = [];
  #depth = 0;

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

  i32(value: number): this {
    this.#bytes.push(ScalarOpcode.Constant);
    for (value |= 0; value > 0x3f || value < -0x40; value >>= 7) this.#bytes.push((value & 0x7f) | 0x80);
    return this.raw(value & 0x7f);
  }

  /** Applies an operation to the i32 on the stack and a constant. */
  with(opcode: ScalarOpcode, value: number): this {
    return this.i32(value).raw(opcode);
  }

  /** Pushes the lesser of two locals, taken as unsigned. */
  min(a: number, b: number): this {
    return this.get(a, b).get(a, b).raw(ScalarOpcode.LessUnsigned, ScalarOpcode.Select);
  }

  /** Pushes the u32 at a fixed address. */
  word(address: number): this {
    return this.i32(0).raw(ScalarOpcode.Load).offset(address);
  }

  #nest(kind: ScalarOpcode, body: (label: Label) => unknown, otherwise?: () => unknown): this {
    this.raw(kind, ValueType.None);
    body(this.#depth++);
    if (otherwise) {
      this.raw(ScalarOpcode.Else);
      otherwise();
    }
    this.#depth--;
    return this.raw(ScalarOpcode.End);
  }

  /** A branch to its label goes to its end. */
  block(body: (end: Label) => unknown): this {
    return this.#nest(ScalarOpcode.Block, body);
  }

  /** A branch to its label goes to its start. */
  loop(body: (start: Label) => unknown): this {
    return this.#nest(ScalarOpcode.Loop, body);
  }

  /** Tests the i32 on the stack. */
  if(body: () => unknown, otherwise?: () => unknown): this {
    return this.#nest(ScalarOpcode.If, body, otherwise);
  }

  /** Repeats `body` for as long as `test` pushes anything but 0. */
  while(test: () => unknown, body: () => unknown): this {
    test();
    return this.if(() =>
      this.loop((start) => {
        body();
        test();
        this.branchIf(start);
      }),
    );
  }

  branch(label: Label): this {
    return this.#unsigned(ScalarOpcode.Branch, this.#depth - 1 - label);
  }

  branchIf(label: Label): this {
    return this.#unsigned(ScalarOpcode.BranchIf, this.#depth - 1 - label);
  }

  /** Calls a function of `env`. `push` takes an i32 and an f64; any other takes four i32 and gives one. */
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

  /** A module that imports `env.memory`, and exports this function as `run`. Profilers show it by `label`. */
  module(label: string): Uint8Array<ArrayBuffer> {
    const locals = unsigned([], this.#locals.length / 2).concat(this.#locals);
    const bodySize = locals.length + this.#bytes.length + 1;
    const integers = (count: number): ValueType[] => new Array(count).fill(ValueType.I32);
    const entry = unsigned([1], bodySize);
    return new Uint8Array(
      [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(
        section(
          1,
          signature(integers(this.#parameters), []),
          signature(integers(4), integers(1)),
          signature([ValueType.I32, ValueType.F64], []),
        ),
        section(
          2,
          [...name('env'), ...name('memory'), 2, 0, 0],
          ...this.#imports.map((imported) => [...name('env'), ...name(imported), 0, imported === 'push' ? 2 : 1]),
        ),
        section(3, [0]),
        section(7, [...name('run'), 0, this.#imports.length]),
        unsigned([10], entry.length + bodySize),
        entry,
        locals,
        this.#bytes,
        ScalarOpcode.End,
        0,
        sized([...name('name'), ...section(1, [this.#imports.length, ...name(label)])]),
      ),
    );
  }
}
