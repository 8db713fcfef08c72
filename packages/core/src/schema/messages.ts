// Wording shared by the errors of every layer.
import { HIGHEST, KINDS, LOWEST, type Type } from './elements.ts';

/** The way from a row to one of its fields. */
export type Path = readonly (string | number)[];

/** A short description of any value. It runs none of the value's own code. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 200 ? `${value.slice(0, 200)}…` : value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `an array of ${value.length}`;
  if (ArrayBuffer.isView(value)) {
    const array = value as Uint8Array;
    return `${array[Symbol.toStringTag]}(${array.length ?? array.byteLength})`;
  }
  return 'an object';
}

/** A path as it would be written in code: `pos.x`, `[0].x`, `["a b"]`. */
export function showPath(path: Path): string {
  const step = (key: string | number, i: number): string =>
    typeof key === 'string' && /^[A-Za-z_$][\w$]*$/.test(key) ? (i ? `.${key}` : key) : `[${show(key)}]`;
  return path.map(step).join('');
}

export function showField(path: Path): string {
  return path.length ? `field ${showPath(path)}` : 'the row';
}

export function outOfRange(what: string, type: Type, value: unknown): RangeError {
  return new RangeError(
    `${what}: ${KINDS[type]} holds integers from ${LOWEST[type]} to ${HIGHEST[type]}, got ${show(value)}`,
  );
}

export function checkFunction(what: string, value: unknown): void {
  if (typeof value !== 'function') throw new TypeError(`${what} needs a function, got ${show(value)}`);
}

/** Refuses anything but an object whose keys are among `known`, so that a misspelt option is not ignored. */
export function checkOptions(what: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError(`${what}: options must be an object, got ${show(options)}`);
  }
  for (const key in options) {
    if (!known.includes(key)) {
      throw new TypeError(`${what}: unknown option ${show(key)}; the options are ${known.join(', ')}`);
    }
  }
}

const warned = /* @__PURE__ */ new Set<string>();

/** For a call that goes on although it is probably a mistake. The console hears each message once. */
export function warnOnce(message: string): void {
  if (warned.has(message)) return;
  warned.add(message);
  console.warn(`parallel-vec: ${message}`);
}
