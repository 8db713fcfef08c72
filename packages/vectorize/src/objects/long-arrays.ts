// Decides which local arrays move to memory. Otherwise each element is a value of its own, and an index that is known
// only at run time selects among them.
import type { Graph } from '../../../compiler/src/index.ts';
import type { Context } from '../evaluate/context.ts';
import { MAX_ARRAY_LENGTH, MAX_CHOICES } from '../limits.ts';
import { refuse } from '../refusal.ts';
import { optionsOf } from '../values/choice.ts';
import { isNothing, isScalar, type LocalObject, type Value } from '../values/value.ts';

/** Up to this length, selecting is quicker than a load for each lane. */
export const SHORT_ARRAY = 16;

export function isStorable(g: Graph, value: Value): boolean {
  return (
    value.is !== 'unusable' && optionsOf(g, value).every((option) => isScalar(option.value) || isNothing(option.value))
  );
}

/** Whether an array is in memory, or could be. */
function canMove(cx: Context, array: Value): array is LocalObject {
  if (array.is !== 'array' || array.site === undefined || array.prototype) return false;
  return [...cx.state.slotsOf(array).values()].every((slot) => isStorable(cx.g, slot));
}

/** Whether a loop that indexes this array can stay a loop at little cost. */
export function isCheapToIndex(cx: Context, array: Value): boolean {
  if (array.is !== 'array') return false;
  if (array.storage) return array.storage.isPrivate === true;
  return cx.state.slotsOf(array).size > SHORT_ARRAY + 1 && canMove(cx, array) && cx.strategy.compacts();
}

/** Call before selecting among `count` of an array's elements, or growing it to `count`. It may end this attempt. */
export function moveIfLong(cx: Context, array: Value, count: number, mostOtherwise: number): void {
  if (count <= SHORT_ARRAY || !canMove(cx, array)) return;
  if (count > mostOtherwise || (mostOtherwise === MAX_CHOICES && cx.strategy.compacts()))
    cx.strategy.restartInMemory(array.site as string);
}

export function refuseLength(length: number): never {
  return refuse(
    `makes an array of ${length} elements, and ${MAX_ARRAY_LENGTH} are allowed`,
    'keep to shorter arrays, or pass the numbers as a column',
  );
}
