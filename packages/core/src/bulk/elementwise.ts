// Runs an element-wise operation wherever its operands lie.

import { knownSpan, Span, spanOf } from '../memory/span.ts';
import { Op, Scratch, SWAPPED, Type, typeOfArray } from '../schema/elements.ts';
import { bulkOf } from './module.ts';
import { type Argument, column, fits, operand } from './operands.ts';
import { plainElementwise } from './plain-elementwise.ts';
import { detach, hostOf, PIECE, READ, stream, WRITE } from './stream.ts';

const MODES = [WRITE, READ, READ, READ];

/** How many operands an operation has. */
export type Arity = 1 | 2 | 3;

/** The span of an operand that is no column view: a `Span` itself, or any other typed array, such as a `subarray`. */
function otherSpan(array: unknown): Span | undefined {
  if (array instanceof Span) return array;
  return typeOfArray(array) === -1 ? undefined : spanOf('simd', array);
}

/** The address of a column of `type` that has the length and the arena of `out`, and -1 for anything else. */
function addressOf(array: unknown, type: Type, out: Span): number {
  const span = knownSpan(array) ?? otherSpan(array);
  return span !== undefined && span.type === type && span.length === out.length && span.arena === out.arena
    ? span.address
    : -1;
}

/**
 * Checks the operands, which are as the user gave them, and runs the operation. The first is a column or a `Span`. It is
 * a mask for `Select`, and otherwise of `type`, as the others are. `op` may have `SWAPPED` added.
 *
 * The usual case, columns of one arena and numbers, is one call with nothing allocated. It is kept short enough for an
 * engine to inline, which on a few dozen rows saves much of the time.
 */
export function elementwise(
  what: string,
  op: Op,
  type: Type,
  out: Span,
  arity: Arity,
  a: unknown,
  b?: unknown,
  c?: unknown,
): void {
  const kernels = bulkOf(out.arena);
  if (kernels !== undefined && out.length <= PIECE) {
    const x = addressOf(a, op === Op.Select ? Type.U8 : type, out);
    let code = op | (type << 8);
    let y = 0;
    let z = 0;
    let isDirect = x !== -1;
    if (typeof b === 'number') {
      y = b;
      code |= 0x20000;
      if (!fits(type, b)) isDirect = false;
    } else if (arity > 1) {
      y = addressOf(b, type, out);
      if (y === -1) isDirect = false;
    }
    if (typeof c === 'number') {
      z = c;
      code |= 0x40000;
      if (!fits(type, c)) isDirect = false;
    } else if (arity > 2) {
      z = addressOf(c, type, out);
      if (z === -1) isDirect = false;
    }
    if (isDirect && kernels.elementwise(code, out.address, out.length, x, y, z)) return;
  }
  checkAndRun(what, op, type, out, arity, a, b, c);
}

function checkAndRun(
  what: string,
  op: Op,
  type: Type,
  out: Span,
  arity: Arity,
  a: unknown,
  ...others: unknown[]
): void {
  const first = a instanceof Span ? a : column(what, a, op === Op.Select ? Type.U8 : type, out.length);
  const [b, c] = others.map((each, k) => (k + 1 < arity ? operand(what, each, type, out.length) : 0));
  // This is `fill`, whose first operand is never read and so need not be staged.
  if (op === (Op.Copy | SWAPPED)) inPieces(Op.Copy, type, out, [b, 0, 0]);
  else inPieces(op & ~SWAPPED, type, out, op & SWAPPED ? [b, first, c] : [first, b, c]);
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
