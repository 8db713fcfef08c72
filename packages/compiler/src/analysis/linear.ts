// Tells whether a whole number is uniform, linear in the row's index, or varying in some other way.

import { Op, Type } from '../../../core/src/internal.ts';
import { type Graph, isConstant, type Node } from '../ir/graph.ts';
import { NodeOp } from '../ir/operations.ts';
import type { Integers } from './integers.ts';

/** The value `scale * index + offset + constant`. A uniform value has a scale of 0. */
export interface Linear {
  readonly scale: number;
  /** A uniform f64. The constant is kept apart, so that neighbours such as `i + w` and `i + w + 1` share an address. */
  readonly offset: Node | undefined;
  readonly constant: number;
}

export class LinearForms {
  readonly #g: Graph;
  readonly #integers: Integers;
  readonly #known = new Map<Node, Linear | undefined>();

  constructor(g: Graph, integers: Integers) {
    this.#g = g;
    this.#integers = integers;
  }

  /** The form holds once `Integers.assume` has been called for the node. */
  of(node: Node): Linear | undefined {
    if (!this.#known.has(node)) this.#known.set(node, this.#derive(node));
    return this.#known.get(node);
  }

  /** The form of a node that rises with the index, and that no loop changes. */
  rising(node: Node): Linear | undefined {
    const linear = node.varying && !node.nest ? this.of(node) : undefined;
    return linear?.scale ? linear : undefined;
  }

  /** `offset + constant`, as a node. */
  intercept({ offset, constant }: Linear): Node {
    if (!offset) return this.#g.constant(Type.F64, constant);
    return constant === 0 ? offset : this.#g.apply(Op.Add, offset, constant);
  }

  #sum(op: Op, a: Linear | undefined, b: Linear | undefined): Linear | undefined {
    if (!a || !b) return undefined;
    const sign = op === Op.Add ? 1 : -1;
    const first = a.offset ?? this.#g.constant(Type.F64, 0);
    const offset = !b.offset ? a.offset : !a.offset && sign > 0 ? b.offset : this.#g.apply(op, first, b.offset);
    const scale = a.scale + sign * b.scale;
    return scale < 0 ? undefined : { scale, offset, constant: a.constant + sign * b.constant };
  }

  #scaled(node: Node, factor: number): Linear | undefined {
    const a = factor > 0 ? this.of(node) : undefined;
    return (
      a && {
        scale: a.scale * factor,
        offset: a.offset && this.#g.apply(Op.Mul, a.offset, factor),
        constant: a.constant * factor,
      }
    );
  }

  #uniform(node: Node): Linear {
    return { scale: 0, offset: this.#g.convert(node, Type.F64), constant: 0 };
  }

  #derive(node: Node): Linear | undefined {
    const { op, args, value } = node;
    const [a, b, c] = args;
    const whole = this.#integers.of(node);
    if (!whole) return undefined;
    if (op === NodeOp.Constant) return { scale: 0, offset: undefined, constant: value };
    if (!node.varying) return this.#uniform(node);
    if (op === NodeOp.Index) return { scale: 1, offset: undefined, constant: 0 };
    // Otherwise it may wrap, or it is a rounded quotient.
    if (!whole.operands.includes(a)) return undefined;
    if (op === NodeOp.Convert || op === NodeOp.ToIndex || op === NodeOp.ToInt32) return this.of(a);
    if (op === Op.Add || op === Op.Sub) return this.#sum(op, this.of(a), this.of(b));
    if (op === Op.ShiftLeft) return this.#scaled(a, 2 ** b.value);
    if (op === Op.Mul)
      return isConstant(a) ? this.#scaled(b, a.value) : isConstant(b) ? this.#scaled(a, b.value) : undefined;
    return op === NodeOp.Remainder && c ? this.#sum(Op.Sub, this.of(a), this.#uniform(c)) : undefined;
  }
}
