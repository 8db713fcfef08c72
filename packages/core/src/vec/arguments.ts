// JS drops the arguments that a function does not take, so `remove(0, 2)` would remove one row without a word.
import { warnOnce } from '../schema/messages.ts';

/**
 * The members that take no argument, one, and two. Left out are those that refuse more (`push`, `fill`), those that
 * hosts call with more (`toJSON`, `dispose`), and those that only read a row at a time, which must stay cheap.
 */
const MEMBERS = [
  'first last toArray checkpoint hash snapshot clone reverse pop clear shrinkToFit not count indices',
  'forEach fillWith inserted modified swapWith splitAt chunks chunksExact view repeat sort permute extend append ' +
    'reserve remove swapRemove truncate splitOff dedup shrinkTo',
  'set findIndex binarySearch where markModified equals range swap sortBy partition insert resize retain swapRetain drain',
];

type Member = (a?: unknown, b?: unknown, c?: unknown) => unknown;

function warnOfDropped(name: string, most: number, a: unknown, b: unknown, c: unknown): void {
  // As a callback, in `indices.forEach(vec.swapRemove, vec)`, it is also given a position and the list.
  if (most === 1 && c !== undefined && (c as unknown[] | null)?.[b as number] === a) return;
  warnOnce(`${name} takes ${['no arguments', 'one argument', 'two arguments'][most]}, and ignores any more`);
}

/** Makes the members that a class itself declares warn when they are given too many arguments. */
export function watchArguments({ prototype }: { prototype: object }): void {
  const members = prototype as Record<string, Member>;
  MEMBERS.forEach((names, most) => {
    for (const name of names.split(' ')) {
      if (!Object.hasOwn(members, name)) continue;
      const member = members[name];
      // Written as a method, it has the member's name in stack traces.
      Object.assign(members, {
        [name](a: unknown, b: unknown, c: unknown): unknown {
          if ((most === 0 ? a : most === 1 ? b : c) !== undefined) warnOfDropped(name, most, a, b, c);
          return member.call(this, a, b);
        },
      });
    }
  });
}
