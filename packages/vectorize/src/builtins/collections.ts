// Look-ups in a `Map` or a `Set` from outside the body. Each call lists its keys and values, and the body searches those.
import type { CallSite, Context } from '../evaluate/context.ts';
import { UNDEFINED, type Value } from '../values/value.ts';

/** `found` may use `values` and `i`. The comparison is the one that collections use, in which NaN equals itself. */
function search(found: string, otherwise: string): string {
  return `(key, keys, values) => {
    for (let i = 0; i < keys.length; i++) if (keys[i] === key || (key !== key && keys[i] !== keys[i])) return ${found};
    return ${otherwise} }`;
}

/** If `fn` is the `get` or `has` of a collection: code for the same, and the arguments to call that with. */
export function collectionLookUp(cx: Context, fn: object, { self, args }: CallSite): [string, Value[]] | undefined {
  const isGet = fn === Map.prototype.get;
  if (self.is !== 'capture' || (!isGet && fn !== Map.prototype.has && fn !== Set.prototype.has)) return undefined;
  const type: { prototype: Pick<Set<unknown>, 'keys' | 'values'> } = fn === Set.prototype.has ? Set : Map;
  const listOfPart = (part: 'keys' | 'values'): Value =>
    cx.captures.read(self, `${part}()`, (now) => [...type.prototype[part].call(now)]);
  const operands = [args[0] ?? UNDEFINED, listOfPart('keys')];
  return isGet
    ? [search('values[i]', 'undefined'), [...operands, listOfPart('values')]]
    : [search('true', 'false'), operands];
}
