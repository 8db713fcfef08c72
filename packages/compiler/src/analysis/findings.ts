// Finds the operations of a finished program that a person who wants it faster should know of.

import { Op, SIZES, Type } from '../../../core/src/internal.ts';
import type { Node } from '../ir/graph.ts';
import { NodeOp, type Operation } from '../ir/operations.ts';
import type { Program } from '../ir/program.ts';

export type FindingKind = 'contiguous' | 'strided' | 'checked' | 'gather' | 'f64' | 'accumulate' | 'scatter';

export interface Finding {
  readonly kind: FindingKind;
  readonly origin: object | undefined;
}

const ARITHMETIC: readonly Operation[] = [
  Op.Add,
  Op.Sub,
  Op.Mul,
  Op.Div,
  Op.Sqrt,
  Op.Min,
  Op.Max,
  Op.Floor,
  Op.Ceil,
  NodeOp.Truncate,
];

function kindOf({ op, type, args, value, varying }: Node, { strides }: Program): FindingKind | undefined {
  if (!varying) return undefined;
  if (op === NodeOp.LoadLinear) return args[2].value * strides[value] === SIZES[type] ? 'contiguous' : 'strided';
  if (op === NodeOp.LoadConsecutive) return 'checked';
  if (op === NodeOp.Load || (op === NodeOp.LoadRow && args[2].value === 0)) return 'gather';
  if (op === NodeOp.ReadLocal && args[1].varying) return 'gather';
  return type === Type.F64 && ARITHMETIC.includes(op) ? 'f64' : undefined;
}

/** What is computed only for rare values is left out. */
export function findingsOf(program: Program): Finding[] {
  const usual = new Set(program.roots);
  for (const { op, args } of usual) {
    for (const [k, arg] of args.entries())
      if (k !== 1 || op !== Op.Select || !program.rare.has(args[0])) usual.add(arg);
  }
  const found = program.nodes.flatMap((node): Finding[] => {
    const kind = usual.has(node) ? kindOf(node, program) : undefined;
    return kind ? [{ kind, origin: node.origin }] : [];
  });
  const stores = (program.scatters ?? []).map(
    ({ op, origin }): Finding => ({ kind: op ? 'accumulate' : 'scatter', origin }),
  );
  return [...found, ...stores];
}
