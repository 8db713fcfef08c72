// Software pipelining. Divisions and square roots take so long that a processor runs out of other work while it waits for them. So a loop
// starts them some iterations early, and picks up their results when it comes to those rows.

import { Op } from '../../../core/src/internal.ts';
import { liveNodes, type Node } from '../ir/graph.ts';
import type { Program } from '../ir/program.ts';

export interface Pipeline {
  /** The nodes whose values are carried to a later iteration. */
  readonly carried: readonly Node[];
  /** What they need, and what the writes need beyond them. */
  readonly early: readonly Node[];
  readonly late: readonly Node[];
}

const MAX_CARRIED = 4;
/** Operations that both stages need are done twice. */
const MAX_REPEATED = 4;
/** In a longer loop, the processor finds work enough. */
const MAX_NODES = 100;

function isSlow({ op, varying }: Node): boolean {
  return varying && (op === Op.Div || op === Op.Sqrt);
}

/** For a program with no branch or loop. */
export function pipelineOf({ nodes, writes, totals, fault }: Program): Pipeline | undefined {
  if (nodes.length > MAX_NODES || totals.length > 0 || fault) return undefined;
  const late = liveNodes(
    writes.map(({ node }) => node),
    isSlow,
  );
  const carried = late.filter(isSlow);
  const early = liveNodes(carried);
  const repeated = late.filter((node) => node.varying && node.args.length > 0 && !isSlow(node) && early.includes(node));
  if (carried.length === 0 || carried.length > MAX_CARRIED || repeated.length > MAX_REPEATED) return undefined;
  return { carried, early, late: late.filter((node) => !isSlow(node)) };
}
