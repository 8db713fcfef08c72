// Ways to read a number from four keys of one curve at once. A v128 of handles says which keys: each handle is
// `first(keys)`, plus `step(stride)` for every key before it.
import { Scratch } from '../shared/codes';

/** The most bytes of a key whose curve can be tabulated at `Scratch.Values`. */
export const WIDEST_TABULATED: usize = 128;

/** Handles are addresses. It works for any curve. */
export class Gather {
  first(keys: usize): i32 {
    return <i32>keys;
  }
  step(stride: usize): i32 {
    return <i32>stride;
  }
  read(handles: v128, offset: usize): v128 {
    let v = v128.load32_zero(<usize>i32x4.extract_lane(handles, 0) + offset);
    v = v128.load32_lane(<usize>i32x4.extract_lane(handles, 1) + offset, v, 1);
    v = v128.load32_lane(<usize>i32x4.extract_lane(handles, 2) + offset, v, 2);
    return v128.load32_lane(<usize>i32x4.extract_lane(handles, 3) + offset, v, 3);
  }
}

/** Puts the same number of up to four keys side by side, in one v128, for `Swizzle` to pick from. */
export function tabulate(keys: usize, count: u32, stride: usize): void {
  for (let key: usize = 0; key < count; key++) {
    for (let offset: usize = 0; offset < stride; offset += 4) {
      store<f32>(4 * (offset + key), load<f32>(keys + key * stride + offset), Scratch.Values);
    }
  }
}

/** Handles are byte indices in the table. */
export class Swizzle {
  first(_keys: usize): i32 {
    return 0x03020100;
  }
  step(_stride: usize): i32 {
    return 0x04040404;
  }
  read(handles: v128, offset: usize): v128 {
    return i8x16.swizzle(v128.load(4 * offset, Scratch.Values), handles);
  }
}
