// From positions, turns and scales to placements, four characters at a time. packages/crowd/src/place/plain.ts is its twin.
import { Input, Job, Pose, Size, Source } from './codes';
import { compose } from './matrices';
import { add, mul, sub } from './rows';

/** Zero in the lanes that are finite, and NaN in the others. */
function flaws(row: v128): v128 {
  return sub(row, row);
}

function flawsOfTwoRows(at: usize): v128 {
  return v128.or(flaws(v128.load(at)), flaws(v128.load(at, 16)));
}

/** Whether the numbers from `at` up to `end` are all finite. */
function areFinite(at: usize, end: usize): bool {
  let bits = i32x4.splat(0);
  for (; at + Size.Matrix <= end; at += Size.Matrix)
    bits = v128.or(bits, v128.or(flawsOfTwoRows(at), flawsOfTwoRows(at + 32)));
  for (; at < end; at += 4) bits = v128.or(bits, flaws(v128.load32_splat(at)));
  return !v128.any_true(bits);
}

/** Looks at the placements and colours of the characters up to `Job.End`. */
export function check(job: usize, _piece: u32, _thread: u32): void {
  const count = load<u32>(job, Job.End);
  const placements: usize = load<u32>(job, Job.Placements);
  const colors: usize = load<u32>(job, Job.Colors);
  const isSound =
    areFinite(placements, placements + count * Size.Matrix) && areFinite(colors, colors + count * Size.Color);
  store<u32>(job, isSound ? 0 : 1, Job.Spoiled);
}

function addressOf(job: usize, input: u32): usize {
  return load<u32>(job + input * Source.Bytes, Job.Sources + Source.Address);
}

function strideOf(job: usize, input: u32): usize {
  return load<u32>(job + input * Source.Bytes, Job.Sources + Source.Stride);
}

/** Half of each of two yaws, less whole turns, in the low lanes. Those go in f64, so a large yaw keeps its precision. */
function halfAngles(yaws: v128): v128 {
  const turns = f64x2.mul(yaws, f64x2.splat(0.5 / Math.PI));
  const halves = f32x4.demote_f64x2_zero(f64x2.mul(f64x2.sub(turns, f64x2.nearest(turns)), f64x2.splat(Math.PI)));
  // A yaw that no f32 holds becomes NaN, and is refused like any such input.
  return add(halves, mul(f32x4.demote_f64x2_zero(yaws), f32x4.splat(0)));
}

/** One step of a Taylor series of the sine or cosine, from the inside out: 1 − x² × rest / divisor. */
function nest(squares: v128, rest: v128, divisor: f32): v128 {
  return sub(f32x4.splat(1), mul(mul(squares, f32x4.splat(1 / divisor)), rest));
}

/** Writes the y and w of each yaw's quaternion. Up to a quarter turn, the series are within 6e-8. */
function turnYaws(yaws: usize, y: usize, w: usize, count: u32): void {
  const one = f32x4.splat(1);
  for (let at: usize = 0; at < 4 * count; at += Size.Row, yaws += 2 * Size.Row) {
    const x = v128.shuffle<u64>(halfAngles(v128.load(yaws)), halfAngles(v128.load(yaws, 16)), 0, 2);
    const xx = mul(x, x);
    v128.store(y + at, mul(x, nest(xx, nest(xx, nest(xx, nest(xx, nest(xx, one, 110), 72), 42), 20), 6)));
    v128.store(w + at, nest(xx, nest(xx, nest(xx, nest(xx, nest(xx, nest(xx, one, 132), 90), 56), 30), 12), 2));
  }
}

/** One input of the four entries from `entry` on. */
function gather(job: usize, input: u32, entry: u32): v128 {
  const stride = strideOf(job, input);
  const at = addressOf(job, input) + entry * stride;
  if (stride == 4) return v128.load(at);
  if (stride == 0) return v128.load32_splat(at);
  const two = v128.load32_lane(at + stride, v128.load32_zero(at), 1);
  return v128.load32_lane(at + 3 * stride, v128.load32_lane(at + 2 * stride, two, 2), 3);
}

/** Transposes a column of four matrices, and writes it `at` bytes into the matrices a to d. */
function scatter(a: usize, b: usize, c: usize, d: usize, at: usize, x: v128, y: v128, z: v128, w: v128): void {
  const lowXy = v128.shuffle<u32>(x, y, 0, 4, 1, 5);
  const lowZw = v128.shuffle<u32>(z, w, 0, 4, 1, 5);
  const highXy = v128.shuffle<u32>(x, y, 2, 6, 3, 7);
  const highZw = v128.shuffle<u32>(z, w, 2, 6, 3, 7);
  v128.store(a + at, v128.shuffle<u64>(lowXy, lowZw, 0, 2));
  v128.store(b + at, v128.shuffle<u64>(lowXy, lowZw, 1, 3));
  v128.store(c + at, v128.shuffle<u64>(highXy, highZw, 0, 2));
  v128.store(d + at, v128.shuffle<u64>(highXy, highZw, 1, 3));
}

function writePlacements(job: usize, list: usize, count: u32): void {
  const placements: usize = load<u32>(job, Job.Placements);
  const pose: usize = load<u32>(job, Job.Spaces);
  const locals = pose + Pose.Bytes;
  // The lanes past the last entry are written here.
  const spare = locals + Size.Locals;
  const isUpright = strideOf(job, Input.Rotation) == 0;
  const zero = f32x4.splat(0);
  const one = f32x4.splat(1);
  for (let entry: u32 = 0; entry < count; entry += 4, list += 16) {
    const a = placements + load<u32>(list) * Size.Matrix;
    const b = entry + 1 < count ? placements + load<u32>(list, 4) * Size.Matrix : spare;
    const c = entry + 2 < count ? placements + load<u32>(list, 8) * Size.Matrix : spare;
    const d = entry + 3 < count ? placements + load<u32>(list, 12) * Size.Matrix : spare;
    if (isUpright) {
      // A unit quaternion about y needs no division, and most of its matrix is zero.
      const y = gather(job, Input.Rotation + 1, entry);
      const sin = mul(add(y, y), gather(job, Input.Rotation + 3, entry));
      const cos = sub(one, mul(add(y, y), y));
      const width = gather(job, Input.Scale, entry);
      const depth = gather(job, Input.Scale + 2, entry);
      scatter(a, b, c, d, 0, mul(cos, width), zero, sub(zero, mul(sin, width)), zero);
      scatter(a, b, c, d, 16, zero, gather(job, Input.Scale + 1, entry), zero, zero);
      scatter(a, b, c, d, 32, mul(sin, depth), zero, mul(cos, depth), zero);
    } else {
      for (let input = u32(Input.Rotation); input < u32(Input.Color); input++) {
        v128.store(pose + input * Size.Row, gather(job, input, entry));
      }
      compose(locals, pose, Pose.Bytes);
      for (let at: usize = 0, column = locals; at < 48; at += 16, column += Size.LocalColumn) {
        scatter(a, b, c, d, at, v128.load(column), v128.load(column, 16), v128.load(column, 32), zero);
      }
    }
    const x = gather(job, Input.Position, entry);
    scatter(a, b, c, d, 48, x, gather(job, Input.Position + 1, entry), gather(job, Input.Position + 2, entry), one);
  }
}

function writeColors(job: usize, list: usize, count: u32): void {
  const colors: usize = load<u32>(job, Job.Colors);
  const red = addressOf(job, Input.Color);
  const green = addressOf(job, Input.Color + 1);
  const blue = addressOf(job, Input.Color + 2);
  const stride = strideOf(job, Input.Color);
  for (let at: usize = 0, end = list + 4 * count; list < end; list += 4, at += stride) {
    const color = colors + load<u32>(list) * Size.Color;
    store<f32>(color, load<f32>(red + at));
    store<f32>(color, load<f32>(green + at), 4);
    store<f32>(color, load<f32>(blue + at), 8);
  }
}

/** Places the characters in the job's list, up to the entry `Job.End`, unless an input is not finite. */
export function place(job: usize, _piece: u32, _thread: u32): void {
  const count = load<u32>(job, Job.End);
  const list: usize = load<u32>(job, Job.List);
  const yaws: usize = load<u32>(job, Job.Yaws);
  if (yaws) turnYaws(yaws, addressOf(job, Input.Rotation + 1), addressOf(job, Input.Rotation + 3), count);
  const isSound = areFinite(load<u32>(job, Job.Inputs), load<u32>(job, Job.InputsEnd));
  store<u32>(job, isSound ? 0 : 1, Job.Spoiled);
  if (!isSound) return;
  writePlacements(job, list, count);
  if (addressOf(job, Input.Color)) writeColors(job, list, count);
}
