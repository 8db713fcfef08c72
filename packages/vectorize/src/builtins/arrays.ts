// The methods of arrays that cannot be spelled in the language itself.
import type { Builtin, Context } from '../evaluate/context.ts';
import { bool } from '../numbers/comparison.ts';
import { constant } from '../numbers/number.ts';
import { construct, elementTypeOf, wholeConstant } from '../objects/construct.ts';
import { lengthOf } from '../objects/get.ts';
import { copyInMemory } from '../objects/memory-arrays.ts';
import { checkShapeKnown } from '../objects/prototypes.ts';
import { set } from '../objects/set.ts';
import { elementsOf } from '../objects/spread.ts';
import { refuse } from '../refusal.ts';
import { whereIs } from '../values/choice.ts';
import { isPrimitive, type Single, UNDEFINED, type Value } from '../values/value.ts';

function copyOf(cx: Context, list: Value, elements: readonly Value[]): Value {
  return cx.makeArray(elements, { type: elementTypeOf(list) });
}

/** Where a value is an array that passes one of the tests, which are for outer values and for the others. */
function testArray(
  cx: Context,
  value: Value,
  outer: (real: object) => boolean,
  other: (single: Single) => boolean,
): Value {
  const test = (single: Single): boolean => {
    checkShapeKnown(single);
    return single.is === 'capture' ? outer(single.value) : other(single);
  };
  return bool(whereIs(cx.g, value, test));
}

export const ARRAY_BUILTINS: Readonly<Record<string, Builtin>> = {
  slice(cx, { self, args }) {
    if (self.is === 'array' && self.storage?.isPrivate && args.length === 0) return copyInMemory(cx, self);
    // This keeps a length that differs from lane to lane.
    if (self.is === 'array' && !self.storage && args.length === 0 && !cx.strategy.isInMemory(cx.site))
      return cx.make(cx.state.slotsOf(self), { is: 'array', type: self.type, site: cx.site });
    return copyOf(
      cx,
      self,
      elementsOf(cx, self).slice(...args.map((arg) => (arg === UNDEFINED ? undefined : wholeConstant(arg)))),
    );
  },
  concat(cx, { self, args }) {
    const spreads = (part: Value): boolean =>
      !isPrimitive(part) && (part.is !== 'object' || !!part.table) && elementTypeOf(part) === undefined;
    return copyOf(
      cx,
      self,
      [self, ...args].flatMap((part) => (spreads(part) ? elementsOf(cx, part) : [part])),
    );
  },
  set(cx, { self, args: [items = UNDEFINED, offset = constant(0)] }) {
    const [elements, start] = [elementsOf(cx, items), wholeConstant(offset)];
    if (start < 0 || start + elements.length > lengthOf(cx, self))
      refuse('writes outside an array', 'check the offset and the lengths');
    for (const [k, element] of elements.entries()) set(cx, self, String(start + k), element);
    return UNDEFINED;
  },
  Array: (cx, { args }) => construct(cx, undefined, args),
  'Array.isArray': (cx, { args: [value = UNDEFINED] }) =>
    testArray(cx, value, Array.isArray, (single) => single.is === 'array' && single.type === undefined),
  'ArrayBuffer.isView': (cx, { args: [value = UNDEFINED] }) =>
    testArray(cx, value, ArrayBuffer.isView, (single) =>
      single.is === 'array' ? single.type !== undefined : single.is === 'column',
    ),
};
