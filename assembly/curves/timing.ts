// Where a batch's curves get their time. Like a mode it is passed as a type, so curves that do not wrap pay nothing.
import { the } from '../shared/lanes';
import { hasTangents, isBezier } from './blend';
import { Clock, Group } from './codes';

/** All have the sampler's time. */
export class Shared {}

/** Each has its own, in the clock that ends its group. */
export class Wrapped {}

export function isWrapped<T>(): bool {
  return the<T>() instanceof Wrapped;
}

export function groupBytes<M, T>(scalar: bool): usize {
  const bytes = !scalar || !hasTangents<M>() ? Group.Short : isBezier<M>() ? Group.WithHandles : Group.WithTangents;
  return isWrapped<T>() ? bytes + Clock.Bytes : bytes;
}

/** The time of one lane. `step` is the bytes of a group. */
export function timeOf<T>(lane: usize, step: usize, shared: f32): f32 {
  return isWrapped<T>() ? load<f32>(lane + step - Clock.Bytes, Clock.Time) : shared;
}

export function timesOf<T>(group: usize, step: usize, shared: v128): v128 {
  return isWrapped<T>() ? v128.load(group + step - Clock.Bytes, Clock.Time) : shared;
}

export function residuesOf<T>(group: usize, step: usize, shared: v128): v128 {
  return isWrapped<T>() ? v128.load(group + step - Clock.Bytes, Clock.Residue) : shared;
}
