// Where each node's value is kept. Every node has vectors. A uniform integer or condition that a loop changes, such as a
// counter, is computed as a scalar, because addresses and branches need it as one.

import { Op, Type } from '../../../core/src/internal.ts';
import { BOOL, isConstant, type Node } from '../ir/graph.ts';
import { NodeOp, type Operation } from '../ir/operations.ts';
import type { Code } from './encoder.ts';
import type { WasmFunction } from './function.ts';
import { emitMask } from './instructions.ts';
import { ScalarOpcode, SimdOpcode, ValueType } from './opcodes.ts';

/** The local with the lanes that matter, or `undefined` for all four. */
export type Mask = number | undefined;

/** The opcode for signed operands, and for unsigned ones. */
// biome-ignore format: a table
const SCALAR_OPCODES: Readonly<Partial<Record<Operation, readonly ScalarOpcode[]>>> = {
  [Op.Add]: [ScalarOpcode.Add], [Op.Sub]: [ScalarOpcode.Sub], [Op.Mul]: [ScalarOpcode.Mul],
  [Op.And]: [ScalarOpcode.And], [Op.Or]: [ScalarOpcode.Or], [Op.Xor]: [ScalarOpcode.Xor],
  [Op.ShiftLeft]: [ScalarOpcode.ShiftLeft], [Op.ShiftRight]: [ScalarOpcode.ShiftRightSigned, ScalarOpcode.ShiftRight],
  [Op.Lt]: [ScalarOpcode.Less, ScalarOpcode.LessUnsigned], [Op.Le]: [ScalarOpcode.AtMost, ScalarOpcode.AtMostUnsigned],
  [Op.Eq]: [ScalarOpcode.Equal], [Op.Ne]: [ScalarOpcode.NotEqual],
  [Op.Min]: [], [Op.Max]: [], [Op.Select]: [], [NodeOp.Convert]: [], [NodeOp.Phi]: [], [NodeOp.Cursor]: [],
};

function isWord({ type }: Node): boolean {
  return type === Type.I32 || type === Type.U32 || type === BOOL;
}

export function isScalar(node: Node): boolean {
  return (
    !node.varying && node.nest !== undefined && node.op in SCALAR_OPCODES && isWord(node) && node.args.every(isWord)
  );
}

export class Registers {
  readonly #fn: WasmFunction;
  readonly #code: Code;
  readonly #vectors = new Map<Node, number[]>();
  readonly #scalars = new Map<Node, number>();

  constructor(fn: WasmFunction) {
    this.#fn = fn;
    this.#code = fn.code;
  }

  /** An f64 has two locals, which are one and the same unless it varies. */
  readonly localsOf = (node: Node): number[] => {
    if (node.op === NodeOp.Total) return this.#fn.totalOf(node);
    let locals = this.#vectors.get(node);
    if (!locals) {
      locals = [this.#code.local(ValueType.V128)];
      if (node.type === Type.F64) locals.push(node.varying ? this.#code.local(ValueType.V128) : locals[0]);
      this.#vectors.set(node, locals);
    }
    return locals;
  };

  /** Pushes a node's first vector. */
  push(node: Node): Code {
    return this.#code.get(this.localsOf(node)[0]);
  }

  /** Pushes one lane of an integer, or of a condition as 0 or 1. */
  pushLane(node: Node, lane: number = 0): Code {
    if (isConstant(node)) return this.#code.i32(node.value);
    if (isScalar(node)) return this.#code.get(this.#scalarOf(node));
    this.push(node).simd(SimdOpcode.ExtractLane, [node.varying ? lane : 0]);
    return node.type === BOOL ? this.#code.with(ScalarOpcode.And, 1) : this.#code;
  }

  #scalarOf(node: Node): number {
    if (!this.#scalars.has(node)) this.#scalars.set(node, this.#code.local(ValueType.I32));
    return this.#scalars.get(node) as number;
  }

  /** Sets a scalar node, and its vector, to the i32 on the stack. */
  setScalar(node: Node): void {
    this.#code.set(this.#scalarOf(node));
    this.refresh(node);
  }

  /** Sets a scalar node's vector from the scalar. */
  refresh(node: Node): void {
    const code = this.#code;
    if (node.type === BOOL) code.i32(0).get(this.#scalarOf(node)).raw(ScalarOpcode.Sub);
    else code.get(this.#scalarOf(node));
    code.simd(SimdOpcode.Splat).set(this.localsOf(node)[0]);
  }

  computeScalar(node: Node): void {
    const { op, args } = node;
    const [a, b, c] = args;
    const apply = (operation: Operation, x: Node, y: Node): void => {
      const opcodes = SCALAR_OPCODES[operation] as ScalarOpcode[];
      this.pushLane(x);
      this.pushLane(y).raw((x.type === Type.U32 && opcodes[1]) || opcodes[0]);
    };
    if (op === NodeOp.Convert) this.pushLane(a);
    else if (op === Op.Select || op === Op.Min || op === Op.Max) {
      for (const operand of op === Op.Select ? [b, c, a] : op === Op.Min ? [a, b] : [b, a]) this.pushLane(operand);
      if (op !== Op.Select) apply(Op.Lt, a, b);
      this.#code.raw(ScalarOpcode.Select);
    } else apply(op, a, b);
    this.setScalar(node);
  }

  /** Sets each vector of `node` to what `push` leaves on the stack. */
  assign(node: Node, push: (half: number) => unknown): void {
    const locals = this.localsOf(node);
    for (let half = 0; half < (node.varying ? locals.length : 1); half++) {
      push(half);
      this.#code.set(locals[half]);
    }
  }

  /** Copies the lanes of `mask`. */
  copy(to: Node, from: Node, mask?: Mask): void {
    if (isScalar(to)) {
      this.pushLane(from);
      this.setScalar(to);
      return;
    }
    this.assign(to, (half) => {
      this.#code.get(this.localsOf(from)[half]);
      if (mask === undefined) return;
      emitMask(this.#code.get(this.localsOf(to)[half]), mask, to.type, half);
      this.#code.simd(SimdOpcode.Select);
    });
  }

  /** Gives each phi its value for the next iteration. All are read before any is set, since one may be another's next value. */
  advance(phis: readonly Node[]): void {
    for (const phi of phis) {
      if (isScalar(phi)) this.pushLane(phi.args[1]);
      else for (const local of this.localsOf(phi.args[1])) this.#code.get(local);
    }
    for (const phi of [...phis].reverse()) {
      for (const local of isScalar(phi) ? [this.#scalarOf(phi)] : [...this.localsOf(phi)].reverse())
        this.#code.set(local);
    }
  }

  clear(node: Node): void {
    if (isScalar(node)) this.#code.i32(0).set(this.#scalarOf(node));
    this.assign(node, () => this.#code.get(this.#fn.zero));
  }

  /** A new mask: the lanes of `mask` where `condition` is `holds`. */
  narrow(mask: Mask, condition: Node, holds: boolean = true): number {
    const [lanes] = this.localsOf(condition);
    if (mask !== undefined) this.#code.get(mask, lanes).simd(holds ? SimdOpcode.And : SimdOpcode.AndNot);
    else if (holds) this.#code.get(lanes);
    else this.#code.get(lanes).simd(SimdOpcode.Not);
    return this.#code.keep(ValueType.V128);
  }
}
