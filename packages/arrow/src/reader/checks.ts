// Checks that a batch's lengths, offsets and indices stay within its buffers and children. flechette trusts them all.
import { type DataType, IntervalUnit, Type } from '@uwdata/flechette';
import { isView } from './layout.ts';
import { eachValid, memberOf, type Parts, viewWords } from './parts.ts';

/** The most bytes that lie in a view itself. */
const INLINE = 12;

function need(name: string, found: number, wanted: number): void {
  if (found < wanted) throw new Error(`it needs ${wanted} ${name}, and has ${found}`);
}

function checkRange(row: number, start: number, end: number, limit: number): void {
  if (start >= 0 && start <= end && end <= limit) return;
  throw new Error(`value ${row} of a batch lies from ${start} to ${end}, in data of length ${limit}`);
}

/** How many elements of the `values` array one value takes. */
function elementsPerValue(type: DataType): number {
  if (type.typeId === Type.Bool) return 1 / 8;
  if (type.typeId === Type.FixedSizeBinary) return type.stride;
  if (type.typeId === Type.Decimal) return Math.ceil(type.bitWidth / 64);
  if (type.typeId !== Type.Interval) return isView(type) ? 16 : 1;
  return type.unit === IntervalUnit.MONTH_DAY_NANO ? 16 : type.unit === IntervalUnit.DAY_TIME ? 2 : 1;
}

function checkOffsets({ length, offsets }: Parts, limit: number): void {
  need('offsets', offsets.length, length && length + 1);
  for (let row = 0; row < length; row++) checkRange(row, Number(offsets[row]), Number(offsets[row + 1]), limit);
}

function checkListViews(parts: Parts): void {
  const { length, offsets, sizes, children } = parts;
  need('offsets and sizes', Math.min(offsets.length, sizes.length), length);
  eachValid(parts, 0, length, (row) => {
    checkRange(row, Number(offsets[row]), Number(offsets[row]) + Number(sizes[row]), children[0].length);
  });
}

function checkViews(parts: Parts): void {
  const word = viewWords(parts);
  eachValid(parts, 0, parts.length, (row) => {
    const size = word(row, 0);
    if (size <= INLINE) checkRange(row, 0, size, INLINE);
    else checkRange(row, word(row, 3), word(row, 3) + size, parts.data[word(row, 2)]?.length ?? 0);
  });
}

function checkUnion(parts: Parts): void {
  const { length, typeIds, offsets, children } = parts;
  need('type ids', typeIds.length, length);
  if (offsets) need('offsets', offsets.length, length);
  for (let row = 0; row < length; row++) {
    const member = children[memberOf(parts, row)];
    if (!member) throw new Error(`value ${row} of a batch has the type id ${typeIds[row]}, which its union lacks`);
    const at = offsets ? Number(offsets[row]) : row;
    checkRange(row, at, at + 1, member.length);
  }
}

function checkRuns({ length, children: [ends, values] }: Parts): void {
  need('values for its runs', values.length, ends.length);
  let last = 0;
  for (let run = 0; run < ends.length; run++) {
    const end = Number(ends.values[run]);
    if (end < last) throw new Error(`run ${run} ends at ${end}, before the one that ends at ${last}`);
    last = end;
  }
  need('values in its runs', last, length);
}

function checkIndices(parts: Parts): void {
  const { length, values, dictionary } = parts;
  eachValid(parts, 0, length, (row) => {
    if (values[row] >= 0 && values[row] < dictionary.length) return;
    throw new Error(`value ${row} of a batch is entry ${values[row]} of a dictionary of ${dictionary.length}`);
  });
}

/** Its children and its dictionary have been checked already. O(bytes). */
export function checkParts(parts: Parts): void {
  const { type, length, nullCount, validity, values, offsets, children } = parts;
  if (validity && nullCount > 0) need('validity bits', 8 * validity.length, length);
  if (values && !offsets) need('elements of data', values.length, Math.ceil(length * elementsPerValue(type)));

  if (type.typeId === Type.Struct) for (const child of children) need('values in each field', child.length, length);
  else if (type.typeId === Type.FixedSizeList) need('items', children[0].length, length * type.stride);
  else if (type.typeId === Type.Union) checkUnion(parts);
  else if (type.typeId === Type.RunEndEncoded) checkRuns(parts);
  else if (type.typeId === Type.Dictionary) checkIndices(parts);
  else if (isView(type)) checkViews(parts);
  else if (parts.sizes) checkListViews(parts);
  else if (offsets) checkOffsets(parts, (values ?? children[0]).length);
}
