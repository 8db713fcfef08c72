// Runs an element-wise operation wherever its operands lie.
import type { Span } from '../memory/span.ts';
import { type Op, Scratch, type Type } from '../schema/elements.ts';
import type { Argument } from './operands.ts';
import { plainElementwise } from './plain-elementwise.ts';
import { detach, hostOf, PIECE, READ, stream, WRITE } from './stream.ts';

const MODES = [WRITE, READ, READ, READ];

function isDirect(out: Span, arg: Argument): boolean {
  return typeof arg === 'object' ? arg.arena === out.arena && !arg.straddles(out) : typeof arg === 'number';
}

/** `type` is that of the operands. Those that the operation does not use are 0. */
export function elementwise(op: Op, type: Type, out: Span, a: Argument, b: Argument, c: Argument): void {
  const kernels = out.arena?.kernels;
  if (kernels && out.length <= PIECE && isDirect(out, a) && isDirect(out, b) && isDirect(out, c)) {
    kernels.elementwise(
      op,
      type,
      out.address,
      typeof a === 'object' ? a.address : (a as number),
      typeof b === 'object' ? b.address : (b as number),
      typeof c === 'object' ? c.address : (c as number),
      out.length,
      (typeof a === 'object' ? 0 : 1) | (typeof b === 'object' ? 0 : 2) | (typeof c === 'object' ? 0 : 4),
    );
  } else {
    inPieces(op, type, out, [a, b, c]);
  }
}

function inPieces(op: Op, type: Type, out: Span, given: readonly Argument[]): void {
  const args = given.map((arg) => (typeof arg === 'object' ? detach(arg, [out]) : arg));
  const spans = [out, ...args.filter((arg) => typeof arg === 'object')];
  const host = hostOf(spans);
  const { kernels } = host;
  if (!kernels) {
    plainElementwise(op, type, out, args);
    return;
  }
  stream(host, spans, MODES, out.length, (at, rows) => {
    let numbers = 0;
    let next = 1;
    const [a, b, c] = args.map((arg, k) => {
      if (typeof arg === 'object') return at[next++];
      numbers |= 1 << k;
      if (typeof arg === 'number') return arg;
      host.i64[(Scratch.Operands + k * Scratch.Slot) / 8] = arg;
      return 0;
    });
    kernels.elementwise(op, type, at[0], a, b, c, rows, numbers);
  });
}
