// Estimates how long a schedule takes, in instructions for four rows.

import { Op, Type } from '../../../core/src/internal.ts';
import type { Node } from '../ir/graph.ts';
import { NodeOp, type Operation } from '../ir/operations.ts';
import type { Cost } from '../runtime/executable.ts';
import type { Step } from './steps.ts';

/** What it costs to set a loop going. */
const LOOP_START = 96;

const GATHERS: readonly Operation[] = [NodeOp.Load, NodeOp.ReadTable];

function costOfNode({ op, type, args, varying }: Node): number {
  const slow = op === Op.Div || op === Op.Sqrt || (GATHERS.includes(op) && varying);
  const wide = varying && (type === Type.F64 || args[0]?.type === Type.F64);
  // A table's column is seldom in the nearest cache.
  return (slow ? 8 : op === NodeOp.LoadLinear ? 6 : 1) * (wide ? 2 : 1);
}

/** `rare` conditions guard arms that are left out of the count. */
export function costOf(steps: readonly Step[], rare?: ReadonlySet<Node>): Cost {
  let fixed = 0;
  const loops: Cost['loops'][number][] = [];
  for (const step of steps) {
    if ('op' in step) fixed += costOfNode(step);
    else if ('steps' in step) {
      const arm = costOf(step.holds && rare?.has(step.condition) ? [] : step.steps, rare);
      fixed += arm.fixed + step.joins.length;
      loops.push(...arm.loops);
    } else {
      const { scan } = step.repeat.loop;
      fixed += LOOP_START;
      loops.push({
        length: scan?.kind === 'table' ? scan.length : -1,
        body: costOf([...step.test, ...step.rest], rare),
      });
    }
  }
  return { fixed, loops };
}
