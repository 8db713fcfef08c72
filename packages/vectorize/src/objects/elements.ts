// The elements of an outer array of objects that is long, or whose length changes. Each is a read-only local object
// that holds only its index, and whose properties are looked up in the columns of an `ElementTable`.

import { Type } from '../../../core/src/internal.ts';
import { ElementTable } from '../captures/elements.ts';
import type { Context } from '../evaluate/context.ts';
import type { Num } from '../numbers/number.ts';
import { EVERY_KEY } from '../scratch/log.ts';
import { checkIndex, lookUpCapture } from '../tables/lookups.ts';
import { chooseValue, optionsOf } from '../values/choice.ts';
import { toBoolean } from '../values/conversion.ts';
import { type Capture, type LocalObject, UNDEFINED, unusable, type Value } from '../values/value.ts';

/** No program can use these keys. */
const [INDEX, LENGTH] = ['#index \0', '#length \0'];

const MIXED = /* @__PURE__ */ unusable(
  'is not a number, a boolean or an object of one class in every element of an outer array',
  'give all its elements the same shape',
);

function elementOfTable(cx: Context, table: ElementTable, index: Value, length: Value): LocalObject {
  const prototype = cx.captures.fixed(table.prototype as object);
  return cx.make(
    [
      [INDEX, index],
      [LENGTH, length],
    ],
    { is: 'object', prototype, frozen: 'aliased', table },
  );
}

/** `array[index]`, if the array holds objects of one class. */
export function lookUpElement(cx: Context, array: Capture, index: Num, length: Num): Value | undefined {
  if (!Array.isArray(array.value)) return undefined;
  const table = cx.elementTables.get(array) ?? new ElementTable(cx.captures, cx.inputs, array);
  if (!table.prototype) return undefined;
  cx.elementTables.set(array, table);
  cx.scratch.readPast(array.value, EVERY_KEY);
  const { isGood } = checkIndex(cx, index, length);
  return chooseValue(cx.g, isGood, elementOfTable(cx, table, index, length), UNDEFINED);
}

/** An own property of an element, if it has one. */
export function propertyOfElement(
  cx: Context,
  element: LocalObject,
  table: ElementTable,
  key: string,
): Value | undefined {
  const property = table.property(key);
  if (property === undefined || property === 'inherited') return property ? undefined : MIXED;
  const [index, length] = [INDEX, LENGTH].map((slot) => cx.state.get(element, slot) as Num);
  if (property instanceof ElementTable) return elementOfTable(cx, property, index, length);
  const [{ value }] = optionsOf(
    cx.g,
    lookUpCapture(cx, { column: property.column, type: Type.F64, range: undefined }, index, length),
  );
  return property.kind === 'boolean' ? toBoolean(cx.g, value) : value;
}
