// Gather and scatter. WebAssembly has no instruction for either, so the indexed side goes lane by lane.
import { copyShort, loadFour, zero } from '../shared/lanes';

function place<T>(base: usize, indices: usize, k: usize): usize {
  return base + load<u32>(indices + 4 * k) * sizeof<T>();
}

function gatherFour<T>(out: usize, source: usize, indices: usize): void {
  const a = source + load<u32>(indices) * sizeof<T>();
  const b = source + load<u32>(indices, 4) * sizeof<T>();
  const c = source + load<u32>(indices, 8) * sizeof<T>();
  const d = source + load<u32>(indices, 12) * sizeof<T>();
  const two = v128.load_lane<T>(b, v128.load_splat<T>(a), 1);
  if (sizeof<T>() == 8) {
    v128.store(out, two);
    v128.store(out, v128.load_lane<T>(d, v128.load_splat<T>(c), 1), 16);
  } else {
    const four = v128.load_lane<T>(d, v128.load_lane<T>(c, two, 2), 3);
    if (sizeof<T>() == 4) v128.store(out, four);
    else if (sizeof<T>() == 2) v128.store64_lane(out, four, 0);
    else v128.store32_lane(out, four, 0);
  }
}

function gatherElements<T>(out: usize, source: usize, indices: usize, rows: usize): void {
  const end = indices + 4 * rows;
  for (const whole = end - 4 * (rows & 7); indices != whole; indices += 32, out += 8 * sizeof<T>()) {
    inline.always(gatherFour<T>(out, source, indices));
    inline.always(gatherFour<T>(out + 4 * sizeof<T>(), source, indices + 16));
  }
  for (; indices != end; indices += 4, out += sizeof<T>()) store<T>(out, load<T>(place<T>(source, indices, 0)));
}

/** `out[i] = source[indices[i]]` for rows of `size` bytes. The caller has checked the indices. */
export function gather(size: usize, out: usize, source: usize, indices: usize, rows: usize): void {
  if (size == 4) gatherElements<u32>(out, source, indices, rows);
  else if (size == 8) gatherElements<u64>(out, source, indices, rows);
  else if (size == 2) gatherElements<u16>(out, source, indices, rows);
  else if (size == 1) gatherElements<u8>(out, source, indices, rows);
  else
    for (let i: usize = 0; i < rows; i++) copyShort(out + i * size, source + load<u32>(indices + 4 * i) * size, size);
}

function scatterElements<T>(out: usize, values: usize, indices: usize, rows: usize): void {
  const end = indices + 4 * rows;
  for (; end - indices >= 16; indices += 16, values += 4 * sizeof<T>()) {
    if (sizeof<T>() == 8) {
      const first = v128.load(values);
      const second = v128.load(values, 16);
      v128.store_lane<T>(place<T>(out, indices, 0), first, 0);
      v128.store_lane<T>(place<T>(out, indices, 1), first, 1);
      v128.store_lane<T>(place<T>(out, indices, 2), second, 0);
      v128.store_lane<T>(place<T>(out, indices, 3), second, 1);
    } else {
      const v = loadFour<T>(values);
      v128.store_lane<T>(place<T>(out, indices, 0), v, 0);
      v128.store_lane<T>(place<T>(out, indices, 1), v, <u8>(4 / sizeof<T>()));
      v128.store_lane<T>(place<T>(out, indices, 2), v, <u8>(8 / sizeof<T>()));
      v128.store_lane<T>(place<T>(out, indices, 3), v, <u8>(12 / sizeof<T>()));
    }
  }
  for (; indices != end; indices += 4, values += sizeof<T>()) store<T>(place<T>(out, indices, 0), load<T>(values));
}

/** `out[indices[i]] = values[i]`, in order. The caller has checked the indices. */
export function scatter(size: usize, out: usize, values: usize, indices: usize, rows: usize): void {
  if (size == 4) scatterElements<u32>(out, values, indices, rows);
  else if (size == 8) scatterElements<u64>(out, values, indices, rows);
  else if (size == 2) scatterElements<u16>(out, values, indices, rows);
  else scatterElements<u8>(out, values, indices, rows);
}

/** Whether every index, read as unsigned, is below `limit`. */
function inRange(indices: usize, rows: usize, limit: u32): i32 {
  const end = indices + 4 * rows;
  let high = zero();
  for (; end - indices >= 32; indices += 32)
    high = i32x4.max_u(high, i32x4.max_u(v128.load(indices), v128.load(indices, 16)));
  for (; indices != end; indices += 4) high = i32x4.max_u(high, v128.load32_splat(indices));
  return i32x4.all_true(i32x4.lt_u(high, i32x4.splat(limit)));
}

/** `gather` or `scatter` with the indices checked. Returns 0, with nothing written, if one is out of range. */
export function moveByIndex(
  scatters: i32,
  size: usize,
  out: usize,
  from: usize,
  indices: usize,
  rows: usize,
  limit: u32,
): i32 {
  if (!inRange(indices, rows, limit)) return 0;
  if (scatters) scatter(size, out, from, indices, rows);
  else gather(size, out, from, indices, rows);
  return 1;
}
