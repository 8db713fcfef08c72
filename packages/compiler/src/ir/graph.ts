// The intermediate representation: a graph of operations on four rows at a time. Equal operations are one node, which
// is how common subexpressions are shared.
import { HIGHEST, isFloat, KINDS, LOWEST, Op, SIZES, Type } from '../../../core/src/internal.ts';
import { isComparison, NodeOp, type Operation, RemainderKind } from './operations.ts';

/** The type of a condition. Bool columns are read and written as u8. */
export const BOOL = 10 as Type;

/** A loop, as far as its nodes need to know it. */
export interface LoopNest {
  /** 1 for an outermost loop. */
  readonly depth: number;
}

export interface Node {
  /** Higher than the id of each operand, except in a phi, whose operands come from the end of its loop. */
  readonly id: number;
  readonly op: Operation;
  readonly type: Type;
  readonly args: readonly Node[];
  /** A constant's value, or the number of a field, uniform or looked-up column. */
  readonly value: number;
  /** Whether it can differ from row to row. A node that cannot is uniform. */
  readonly varying: boolean;
  /** The innermost loop between whose iterations it can differ. */
  readonly nest: LoopNest | undefined;
  /** For a uniform node: 0 if it is the same for the whole call, or else the level of the runs between which it differs. */
  readonly runLevel: number;
  /** The front end's note of the code that it was first made for. */
  readonly origin?: object;
}

const MAX_NODES = 20_000;

const VARYING = /* @__PURE__ */ new Set<Operation>([
  NodeOp.Field,
  NodeOp.Index,
  NodeOp.Total,
  NodeOp.Start,
  NodeOp.LoadLinear,
]);

export function isConstant({ op }: Node): boolean {
  return op === NodeOp.Constant;
}

export function nameOf(type: Type): string {
  return KINDS[type] ?? 'bool';
}

export class Graph {
  readonly #nodes = new Map<string, Node>();
  readonly #limit: number;
  /** How many nodes have been made. */
  size: number = 0;
  /** How many random values have been asked for. Each has a stream of its own. */
  streams: number = 0;
  /** Whether a front end may do arithmetic on f32 values in f32, where JavaScript does it in f64. */
  roundsToSingle: boolean = true;
  /** The origin of the nodes that are made from now on. */
  origin: object | undefined;
  /** Conditions that hold only for unusual values, so that even a little work is worth skipping. */
  readonly rare: Set<Node> = new Set();

  constructor(limit: number = MAX_NODES) {
    this.#limit = limit;
  }

  node(op: Operation, type: Type, args: readonly Node[], value: number = 0): Node {
    let key = `${op} ${type} ${Object.is(value, -0) ? '-0' : value}`;
    // The general remainder is lowered to a loop, and a loop works only on the lanes that are switched on.
    let varying = VARYING.has(op) || (op === NodeOp.Remainder && value === RemainderKind.General);
    let nest: LoopNest | undefined;
    let runLevel = op === NodeOp.RunStart ? value : 0;
    for (let k = 0; k < args.length; k++) {
      const arg = args[k];
      key += ` ${arg.id}`;
      varying ||= arg.varying;
      if (arg.runLevel > runLevel) runLevel = arg.runLevel;
      if (arg.nest && arg.nest.depth > (nest?.depth ?? 0)) nest = arg.nest;
    }
    let node = this.#nodes.get(key);
    if (!node) {
      node = { id: this.nextId(), op, type, args, value, varying, nest, runLevel, origin: this.origin };
      this.#nodes.set(key, node);
    }
    return node;
  }

  /** The id for a new node. */
  nextId(): number {
    if (this.size === this.#limit) {
      throw new RangeError(`kernel: a kernel may have ${this.#limit} operations; this one has more`);
    }
    return this.size++;
  }

  constant(type: Type, value: number): Node {
    return this.node(
      NodeOp.Constant,
      type,
      [],
      type === Type.F32 ? Math.fround(value) : isFloat(type) ? value : value + 0,
    );
  }

  /** An operation whose operands all have the type of `a`. */
  apply(op: Operation, a: Node, ...rest: (Node | number)[]): Node {
    const args = [a, ...rest.map((arg) => this.#like(a.type, arg))];
    return this.node(op, isComparison(op) ? BOOL : a.type, args);
  }

  select(type: Type, condition: Node, ifTrue: Node | number, ifFalse: Node | number): Node {
    return this.node(Op.Select, type, [condition, this.#like(type, ifTrue), this.#like(type, ifFalse)]);
  }

  #like(type: Type, operand: Node | number): Node {
    return typeof operand === 'number' ? this.constant(type, operand) : operand;
  }

  /** Lanes 0 to 3 are those of `a`, and 4 to 7 those of `b`. The lanes are of 32 bits. */
  shuffle(type: Type, a: Node, b: Node, lanes: readonly number[]): Node {
    return this.node(
      NodeOp.Shuffle,
      type,
      [a, b],
      lanes.reduce((digits, lane) => 8 * digits + lane),
    );
  }

  /** The row's index, as an i32. */
  index(): Node {
    return this.convert(this.node(NodeOp.Index, Type.U32, []), Type.I32);
  }

  not(a: Node): Node {
    return a.type === BOOL ? this.apply(Op.Xor, a, 1) : this.apply(Op.Not, a);
  }

  convert(a: Node, type: Type): Node {
    if (a.type === type) return a;
    if (type === BOOL) return this.apply(Op.Ne, a, 0);
    if (a.type === BOOL) return this.select(type, a, 1, 0);
    if (isFloat(a.type) && SIZES[type] < 4) {
      const raised = this.apply(Op.Max, this.convert(a, Type.I32), LOWEST[type] as number);
      return this.convert(this.apply(Op.Min, raised, HIGHEST[type] as number), type);
    }
    return this.node(NodeOp.Convert, type, [a]);
  }
}

/** The nodes that `roots` depend on, each after its operands. The search does not go past a node that `stops`. */
export function liveNodes(roots: readonly Node[], stops?: (node: Node) => boolean): Node[] {
  const live = new Set(roots);
  for (const node of live) if (!stops?.(node)) for (const arg of node.args) live.add(arg);
  return [...live].sort((a, b) => a.id - b.id);
}
