// Checks of numbers, for rigs and for characters.
import { isIndex, show } from '../../core/src/internal.ts';

export const IDENTITY: readonly number[] = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

export function checkFinite(where: string, name: string, value: unknown): asserts value is number {
  if (typeof value !== 'number') throw new TypeError(`${where}: ${name} must be a number, got ${show(value)}`);
  if (Number.isFinite(Math.fround(value))) return;
  const rule = Number.isFinite(value) ? 'fit in an f32, which ends at ±3.4e38' : 'be finite';
  throw new RangeError(`${where}: ${name} must ${rule}, got ${value}`);
}

export function checkNotNegative(where: string, name: string, value: unknown): asserts value is number {
  checkFinite(where, name, value);
  if (value < 0) throw new RangeError(`${where}: ${name} must not be negative, got ${value}`);
}

/** Refuses anything but an array, typed or not, of `length` finite numbers. */
export function checkNumbers(where: string, name: string, list: ArrayLike<number>, length: number): void {
  if (typeof list !== 'object' || !isIndex(list?.length, Infinity)) {
    throw new TypeError(`${where}: ${name} must be an array of ${length} numbers, got ${show(list)}`);
  }
  if (list.length !== length) throw new RangeError(`${where}: ${name} must have ${length} numbers, got ${list.length}`);
  for (let i = 0; i < length; i++) {
    const value = list[i];
    if (typeof value !== 'number' || !Number.isFinite(Math.fround(value))) checkFinite(where, `${name}[${i}]`, value);
  }
}

export function checkList(where: string, name: string, list: unknown): void {
  if (!Array.isArray(list)) throw new TypeError(`${where}: ${name} must be an array, got ${show(list)}`);
}

/** Finds things by name or by index. Of several with one name, the first is found. */
export class Directory {
  readonly #kind: string;
  readonly #names: readonly string[];
  readonly #indices = new Map<unknown, number>();

  constructor(kind: string, names: readonly string[]) {
    this.#kind = kind;
    this.#names = names;
    for (let index = names.length - 1; index >= 0; index--) if (names[index]) this.#indices.set(names[index], index);
  }

  find(where: string, key: unknown): number {
    const names = this.#names;
    const index = isIndex(key, names.length) ? key : this.#indices.get(key);
    if (index !== undefined) return index;
    const some = names.slice(0, 12).map((name, at) => (name ? show(name) : at));
    const more = names.length > some.length ? ` and ${names.length - some.length} more` : '';
    const known = names.length > 0 ? `it has ${some.join(', ')}${more}` : 'it has none';
    throw new RangeError(`${where}: the rig has no ${this.#kind} ${show(key)}; ${known}`);
  }
}
