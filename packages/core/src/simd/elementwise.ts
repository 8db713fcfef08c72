// Runs an element-wise operation wherever its operands lie.

import type { Span } from '../memory/span.ts';
import { type Op, Scratch, type Type } from '../schema/elements.ts';
import { bulkOf } from './module.ts';
import type { Argument } from './operands.ts';
import { plainElementwise } from './plain-elementwise.ts';
import { detach, hostOf, PIECE, READ, stream, WRITE } from './stream.ts';

const MODES = [WRITE, READ, READ, READ];

/** For a column, whether the loop can read it where it is. */
function isDirect(out: Span, arg: Argument | undefined): boolean {
  return typeof arg === 'object' ? arg.isBeside(out) : typeof arg !== 'bigint';
}

/** `type` is that of the operands. */
export function elementwise(op: Op, type: Type, out: Span, a: Argument, b?: Argument, c?: Argument): void {
  const kernels = bulkOf(out.arena);
  if (kernels && out.length <= PIECE && isDirect(out, a) && isDirect(out, b) && isDirect(out, c)) {
    kernels.elementwise(
      op |
        (type << 8) |
        (typeof a === 'number' ? 0x10000 : 0) |
        (typeof b === 'number' ? 0x20000 : 0) |
        (typeof c === 'number' ? 0x40000 : 0),
      out.address,
      out.length,
      typeof a === 'object' ? a.address : (a as number),
      typeof b === 'object' ? b.address : ((b as number | undefined) ?? 0),
      typeof c === 'object' ? c.address : ((c as number | undefined) ?? 0),
    );
  } else {
    inPieces(op, type, out, [a, b ?? 0, c ?? 0]);
  }
}

function inPieces(op: Op, type: Type, out: Span, given: readonly Argument[]): void {
  const args = given.map((arg) => (typeof arg === 'object' ? detach(arg, [out]) : arg));
  const spans = [out, ...args.filter((arg) => typeof arg === 'object')];
  const host = hostOf(spans);
  const kernels = bulkOf(host);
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
    kernels.elementwise(op | (type << 8) | (numbers << 16), at[0], rows, a, b, c);
  });
}
