// Which outer names a function has. This lies apart from the parser, so that `parallel-vec/math` need not load that.
import { checkFunction } from '../../../core/src/internal.ts';

/** Lists outer names, as in `() => [GRAVITY, helper]`. Its source gives the names, and calling it gives their values. */
export type Uses = () => readonly unknown[];

type FunctionOrClass = ((...args: never[]) => unknown) | (abstract new (...args: never[]) => unknown);

const lists = /* @__PURE__ */ new WeakMap<object, Uses>();
const classes = /* @__PURE__ */ new WeakMap<object, object>();

/**
 * Declares the outer names of a function that `vectorize` is to inline, and returns that function. A class's list is
 * for its constructor and all its methods.
 */
export function uses<Helper extends FunctionOrClass>(helper: Helper, list: Uses): Helper {
  checkFunction('uses(helper, list): helper', helper);
  checkFunction('uses(helper, () => [names]): the list', list);
  lists.set(helper, list);
  for (const holder of [helper, helper.prototype ?? {}]) {
    // Methods and accessors are not enumerable. Static fields are, and may hold a function from anywhere.
    for (const { enumerable, value, get, set } of Object.values(Object.getOwnPropertyDescriptors(holder)))
      for (const member of [value, get, set])
        if (!enumerable && typeof member === 'function') classes.set(member, helper);
  }
  return helper;
}

/** The class that was given to `uses` with this among its methods. */
export function listedClassOf(method: object): object | undefined {
  return classes.get(method);
}

export function usesOf(helper: object): Uses | undefined {
  return lists.get(helper);
}
