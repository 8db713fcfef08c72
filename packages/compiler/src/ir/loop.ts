// A loop in the graph. All four lanes turn together until the last has left; what a lane works out after it has left
// is never used, since the loop's results are taken in the turn in which it leaves.

import { Type } from '../../../core/src/internal.ts';
import { BOOL, type Graph, type LoopNest, type Node } from './graph.ts';
import { NodeOp } from './operations.ts';

/** Rows of another table that a loop visits one a turn, the same row for every lane. */
export type Scan =
  /** All of them. `length` is the number of the uniform that says how many there are. */
  | { readonly kind: 'table'; readonly length: number }
  /**
   * Those that may lie near the lanes. `index` is the column that holds a grid's index, `query` is x, y, z and the
   * radius, and `runsBytes` is the room that the grid needs for its answer.
   */
  | { readonly kind: 'grid'; readonly index: number; readonly query: readonly Node[]; readonly runsBytes: number };

/** The loop itself. Its operands are the lanes that enter, the lanes that take another turn, and any query. */
export interface LoopNode extends Node {
  readonly loop: Loop;
}

export class Loop implements LoopNest {
  readonly #graph: Graph;
  readonly outer: LoopNest | undefined;
  readonly depth: number;
  readonly scan: Scan | undefined;
  /** In a scan: the row that is being visited, whether there is one, and the lanes that it may lie near. */
  readonly cursor: Node;
  readonly more: Node;
  readonly member: Node;
  #repeat: LoopNode | undefined;
  readonly #results = new Map<Node, Node>();

  constructor(graph: Graph, outer: LoopNest | undefined, scan?: Scan) {
    this.#graph = graph;
    this.outer = outer;
    this.depth = (outer?.depth ?? 0) + 1;
    this.scan = scan;
    this.cursor = this.#node(NodeOp.Cursor, Type.I32, [], false, this);
    this.more = this.#node(NodeOp.More, BOOL, [], false, this);
    this.member = this.#node(NodeOp.Member, BOOL, [], true, this);
  }

  #node(op: NodeOp, type: Type, args: Node[], varying: boolean, nest: LoopNest | undefined): Node {
    return { id: this.#graph.nextId(), op, type, args, value: 0, varying, nest };
  }

  /** A value that each turn takes from the one before. `carry` must be called for it. */
  carried(type: Type, varying: boolean): Node {
    return this.#node(NodeOp.Phi, type, [], varying, this);
  }

  /** Gives a carried node its operands: its value in the first turn, and in the next. */
  carry(carried: Node, first: Node, next: Node): void {
    (carried.args as Node[]).push(first, next);
  }

  /** Call once every node in the loop has been made. */
  close(enter: Node, again: Node): Node {
    const query = this.scan?.kind === 'grid' ? this.scan.query : [];
    this.#repeat = { ...this.#node(NodeOp.Loop, BOOL, [enter, again, ...query], true, this.outer), loop: this };
    return this.#repeat;
  }

  /** What `node` was in the turn in which each lane left. */
  after(node: Node): Node {
    if (node.nest !== this) return node;
    const known = this.#results.get(node);
    const result = known ?? this.#node(NodeOp.LoopResult, node.type, [this.#repeat as Node, node], true, this.outer);
    this.#results.set(node, result);
    return result;
  }
}
