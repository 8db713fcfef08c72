// Which outer names a function has. This lies apart from the parser, so that `parallel-vec/math` need not load that.
import { checkFunction } from '../../../core/src/internal.ts';

/** Lists outer names, as in `() => [GRAVITY, helper]`. Its source gives the names, and calling it gives their values. */
export type Uses = () => readonly unknown[];

const lists = /* @__PURE__ */ new WeakMap<object, Uses>();

/** Declares the outer names of a function that `vectorize` is to inline, and returns that function. */
export function uses<Helper extends (...args: never[]) => unknown>(helper: Helper, list: Uses): Helper {
  checkFunction('uses(helper, list): helper', helper);
  checkFunction('uses(helper, () => [names]): the list', list);
  lists.set(helper, list);
  return helper;
}

export function usesOf(helper: object): Uses | undefined {
  return lists.get(helper);
}
