// A bundler that hoists modules into one scope turns `vec3.add` into a bare name, while `uses` still lists `vec3`.
// The member is then found by the name that it has in the bundle.

import { textOf } from '../parse/parse.ts';
import { handedOn } from './getters.ts';

/** The key under which a bundler's namespace object has the function that its scope calls `name`. */
export function memberCalled(namespace: object, name: string): string | undefined {
  if (ArrayBuffer.isView(namespace) || Array.isArray(namespace)) return undefined;
  const isBare = Object.getPrototypeOf(namespace) === null;
  return Object.keys(namespace).find((key) => {
    const { get, value } = Object.getOwnPropertyDescriptor(namespace, key) as PropertyDescriptor;
    if (get) return handedOn(get) === name;
    return isBare && typeof value === 'function' && /^function\s+([\w$]+)/.exec(textOf(value))?.[1] === name;
  });
}

const PROBE = 'probeForItsFile';

/** Makes a function throw by giving it arguments that cannot be touched, and reads its file off the stack. */
function fileOf(fn: object): string | undefined {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  // A computed key keeps its name through a minifier.
  const probes = { [PROBE]: (): unknown => [(fn as (...args: unknown[]) => unknown)(...new Array(16).fill(proxy))] };
  try {
    probes[PROBE]();
  } catch (error) {
    const frames = String((error as Error).stack).split('\n');
    return /([^\s(@]+):\d+:\d+\)?$/.exec(frames[frames.findIndex((frame) => frame.includes(PROBE)) - 1] ?? '')?.[1];
  }
  return undefined;
}

/** A name means one local only within one file. This calls both functions, so they must be known to have no effects. */
export function shareFile(a: object, b: object): boolean {
  const file = fileOf(a);
  return file !== undefined && file === fileOf(b);
}
