// Compaction for masks that drop many rows. It lists the kept rows once and fetches only those, for four or eight
// columns of words at a time. `compact` visits every row, and each of its swizzles costs V8 three instructions.

/** Type arguments stand in for constants. */
type EightColumns = i32;
type FourColumns = u32;

/** Rows in one list: few enough for it to stay in the first cache, and for their offsets to fit 16 bits. */
const TILE: usize = 4096;

/** The work area holds the table, and then the list. */
const LIST: usize = 256 * 16 + 16;

/** For each byte of a mask, the offsets of its kept words: that of its lowest bit, then those of the other bits. */
function buildTable(work: usize): void {
  for (let mask: usize = 1; mask < 256; mask++) {
    store<u16>(work + mask * 16, ctz(mask) * 4);
    v128.store(work + mask * 16, v128.load(work + (mask & (mask - 1)) * 16), 2);
  }
}

/** Returns the end of the list. */
function listKept(work: usize, bits: usize, rows: usize): usize {
  const step = i16x8.splat(32);
  let first = i16x8.splat(0);
  let at = work + LIST;
  for (const end = bits + ((rows + 7) >> 3); bits != end; bits++, first = i16x8.add(first, step)) {
    const mask = <usize>load<u8>(bits);
    v128.store(at, i16x8.add(v128.load(work + mask * 16), first));
    at += popcnt(mask) * 2;
  }
  return at;
}

function fetch(to: usize, a: usize, b: usize, c: usize, d: usize): void {
  v128.store(to, v128.load32_lane(d, v128.load32_lane(c, v128.load32_lane(b, v128.load32_zero(a), 1), 2), 3));
}

/** Four rows of four columns. Each address comes from the one before, so that few registers are needed. */
function fetchAcross(to: usize, a: usize, b: usize, c: usize, d: usize, gap: usize): void {
  fetch(to, a, b, c, d);
  fetch(to + gap, a + gap, b + gap, c + gap, d + gap);
  fetch(to + gap + gap, a + gap + gap, b + gap + gap, c + gap + gap, d + gap + gap);
  fetch(to + gap + gap + gap, a + gap + gap + gap, b + gap + gap + gap, c + gap + gap + gap, d + gap + gap + gap);
}

function fetchListed<Many>(to: usize, from: usize, gap: usize, at: usize, end: usize): usize {
  const columns: usize = isSigned<Many>() ? 8 : 4;
  for (const half = 4 * gap; at + 8 <= end; at += 8, to += 16) {
    const a = from + load<u16>(at);
    const b = from + load<u16>(at, 2);
    const c = from + load<u16>(at, 4);
    const d = from + load<u16>(at, 6);
    fetchAcross(to, a, b, c, d, gap);
    if (isSigned<Many>()) fetchAcross(to + half, a + half, b + half, c + half, d + half, gap);
  }
  for (; at != end; at += 2, to += 4) {
    for (let k: usize = 0; k < columns; k++) store<u32>(to + k * gap, load<u32>(from + load<u16>(at) + k * gap));
  }
  return to;
}

/** `compact` for 4 or 8 `columns` of words, each `gap` after the one before. It uses 13 KiB at `work`. */
export function thin(columns: usize, to: usize, from: usize, gap: usize, bits: usize, rows: usize, work: usize): usize {
  buildTable(work);
  for (let row: usize = 0; row < rows; row += TILE, from += 4 * TILE) {
    const end = listKept(work, bits + (row >> 3), min(TILE, rows - row));
    if (columns == 8) to = fetchListed<EightColumns>(to, from, gap, work + LIST, end);
    else to = fetchListed<FourColumns>(to, from, gap, work + LIST, end);
  }
  return to;
}
