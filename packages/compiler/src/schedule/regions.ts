// Finds for each node the innermost place where it is needed: an arm of a select, or the body of a loop.

import { Op } from '../../../core/src/internal.ts';
import { BOOL, type Node } from '../ir/graph.ts';
import type { LoopNode } from '../ir/loop.ts';
import { NodeOp } from '../ir/operations.ts';

/** Selects nested deeper than this are not told apart, which keeps the passes quick. */
const MAX_DEPTH = 32;

export class Region {
  readonly parent: Region | undefined;
  readonly depth: number;
  /** How many loops it lies in. */
  readonly loops: number;
  /** In falling order of their ids. */
  readonly nodes: Node[] = [];
  /** The regions that are needed only where a condition fails, and only where it holds. */
  readonly arms: Map<Node, (Region | undefined)[]> = new Map();

  constructor(parent?: Region, isLoop: boolean = false) {
    this.parent = parent;
    this.depth = parent ? parent.depth + 1 : 0;
    this.loops = (parent?.loops ?? 0) + +isLoop;
  }

  arm(condition: Node, holds: boolean): Region {
    if (this.depth >= MAX_DEPTH) return this;
    const pair = this.arms.get(condition) ?? [];
    this.arms.set(condition, pair);
    pair[+holds] ??= new Region(this);
    return pair[+holds] as Region;
  }
}

/** A loop's nodes: those that say which lanes leave and with what, and those that only the next iteration needs. */
export interface LoopRegions {
  readonly test: Region;
  readonly rest: Region;
  readonly carried: Node[];
  readonly results: Node[];
}

export interface Regions {
  /** What is the same for every row. */
  readonly uniform: Node[];
  readonly root: Region;
  readonly loops: ReadonlyMap<Node, LoopRegions>;
}

/** For an operand that is needed only where the node's first operand has one value: that value. */
export function neededWhere({ op, type }: Node, operand: number): boolean | undefined {
  if (operand === 0) return undefined;
  if (op === Op.Select) return operand === 1;
  return type === BOOL && (op === Op.And || op === Op.Or) ? op === Op.And : undefined;
}

function enclosing(a: Region, b: Region): Region {
  while (a !== b) {
    if (a.depth > b.depth) a = a.parent as Region;
    else b = b.parent as Region;
  }
  return a;
}

/** `nodes` are all that `roots` depend on, in order. */
export function regionsOf(roots: readonly Node[], nodes: readonly Node[]): Regions {
  const root = new Region();
  const uniform: Node[] = [];
  const loops = new Map<Node, LoopRegions>();
  const homes = new Map<Node, Region>(roots.map((node) => [node, root]));
  const parts = nodes.filter(({ op }) => op === NodeOp.Phi || op === NodeOp.LoopResult);

  function need(node: Node, region: Region): void {
    const home = homes.get(node);
    homes.set(node, home ? enclosing(home, region) : region);
  }

  function enterLoop(repeat: LoopNode, outside: Region): void {
    const test = new Region(outside, true);
    const rest = new Region(test);
    const carried = parts.filter(({ op, nest }) => op === NodeOp.Phi && nest === repeat.loop);
    const results = parts.filter(({ op, args }) => op === NodeOp.LoopResult && args[0] === repeat);
    loops.set(repeat, { test, rest, carried, results });
    for (const [k, operand] of repeat.args.entries()) need(operand, k === 1 ? test : outside);
    for (const { args } of results) need(args[1], test);
    for (const { args } of carried) {
      need(args[0], outside);
      need(args[1], rest);
    }
  }

  // Backwards, so that each node comes after all that use it.
  for (let i = nodes.length - 1; i >= 0; i--) {
    const node = nodes[i];
    const { op, args } = node;
    if (!node.varying && !node.nest) {
      uniform.push(node);
      continue;
    }
    if (op === NodeOp.Phi) continue;
    let home = homes.get(node) as Region;
    // What a loop does not change is computed before it.
    while (home.loops > (node.nest?.depth ?? 0)) home = home.parent as Region;
    if (op === NodeOp.LoopResult) {
      need(args[0], home);
      continue;
    }
    home.nodes.push(node);
    if (op === NodeOp.Loop) enterLoop(node as LoopNode, home);
    else {
      for (let k = 0; k < args.length; k++) {
        const holds = neededWhere(node, k);
        need(args[k], holds === undefined ? home : home.arm(args[0], holds));
      }
    }
  }
  return { uniform: uniform.reverse(), root, loops };
}
