// JS drops the arguments that a function does not take, so `remove(0, 2)` would remove one row without a word.
import { warnOnce } from '../schema/messages.ts';

/** Members that take or refuse more, that hosts call with more, or that only read a row at a time and must stay cheap. */
const UNWATCHED = /^(constructor|and|or|push|fill|toJSON|toString|dispose|get|at|rows?|values|entries|idOf|indexOf)$/;

/** Members that take two arguments, though their `length` leaves out those that are optional. */
const TAKING_TWO = /^(findIndex|where|markModified|range|sortBy|partition|retain|swapRetain|extractIf|drain)$/;

type Member = (a?: unknown, b?: unknown, c?: unknown) => unknown;

function warnOfDropped(name: string, most: number, a: unknown, b: unknown, c: unknown): void {
  // As a callback, in `indices.forEach(vec.swapRemove, vec)`, it is also given a position and the list.
  if (most === 1 && c !== undefined && (c as unknown[] | null)?.[b as number] === a) return;
  warnOnce(`${name} takes ${['no arguments', 'one argument', 'two arguments'][most]}, and ignores any more`);
}

/** Makes the members that a class itself declares warn when they are given too many arguments. */
export function watchArguments({ prototype }: { prototype: object }): void {
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (!value || UNWATCHED.test(name)) continue;
    const member: Member = value;
    const most = TAKING_TWO.test(name) ? 2 : member.length;
    // Written as a method, it has the member's name in stack traces.
    Object.assign(prototype, {
      [name](a: unknown, b: unknown, c: unknown): unknown {
        if ((most === 0 ? a : most === 1 ? b : c) !== undefined) warnOfDropped(name, most, a, b, c);
        return member.call(this, a, b);
      },
    });
  }
}
