// Turns each look-up that is left into the cheapest load that is safe in every lane, whether the lane is switched on or not.

import { Op, SIZES, Type } from '../../../core/src/internal.ts';
import { splitIndex } from '../analysis/indices.ts';
import { LaneSteps } from '../analysis/lane-steps.ts';
import { type Graph, isConstant, type Node } from '../ir/graph.ts';
import { rarely } from '../ir/logic.ts';
import { NodeOp, type Operation } from '../ir/operations.ts';
import { allNodes, type Program } from '../ir/program.ts';
import { Rewriter, type Rule } from '../ir/rewrite.ts';
import type { PassOptions } from './options.ts';

class LookupLowering {
  readonly #g: Graph;
  readonly #program: Program;
  readonly #rewriter: Rewriter;
  readonly #isSerial: boolean;
  readonly #steps = new LaneSteps();
  /** For each column and base of an index: the places that are read, in bytes from that base's row. */
  readonly #places = new Map<string, Set<number>>();

  constructor(program: Program, rewriter: Rewriter, isSerial: boolean) {
    this.#g = rewriter.graph;
    this.#program = program;
    this.#rewriter = rewriter;
    this.#isSerial = isSerial;
    for (const node of program.nodes) {
      if (node.op !== NodeOp.Lookup) continue;
      const [key, place] = this.#placeOf(node);
      this.#places.set(key, (this.#places.get(key) ?? new Set<number>()).add(place));
    }
  }

  #placeOf({ args: [index, offset], value: column }: Node): [key: string, place: number] {
    const [base, constant] = splitIndex(index);
    return [`${column} ${base.id}`, constant * this.#program.strides[column] + offset.value];
  }

  #unsigned(node: Node): Node {
    return this.#g.convert(node, Type.U32);
  }

  /** The index, or the last row if it is out of bounds. An empty table has a first row that can be read. */
  #clamped(index: Node, length: Node): Node {
    const g = this.#g;
    if (isConstant(index) && isConstant(length) && index.value >>> 0 < length.value) return index;
    return g.apply(Op.Min, this.#unsigned(index), g.apply(Op.Sub, g.apply(Op.Max, this.#unsigned(length), 1), 1));
  }

  #load(op: NodeOp, type: Type, column: number, row: Node, ...constants: number[]): Node {
    return this.#g.node(op, type, [row, ...constants.map((value) => this.#g.constant(Type.I32, value))], column);
  }

  /** Element `k` of the four at `offset`: each lane loads all four at once, and the vectors are transposed. */
  #oneOfFour({ type, value: column }: Node, row: Node, offset: number, k: number): Node {
    const g = this.#g;
    const [a, b, c, d] = [0, 1, 2, 3].map((lane) => this.#load(NodeOp.LoadRow, type, column, row, offset, lane));
    const woven = k < 2 ? [0, 4, 1, 5] : [2, 6, 3, 7];
    return g.shuffle(
      type,
      g.shuffle(type, a, b, woven),
      g.shuffle(type, c, d, woven),
      k % 2 ? [2, 3, 6, 7] : [0, 1, 4, 5],
    );
  }

  #oneOfTwo({ type, value: column }: Node, row: Node, offset: number, k: number): Node {
    return this.#g.node(NodeOp.Bits, type, [this.#load(NodeOp.Load, Type.F64, column, row, offset)], k);
  }

  /** Each lane has loads of its own, so 32-bit values that lie side by side share one. */
  #gather(node: Node, [index, { value: offset }, length]: readonly Node[]): Node {
    const g = this.#g;
    const stride = this.#program.strides[node.value];
    const [key, place] = this.#placeOf(node);
    const isRead = (bytes: number): boolean => this.#places.get(key)?.has(place + bytes) === true;
    const row = this.#clamped(index, length);
    if (SIZES[node.type] === 4 && stride > 4) {
      const k = (offset / 4) % 4;
      const readers = [0, 1, 2, 3].filter((other) => offset + 4 * (other - k) < stride && isRead(4 * (other - k)));
      if (readers.length > 2) return this.#oneOfFour(node, row, offset - 4 * k, k);
      if (readers.includes(k ^ 1)) return this.#oneOfTwo(node, row, offset - 4 * (k & 1), k & 1);
    } else if (SIZES[node.type] === 4) {
      // `t[j]` and `t[j + 1]`. Either may be out of bounds alone, so the pair is placed by its second.
      let k = 0;
      while (isRead(-4 * (k + 1))) k++;
      if (k % 2 === 1 || isRead(4)) {
        const [base, constant] = splitIndex(node.args[0]);
        const step = constant + 1 - (k % 2);
        const second = step === 0 ? this.#rewriter.copyOf(base) : g.apply(Op.Add, this.#rewriter.copyOf(base), step);
        return this.#oneOfTwo(node, g.apply(Op.Min, this.#unsigned(second), this.#unsigned(length)), -4, k % 2);
      }
    }
    return this.#load(NodeOp.Load, node.type, node.value, row, offset);
  }

  #lookup(node: Node, args: readonly Node[]): Node {
    const g = this.#g;
    const { type, value: column } = node;
    const [index, { value: offset }, length] = args;
    const row = this.#clamped(index, length);
    const load = (op: NodeOp): Node => this.#load(op, type, column, row, offset);
    if (!index.varying || this.#isSerial) return load(NodeOp.Load);
    if (this.#program.strides[column] !== SIZES[type] || this.#steps.of(node.args[0]) !== 1)
      return this.#gather(node, args);
    const distance = g.apply(Op.Sub, g.convert(row, Type.I32), g.index());
    const isApart = g.apply(Op.Ne, distance, g.shuffle(Type.I32, distance, distance, [0, 0, 0, 0]));
    return rarely(g, isApart, load(NodeOp.Load), load(NodeOp.LoadConsecutive));
  }

  readonly rule: Rule = (node, args) => {
    const g = this.#g;
    const [a, b] = args;
    switch (node.op) {
      case NodeOp.Lookup:
        return this.#lookup(node, args);
      case NodeOp.ReadTable:
        return g.node(node.op, node.type, [a, this.#clamped(b, args[3]), args[2]], node.value);
      case NodeOp.InBounds:
        // As unsigned, a negative index is huge.
        return g.apply(Op.Lt, this.#unsigned(a), this.#unsigned(b));
      case NodeOp.ToIndex: {
        const whole = g.convert(a, Type.I32);
        return g.select(Type.I32, g.apply(Op.Eq, g.convert(whole, a.type), a), whole, -1);
      }
      default:
        return undefined;
    }
  };
}

export function lowerLookups(program: Program, { isSerial = false }: PassOptions): Program {
  const ops: Operation[] = [NodeOp.Lookup, NodeOp.ReadTable, NodeOp.InBounds, NodeOp.ToIndex];
  if (!allNodes(program).some(({ op }) => ops.includes(op))) return program;
  const rewriter = new Rewriter(program);
  return rewriter.rewrite(new LookupLowering(program, rewriter, isSerial).rule);
}
