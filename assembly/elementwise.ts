// The one loop behind every element-wise operation, and its entry point.
import {
  Abs,
  Add,
  Ceil,
  Clamp,
  Copy,
  Div,
  Floor,
  Lerp,
  Max,
  Min,
  Mul,
  MulAdd,
  Neg,
  Round,
  Sqrt,
  Sub,
} from './arithmetic';
import { And, Leftward, Not, Or, Rightward, ShiftAll, ShiftLanes, Xor } from './bits';
import { Op, Scratch, Type } from './codes';
import { byType, copyShort, shiftOf, the } from './lanes';
import { Compare, Eq, Le, Lt, Ne, Select } from './masks';

/** 64 bytes a turn. An operand that is a number has a step of zero, so one loop serves every mix of operands. */
class Each<Operation> {
  run<T>(out: usize, a: usize, b: usize, c: usize, rows: usize, numbers: usize): f64 {
    const operation = the<Operation>();
    const stepA: usize = numbers & 1 ? 0 : 64;
    const stepB: usize = numbers & 2 ? 0 : 64;
    const stepC: usize = numbers & 4 ? 0 : 64;
    for (const end = out + rows * sizeof<T>(); out != end; out += 64) {
      v128.store(out, operation.apply<T>(v128.load(a), v128.load(b), v128.load(c)));
      v128.store(out, operation.apply<T>(v128.load(a, 16), v128.load(b, 16), v128.load(c, 16)), 16);
      v128.store(out, operation.apply<T>(v128.load(a, 32), v128.load(b, 32), v128.load(c, 32)), 32);
      v128.store(out, operation.apply<T>(v128.load(a, 48), v128.load(b, 48), v128.load(c, 48)), 48);
      a += stepA;
      b += stepB;
      c += stepC;
    }
    return 0;
  }
}

function run(op: i32, type: i32, out: usize, a: usize, b: usize, c: usize, rows: usize, numbers: usize): f64 {
  switch (op) {
    case Op.Copy:
      return byType<Each<Copy>>(type, out, a, b, c, rows, numbers);
    case Op.Add:
      return byType<Each<Add>>(type, out, a, b, c, rows, numbers);
    case Op.Sub:
      return byType<Each<Sub>>(type, out, a, b, c, rows, numbers);
    case Op.Mul:
      return byType<Each<Mul>>(type, out, a, b, c, rows, numbers);
    case Op.Div:
      return byType<Each<Div>>(type, out, a, b, c, rows, numbers);
    case Op.MulAdd:
      return byType<Each<MulAdd>>(type, out, a, b, c, rows, numbers);
    case Op.Min:
      return byType<Each<Min>>(type, out, a, b, c, rows, numbers);
    case Op.Max:
      return byType<Each<Max>>(type, out, a, b, c, rows, numbers);
    case Op.Clamp:
      return byType<Each<Clamp>>(type, out, a, b, c, rows, numbers);
    case Op.Lerp:
      return byType<Each<Lerp>>(type, out, a, b, c, rows, numbers);
    case Op.Abs:
      return byType<Each<Abs>>(type, out, a, b, c, rows, numbers);
    case Op.Neg:
      return byType<Each<Neg>>(type, out, a, b, c, rows, numbers);
    case Op.Sqrt:
      return byType<Each<Sqrt>>(type, out, a, b, c, rows, numbers);
    case Op.Floor:
      return byType<Each<Floor>>(type, out, a, b, c, rows, numbers);
    case Op.Ceil:
      return byType<Each<Ceil>>(type, out, a, b, c, rows, numbers);
    case Op.Round:
      return byType<Each<Round>>(type, out, a, b, c, rows, numbers);
    case Op.And:
      return byType<Each<And>>(type, out, a, b, c, rows, numbers);
    case Op.Or:
      return byType<Each<Or>>(type, out, a, b, c, rows, numbers);
    case Op.Xor:
      return byType<Each<Xor>>(type, out, a, b, c, rows, numbers);
    case Op.Not:
      return byType<Each<Not>>(type, out, a, b, c, rows, numbers);
    case Op.ShiftLeft:
      if (numbers & 2) return byType<Each<ShiftAll<Leftward>>>(type, out, a, b, c, rows, numbers);
      return byType<Each<ShiftLanes<Leftward>>>(type, out, a, b, c, rows, numbers);
    case Op.ShiftRight:
      if (numbers & 2) return byType<Each<ShiftAll<Rightward>>>(type, out, a, b, c, rows, numbers);
      return byType<Each<ShiftLanes<Rightward>>>(type, out, a, b, c, rows, numbers);
    case Op.Select:
      return byType<Select>(type, out, a, b, c, rows, numbers);
    case Op.Lt:
      return byType<Compare<Lt>>(type, out, a, b, c, rows, numbers);
    case Op.Le:
      return byType<Compare<Le>>(type, out, a, b, c, rows, numbers);
    case Op.Eq:
      return byType<Compare<Eq>>(type, out, a, b, c, rows, numbers);
    default:
      return byType<Compare<Ne>>(type, out, a, b, c, rows, numbers);
  }
}

/** Repeats a number over an operand's slot. A 64-bit integer does not fit `value`: the caller has put it in the slot. */
export function spread(type: i32, slot: usize, value: f64): usize {
  let v: v128;
  if (type == Type.F32) v = f32x4.splat(<f32>value);
  else if (type == Type.F64) v = f64x2.splat(value);
  else if (type > Type.F64) v = v128.load64_splat(slot);
  else if (type >= Type.I32) v = i32x4.splat(<i32>(<i64>value));
  else if (type >= Type.I16) v = i16x8.splat(<i16>(<i32>value));
  else v = i8x16.splat(<i8>(<i32>value));
  v128.store(slot, v);
  v128.store(slot, v, 16);
  v128.store(slot, v, 32);
  v128.store(slot, v, 48);
  if (type >= Type.F64) {
    v128.store(slot, v, 64);
    v128.store(slot, v, 80);
    v128.store(slot, v, 96);
    v128.store(slot, v, 112);
  }
  return slot;
}

/** Each of `x y z` is an address or, where its bit in `numbers` is set, the operand itself. */
export function elementwise(op: i32, type: i32, out: usize, x: f64, y: f64, z: f64, rows: usize, numbers: usize): void {
  let a = numbers & 1 ? spread(type, Scratch.Operands, x) : <usize>(<i64>x);
  let b = numbers & 2 ? spread(type, Scratch.Operands + Scratch.Slot, y) : <usize>(<i64>y);
  let c = numbers & 4 ? spread(type, Scratch.Operands + 2 * Scratch.Slot, z) : <usize>(<i64>z);
  const shift = shiftOf(type);
  const group: usize = op >= Op.Select ? 16 : <usize>64 >> shift;
  const whole = rows & ~(group - 1);
  run(op, type, out, a, b, c, whole, numbers);
  if (whole == rows) return;

  if (!(numbers & 1)) a += op == Op.Select ? whole : whole << shift;
  if (!(numbers & 2)) b += whole << shift;
  if (!(numbers & 4)) c += whole << shift;
  run(op, type, Scratch.Tail, a, b, c, group, numbers);
  const outShift: usize = op >= Op.Lt ? 0 : shift;
  copyShort(out + (whole << outShift), Scratch.Tail, (rows - whole) << outShift);
}
