// Finds programs on bytes and 16-bit integers that can do eight rows at a time, in 16-bit lanes.
//
// The low 16 bits of a sum, a product or a bit operation depend only on the low 16 bits of its operands. So only the
// values that are compared or shifted right have to fit.

import { isFloat, isSigned, Op, SIZES, Type } from '../../../core/src/internal.ts';
import { Integers, type Whole } from '../analysis/integers.ts';
import { BOOL, isConstant, type Node } from '../ir/graph.ts';
import { isComparison, NodeOp, type Operation } from '../ir/operations.ts';
import { type Program, Speculation } from '../ir/program.ts';
import { Rewriter } from '../ir/rewrite.ts';
import type { PassOptions } from './options.ts';

const MODULAR: readonly Operation[] = [
  NodeOp.Index,
  NodeOp.Convert,
  Op.Add,
  Op.Sub,
  Op.Mul,
  Op.Neg,
  Op.And,
  Op.Or,
  Op.Xor,
  Op.Not,
  Op.Select,
];
const [SIGNED, UNSIGNED] = [32766, 65534];

function isSupported(node: Node, { strides }: Program): boolean {
  const { op, type, args } = node;
  if (node.nest) return false;
  if (!node.varying) return true;
  if (op === NodeOp.Field) return SIZES[type] <= 2 && args.length === 0;
  if (op === NodeOp.LoadLinear) return SIZES[type] <= 2 && args[2].value * strides[node.value] === SIZES[type];
  if (isFloat(type) || args.some((arg) => isFloat(arg.type))) return false;
  if (op === Op.ShiftLeft || op === Op.ShiftRight) return isConstant(args[1]) && args[1].value < 16;
  return MODULAR.includes(op) || isComparison(op) || [Op.Min, Op.Max, Op.Abs, NodeOp.Remainder].includes(op);
}

export function narrowLanes(program: Program, { without }: PassOptions): Program {
  const { writes, totals, condition, fault, token, nodes } = program;
  if (without & (Speculation.NarrowLanes | Speculation.SmallIntegers) || writes.length === 0) return program;
  if (totals.length > 0 || condition || token || (fault && !fault.possible)) return program;
  if (writes.some(({ node, element }) => SIZES[node.type] > 2 || element !== undefined)) return program;
  if (!nodes.every((node) => isSupported(node, program))) return program;

  const rewriter = new Rewriter(program);
  const g = rewriter.graph;
  const integers = new Integers(rewriter, true);
  let isNarrow = true;
  const fits = (node: Node, isUnsigned: boolean): boolean =>
    isUnsigned
      ? integers.fits(node, UNSIGNED) && (integers.of(node) as Whole).nonNegative
      : integers.fits(node, SIGNED);
  function expect(node: Node, isUnsigned: boolean): void {
    if (SIZES[node.type] <= 2) return;
    if (fits(node, isUnsigned)) integers.assume(node, isUnsigned ? UNSIGNED : SIGNED, Speculation.NarrowLanes);
    else isNarrow = false;
  }
  const narrowed = rewriter.rewrite(
    ({ op, type, varying }, args) => {
      const [a, b] = args;
      if (!varying || a?.type === BOOL) return undefined;
      if (op === Op.ShiftRight && type === Type.I32 && fits(a, true)) {
        expect(a, true);
        return g.convert(g.apply(op, g.convert(a, Type.U32), b.value), type);
      }
      if (op === Op.ShiftRight || op === Op.Abs) expect(a, !isSigned(type));
      if (op === Op.Min || op === Op.Max || isComparison(op)) {
        // The emitter saturates the uniform side of a signed comparison.
        for (const arg of args)
          if (arg.varying || !isComparison(op) || !isSigned(a.type)) expect(arg, !isSigned(a.type));
      }
      return undefined;
    },
    (effects) => integers.withPreconditions({ ...effects, isNarrow: true }),
  );
  return isNarrow ? narrowed : program;
}
