// Runs an element-wise operation wherever its operands lie.

import { isBeside, type Span } from '../memory/span.ts';
import { type Op, Scratch, Type } from '../schema/elements.ts';
import { bulkOf } from './module.ts';
import type { Argument } from './operands.ts';
import { plainElementwise } from './plain-elementwise.ts';
import { detach, hostOf, PIECE, READ, stream, WRITE } from './stream.ts';

const MODES = [WRITE, READ, READ, READ];

/** `type` is that of the operands. The usual case, columns of one arena and numbers, is one call with nothing allocated. */
export function elementwise(op: Op, type: Type, out: Span, a: Argument, b?: Argument, c?: Argument): void {
  let code = op | (type << 8);
  let direct = out.length <= PIECE;
  let x = 0;
  let y = 0;
  let z = 0;
  if (typeof a === 'object') {
    x = a.address;
    direct &&= isBeside(a, out);
  } else {
    x = a as number;
    code |= 0x10000;
  }
  if (typeof b === 'object') {
    y = b.address;
    direct &&= isBeside(b, out);
  } else if (b !== undefined) {
    y = b as number;
    code |= 0x20000;
  }
  if (typeof c === 'object') {
    z = c.address;
    direct &&= isBeside(c, out);
  } else if (c !== undefined) {
    z = c as number;
    code |= 0x40000;
  }
  const kernels = direct && (type < Type.I64 || code < 0x10000) ? bulkOf(out.arena) : undefined;
  if (kernels) kernels.elementwise(code, out.address, out.length, x, y, z);
  else inPieces(op, type, out, [a, b ?? 0, c ?? 0]);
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
