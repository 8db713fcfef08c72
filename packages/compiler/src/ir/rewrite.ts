// The graph rewriter that every pass is written on. It copies a program into a new graph, a node at a time, and lets
// a rule put something else in each node's place. Nodes that nothing needs any more are left behind.
import { Graph, type LoopNest, type Node } from './graph.ts';
import { Loop, type LoopNode } from './loop.ts';
import { NodeOp } from './operations.ts';
import { allNodes, type Effects, mapEffects, type Program, programOf } from './program.ts';

/**
 * Gives the replacement for `node`, or `undefined` for a copy of it. `args` are its operands in the new graph. The
 * replacement must have the node's type.
 */
export type Rule = (node: Node, args: readonly Node[]) => Node | undefined;

export class Rewriter {
  readonly graph: Graph = new Graph(Infinity);
  readonly #program: Program;
  /** By the id of the old node. */
  readonly #copies: Node[] = [];
  readonly #loops = new Map<LoopNest, Loop>();
  readonly #phis = new Map<Node, Node>();
  #rule: Rule = () => undefined;

  constructor(program: Program) {
    this.#program = program;
  }

  /** What stands for an old node. A rule may ask for one that has not been visited yet, unless that is part of a loop. */
  readonly copyOf = (node: Node): Node => {
    let copy = this.#copies[node.id];
    if (!copy) {
      copy = this.#copy(node);
      this.#copies[node.id] = copy;
      if (this.#program.rare.has(node)) this.graph.rare.add(copy);
    }
    return copy;
  };

  /** The old phi that a new one is the copy of. The new one has no operands until the rewrite ends. */
  originalOf(phi: Node): Node {
    return this.#phis.get(phi) as Node;
  }

  #loopFor(nest: LoopNest): Loop {
    let loop = this.#loops.get(nest);
    if (!loop) {
      const { outer, scan } = nest as Loop;
      const copy = scan?.kind === 'grid' ? { ...scan, query: scan.query.map(this.copyOf) } : scan;
      loop = new Loop(this.graph, outer && this.#loopFor(outer), copy);
      this.#loops.set(nest, loop);
    }
    return loop;
  }

  #copy(node: Node): Node {
    const { op, type, value } = node;
    if (op === NodeOp.Phi) {
      const phi = this.#loopFor(node.nest as Loop).carried(type, node.varying);
      this.#phis.set(phi, node);
      return phi;
    }
    if (op === NodeOp.Cursor || op === NodeOp.More || op === NodeOp.Member) return this.#loopFor(node.nest as Loop)[op];
    const args = node.args.map(this.copyOf);
    if (op === NodeOp.Loop) return this.#loopFor((node as LoopNode).loop).close(args[0], args[1]);
    if (op === NodeOp.LoopResult) return (args[0] as LoopNode).loop.after(args[1]);
    this.graph.origin = node.origin;
    return this.#rule(node, args) ?? this.graph.node(op, type, args, value);
  }

  /** `finish` may change the new program's effects, once every node has been visited. */
  rewrite(rule: Rule, finish?: (effects: Effects) => Effects): Program {
    const program = this.#program;
    const { graph, copyOf } = this;
    this.#rule = rule;
    for (const node of allNodes(program)) copyOf(node);
    for (const [phi, { args }] of this.#phis) (phi.nest as Loop).carry(phi, copyOf(args[0]), copyOf(args[1]));
    const effects = mapEffects(program, copyOf);
    return programOf(graph, finish ? finish(effects) : effects, program);
  }
}
