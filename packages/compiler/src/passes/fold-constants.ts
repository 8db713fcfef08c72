// Computes operations on constants now, and drops those that change nothing.

import { ARRAYS, HIGHEST, isFloat, LOWEST, Op, SIZES, Type } from '../../../core/src/internal.ts';
import { BOOL, Graph, isConstant, type Node } from '../ir/graph.ts';
import { and, or, truth } from '../ir/logic.ts';
import { NodeOp, type Operation } from '../ir/operations.ts';
import type { Program } from '../ir/program.ts';
import { Rewriter } from '../ir/rewrite.ts';

type Formula = (a: number, b: number) => number | boolean;

// biome-ignore format: a table
const FORMULAS: Readonly<Partial<Record<Operation, Formula>>> = {
  [Op.Add]: (a, b) => a + b, [Op.Sub]: (a, b) => a - b, [Op.Mul]: (a, b) => a * b, [Op.Div]: (a, b) => a / b,
  [Op.Min]: Math.min, [Op.Max]: Math.max, [Op.Abs]: Math.abs, [Op.Neg]: (a) => -a, [Op.Sqrt]: Math.sqrt,
  [Op.Floor]: Math.floor, [Op.Ceil]: Math.ceil, [NodeOp.Truncate]: Math.trunc,
  [Op.Lt]: (a, b) => a < b, [Op.Le]: (a, b) => a <= b, [Op.Eq]: (a, b) => a === b, [Op.Ne]: (a, b) => a !== b,
};

/** The value of an operation whose operands are all constants, if it is one that can be folded. */
function evaluate({ op, type }: Node, args: readonly Node[]): number | undefined {
  const [a, b] = args.map(({ value }) => value);
  const isInteger = type !== BOOL && !isFloat(type);
  if (op === NodeOp.Convert && isInteger && isFloat(args[0].type))
    return Math.min(Math.max(Math.trunc(a) || 0, LOWEST[type] as number), HIGHEST[type] as number);
  const formula: Formula | undefined =
    op === NodeOp.Convert ? (x) => x : isInteger && op === Op.Mul ? Math.imul : FORMULAS[op];
  if (!formula) return undefined;
  const result = Number(formula(a, b));
  if (!isInteger) return result;
  const wrapped = new ARRAYS[type](1);
  wrapped[0] = result;
  return wrapped[0];
}

/** The opposite of `a < b` on unsigned integers, and of an `And` of such. Vectors compare those only by `<=`, and then negate. */
function reverseUnsigned(g: Graph, { op, args: [a, b] }: Node): Node | undefined {
  if (op === Op.Lt) return a.type === Type.U32 ? g.apply(Op.Le, b, a) : undefined;
  const first = op === Op.And && reverseUnsigned(g, a);
  const second = first && reverseUnsigned(g, b);
  return second ? or(g, first, second) : undefined;
}

function simplify(g: Graph, node: Node, args: readonly Node[]): Node | undefined {
  const { op, type } = node;
  const [a, b, c] = args;
  if (op === NodeOp.Convert && a.op === op && SIZES[type] === 4 && a.args[0].type === type) {
    // To another 32-bit integer type and back, or to f64 and back.
    if (a.type === Type.F64 || (!isFloat(type) && !isFloat(a.type) && SIZES[a.type] === 4)) return a.args[0];
  }
  if (!args.some(isConstant)) return undefined;
  if (op === Op.Select) return isConstant(a) ? (a.value ? b : c) : undefined;
  if (type === BOOL && (op === Op.And || op === Op.Or)) return (op === Op.And ? and : or)(g, a, b);
  if (type === BOOL && op === Op.Xor && isConstant(a) && isConstant(b)) return truth(g, a.value !== b.value);
  if (type === BOOL && op === Op.Xor && isConstant(b) && b.value) return reverseUnsigned(g, a);
  const value = args.every(isConstant) ? evaluate(node, args) : undefined;
  if (value !== undefined) return g.constant(type, value);
  const addsZero = (op === Op.Sub || (op === Op.Add && !isFloat(type))) && isConstant(b) && Object.is(b.value, 0);
  return addsZero ? a : undefined;
}

export function foldConstants(program: Program): Program {
  // Trying the rule on the old graph is much cheaper than a rewrite that changes nothing.
  const scratch = new Graph(Infinity);
  if (!program.nodes.some((node) => simplify(scratch, node, node.args))) return program;
  const rewriter = new Rewriter(program);
  return rewriter.rewrite((node, args) => simplify(rewriter.graph, node, args));
}
