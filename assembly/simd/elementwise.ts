// The entry point of the element-wise operations: operands that are numbers, and the rows left over from whole vectors.
import { Op, Scratch, SWAPPED, Type } from '../shared/codes';
import { copyShort, moves, shiftOf } from '../shared/lanes';
import { run } from './operations';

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

/** Whether an input shares bytes with the output in any way but row for row. */
function straddles(input: usize, inputBytes: usize, out: usize, outBytes: usize): bool {
  return input == out ? inputBytes != outBytes : input < out + outBytes && out < input + inputBytes;
}

/**
 * The bytes of `code` are, from the lowest: the operation, the type, and a bit for each of `x y z` that is the operand
 * itself and not its address. It returns 0, with no row written, if writing `out` would change rows still to be read.
 */
export function elementwise(code: i32, out: usize, rows: usize, x: f64, y: f64, z: f64): i32 {
  const op = code & 0xff & ~SWAPPED;
  const type = (code >> 8) & 0xff;
  const first = code & 0x10000 ? inline.always(spread(type, Scratch.Operands, x)) : lowBits(x);
  const second = code & 0x20000 ? inline.always(spread(type, Scratch.Operands + Scratch.Slot, y)) : lowBits(y);
  const c = code & 0x40000 ? inline.always(spread(type, Scratch.Operands + 2 * Scratch.Slot, z)) : lowBits(z);
  const a = code & SWAPPED ? second : first;
  const b = code & SWAPPED ? first : second;
  const bytes = rows << shiftOf(type);
  const outBytes = op >= Op.Lt ? rows : bytes;
  // A slot, or the address 0 of an operand that the operation does not have, is no column.
  if (inline.always(straddles(a, (op == Op.Select ? rows : bytes) & moves(a), out, outBytes))) return 0;
  if (inline.always(straddles(b, bytes & moves(b), out, outBytes))) return 0;
  if (inline.always(straddles(c, bytes & moves(c), out, outBytes))) return 0;
  const whole = bytes & -groupOf(op, type);
  inline.always(run(op, type, out, a, b, c, whole));
  if (whole != bytes) runTail(op, type, out, a, b, c, whole, bytes);
  return 1;
}
