// Recognizes JavaScript's own functions by identity, whatever name the body uses for them.
import { isNative } from '../parse/parse.ts';

/** The objects that may have the function for a name such as `map` or `Math.sin`. */
function ownersOf(prefix: string): object[] {
  const typed = Object.getPrototypeOf(Uint8Array);
  if (prefix === '') return [globalThis, Function.prototype, Array.prototype, typed.prototype];
  return prefix === 'Array' ? [Array, typed] : [Reflect.get(globalThis, prefix)];
}

/** Returns a function that finds which of `names` a native function has. */
export function namingNatives(names: readonly string[]): (fn: object) => string | undefined {
  const known = new Map<unknown, string>();
  for (const name of names) {
    const [key, prefix = ''] = name.split('.').reverse();
    for (const owner of ownersOf(prefix)) known.set(Reflect.get(owner, key), name);
  }
  // A test may have replaced `Math.random`, and its mock must not be taken for the real one.
  return (fn) => (known.has(fn) && isNative(fn) ? known.get(fn) : undefined);
}

export function isArrayMethod(fn: object): boolean {
  const { name } = fn as { name: string };
  const owners = [Array.prototype, Object.getPrototypeOf(Uint8Array).prototype];
  return owners.some((owner) => Object.getOwnPropertyDescriptor(owner, name)?.value === fn);
}
