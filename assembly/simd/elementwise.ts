// The one loop behind every element-wise operation, and its entry point.

import { Op, Scratch, Type } from '../shared/codes';
import { byType, copyShort, moves, shiftOf, the } from '../shared/lanes';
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
import { Compare, Eq, Le, Lt, Ne, Select } from './masks';

/** A vector a turn. An operand that is a number stays where it is, so one loop serves every mix of operands. */
class Each<Operation> {
  run<T>(out: usize, a: usize, b: usize, c: usize, bytes: usize, from: usize): f64 {
    const moveA = moves(a);
    const moveB = moves(b);
    const moveC = moves(c);
    for (let at = from; at != bytes; at += 16) {
      v128.store(
        out + at,
        the<Operation>().apply<T>(
          v128.load(a + (at & moveA)),
          v128.load(b + (at & moveB)),
          v128.load(c + (at & moveC)),
        ),
      );
    }
    return 0;
  }
}

// Type arguments stand in for constants. A second operand that is a number can be `Held` in a register, which counts
// where there would be three loads, or a count to extract.
type Loaded = u32;
type Held = i32;

/** Eight vectors a turn, for operations so short that the loop's own work would count. */
class Unrolled<Operation, B = Loaded> {
  run<T>(out: usize, a: usize, b: usize, c: usize, bytes: usize, _from: usize): f64 {
    const operation = the<Operation>();
    const whole: usize = isInteger<T>() && sizeof<T>() == 8 ? 0 : bytes & ~127;
    if (isFloat<T>() || sizeof<T>() < 8) {
      const held = v128.load(b);
      const moveA = moves(a);
      const moveB = moves(b);
      const moveC = moves(c);
      for (let at: usize = 0; at != whole; at += 128) {
        const to = out + at;
        const x = a + (at & moveA);
        const y = b + (at & moveB);
        const z = c + (at & moveC);
        v128.store(to, operation.apply<T>(v128.load(x), isSigned<B>() ? held : v128.load(y), v128.load(z)));
        v128.store(
          to,
          operation.apply<T>(v128.load(x, 16), isSigned<B>() ? held : v128.load(y, 16), v128.load(z, 16)),
          16,
        );
        v128.store(
          to,
          operation.apply<T>(v128.load(x, 32), isSigned<B>() ? held : v128.load(y, 32), v128.load(z, 32)),
          32,
        );
        v128.store(
          to,
          operation.apply<T>(v128.load(x, 48), isSigned<B>() ? held : v128.load(y, 48), v128.load(z, 48)),
          48,
        );
        v128.store(
          to,
          operation.apply<T>(v128.load(x, 64), isSigned<B>() ? held : v128.load(y, 64), v128.load(z, 64)),
          64,
        );
        v128.store(
          to,
          operation.apply<T>(v128.load(x, 80), isSigned<B>() ? held : v128.load(y, 80), v128.load(z, 80)),
          80,
        );
        v128.store(
          to,
          operation.apply<T>(v128.load(x, 96), isSigned<B>() ? held : v128.load(y, 96), v128.load(z, 96)),
          96,
        );
        v128.store(
          to,
          operation.apply<T>(v128.load(x, 112), isSigned<B>() ? held : v128.load(y, 112), v128.load(z, 112)),
          112,
        );
      }
    }
    return whole == bytes ? 0 : the<Each<Operation>>().run<T>(out, a, b, c, bytes, whole);
  }
}

function run(op: i32, type: i32, out: usize, a: usize, b: usize, c: usize, bytes: usize): f64 {
  switch (op) {
    case Op.Copy:
      return inline.always(byType<Unrolled<Copy>>(type, out, a, b, c, bytes, 0));
    case Op.Add:
      return inline.always(byType<Unrolled<Add>>(type, out, a, b, c, bytes, 0));
    case Op.Sub:
      return inline.always(byType<Unrolled<Sub>>(type, out, a, b, c, bytes, 0));
    case Op.Mul:
      return inline.always(byType<Unrolled<Mul>>(type, out, a, b, c, bytes, 0));
    case Op.Div:
      return inline.always(byType<Each<Div>>(type, out, a, b, c, bytes, 0));
    case Op.MulAdd:
      if (!moves(b)) return inline.always(byType<Unrolled<MulAdd, Held>>(type, out, a, b, c, bytes, 0));
      return inline.always(byType<Unrolled<MulAdd>>(type, out, a, b, c, bytes, 0));
    case Op.Min:
      return inline.always(byType<Unrolled<Min>>(type, out, a, b, c, bytes, 0));
    case Op.Max:
      return inline.always(byType<Unrolled<Max>>(type, out, a, b, c, bytes, 0));
    case Op.Clamp:
      return inline.always(byType<Unrolled<Clamp>>(type, out, a, b, c, bytes, 0));
    case Op.Lerp:
      return inline.always(byType<Unrolled<Lerp>>(type, out, a, b, c, bytes, 0));
    case Op.Abs:
      return inline.always(byType<Unrolled<Abs>>(type, out, a, b, c, bytes, 0));
    case Op.Neg:
      return inline.always(byType<Unrolled<Neg>>(type, out, a, b, c, bytes, 0));
    case Op.Sqrt:
      return inline.always(byType<Unrolled<Sqrt>>(type, out, a, b, c, bytes, 0));
    case Op.Floor:
      return inline.always(byType<Unrolled<Floor>>(type, out, a, b, c, bytes, 0));
    case Op.Ceil:
      return inline.always(byType<Unrolled<Ceil>>(type, out, a, b, c, bytes, 0));
    case Op.Round:
      return inline.always(byType<Unrolled<Round>>(type, out, a, b, c, bytes, 0));
    case Op.And:
      return inline.always(byType<Unrolled<And>>(type, out, a, b, c, bytes, 0));
    case Op.Or:
      return inline.always(byType<Unrolled<Or>>(type, out, a, b, c, bytes, 0));
    case Op.Xor:
      return inline.always(byType<Unrolled<Xor>>(type, out, a, b, c, bytes, 0));
    case Op.Not:
      return inline.always(byType<Unrolled<Not>>(type, out, a, b, c, bytes, 0));
    case Op.ShiftLeft:
      if (!moves(b)) return inline.always(byType<Unrolled<ShiftAll<Leftward>, Held>>(type, out, a, b, c, bytes, 0));
      return inline.always(byType<Each<ShiftLanes<Leftward>>>(type, out, a, b, c, bytes, 0));
    case Op.ShiftRight:
      if (!moves(b)) return inline.always(byType<Unrolled<ShiftAll<Rightward>, Held>>(type, out, a, b, c, bytes, 0));
      return inline.always(byType<Each<ShiftLanes<Rightward>>>(type, out, a, b, c, bytes, 0));
    case Op.Select:
      return inline.always(byType<Select>(type, out, a, b, c, bytes, 0));
    case Op.Lt:
      return inline.always(byType<Compare<Lt>>(type, out, a, b, c, bytes, 0));
    case Op.Le:
      return inline.always(byType<Compare<Le>>(type, out, a, b, c, bytes, 0));
    case Op.Eq:
      return inline.always(byType<Compare<Eq>>(type, out, a, b, c, bytes, 0));
    default:
      return inline.always(byType<Compare<Ne>>(type, out, a, b, c, bytes, 0));
  }
}

/** A whole number, wrapped to 32 bits. Adding 1.5 * 2^52 is quicker than a conversion, which has to check its range. */
function lowBits(value: f64): usize {
  return <usize>reinterpret<i64>(value + 6755399441055744);
}

/** Repeats a number over an operand's slot. A 64-bit integer does not fit `value`: the caller has put it in the slot. */
export function spread(type: i32, slot: usize, value: f64): usize {
  let v: v128;
  if (type == Type.F32) v = f32x4.splat(<f32>value);
  else if (type == Type.F64) v = f64x2.splat(value);
  else if (type > Type.F64) v = v128.load64_splat(slot);
  else if (type >= Type.I32) v = i32x4.splat(<i32>lowBits(value));
  else if (type >= Type.I16) v = i16x8.splat(<i16>lowBits(value));
  else v = i8x16.splat(<i8>lowBits(value));
  v128.store(slot, v);
  v128.store(slot, v, 16);
  v128.store(slot, v, 32);
  v128.store(slot, v, 48);
  v128.store(slot, v, 64);
  v128.store(slot, v, 80);
  v128.store(slot, v, 96);
  v128.store(slot, v, 112);
  return slot;
}

/** The last, partial group goes through the scratch area. */
function runTail(op: i32, type: i32, out: usize, a: usize, b: usize, c: usize, whole: usize, bytes: usize): void {
  const shift = shiftOf(type);
  const first = a + ((op == Op.Select ? whole >> shift : whole) & moves(a));
  run(op, type, Scratch.Tail, first, b + (whole & moves(b)), c + (whole & moves(c)), groupOf(op, type));
  const narrowing: usize = op >= Op.Lt ? shift : 0;
  copyShort(out + (whole >> narrowing), Scratch.Tail, (bytes - whole) >> narrowing);
}

/** The bytes of operand that a loop takes at once. */
function groupOf(op: i32, type: i32): usize {
  return op >= Op.Select ? (<usize>16) << shiftOf(type) : 16;
}

/**
 * The bytes of `code` are, from the lowest: the operation, the type, and a bit for each of `x y z` that is the operand
 * itself and not its address.
 */
export function elementwise(code: i32, out: usize, rows: usize, x: f64, y: f64, z: f64): void {
  const op = code & 0xff;
  const type = (code >> 8) & 0xff;
  const a = code & 0x10000 ? inline.always(spread(type, Scratch.Operands, x)) : lowBits(x);
  const b = code & 0x20000 ? inline.always(spread(type, Scratch.Operands + Scratch.Slot, y)) : lowBits(y);
  const c = code & 0x40000 ? inline.always(spread(type, Scratch.Operands + 2 * Scratch.Slot, z)) : lowBits(z);
  const bytes = rows << shiftOf(type);
  const whole = bytes & -groupOf(op, type);
  inline.always(run(op, type, out, a, b, c, whole));
  if (whole != bytes) runTail(op, type, out, a, b, c, whole, bytes);
}
