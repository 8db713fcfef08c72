// The loop that does eight rows at a time in 16-bit lanes: see `passes/narrow-lanes.ts`.

import { isSigned, Op, SIZES, Type } from '../../../../core/src/internal.ts';
import { BOOL, liveNodes, type Node } from '../../ir/graph.ts';
import { isComparison, NodeOp, type Operation } from '../../ir/operations.ts';
import type { Code } from '../encoder.ts';
import { emitStorePart } from '../gather.ts';
import { shuffle } from '../instructions.ts';
import { SimdOpcode, ValueType } from '../opcodes.ts';
import type { RowLoop } from './rows.ts';

/** The opcode for signed lanes, and for unsigned ones. */
// biome-ignore format: a table
const OPCODES: Readonly<Partial<Record<Operation, readonly number[]>>> = {
  [Op.Add]: [0x8e], [Op.Sub]: [0x91], [Op.Mul]: [0x95], [Op.Neg]: [0x81], [Op.Abs]: [0x80],
  [Op.Min]: [0x96, 0x97], [Op.Max]: [0x98, 0x99], [Op.ShiftLeft]: [0x8b], [Op.ShiftRight]: [0x8c, 0x8d],
  [Op.And]: [0x4e], [Op.Or]: [0x50], [Op.Xor]: [0x51], [Op.Not]: [0x4d], [NodeOp.Convert]: [],
  [Op.Eq]: [0x2d], [Op.Ne]: [0x2e], [Op.Lt]: [0x2f, 0x30], [Op.Le]: [0x33, 0x34],
};
const SPLAT = 0x10;
const EVEN_UNITS = [0, 2, 4, 6, 8, 10, 12, 14];

function opcodeFor(op: Operation, type: Type): number {
  const opcodes = OPCODES[op] as number[];
  return (type !== BOOL && !isSigned(type) && opcodes[1]) || opcodes[0];
}

export function emitNarrowLoop(loop: RowLoop, end: number): void {
  const { code, fn, body, program } = loop;
  const nodes = liveNodes(
    program.writes.map(({ node }) => node),
    ({ op, varying }) => !varying || op === NodeOp.LoadLinear,
  ).filter((node) => node.varying);
  const values = new Map<Node, number>();
  const uniforms = new Map<string, number>();
  const keyOf = (user: Node, arg: Node): string => `${arg.id} ${isComparison(user.op) && arg.type === Type.I32}`;
  /** A uniform keeps its low 16 bits, except that it saturates where it is compared as signed. */
  function narrowUniform(user: Node, arg: Node): void {
    const [local] = body.registers.localsOf(arg);
    code.get(local, local);
    if (keyOf(user, arg).endsWith('true')) code.simd(SimdOpcode.NarrowWords);
    else shuffle(code, 2, EVEN_UNITS);
    uniforms.set(keyOf(user, arg), code.keep(ValueType.V128));
  }
  const operandOf = (user: Node, arg: Node): number => (values.get(arg) ?? uniforms.get(keyOf(user, arg))) as number;
  const load = (type: Type, offset: number): Code =>
    code
      .simd(SIZES[type] === 2 ? SimdOpcode.Load : isSigned(type) ? SimdOpcode.LoadBytesSigned : SimdOpcode.LoadBytes)
      .offset(offset);

  function compute(node: Node): void {
    const { op, type, args } = node;
    if (op === NodeOp.Field) {
      code.get(body.columns.pointerOf(node.value));
      load(type, 0);
    } else if (op === NodeOp.LoadLinear) load(type, body.tables.pushLinear(node, 0));
    else if (op === NodeOp.Index) fn.pushIndex().simd(SPLAT).get(lanes).simd(opcodeFor(Op.Add, type));
    else {
      const [a, b, c] = args.map((arg) => operandOf(node, arg));
      if (op === Op.Select) code.get(b, c).get(a).simd(SimdOpcode.Select);
      else if (op === Op.ShiftLeft || op === Op.ShiftRight) code.get(a).i32(args[1].value).simd(opcodeFor(op, type));
      else if (op === NodeOp.Convert) code.get(a);
      else code.get(a, b).simd(opcodeFor(op, args[0].type));
      if (SIZES[type] === 1)
        code.i32(8).simd(opcodeFor(Op.ShiftLeft, type)).i32(8).simd(opcodeFor(Op.ShiftRight, type));
    }
    values.set(node, code.keep(ValueType.V128));
  }

  const lanes = fn.vector(0x10000, 0x30002, 0x50004, 0x70006);
  for (const node of nodes)
    if (node.op !== NodeOp.LoadLinear) for (const arg of node.args) if (!arg.varying) narrowUniform(node, arg);
  for (const { node } of program.writes) if (!node.varying) narrowUniform(node, node);
  const eightRows = (): void => {
    for (const node of nodes) compute(node);
    for (const { field, node } of program.writes) {
      const value = operandOf(node, node);
      code.get(body.columns.pointerOf(field), value);
      if (SIZES[node.type] === 1) shuffle(code.get(value), 1, EVEN_UNITS);
      emitStorePart(code, 8 * SIZES[node.type], 0, 0);
    }
  };
  loop.repeat(8, 7, eightRows, end);
}
