// Emits what a program does for four rows: its nodes, its branches and its loops.

import { Type } from '../../../core/src/internal.ts';
import { liveNodes, type Node } from '../ir/graph.ts';
import { NodeOp, type Operation } from '../ir/operations.ts';
import type { Program } from '../ir/program.ts';
import { Header, UNIFORMS } from '../runtime/abi.ts';
import { scheduleOf } from '../schedule/schedule.ts';
import type { Arm, LoopStep, Schedule, Step } from '../schedule/steps.ts';
import { Columns, type Group } from './columns.ts';
import type { Code, Label } from './encoder.ts';
import type { WasmFunction } from './function.ts';
import { emitSplatLoad } from './gather.ts';
import { emitOperation, emitVector } from './instructions.ts';
import { LocalArrays } from './local-arrays.ts';
import { ScalarOpcode, SimdOpcode, ValueType } from './opcodes.ts';
import { isScalar, type Mask, Registers } from './registers.ts';
import { Scanner } from './scanner.ts';
import { Tables } from './tables.ts';

/** Nodes that need no instruction where they are scheduled. Their loop sets them, or they only order other nodes. */
const SET_ELSEWHERE: readonly Operation[] = [NodeOp.Total, NodeOp.More, NodeOp.Member, NodeOp.Start, NodeOp.Sequence];
const LOADS: readonly Operation[] = [
  NodeOp.Load,
  NodeOp.LoadConsecutive,
  NodeOp.LoadRow,
  NodeOp.LoadLinear,
  NodeOp.ReadTable,
];

/** A loop whose test has at most this many operations is inverted, which repeats the test. */
const MAX_REPEATED_TEST = 24;

export class Body {
  readonly fn: WasmFunction;
  readonly program: Program;
  readonly schedule: Schedule;
  readonly registers: Registers;
  readonly columns: Columns;
  readonly tables: Tables;
  /** Where a `Bail` node goes. */
  bail: Label | undefined;
  readonly #code: Code;
  readonly #arrays: LocalArrays;
  readonly #isSerial: boolean;
  /** The local with the row of each scan's cursor. */
  readonly #cursors = new Map<Node, number>();
  #group: Group = { number: 0, mask: undefined };
  /** Whether some lanes may have left the enclosing loops, or never entered them, and will go on afterwards. */
  #hasWaitingLanes = false;

  /** Emits all that comes before the first row. In serial code, all four lanes hold one row. */
  constructor(fn: WasmFunction, program: Program, isSerial: boolean = false) {
    this.fn = fn;
    this.program = program;
    this.schedule = scheduleOf(program.roots, program.rare, program.nodes);
    this.#code = fn.code;
    this.#isSerial = isSerial;
    this.registers = new Registers(fn);
    this.columns = new Columns(fn, program, this.registers.localsOf);
    this.tables = new Tables(fn, program, this.registers);
    this.#arrays = new LocalArrays(fn, program, this.registers);
    const checked = liveNodes((program.preconditions ?? []).map(({ holds }) => holds));
    for (const node of checked) this.#node(node, undefined);
    this.#checkPreconditions();
    const done = new Set(checked);
    for (const node of this.schedule.uniform) if (node.runLevel === 0 && !done.has(node)) this.#node(node, undefined);
  }

  /** Notes each speculation that does not hold for this call. It returns if there is any, or if there are no rows. */
  #checkPreconditions(): void {
    const code = this.#code;
    if (!this.program.preconditions?.length) return;
    code.i32(0);
    for (const { holds, speculation } of this.program.preconditions) {
      this.registers.pushLane(holds).raw(ScalarOpcode.IsZero).with(ScalarOpcode.Mul, speculation).raw(ScalarOpcode.Or);
    }
    const failed = code.keep(ValueType.I32);
    code
      .get(failed)
      .if(() => code.i32(0).get(failed).raw(ScalarOpcode.Store).offset(Header.Failed).raw(ScalarOpcode.Return));
    code
      .word(Header.Rows)
      .raw(ScalarOpcode.IsZero)
      .if(() => code.raw(ScalarOpcode.Return));
  }

  /** Computes the uniform nodes that change with runs of this level. */
  startRun(level: number): void {
    for (const node of this.schedule.uniform) if (node.runLevel === level) this.#node(node, undefined);
    this.tables.startRun(level);
  }

  /** Computes the varying nodes for one group of rows. */
  emit(group: Group, steps: readonly Step[] = this.schedule.steps): void {
    this.#group = group;
    if (this.#isSerial) this.columns.loadRow();
    else this.columns.loadArrays(group);
    this.#steps(steps, group.mask);
  }

  #steps(steps: readonly Step[], mask: Mask): void {
    for (const step of steps) {
      if ('op' in step) this.#node(step, mask);
      else if ('steps' in step) this.#arm(step, mask);
      else this.#loop(step, mask);
    }
  }

  #node(node: Node, mask: Mask): void {
    const { op, args } = node;
    const { registers } = this;
    // `Columns` has already loaded these fields.
    if (SET_ELSEWHERE.includes(op) || (op === NodeOp.Field && (args.length > 0 || this.#isSerial))) return;
    if (op === NodeOp.Cursor) {
      this.#code.get(this.#cursors.get(node) as number);
      registers.setScalar(node);
    } else if (op === NodeOp.WriteLocal) {
      const [, path] = args;
      if (path.varying || this.#hasWaitingLanes) this.#arrays.write(node, registers.narrow(mask, path));
      else registers.pushLane(path).if(() => this.#arrays.write(node, undefined));
    } else if (op === NodeOp.WriteTable || op === NodeOp.Push || op === NodeOp.Bail) this.#effect(node, mask);
    else if (isScalar(node)) registers.computeScalar(node);
    else registers.assign(node, (half) => this.#value(node, half));
  }

  #value(node: Node, half: number): void {
    const code = this.#code;
    const { op } = node;
    if (op === NodeOp.Field) this.columns.load(node, half, this.#group);
    else if (op === NodeOp.Uniform) emitSplatLoad(code.i32(0), Type.F64, UNIFORMS + 8 * node.value);
    else if (op === NodeOp.ReadLocal) this.#arrays.read(node, half);
    else if (LOADS.includes(op)) this.tables.load(node, half, this.#group, this.#isSerial);
    else if (op === NodeOp.Index) {
      const first = 4 * this.#group.number;
      this.fn.pushIndex().simd(SimdOpcode.Splat);
      emitVector(code, Type.I32, this.#isSerial ? [0] : [first, first + 1, first + 2, first + 3]);
      code.simd(SimdOpcode.Add);
    } else if (op === NodeOp.RunStart || op === NodeOp.RowCount) {
      if (op === NodeOp.RunStart) this.fn.pushIndex();
      else code.word(Header.RowCount);
      code.raw(ScalarOpcode.IntegerToDouble).simd(SimdOpcode.SplatDouble);
    } else emitOperation(code, node, this.registers.localsOf, half);
  }

  #effect(node: Node, mask: Mask): void {
    const code = this.#code;
    const { registers } = this;
    const [, path, third] = node.args;
    const reached = registers.narrow(mask, path);
    code
      .get(node.op === NodeOp.WriteTable ? registers.narrow(reached, third, false) : reached)
      .simd(SimdOpcode.AnyTrue);
    if (node.op === NodeOp.Bail) code.branchIf(this.bail as Label);
    else if (node.op === NodeOp.WriteTable) code.if(() => this.tables.write(node));
    else
      code.if(() =>
        code.i32(node.value).get(registers.localsOf(third)[0]).simd(SimdOpcode.ExtractDouble, [0]).call('push'),
      );
  }

  #arm({ condition, holds, steps, skipped, joins, escaping }: Arm, outer: Mask): void {
    const { registers } = this;
    const mask = registers.narrow(outer, condition, holds);
    const take = (): void => this.#steps([...steps, ...joins], mask);
    if (!skipped) {
      take();
      return;
    }
    this.#code
      .get(mask)
      .simd(SimdOpcode.AnyTrue)
      .if(take, () => {
        // No lane will use these, but if they were left unset, their old values would have to be kept alive.
        for (const node of escaping) registers.clear(node);
        for (const join of joins) registers.copy(join, join.args[holds ? 2 : 1]);
      });
  }

  #loop(step: LoopStep, outer: Mask): void {
    const code = this.#code;
    const { registers } = this;
    const { repeat, carried, results, test } = step;
    const { loop } = repeat;
    const [enter, again] = repeat.args;
    const hadWaitingLanes = this.#hasWaitingLanes;
    this.#hasWaitingLanes ||= enter.varying || again.varying;
    const active = registers.narrow(outer, enter);
    for (const result of results) registers.clear(result);
    code
      .get(active)
      .simd(SimdOpcode.AnyTrue)
      .if(() => {
        for (const phi of carried) registers.copy(phi, phi.args[0]);
        const scanner = loop.scan && new Scanner(this.fn, loop.scan, active, registers, this.tables);
        if (scanner) {
          this.#cursors.set(loop.cursor, scanner.cursor);
          registers.assign(loop.more, () => emitVector(code, Type.I32, [-1]));
        }
        if (scanner && again === loop.more && test.every((each) => each === again)) {
          scanner.emitAll(registers.localsOf(loop.member)[0], () => {
            this.#startIteration(step);
            this.#finishIteration(step, active);
          });
          this.#startIteration(step);
        } else if (!scanner && test.length <= MAX_REPEATED_TEST && test.every((each) => 'op' in each))
          this.#loopWithTestLast(step, active);
        else this.#loopWithTestFirst(step, active, scanner);
        // Where all lanes leave in the same iteration, the results can wait until then.
        if (!again.varying) for (const result of results) registers.copy(result, result.args[1]);
      });
    this.#hasWaitingLanes = hadWaitingLanes;
  }

  /** Starts an iteration, and pushes whether any lane goes on with it. */
  #test(step: LoopStep, active: number): Code {
    const { registers } = this;
    const [, again] = step.repeat.args;
    this.#startIteration(step);
    this.#steps(step.test, active);
    if (!again.varying) return registers.pushLane(again);
    for (const result of step.results) registers.copy(result, result.args[1], active);
    return registers.push(again).get(active).simd(SimdOpcode.And).set(active).get(active).simd(SimdOpcode.AnyTrue);
  }

  /** Loop inversion. Every iteration then runs the whole body, so an engine can leave what does not change outside it. */
  #loopWithTestLast(step: LoopStep, active: number): void {
    this.#test(step, active).if(() =>
      this.#code.loop((start) => {
        this.#finishIteration(step, active);
        this.#test(step, active).branchIf(start);
      }),
    );
  }

  #loopWithTestFirst(step: LoopStep, active: number, scanner: Scanner | undefined): void {
    const code = this.#code;
    const { registers } = this;
    const { loop } = step.repeat;
    code.block((end) =>
      code.loop((start) => {
        scanner?.emitStart(registers.localsOf(loop.member)[0], () => {
          registers.clear(loop.more);
          code.i32(0).set(scanner.cursor);
        });
        this.#test(step, active).raw(ScalarOpcode.IsZero).branchIf(end);
        this.#finishIteration(step, active);
        scanner?.emitAdvance();
        code.branch(start);
      }),
    );
  }

  #startIteration({ carried }: LoopStep): void {
    for (const phi of carried) if (isScalar(phi)) this.registers.refresh(phi);
  }

  #finishIteration({ rest, carried }: LoopStep, active: number): void {
    this.#steps(rest, active);
    this.registers.advance(carried);
  }
}
