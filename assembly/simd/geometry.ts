// Points and directions held as x, y and z columns. The addresses of up to nine columns, outputs first, are listed in
// `Scratch.Values`; a matrix follows them as 16 doubles.
import { Scratch, Shape, Type } from '../shared/codes';
import { copyShort, shiftOf, splat, the, zero } from '../shared/lanes';

const MATRIX: usize = Scratch.Values + 64;

function column(k: usize): usize {
  return load<usize>(Scratch.Values + 4 * k);
}

function dot<T>(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128): v128 {
  return v128.add<T>(v128.add<T>(v128.mul<T>(ax, bx), v128.mul<T>(ay, by)), v128.mul<T>(az, bz));
}

function entry<T>(k: usize): v128 {
  return v128.load_splat<T>(MATRIX + 8 * k);
}

function matrixRow<T>(row: usize, x: v128, y: v128, z: v128): v128 {
  return v128.add<T>(dot<T>(entry<T>(row), entry<T>(row + 4), entry<T>(row + 8), x, y, z), entry<T>(row + 12));
}

function put(ox: usize, oy: usize, oz: usize, x: v128, y: v128, z: v128): void {
  v128.store(ox, x);
  v128.store(oy, y);
  v128.store(oz, z);
}

class Length {
  apply<T>(ox: usize, _oy: usize, _oz: usize, x: v128, y: v128, z: v128, _at: usize): void {
    v128.store(ox, v128.sqrt<T>(dot<T>(x, y, z, x, y, z)));
  }
}

class Normalize {
  apply<T>(ox: usize, oy: usize, oz: usize, x: v128, y: v128, z: v128, _at: usize): void {
    const length = v128.sqrt<T>(dot<T>(x, y, z, x, y, z));
    const scale = v128.andnot(v128.div<T>(splat<T>(<T>1), length), v128.eq<T>(length, zero()));
    put(ox, oy, oz, v128.mul<T>(x, scale), v128.mul<T>(y, scale), v128.mul<T>(z, scale));
  }
}

function minor<T>(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.sub<T>(v128.mul<T>(a, b), v128.mul<T>(c, d));
}

class Cross {
  apply<T>(ox: usize, oy: usize, oz: usize, x: v128, y: v128, z: v128, at: usize): void {
    const bx = v128.load(column(6) + at);
    const by = v128.load(column(7) + at);
    const bz = v128.load(column(8) + at);
    put(ox, oy, oz, minor<T>(y, bz, z, by), minor<T>(z, bx, x, bz), minor<T>(x, by, y, bx));
  }
}

class Affine {
  apply<T>(ox: usize, oy: usize, oz: usize, x: v128, y: v128, z: v128, _at: usize): void {
    put(ox, oy, oz, matrixRow<T>(0, x, y, z), matrixRow<T>(1, x, y, z), matrixRow<T>(2, x, y, z));
  }
}

class Project {
  apply<T>(ox: usize, oy: usize, oz: usize, x: v128, y: v128, z: v128, _at: usize): void {
    const scale = v128.div<T>(splat<T>(<T>1), matrixRow<T>(3, x, y, z));
    const px = v128.mul<T>(matrixRow<T>(0, x, y, z), scale);
    put(ox, oy, oz, px, v128.mul<T>(matrixRow<T>(1, x, y, z), scale), v128.mul<T>(matrixRow<T>(2, x, y, z), scale));
  }
}

function each<Operation, T>(ox: usize, oy: usize, oz: usize, from: usize, to: usize): void {
  const x = column(3);
  const y = column(4);
  const z = column(5);
  for (let at = from; at < to; at += 16) {
    the<Operation>().apply<T>(ox + at, oy + at, oz + at, v128.load(x + at), v128.load(y + at), v128.load(z + at), at);
  }
}

function run<T>(shape: i32, ox: usize, oy: usize, oz: usize, from: usize, to: usize): void {
  if (shape == Shape.Length) each<Length, T>(ox, oy, oz, from, to);
  else if (shape == Shape.Normalize) each<Normalize, T>(ox, oy, oz, from, to);
  else if (shape == Shape.Cross) each<Cross, T>(ox, oy, oz, from, to);
  else if (shape == Shape.Affine) each<Affine, T>(ox, oy, oz, from, to);
  else each<Project, T>(ox, oy, oz, from, to);
}

function withTail<T>(shape: i32, rows: usize): void {
  const bytes = rows * sizeof<T>();
  const whole = bytes & ~15;
  run<T>(shape, column(0), column(1), column(2), 0, whole);
  if (whole == bytes) return;
  const tail: usize = Scratch.Tail - whole;
  run<T>(shape, tail, tail + 16, tail + 32, whole, whole + 16);
  for (let k: usize = 0; k < <usize>(shape == Shape.Length ? 1 : 3); k++) {
    copyShort(column(k) + whole, Scratch.Tail + 16 * k, bytes - whole);
  }
}

/** The lanes of `others` that are less than `bytes` from `address`. */
function near(address: v128, others: v128, bytes: v128): v128 {
  return i32x4.lt_u(i32x4.sub(i32x4.max_u(address, others), i32x4.min_u(address, others)), bytes);
}

/** Whether two outputs share bytes, or an output and an input do in any way but row for row. */
function overlaps(shape: i32, size: usize): bool {
  const bytes = i32x4.splat(<i32>size);
  const a = v128.load(Scratch.Values, 12);
  const b = shape == Shape.Cross ? v128.load(Scratch.Values, 24) : a;
  let found = 0;
  for (let k: usize = 0; k < <usize>(shape == Shape.Length ? 1 : 3); k++) {
    const out = v128.load32_splat(Scratch.Values + 4 * k);
    const straddles = v128.or(
      v128.andnot(near(out, a, bytes), i32x4.eq(out, a)),
      v128.andnot(near(out, b, bytes), i32x4.eq(out, b)),
    );
    found |=
      (i32x4.bitmask(straddles) & 7) |
      (i32x4.bitmask(near(out, v128.load(Scratch.Values), bytes)) & ((1 << (<i32>k)) - 1));
  }
  return found != 0;
}

/** Returns 0, with nothing written, if the columns overlap. */
export function geometry(shape: i32, type: i32, rows: usize): i32 {
  if (overlaps(shape, rows << shiftOf(type))) return 0;
  if (type == Type.F64) {
    withTail<f64>(shape, rows);
    return 1;
  }
  if (shape >= Shape.Affine) {
    for (let at = MATRIX; at < MATRIX + 128; at += 8) store<f32>(at, <f32>load<f64>(at));
  }
  withTail<f32>(shape, rows);
  return 1;
}
