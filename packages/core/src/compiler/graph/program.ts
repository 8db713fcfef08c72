// What a front end hands to the back ends.
import { Extra, liveNodes, type Node } from './graph.ts';

export interface Write {
  readonly field: number;
  readonly node: Node;
}

/** One loop: it writes fields or, if it has a condition, tests rows. */
export interface Program {
  readonly nodes: readonly Node[];
  readonly writes: readonly Write[];
  readonly condition: Node | undefined;
  /** The fields that it reads or writes, by their numbers among the kernel's leaves. */
  readonly fields: readonly number[];
  readonly uniformCount: number;
}

export function programOf(writes: readonly Write[], condition: Node | undefined, uniformCount: number): Program {
  const nodes = liveNodes(condition ? [condition] : writes.map(({ node }) => node));
  const read = nodes.filter(({ op }) => op === Extra.Field).map(({ value }) => value);
  return {
    nodes,
    writes,
    condition,
    fields: [...new Set([...writes.map(({ field }) => field), ...read])],
    uniformCount,
  };
}
