// Runs one program on a frame: compiled once, instantiated once an arena, or else interpreted.

import { bitSpan } from '../../bulk/bit-mask.ts';
import { PIECE, READ, streamStaged, WRITE } from '../../bulk/stream.ts';
import type { Arena, Backend } from '../../memory/arena.ts';
import { instantiate, lazyModule, type ModuleFor, type WasmMemory } from '../../memory/module.ts';
import type { Span } from '../../memory/span.ts';
import type { Frame } from '../../store/frame.ts';
import type { Place } from '../../store/layout.ts';
import { Extra } from '../graph/graph.ts';
import type { Program } from '../graph/program.ts';
import { Interpreter } from '../js/interpret.ts';
import { addressesOf, compile, type Loop, UNIFORMS } from '../wasm/compile.ts';

/** One compiled form of a program. */
class Variant {
  readonly #module: ModuleFor;
  readonly #loops = new WeakMap<Arena, Loop>();

  constructor(program: Program, selective: boolean) {
    const bytes = compile(program, selective);
    this.#module = lazyModule(() => bytes);
  }

  loopIn(arena: Arena): Loop | undefined {
    let loop = this.#loops.get(arena);
    const module = !loop && this.#module(arena);
    if (module) {
      loop = instantiate<{ run: Loop }>(module, arena.memory as WasmMemory).run;
      this.#loops.set(arena, loop);
    }
    return loop;
  }
}

export class Runner {
  readonly #program: Program;
  /** Without a bit mask, and with one. */
  readonly #variants: (Variant | undefined)[] = [undefined, undefined];
  #interpreter: Interpreter | undefined;

  constructor(program: Program) {
    this.#program = program;
    // The usual form is encoded now, while a program starts, and not during its first frame.
    this.#variant(program.condition !== undefined);
  }

  /** `places` go with the kernel's leaves. `bits` takes a condition's result, or says which rows to write. */
  run(frame: Frame, places: readonly Place[], uniforms: readonly number[], rows: number, bits?: Uint8Array): Backend {
    const program = this.#program;
    const { fields } = program;
    const { parts } = frame;
    // Written fields come first, and staging one of those would cost two copies.
    const host = parts[fields.length > 0 ? places[fields[0]].part : 0].store.block.arena;
    const loop = host.kernels && this.#variant(bits !== undefined).loopIn(host);
    if (!loop) {
      this.#interpreter ??= new Interpreter(program);
      this.#interpreter.run(this.#spans(frame, places, rows), uniforms, rows, bits);
      return 'js';
    }

    for (let i = 0; i < uniforms.length; i++) host.f64[UNIFORMS / 8 + i] = uniforms[i];
    const slot = addressesOf(program) / 4;
    let direct = bits === undefined && rows <= PIECE;
    for (let k = 0; direct && k < fields.length; k++) {
      const place = places[fields[k]];
      const { store, start } = parts[place.part];
      host.u32[slot + k] = store.addressOf(place, start);
      direct = store.block.arena === host;
    }
    if (direct) loop(rows, 0);
    else this.#inPieces(host, loop, this.#spans(frame, places, rows), rows, bits);
    return 'simd';
  }

  #variant(masked: boolean): Variant {
    this.#variants[+masked] ??= new Variant(this.#program, masked);
    return this.#variants[+masked] as Variant;
  }

  #spans({ parts }: Frame, places: readonly Place[], rows: number): Span[] {
    return this.#program.fields.map((field) => {
      const { store, start } = parts[places[field].part];
      return store.span(places[field], start, rows);
    });
  }

  #inPieces(host: Arena, loop: Loop, spans: Span[], rows: number, bits: Uint8Array | undefined): void {
    const { fields, nodes, writes, condition } = this.#program;
    const isRead = (field: number): boolean => nodes.some(({ op, value }) => op === Extra.Field && value === field);
    const modes = fields.map((field, k) => (k >= writes.length ? READ : bits || isRead(field) ? READ | WRITE : WRITE));
    if (bits) {
      spans.push(bitSpan(bits, rows));
      modes.push(condition ? WRITE : READ);
    }
    const slot = addressesOf(this.#program) / 4;
    streamStaged(host, spans, modes, rows, 16 * Math.ceil((slot + spans.length) / 4), (at, count, first) => {
      for (let k = 0; k < at.length; k++) host.u32[slot + k] = at[k];
      loop(count, first);
    });
  }
}
