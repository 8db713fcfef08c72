// Orders a graph's nodes, and puts each costly arm of a select behind a branch that is skipped when no lane takes it.

import { Op } from '../../../core/src/internal.ts';
import { liveNodes, type Node } from '../ir/graph.ts';
import type { LoopNode } from '../ir/loop.ts';
import { NodeOp } from '../ir/operations.ts';
import { totalCost } from '../runtime/executable.ts';
import { costOf } from './cost.ts';
import { type LoopRegions, neededWhere, type Region, type Regions, regionsOf } from './regions.ts';
import type { Arm, LoopStep, Schedule, Step } from './steps.ts';

/** About what a branch that is often mispredicted costs, in instructions. */
const WORTH_SKIPPING = 28;
/** Whether a candidate from a grid is near is the hardest branch to predict. */
const WORTH_SKIPPING_NEARBY = 96;

function nodesIn(steps: readonly Step[], into: Set<Node>): Set<Node> {
  for (const step of steps) {
    if ('op' in step) into.add(step);
    else if ('steps' in step) nodesIn([...step.steps, ...step.joins], into);
    else nodesIn([step.repeat, ...step.carried, ...step.results, ...step.test, ...step.rest], into);
  }
  return into;
}

class Scheduler {
  readonly #regions: Regions;
  readonly #rare: ReadonlySet<Node>;
  readonly arms: Arm[] = [];

  constructor(regions: Regions, rare: ReadonlySet<Node>) {
    this.#regions = regions;
    this.#rare = rare;
  }

  /** Takes from `region` the nodes whose ids are below `limit`. An arm goes just before the first node that needs it. */
  lay(region: Region, limit: number, threshold: number): Step[] {
    const steps: Step[] = [];
    const { nodes } = region;
    while (nodes.length > 0 && nodes[nodes.length - 1].id < limit) {
      const node = nodes.pop() as Node;
      if (node.op === NodeOp.Loop) {
        steps.push(this.#loop(node as LoopNode, threshold));
        continue;
      }
      // A rare arm goes last, where the select can join it.
      const operands = node.op === Op.Select && this.#rare.has(node.args[0]) ? [2, 1] : [1, 2];
      for (const k of operands) {
        const holds = k < node.args.length ? neededWhere(node, k) : undefined;
        const arm = holds === undefined ? undefined : region.arms.get(node.args[0])?.[+holds];
        if (arm) this.#addArm(steps, node.args[0], holds as boolean, this.lay(arm, node.id, threshold), threshold);
      }
      const last = steps.at(-1);
      const joins = last && 'steps' in last && node.op === Op.Select && node.args[0] === last.condition;
      (joins ? last.joins : steps).push(node);
    }
    return steps;
  }

  #addArm(into: Step[], condition: Node, holds: boolean, steps: Step[], threshold: number): void {
    const own = steps.filter((step) => !('steps' in step && step.skipped));
    const skipped = steps.length > 0 && ((holds && this.#rare.has(condition)) || totalCost(costOf(own)) >= threshold);
    if (!skipped && steps.every((step) => 'op' in step)) {
      for (const step of steps) into.push(step);
      return;
    }
    const arm = { condition, holds, steps, skipped, joins: [], escaping: [] };
    into.push(arm);
    if (skipped) this.arms.push(arm);
  }

  #loop(repeat: LoopNode, outerThreshold: number): LoopStep {
    const { test, rest, carried, results } = this.#regions.loops.get(repeat) as LoopRegions;
    const threshold = repeat.loop.scan?.kind === 'grid' ? WORTH_SKIPPING_NEARBY : outerThreshold;
    const lay = (region: Region): Step[] => this.lay(region, Infinity, threshold);
    return { repeat, carried, results, test: lay(test), rest: lay(rest) };
  }
}

function findEscaping(arms: readonly Arm[], roots: readonly Node[], nodes: readonly Node[]): void {
  const uses = new Map<Node, number>();
  const count = (counts: Map<Node, number>, used: readonly Node[]): void => {
    for (const node of used) counts.set(node, (counts.get(node) ?? 0) + 1);
  };
  count(uses, roots);
  for (const { args } of nodes) count(uses, args);
  for (const arm of arms) {
    const inside = nodesIn(arm.steps, new Set());
    const usesInside = new Map<Node, number>();
    for (const { args } of inside) count(usesInside, args);
    for (const { args } of arm.joins) count(usesInside, [args[arm.holds ? 1 : 2]]);
    arm.escaping = [...inside].filter((node) => usesInside.get(node) !== uses.get(node));
  }
}

/** `nodes` are all that `roots` depend on, in order. */
export function scheduleOf(
  roots: readonly Node[],
  rare: ReadonlySet<Node>,
  nodes: readonly Node[] = liveNodes(roots),
): Schedule {
  const regions = regionsOf(roots, nodes);
  const scheduler = new Scheduler(regions, rare);
  const steps = scheduler.lay(regions.root, Infinity, WORTH_SKIPPING);
  if (scheduler.arms.length > 0) findEscaping(scheduler.arms, roots, nodes);
  return { uniform: regions.uniform, steps };
}
