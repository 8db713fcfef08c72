// The v128 instructions for each operation. A value is four rows: one vector of 32-bit lanes, or two of f64.
// Narrow integers are widened on load and wrapped after each step. A condition is all ones or all zeros.

import { ARRAYS, isFloat, isSigned, Op, SIZES, Type } from '../../../core/src/internal.ts';
import { BOOL, type Node } from '../ir/graph.ts';
import { NodeOp, type Operation } from '../ir/operations.ts';
import type { Code } from './encoder.ts';
import { SimdOpcode } from './opcodes.ts';

/** The opcode for signed integers, unsigned ones, f32 and f64. */
const OPCODES: Readonly<Partial<Record<Operation, readonly number[]>>> = {
  [Op.Add]: [0xae, 0xae, 0xe4, 0xf0],
  [Op.Sub]: [0xb1, 0xb1, 0xe5, 0xf1],
  [Op.Mul]: [0xb5, 0xb5, 0xe6, 0xf2],
  [Op.Div]: [0, 0, 0xe7, 0xf3],
  [Op.Min]: [0xb6, 0xb7, 0xe8, 0xf4],
  [Op.Max]: [0xb8, 0xb9, 0xe9, 0xf5],
  [Op.Abs]: [0xa0, 0, 0xe0, 0xec],
  [Op.Neg]: [0xa1, 0xa1, 0xe1, 0xed],
  [Op.Sqrt]: [0, 0, 0xe3, 0xef],
  [Op.Floor]: [0, 0, 0x68, 0x75],
  [Op.Ceil]: [0, 0, 0x67, 0x74],
  [NodeOp.Truncate]: [0, 0, 0x69, 0x7a],
  [Op.And]: [0x4e, 0x4e, 0x4e, 0x4e],
  [Op.Or]: [0x50, 0x50, 0x50, 0x50],
  [Op.Xor]: [0x51, 0x51],
  [Op.Not]: [0x4d, 0x4d],
  [Op.ShiftLeft]: [0xab, 0xab],
  [Op.ShiftRight]: [0xac, 0xad],
  [Op.Lt]: [0x39, 0x3a, 0x43, 0x49],
  [Op.Le]: [0x3d, 0x3e, 0x45, 0x4b],
  [Op.Eq]: [0x37, 0x37, 0x41, 0x47],
  [Op.Ne]: [0x38, 0x38, 0x42, 0x48],
};

/** How far `pmin` and `pmax` lie from `min` and `max`. They take one machine instruction instead of eight. */
const TO_PSEUDO = 2;

const CAN_OVERFLOW: readonly Operation[] = [
  Op.Add,
  Op.Sub,
  Op.Mul,
  Op.Abs,
  Op.Neg,
  Op.Not,
  Op.ShiftLeft,
  NodeOp.Convert,
];

/** The locals that hold a node's value. */
export type Locals = (node: Node) => readonly number[];

export function opcodeOf(op: Operation, type: Type): number {
  return (OPCODES[op] as number[])[type === Type.F32 ? 2 : type === Type.F64 ? 3 : isSigned(type) ? 0 : 1];
}

/** Picks units of `size` bytes from the two vectors on the stack. */
export function shuffle(code: Code, size: number, units: readonly number[]): void {
  code.simd(
    SimdOpcode.Shuffle,
    Array.from({ length: 16 }, (_, i) => (units[Math.floor(i / size)] ?? 0) * size + (i % size)),
  );
}

const vectorBytes = /* @__PURE__ */ new Uint8Array(16);

/** `lanes` is repeated to fill the vector. */
export function emitVector(code: Code, type: Type, lanes: readonly number[]): void {
  const view = new ARRAYS[isFloat(type) ? type : Type.I32](vectorBytes.buffer);
  for (let i = 0; i < view.length; i++) view[i] = lanes[i % lanes.length];
  code.simd(SimdOpcode.Constant, vectorBytes);
}

/** Pushes a condition at the lane width of one vector of `type`. */
export function emitMask(code: Code, mask: number, type: Type, half: number): void {
  code.get(mask);
  if (type === Type.F64) shuffle(code.get(mask), 4, half ? [2, 2, 3, 3] : [0, 0, 1, 1]);
}

/** Replaces the address on the stack by the vector at `offset` from it. */
export function emitLoad(code: Code, type: Type, offset: number): void {
  const signed = isSigned(type);
  if (SIZES[type] > 2) code.simd(SimdOpcode.Load).offset(offset);
  else if (SIZES[type] === 2) code.simd(signed ? SimdOpcode.LoadHalvesSigned : SimdOpcode.LoadHalves).offset(offset);
  else {
    code.simd(signed ? SimdOpcode.LoadBytesSigned : SimdOpcode.LoadBytes).offset(offset);
    code.simd(signed ? SimdOpcode.WidenHalvesSigned : SimdOpcode.WidenHalves);
  }
}

export function emitStore(code: Code, type: Type, pointer: number, offset: number, value: number): void {
  const size = SIZES[type];
  code.get(pointer, value);
  if (size > 2) {
    code.simd(SimdOpcode.Store).offset(offset);
    return;
  }
  shuffle(code.get(value), size, [0, 4 / size, 8 / size, 12 / size]);
  code
    .simd(size === 1 ? SimdOpcode.StoreWordLane : SimdOpcode.StoreLongLane)
    .offset(offset)
    .raw(0);
}

function emitConvert(code: Code, to: Type, from: Type, source: readonly number[], half: number): void {
  if (from === Type.F64) {
    for (const local of source)
      code.get(local).simd(to === Type.F32 ? SimdOpcode.Demote : SimdOpcode.F64ToInteger + +(to === Type.U32));
    shuffle(code, 8, [0, 2]);
    return;
  }
  code.get(source[0]);
  if (half) shuffle(code.get(source[0]), 8, [1, 1]);
  if (from === Type.F32) code.simd(to === Type.F64 ? SimdOpcode.Promote : SimdOpcode.F32ToInteger + +(to === Type.U32));
  else if (isFloat(to))
    code.simd((to === Type.F32 ? SimdOpcode.IntegerToF32 : SimdOpcode.IntegerToF64) + +(from === Type.U32));
}

/** What `Math.min` and `Math.max` give. The cheap forms differ from them only at NaN and between the two zeros. */
function emitFloatExtreme(code: Code, { op, type, args }: Node, a: number, b: number): void {
  const cheap = opcodeOf(op, type) + TO_PSEUDO;
  const bothOrders = (): Code => code.get(a, b).simd(cheap).get(b, a).simd(cheap);
  if (args[1].op === NodeOp.Constant && args[1].value) code.get(a, b).simd(cheap);
  else if (op === Op.Min) bothOrders().simd(SimdOpcode.Or);
  else {
    bothOrders().simd(SimdOpcode.And);
    bothOrders().simd(opcodeOf(Op.Ne, type)).simd(SimdOpcode.Or);
  }
}

function isZero({ op, value }: Node): boolean {
  return op === NodeOp.Constant && Object.is(value, 0);
}

/** Choosing between a value and zero takes one machine instruction instead of three. */
function emitSelect(code: Code, { type, args }: Node, localsOf: Locals, half: number): void {
  const [ifTrue, ifFalse] = [localsOf(args[1])[half], localsOf(args[2])[half]];
  const opcode = isZero(args[2]) ? SimdOpcode.And : isZero(args[1]) ? SimdOpcode.AndNot : SimdOpcode.Select;
  if (opcode === SimdOpcode.Select) code.get(ifTrue, ifFalse);
  else code.get(opcode === SimdOpcode.And ? ifTrue : ifFalse);
  emitMask(code, localsOf(args[0])[0], type, half);
  code.simd(opcode);
}

/** Wraps the lanes on the stack to a narrow integer type. */
export function emitWrap(code: Code, type: Type): void {
  const spare = 32 - 8 * SIZES[type];
  code.i32(spare).simd(SimdOpcode.ShiftLeft).i32(spare).simd(opcodeOf(Op.ShiftRight, type));
}

/** Pushes one vector of a node that depends on other nodes alone. `half` is 1 for the last two rows of an f64. */
export function emitOperation(code: Code, node: Node, localsOf: Locals, half: number): void {
  const { op, type, args } = node;
  const a = args[0] && localsOf(args[0])[half];
  const b = args[1] && localsOf(args[1])[half];
  const c = args[2] && localsOf(args[2])[half];
  const wide = type === Type.F64;
  if (op === NodeOp.Constant) emitVector(code, type, [type === BOOL ? -node.value : node.value]);
  else if (op === NodeOp.Convert) emitConvert(code, type, args[0].type, localsOf(args[0]), half);
  else if (op === NodeOp.Quotient) code.get(a);
  else if (op === NodeOp.PowerOfTwo)
    code
      .get(a)
      .i32(wide ? 52 : 23)
      .simd(wide ? SimdOpcode.ShiftLongsLeft : SimdOpcode.ShiftLeft);
  else if (op === NodeOp.Exponent)
    code
      .get(a)
      .i32(wide ? 52 : 23)
      .simd(wide ? SimdOpcode.ShiftLongsRight : SimdOpcode.ShiftRight)
      .get(b)
      .simd(SimdOpcode.Or);
  else if (op === NodeOp.Mantissa) code.get(a, b).simd(SimdOpcode.AndNot).get(c).simd(SimdOpcode.Or);
  else if (op === Op.ShiftLeft || op === Op.ShiftRight) {
    if (args[1].op === NodeOp.Constant) code.get(a).i32(args[1].value);
    else code.get(a, b).simd(SimdOpcode.ExtractLane, [0]);
    code.simd(opcodeOf(op, type));
  } else if (op === Op.Select) {
    emitSelect(code, node, localsOf, half);
  } else if (op === NodeOp.Shuffle) {
    shuffle(
      code.get(a, b),
      4,
      [9, 6, 3, 0].map((bits) => (node.value >> bits) & 7),
    );
  } else if (op === NodeOp.Bits) {
    code.get(a);
    if (args[0].type === Type.F64) shuffle(code.get(localsOf(args[0])[1]), 4, node.value ? [1, 3, 5, 7] : [0, 2, 4, 6]);
  } else if ((op === Op.Min || op === Op.Max) && isFloat(type)) {
    emitFloatExtreme(code, node, a, b);
  } else if (type === BOOL && args[0].type === Type.F64 && node.varying) {
    for (const k of [0, 1]) code.get(localsOf(args[0])[k], localsOf(args[1])[k]).simd(opcodeOf(op, Type.F64));
    shuffle(code, 4, [0, 2, 4, 6]);
  } else {
    code.get(a, b).simd(opcodeOf(op, args[0].type));
  }
  if (SIZES[type] < 4 && CAN_OVERFLOW.includes(op)) emitWrap(code, type);
}
