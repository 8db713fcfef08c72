// Finds the stores that only add to what a table holds, as `bins[k] += x` does. No row needs to see their results.

import { isFloat, Op, SIZES } from '../../../core/src/internal.ts';
import type { Node } from '../ir/graph.ts';
import { NodeOp } from '../ir/operations.ts';
import type { Program } from '../ir/program.ts';

/** For `t[i] += x`, where nothing else uses the read: the read, and `x`. */
function asAccumulation(write: Node, uses: ReadonlyMap<Node, number>): { read: Node; op: Op; term: Node } | undefined {
  const [, , , index, offset, value] = write.args;
  const bare = (node: Node): Node =>
    node.op === NodeOp.Convert && !isFloat(node.type) && !isFloat(node.args[0].type) && uses.get(node) === 1
      ? bare(node.args[0])
      : node;
  const sum = bare(value);
  if ((sum.op !== Op.Add && sum.op !== Op.Sub) || uses.get(sum) !== 1 || SIZES[sum.type] < SIZES[value.type])
    return undefined;
  const read = bare(sum.args[0]);
  const isSame =
    read.op === NodeOp.ReadTable && read.value === write.value && read.args[1] === index && read.args[2] === offset;
  return isSame && uses.get(read) === 1 ? { read, op: sum.op, term: sum.args[1] } : undefined;
}

/** How often each node's value is used. */
function usesIn({ nodes, roots }: Program): Map<Node, number> {
  const uses = new Map<Node, number>();
  const users = nodes.filter(({ op }) => op !== NodeOp.Sequence);
  for (const used of [...roots, ...users.flatMap(({ args }) => args)]) uses.set(used, (uses.get(used) ?? 0) + 1);
  return uses;
}

/** The reads and stores that need no comparison, because every access to their column is part of an accumulation. */
export function findAccumulations(program: Program): Map<Node, { op: Op; term: Node } | undefined> {
  const [{ nodes }, uses] = [program, usesIn(program)];
  const found = new Map<Node, { op: Op; term: Node } | undefined>();
  const accesses = nodes.filter(({ op }) => op === NodeOp.ReadTable || op === NodeOp.WriteTable);
  for (const [k, write] of accesses.entries()) {
    const sum = write.op === NodeOp.WriteTable && !write.nest ? asAccumulation(write, uses) : undefined;
    // No store may come between the read and its own.
    if (sum && accesses.slice(0, k).findLast(({ value }) => value === write.value) === sum.read)
      found.set(write, sum).set(sum.read, undefined);
  }
  const readColumns = new Set(
    accesses.filter((node) => node.op === NodeOp.ReadTable && !found.has(node)).map(({ value }) => value),
  );
  return new Map([...found].filter(([{ value }]) => !readColumns.has(value)));
}
