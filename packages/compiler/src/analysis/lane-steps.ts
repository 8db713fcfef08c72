// Guesses by how much an index rises from one lane to the next, where that cannot be proved. An index that is clamped,
// wrapped or moved by a loop still rises by 1 in most groups of rows. Code that uses the guess checks it as it runs.

import { Op } from '../../../core/src/internal.ts';
import { isConstant, type Node } from '../ir/graph.ts';
import { isComparison, NodeOp, type Operation } from '../ir/operations.ts';
import { stepOf } from './counters.ts';

const PASSED_ON: readonly Operation[] = [NodeOp.Convert, NodeOp.ToIndex, NodeOp.ToInt32];
const ROUNDINGS: readonly Operation[] = [Op.Floor, NodeOp.Truncate, NodeOp.ToInt32];
const MAX_DEPTH = 100;

export class LaneSteps {
  readonly #known = new Map<Node, number>();

  /** NaN where there is no usual step. */
  of(node: Node, depth: number = 0): number {
    if (!node.varying) return 0;
    if (!this.#known.has(node)) this.#known.set(node, depth < MAX_DEPTH ? this.#guess(node, depth + 1) : Number.NaN);
    return this.#known.get(node) as number;
  }

  #guess(node: Node, depth: number): number {
    const { op, args } = node;
    const step = (k: number): number => this.of(args[k], depth);
    if (op === NodeOp.Index) return 1;
    if (op === NodeOp.Phi) return stepOf(node) === 0 ? Number.NaN : step(0);
    // A quotient such as `Math.floor(i / w)` changes seldom.
    if (ROUNDINGS.includes(op) && args[0].op === Op.Div && !args[0].args[1].varying)
      return 0 * this.of(args[0].args[0], depth);
    if (PASSED_ON.includes(op)) return step(0);
    if (op === Op.Add) return step(0) + step(1);
    if (op === Op.Sub) return step(0) - step(1);
    if (op === Op.Min || op === Op.Max) return Math.max(step(0), step(1));
    if (op === Op.Select) return Math.max(step(1), step(2)) + (this.#followsIndex(args[0], depth) ? 0 : Number.NaN);
    if (op === Op.Mul || op === Op.ShiftLeft) return step(0) === 0 && step(1) === 0 ? 0 : Number.NaN;
    if ((op !== NodeOp.Remainder && op !== Op.And && op !== Op.ShiftRight) || args[1].varying) return Number.NaN;
    if (op === Op.ShiftRight) return 0 * step(0);
    return isConstant(args[1]) && args[1].value < 15 && step(0) !== 0 ? Number.NaN : step(0);
  }

  /** Whether a condition depends on the row's index rather than on its data, and so is the same for long stretches. */
  #followsIndex({ op, args, varying }: Node, depth: number): boolean {
    if (!varying) return true;
    if (isComparison(op)) return args.every((arg) => !Number.isNaN(this.of(arg, depth)));
    return (
      [Op.And, Op.Or, Op.Xor].includes(op as Op) &&
      depth < MAX_DEPTH &&
      args.every((arg) => this.#followsIndex(arg, depth + 20))
    );
  }
}
