// A loop in the graph. All four lanes iterate together until the last has left. What a lane computes after it has left
// is never used, because its results are taken in the iteration in which it leaves.
import { Type } from '../../../core/src/internal.ts';
import { BOOL, type Graph, type LoopNest, type Node } from './graph.ts';
import { NodeOp } from './operations.ts';

/** Rows of another table that a loop visits, one in each iteration and the same one for every lane. */
export type Scan =
  /** All of them. `length` is the number of the uniform that says how many there are. */
  | { readonly kind: 'table'; readonly length: number }
  /**
   * Those that may lie near the lanes. `index` is the column that holds a grid's index, `query` is x, y, z and the
   * radius, and `runsBytes` is the memory that the grid needs for its answer.
   */
  | { readonly kind: 'grid'; readonly index: number; readonly query: readonly Node[]; readonly runsBytes: number };

/** The loop itself. Its operands are the lanes that enter, the lanes that go on to another iteration, and any query. */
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
  /** The node for the whole loop, once it is closed. */
  node: LoopNode | undefined;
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
    return { id: this.#graph.nextId(), op, type, args, value: 0, varying, nest, runLevel: 0 };
  }

  /** A phi: a value that each iteration takes from the one before. `carry` must be called for it. */
  carried(type: Type, varying: boolean): Node {
    return this.#node(NodeOp.Phi, type, [], varying, this);
  }

  /** Gives a phi its operands: its value in the first iteration, and in the next. */
  carry(carried: Node, first: Node, next: Node): void {
    (carried.args as Node[]).push(first, next);
  }

  /** Call once every node in the loop has been made. */
  close(enter: Node, again: Node): Node {
    const query = this.scan?.kind === 'grid' ? this.scan.query : [];
    this.node = { ...this.#node(NodeOp.Loop, BOOL, [enter, again, ...query], true, this.outer), loop: this };
    return this.node;
  }

  /** What `node` was in the iteration in which each lane left. */
  after(node: Node): Node {
    if (node.nest !== this) return node;
    const known = this.#results.get(node);
    const result = known ?? this.#node(NodeOp.LoopResult, node.type, [this.node as Node, node], true, this.outer);
    this.#results.set(node, result);
    return result;
  }
}
