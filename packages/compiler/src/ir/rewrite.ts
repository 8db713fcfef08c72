// The graph rewriter that every pass is written on. It copies a program into a new graph, a node at a time, and lets
// a rule put something else in each node's place. Nodes that nothing needs any more are left behind.
import { Graph, type LoopNest, liveNodes, type Node } from './graph.ts';
import { Loop, type LoopNode } from './loop.ts';
import { NodeOp } from './operations.ts';
import { type Effects, mapEffects, type Program, programOf } from './program.ts';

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

  constructor(program: Program) {
    this.#program = program;
  }

  /** What stands for a node that has been visited. */
  readonly copyOf = (node: Node): Node => this.#copies[node.id];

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

  #copy(node: Node, rule: Rule): Node {
    const { op, type, value } = node;
    if (op === NodeOp.Phi) return this.#loopFor(node.nest as Loop).carried(type, node.varying);
    if (op === NodeOp.Cursor || op === NodeOp.More || op === NodeOp.Member) return this.#loopFor(node.nest as Loop)[op];
    const args = node.args.map(this.copyOf);
    if (op === NodeOp.Loop) return this.#loopFor((node as LoopNode).loop).close(args[0], args[1]);
    if (op === NodeOp.LoopResult) return (args[0] as LoopNode).loop.after(args[1]);
    return rule(node, args) ?? this.graph.node(op, type, args, value);
  }

  /** `finish` may change the new program's effects, once every node has been visited. */
  rewrite(rule: Rule, finish?: (effects: Effects) => Effects): Program {
    const program = this.#program;
    const { graph, copyOf } = this;
    const nodes = program.fault ? liveNodes([...program.roots, ...program.fault.details]) : program.nodes;
    for (const node of nodes) {
      const copy = this.#copy(node, rule);
      this.#copies[node.id] = copy;
      if (program.rare.has(node)) graph.rare.add(copy);
    }
    // A phi's operands come after it, so they are filled in last.
    for (const phi of nodes) {
      if (phi.op === NodeOp.Phi)
        this.#loopFor(phi.nest as Loop).carry(copyOf(phi), copyOf(phi.args[0]), copyOf(phi.args[1]));
    }
    const effects = mapEffects(program, copyOf);
    return programOf(graph, finish ? finish(effects) : effects, program);
  }
}
