// Emits what a program does for four rows: its nodes, its branches and its loops. A mask is the local with the lanes
// that matter, or `undefined` for all four.

import { SIZES, Type } from '../../../core/src/internal.ts';
import type { Node } from '../ir/graph.ts';
import { NodeOp, type Operation } from '../ir/operations.ts';
import type { Program } from '../ir/program.ts';
import type { Arm, LoopStep, Step } from '../passes/schedule.ts';
import { argumentLayoutOf, Header, UNIFORMS } from '../runtime/abi.ts';
import { Columns, type Group } from './columns.ts';
import { type Code, ScalarOpcode, ValueType } from './encoder.ts';
import { emitGather, emitSplatLoad } from './gather.ts';
import { emitMask, emitOperation, emitVector, SimdOpcode } from './instructions.ts';
import { type ScanContext, Scanner } from './walks.ts';

type Mask = number | undefined;

const SET_ELSEWHERE = new Set<Operation>([NodeOp.Total, NodeOp.Cursor, NodeOp.More, NodeOp.Member]);

export class Body {
  readonly #code: Code;
  readonly #program: Program;
  readonly #locals = new Map<Node, number[]>();
  /** The local with the address of each looked-up column, and with the row of each loop's cursor. */
  readonly #bases = new Map<number, number>();
  readonly #cursors = new Map<Node, number>();
  readonly #surroundings: ScanContext;
  readonly #row: number;
  readonly #zero: number;
  #group: Group = { number: 0, mask: undefined };
  readonly columns: Columns;
  /** The local with 0, 1, 2 and 3. */
  readonly lanes: number;

  /** `row` and `end` are the locals with the current row, and with the end of the piece. */
  constructor(
    code: Code,
    program: Program,
    nodes: readonly Node[],
    [row, end]: readonly number[],
    reserve: ScanContext['reserve'],
  ) {
    this.#code = code;
    this.#program = program;
    this.#row = row;
    this.#zero = this.vector(0);
    this.lanes = this.vector(0, 1, 2, 3);
    this.columns = new Columns(code, program, nodes, this.localsOf, row, end);
    const addresses = argumentLayoutOf(program).lookups;
    for (const column of program.lookups)
      this.#bases.set(column, code.word(addresses + 4 * column).keep(ValueType.I32));
    this.#surroundings = { localsOf: this.localsOf, baseOf: (column) => this.#bases.get(column) as number, reserve };
  }

  vector(...lanes: number[]): number {
    emitVector(this.#code, Type.I32, lanes);
    return this.#code.keep(ValueType.V128);
  }

  /** An f64 has two locals, which are one and the same unless it varies. */
  readonly localsOf = (node: Node): number[] => {
    let locals = this.#locals.get(node);
    if (!locals) {
      locals = [this.#code.local(ValueType.V128)];
      if (node.type === Type.F64) locals.push(node.varying ? this.#code.local(ValueType.V128) : locals[0]);
      this.#locals.set(node, locals);
    }
    return locals;
  };

  /** Sets each vector of `node` to what `push` leaves on the stack. */
  assign(node: Node, push: (half: number) => void): void {
    const locals = this.localsOf(node);
    for (let half = 0; half < (node.varying ? locals.length : 1); half++) {
      push(half);
      this.#code.set(locals[half]);
    }
  }

  /** Copies the lanes of `mask`. */
  copy(to: Node, from: Node, mask?: Mask): void {
    this.assign(to, (half) => {
      this.#code.get(this.localsOf(from)[half]);
      if (mask === undefined) return;
      emitMask(this.#code.get(this.localsOf(to)[half]), mask, to.type, half);
      this.#code.simd(SimdOpcode.Select);
    });
  }

  #clear(node: Node): void {
    this.assign(node, () => this.#code.get(this.#zero));
  }

  /** A new mask: the lanes of `mask` where `condition` is `holds`. */
  narrow(mask: Mask, condition: Node, holds: boolean = true): number {
    const [lanes] = this.localsOf(condition);
    if (mask !== undefined) this.#code.get(mask, lanes).simd(holds ? SimdOpcode.And : SimdOpcode.AndNot);
    else if (holds) this.#code.get(lanes);
    else this.#code.get(lanes).simd(SimdOpcode.Not);
    return this.#code.keep(ValueType.V128);
  }

  emit(steps: readonly Step[], group: Group): void {
    this.#group = group;
    this.#steps(steps, group.mask);
  }

  #steps(steps: readonly Step[], mask: Mask): void {
    for (const step of steps) {
      if ('op' in step) this.#node(step);
      else if ('steps' in step) this.#arm(step, mask);
      else this.#turns(step, mask);
    }
  }

  #node(node: Node): void {
    const code = this.#code;
    const { op } = node;
    // These are set elsewhere: an array's elements with its rows, and the rest by their loops.
    if (SET_ELSEWHERE.has(op) || (op === NodeOp.Field && node.args.length > 0)) return;
    if (op === NodeOp.Lookup) {
      this.#lookup(node);
      return;
    }
    this.assign(node, (half) => {
      if (op === NodeOp.Uniform) emitSplatLoad(code.i32(0), Type.F64, UNIFORMS + 8 * node.value);
      else if (op === NodeOp.Field) this.columns.load(node, half, this.#group);
      else if (op === NodeOp.Index) {
        code
          .word(Header.First)
          .get(this.#row)
          .raw(ScalarOpcode.Add)
          .i32(4 * this.#group.number)
          .raw(ScalarOpcode.Add);
        code.simd(SimdOpcode.Splat).get(this.lanes).simd(SimdOpcode.Add);
      } else emitOperation(code, node, this.localsOf, half);
    });
  }

  #lookup(node: Node): void {
    const code = this.#code;
    const [row, element] = node.args;
    const cursor = this.#cursors.get(row);
    const offset = element.value * SIZES[node.type];
    const address = (lane: number): void => {
      if (cursor === undefined) code.get(this.localsOf(row)[0]).simd(SimdOpcode.ExtractLane, [lane]);
      else code.get(cursor);
      code
        .i32(this.#program.strides[node.value])
        .raw(ScalarOpcode.Mul)
        .get(this.#bases.get(node.value) as number)
        .raw(ScalarOpcode.Add);
    };
    this.assign(node, (half) => {
      if (node.varying) emitGather(code, node.type, address, offset, half);
      else {
        address(0);
        emitSplatLoad(code, node.type, offset);
      }
    });
  }

  #arm({ condition, holds, steps, skipped, joins, escaping }: Arm, outer: Mask): void {
    const code = this.#code;
    const mask = this.narrow(outer, condition, holds);
    if (skipped) code.get(mask).simd(SimdOpcode.AnyTrue).open(ScalarOpcode.If);
    this.#steps([...steps, ...joins], mask);
    if (!skipped) return;
    code.raw(ScalarOpcode.Else);
    // No lane will use these, but left unset they would have to be kept from one group of rows to the next.
    for (const node of escaping) this.#clear(node);
    for (const join of joins) this.copy(join, join.args[holds ? 2 : 1]);
    code.raw(ScalarOpcode.End);
  }

  #turns(turns: LoopStep, outer: Mask): void {
    const code = this.#code;
    const { repeat, carried, results, test } = turns;
    const { loop } = repeat;
    const [enter, again] = repeat.args;
    const active = this.narrow(outer, enter);
    for (const result of results) this.#clear(result);
    code.get(active).simd(SimdOpcode.AnyTrue).open(ScalarOpcode.If);
    for (const node of carried) this.copy(node, node.args[0]);
    const scanner = loop.scan && new Scanner(code, loop.scan, active, this.#surroundings);
    if (scanner) {
      this.#cursors.set(loop.cursor, scanner.cursor);
      this.assign(loop.more, () => emitVector(code, Type.I32, [-1]));
    }
    if (scanner && again === loop.more && test.every((step) => step === again)) {
      scanner.emitAll(this.localsOf(loop.member)[0], () => this.#finishTurn(turns, active));
    } else this.#leavingLoop(turns, active, scanner);
    // Where all lanes leave in one turn, the results can wait until then.
    if (!again.varying) for (const result of results) this.copy(result, result.args[1]);
    code.raw(ScalarOpcode.End);
  }

  /** A loop that goes on until the last lane of `active` has left. */
  #leavingLoop(turns: LoopStep, active: number, scanner: Scanner | undefined): void {
    const code = this.#code;
    const { loop, args } = turns.repeat;
    const [again] = this.localsOf(args[1]);
    code.open(ScalarOpcode.Block).open(ScalarOpcode.Loop);
    scanner?.emitTurn(this.localsOf(loop.member)[0], () => {
      this.#clear(loop.more);
      code.i32(0).set(scanner.cursor);
    });
    this.#steps(turns.test, active);
    if (args[1].varying) {
      for (const result of turns.results) this.copy(result, result.args[1], active);
      code.get(active, again).simd(SimdOpcode.And).set(active).get(active);
    } else code.get(again);
    code.simd(SimdOpcode.AnyTrue).raw(ScalarOpcode.IsZero).raw(ScalarOpcode.BranchIf, 1);
    this.#finishTurn(turns, active);
    scanner?.emitAdvance();
    code.raw(ScalarOpcode.Branch, 0).raw(ScalarOpcode.End, ScalarOpcode.End);
  }

  #finishTurn({ rest, carried }: LoopStep, active: number): void {
    const code = this.#code;
    this.#steps(rest, active);
    // All at once, since one may be another's next value.
    for (const { args } of carried) for (const local of this.localsOf(args[1])) code.get(local);
    for (const local of carried.flatMap(this.localsOf).reverse()) code.set(local);
  }
}
