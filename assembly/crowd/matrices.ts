// From a pose to skinning matrices: local matrices four nodes at a time, and then the hierarchy a column at a time.
import { Link, Pose, Size } from './codes';
import { add, mul, sub, sumOfProducts } from './rows';

function storeColumn(at: usize, x: v128, y: v128, z: v128): void {
  v128.store(at, x);
  v128.store(at, y, 16);
  v128.store(at, z, 32);
}

function storeScaled(at: usize, x: v128, y: v128, z: v128, scale: v128): void {
  storeColumn(at, mul(x, scale), mul(y, scale), mul(z, scale));
}

/** Translation × rotation × scale. Rotations may have any length; one of zero turns nothing. */
export function compose(locals: usize, pose: usize, bytes: usize): void {
  const one = f32x4.splat(1);
  const two = f32x4.splat(2);
  const tiny = f32x4.splat(1e-30);
  for (const end = pose + bytes; pose < end; pose += Pose.Bytes, locals += Size.Locals) {
    const x = v128.load(pose, Pose.Rotation);
    const y = v128.load(pose, Pose.Rotation + 16);
    const z = v128.load(pose, Pose.Rotation + 32);
    const w = v128.load(pose, Pose.Rotation + 48);
    const k = f32x4.div(two, f32x4.pmax(add(sumOfProducts(x, x, y, y), sumOfProducts(z, z, w, w)), tiny));
    const kx = mul(k, x);
    const ky = mul(k, y);
    const kz = mul(k, z);
    const xx = mul(x, kx);
    const yy = mul(y, ky);
    const zz = mul(z, kz);
    const xy = mul(x, ky);
    const xz = mul(x, kz);
    const yz = mul(y, kz);
    const wx = mul(w, kx);
    const wy = mul(w, ky);
    const wz = mul(w, kz);
    const scale = pose + Pose.Scale;
    storeScaled(locals, sub(one, add(yy, zz)), add(xy, wz), sub(xz, wy), v128.load(scale));
    storeScaled(locals + Size.LocalColumn, sub(xy, wz), sub(one, add(xx, zz)), add(yz, wx), v128.load(scale, 16));
    storeScaled(locals + 2 * Size.LocalColumn, add(xz, wy), sub(yz, wx), sub(one, add(xx, yy)), v128.load(scale, 32));
    storeColumn(locals + 3 * Size.LocalColumn, v128.load(pose), v128.load(pose, 16), v128.load(pose, 32));
  }
}

// Loading a number into all lanes costs no more than loading a row, so the local matrices need no transposing.

/** The matrix with the columns x, y and z, times a column of a local matrix. */
function timesLocal(x: v128, y: v128, z: v128, at: usize): v128 {
  return add(sumOfProducts(x, v128.load32_splat(at), y, v128.load32_splat(at, 16)), mul(z, v128.load32_splat(at, 32)));
}

/** The same for a column of an inverse bind matrix, whose numbers are neighbours. */
function timesBind(x: v128, y: v128, z: v128, at: usize): v128 {
  return add(sumOfProducts(x, v128.load32_splat(at), y, v128.load32_splat(at, 4)), mul(z, v128.load32_splat(at, 8)));
}

function storeMatrix(at: usize, x: v128, y: v128, z: v128, origin: v128): void {
  storeColumn(at, x, y, z);
  v128.store(at, origin, 48);
}

export function storeIdentity(at: usize): void {
  storeMatrix(at, f32x4(1, 0, 0, 0), f32x4(0, 1, 0, 0), f32x4(0, 0, 1, 0), f32x4(0, 0, 0, 1));
}

/** Follows the links from `link` up to `end`, and writes each joint's world matrix times its inverse bind matrix. */
export function skin(out: usize, worlds: usize, locals: usize, link: usize, end: usize): void {
  for (let world = worlds + Size.Matrix; link < end; link += Link.Bytes, world += Size.Matrix) {
    const parent = worlds + load<u32>(link, Link.Parent);
    const local = locals + load<u32>(link, Link.Local);
    const px = v128.load(parent);
    const py = v128.load(parent, 16);
    const pz = v128.load(parent, 32);
    const x = timesLocal(px, py, pz, local);
    const y = timesLocal(px, py, pz, local + Size.LocalColumn);
    const z = timesLocal(px, py, pz, local + 2 * Size.LocalColumn);
    const origin = add(timesLocal(px, py, pz, local + 3 * Size.LocalColumn), v128.load(parent, 48));
    storeMatrix(world, x, y, z, origin);

    const output = load<i32>(link, Link.Output);
    if (output < 0) continue;
    const bind = link + Link.InverseBind;
    storeMatrix(
      out + output,
      timesBind(x, y, z, bind),
      timesBind(x, y, z, bind + 12),
      timesBind(x, y, z, bind + 24),
      add(timesBind(x, y, z, bind + 36), origin),
    );
  }
}
