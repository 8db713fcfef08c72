// The limit on what a file may expand to. Compression, runs, nulls and shared values all let few bytes stand for many.
import { Type } from '@uwdata/flechette';
import { isView } from './layout.ts';
import { eachValid, firstAbove, memberOf, type Parts, viewWords } from './parts.ts';

/** By default any file may take `ALLOWANCE`, and `RATIO` times its own size on top. */
const ALLOWANCE = 128 * 2 ** 20;
const RATIO = 256;

// About the bytes that engines take for a JS value, without its contents.
const SLOT = 8;
const OBJECT = 48;
const TYPED_ARRAY = 192;

export class OverBudget extends RangeError {}

export class Budget {
  readonly #refusal: string;
  #left: number;

  constructor(what: string, fileBytes: number, maxBytes: number = ALLOWANCE + RATIO * fileBytes) {
    const problem = `${what}: these ${fileBytes} bytes would expand to more than the limit of ${maxBytes}`;
    this.#refusal = `${problem}; if you trust them, pass a larger maxBytes`;
    this.#left = maxBytes;
  }

  /** Call before taking the bytes. */
  spend(bytes: number): void {
    this.#left -= bytes;
    if (this.#left < 0) throw new OverBudget(this.#refusal);
  }
}

function ownBytes({ type, children, values, offsets }: Parts): number {
  switch (type.typeId) {
    case Type.Utf8:
    case Type.LargeUtf8:
    case Type.Utf8View:
    case Type.Struct:
    case Type.Map:
      return OBJECT;
    case Type.FixedSizeBinary:
      return TYPED_ARRAY + type.stride;
    case Type.BinaryView:
    case Type.Interval:
      return TYPED_ARRAY;
    case Type.Union:
    case Type.RunEndEncoded:
      return SLOT;
    default:
      // Lists of numbers, and binary values, become typed arrays.
      if (children.length > 0) return children[0].values && !children[0].offsets ? TYPED_ARRAY : OBJECT;
      return values && offsets ? TYPED_ARRAY : SLOT;
  }
}

/** Spends what the rows from `start` up to `end` of a checked batch take as JS values. Each step spends, so it ends. */
export function spendOnValues(budget: Budget, parts: Parts, start: number, end: number): void {
  if (start === end) return;
  const { type, offsets, sizes, children } = parts;
  const spendOnOne = (child: Parts, at: number): void => spendOnValues(budget, child, at, at + 1);
  budget.spend((end - start) * ownBytes(parts));

  if (type.typeId === Type.Struct) for (const child of children) spendOnValues(budget, child, start, end);
  else if (type.typeId === Type.FixedSizeList)
    spendOnValues(budget, children[0], start * type.stride, end * type.stride);
  else if (type.typeId === Type.Union) {
    eachValid(parts, start, end, (row) => spendOnOne(children[memberOf(parts, row)], Number(offsets?.[row] ?? row)));
  } else if (type.typeId === Type.RunEndEncoded) {
    eachValid(parts, start, end, (row) => spendOnOne(children[1], firstAbove(children[0].values, row)));
  } else if (type.typeId === Type.Dictionary) {
    // Rows share a dictionary's numbers and strings, but each gets its own copy of an object.
    const { data, offsets: starts } = parts.dictionary;
    if (!data[0] || (data[0].children.length === 0 && ownBytes(data[0]) < TYPED_ARRAY)) return;
    eachValid(parts, start, end, (row) => {
      const entry = Number(parts.values[row]);
      const batch = firstAbove(starts, entry) - 1;
      spendOnOne(data[batch], entry - starts[batch]);
    });
  } else if (isView(type)) {
    const word = viewWords(parts);
    eachValid(parts, start, end, (row) => budget.spend(word(row, 0)));
  } else if (sizes) {
    eachValid(parts, start, end, (row) => {
      spendOnValues(budget, children[0], Number(offsets[row]), Number(offsets[row]) + Number(sizes[row]));
    });
  } else if (offsets) {
    const [first, last] = [Number(offsets[start]), Number(offsets[end])];
    if (children.length > 0) spendOnValues(budget, children[0], first, last);
    else budget.spend(last - first);
  }
}
