// A schedule: the order in which a graph's nodes are computed, with its branches and loops.
import type { Node } from '../ir/graph.ts';
import type { LoopNode } from '../ir/loop.ts';
import type { LoopRegions } from './regions.ts';

/** Steps that are needed only in the lanes where `condition` is `holds`. */
export interface Arm {
  readonly condition: Node;
  readonly holds: boolean;
  readonly steps: Step[];
  /** An arm that is not worth a branch of its own still narrows the lanes for those within it. */
  readonly skipped: boolean;
  /** Selects on the condition that follow the steps. If the steps are skipped, each select is its other operand. */
  readonly joins: Node[];
  /** The other nodes that are made here and used later. */
  escaping: Node[];
}

export interface LoopStep extends Pick<LoopRegions, 'carried' | 'results'> {
  readonly repeat: LoopNode;
  /** The steps before lanes leave, and after. */
  readonly test: Step[];
  readonly rest: Step[];
}

export type Step = Node | Arm | LoopStep;

export interface Schedule {
  /** The uniform nodes, which are computed before the first row of the call or of a run. */
  readonly uniform: readonly Node[];
  readonly steps: readonly Step[];
}
