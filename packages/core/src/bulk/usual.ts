// The usual element-wise call, on column views of one arena and on numbers. It is short enough for an engine to inline
// whole, which on a few dozen rows is much of the time. Whatever it does not take goes the checked way.
import { isBeside, knownSpan, type Span } from '../memory/span.ts';
import type { Op } from '../schema/elements.ts';
import { bulkOf } from './module.ts';
import { fits } from './operands.ts';
import { PIECE } from './stream.ts';

/** The address of a column like `out` that is `out` itself or lies apart from it, and -1 for anything else. */
function addressBeside(out: Span, array: unknown): number {
  const span = knownSpan(array);
  return span !== undefined && span.type === out.type && span.length === out.length && isBeside(span, out)
    ? span.address
    : -1;
}

/** Whether it did the work. The operands that an operation does not have are `a` again. */
export function runUsual(op: Op, types: number, out: unknown, a: unknown, b: unknown, c: unknown): boolean {
  const target = knownSpan(out);
  if (target === undefined || target.isBool) return false;
  const { type, length } = target;
  const kernels = bulkOf(target.arena);
  const x = addressBeside(target, a);
  if (kernels === undefined || x < 0 || length > PIECE || !((types >> type) & 1)) return false;
  let code = op | (type << 8);
  let y = b;
  let z = c;
  if (typeof b === 'number') {
    if (!fits(type, b)) return false;
    code |= 0x20000;
  } else {
    y = b === a ? x : addressBeside(target, b);
    if (y === -1) return false;
  }
  if (typeof c === 'number') {
    if (!fits(type, c)) return false;
    code |= 0x40000;
  } else {
    z = c === a ? x : addressBeside(target, c);
    if (z === -1) return false;
  }
  kernels.elementwise(code, target.address, length, x, y as number, z as number);
  return true;
}
