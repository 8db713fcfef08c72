// Checks rows against a shape, and says what is wrong with one that does not fit.
import { holds, isBigInt, isFloat } from './elements.ts';
import { type Leaf, typeOfLeaf } from './leaf.ts';
import { outOfRange, type Path, show, showField } from './messages.ts';
import type { Shape } from './shape.ts';

/** Checks one value of a numeric or bool leaf, `index` elements below `path` if given. Returns what its column stores. */
export function checkElement(leaf: Leaf, value: unknown, path: Path, index?: number): number | bigint {
  const type = typeOfLeaf(leaf);
  const wanted = leaf.kind === 'bool' ? 'boolean' : isBigInt(type) ? 'bigint' : 'number';
  const actual = typeof value;
  if (actual === wanted) {
    if (actual === 'boolean') return value ? 1 : 0;
    if (isFloat(type) || holds(type, value as number)) return value as number;
  }
  const field = showField(index === undefined ? path : [...path, index]);
  if (actual === wanted) throw outOfRange(field, type, value);
  throw new TypeError(`${field}: ${leaf.kind} needs a ${wanted}, got ${show(value)}`);
}

/** Checks that `value` is a list of `length` items or, with no length given, an object. */
export function checkContainer(path: Path, value: unknown, length?: number): void {
  const isObject = typeof value === 'object' && value !== null;
  if (isObject && (length === undefined || (value as unknown[]).length === length)) return;
  const wanted = length === undefined ? 'an object' : `an array of ${length}`;
  throw new TypeError(`${showField(path)} must be ${wanted}, got ${show(value)}`);
}

/** Whether `value`, read from `record`, is no field of it. Every object inherits `constructor`, `toString` and the like. */
export function isMissing(record: object, key: string, value: unknown): boolean {
  if (value === undefined) return !(key in record);
  if (typeof value !== 'function' || !(key in Object.prototype)) return false;
  let holder: object | null = record;
  while (holder && !Object.hasOwn(holder, key)) holder = Object.getPrototypeOf(holder);
  if (!holder || holder === record) return false;
  const { enumerable, get } = Object.getOwnPropertyDescriptor(holder, key) as PropertyDescriptor;
  // Each class has a `constructor` of its own, and each realm its own `Object.prototype`.
  return !get && (key === 'constructor' || (!enumerable && Object.getPrototypeOf(holder) === null));
}

/** Checks a row, reading each field once, and appends what each of its leaves stores to `out`. */
export function flatten(shape: Shape, value: unknown, out: unknown[]): unknown[] {
  const { leaf, path, keys } = shape;
  if (!leaf) {
    checkContainer(path, value, shape.tuple ? keys.length : undefined);
    for (let i = 0; i < keys.length; i++) {
      const child = (value as Record<string, unknown>)[keys[i]];
      if (!shape.tuple && isMissing(value as object, keys[i] as string, child)) {
        throw new TypeError(`${showField(shape.children[i].path)} is missing`);
      }
      flatten(shape.children[i], child, out);
    }
  } else if (leaf.kind === 'boxed') {
    out.push(value);
  } else if (leaf.count === 0) {
    out.push(checkElement(leaf, value, path));
  } else {
    checkContainer(path, value, leaf.count);
    const elements: unknown[] = [];
    for (let i = 0; i < leaf.count; i++) elements.push(checkElement(leaf, (value as unknown[])[i], path, i));
    out.push(elements);
  }
  return out;
}
