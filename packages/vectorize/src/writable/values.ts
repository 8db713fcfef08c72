// Checks the values that a body stores. Unlike `vec.set`, it lets a typed array truncate and wrap them.
import {
  checkContainer,
  checkElement,
  isBigInt,
  type LeafShape,
  type Shape,
  showField,
  typeOfLeaf,
} from '../../../core/src/internal.ts';

/** What a column should be given for `value`, which goes to one element of the leaf. */
export function storedElement({ leaf, path }: LeafShape, value: unknown): unknown {
  if (leaf.kind === 'boxed') return value;
  if (leaf.kind === 'bool') return value ? 1 : 0;
  // A typed array converts `undefined`, `null` and booleans as compiled code does. Anything else is a mistake.
  const fits = isBigInt(typeOfLeaf(leaf))
    ? typeof value === 'bigint'
    : typeof value === 'number' || typeof value === 'boolean' || value === undefined || value === null;
  return fits ? value : checkElement(leaf, value, path);
}

/** Checks a row or a part of one, and appends a value for each of its leaves to `out`. An `array` leaf gives a list. */
export function storedLeaves(shape: Shape, value: unknown, out: unknown[] = []): unknown[] {
  const { leaf, path, keys, children, tuple } = shape;
  if (!leaf) {
    checkContainer(path, value, tuple ? keys.length : undefined);
    for (let k = 0; k < keys.length; k++) {
      const part = (value as Record<string, unknown>)[keys[k]];
      if (part === undefined && !(keys[k] in (value as object)))
        throw new TypeError(`${showField(children[k].path)} is missing`);
      storedLeaves(children[k], part, out);
    }
  } else if (leaf.count) {
    checkContainer(path, value, leaf.count);
    const elements: unknown[] = [];
    for (let k = 0; k < leaf.count; k++) elements.push(storedElement(shape as LeafShape, (value as unknown[])[k]));
    out.push(elements);
  } else {
    out.push(storedElement(shape as LeafShape, value));
  }
  return out;
}
