// Random schemas and rows.
import fc from 'fast-check';
import { array, bool, boxed } from 'parallel-vec';
import { anyValue, pick, TYPE, TYPES } from './elements.ts';

const scalar = fc.constantFrom(bool, ...TYPES.map(({ leaf }) => leaf));
const leaf = fc.oneof(
  { weight: 6, arbitrary: scalar },
  { weight: 1, arbitrary: fc.constant(boxed()) },
  {
    weight: 1,
    arbitrary: fc.tuple(scalar, fc.constantFrom(1, 2, 3, 4, 17)).map(([element, count]) => array(element, count)),
  },
);
const name = fc.constantFrom('a', 'b', 'x', 'length', 'constructor', 'toJSON', 'a"b', '', '7', 'kind', '`\n\\');

const nested = (depth) => {
  const part = depth === 0 ? leaf : fc.oneof(leaf, leaf, nested(depth - 1));
  return fc.oneof(fc.array(part, { maxLength: 4 }), fc.dictionary(name, part, { maxKeys: 4, noNullPrototype: true }));
};

export const schemas = fc.oneof({ weight: 1, arbitrary: leaf }, { weight: 9, arbitrary: nested(2) });

const isLeaf = (part) => typeof part.kind === 'string';

/** A value of the schema's form, with `atLeaf(leaf, path)` at each leaf. */
export function mapLeaves(schema, atLeaf, path = []) {
  if (isLeaf(schema)) return atLeaf(schema, path);
  if (Array.isArray(schema)) return schema.map((part, i) => mapLeaves(part, atLeaf, [...path, i]));
  return Object.fromEntries(
    Object.entries(schema).map(([key, part]) => [key, mapLeaves(part, atLeaf, [...path, key])]),
  );
}

export function leavesOf(schema) {
  const leaves = [];
  mapLeaves(schema, (found, path) => leaves.push({ leaf: found, path }));
  return leaves;
}

export const valueAt = (row, path) => path.reduce((part, key) => part[key], row);

/** A copy of the row with `value` at `path`. */
export function withValue(row, [key, ...rest], value) {
  if (key === undefined) return value;
  return Object.assign(Array.isArray(row) ? [...row] : { ...row }, { [key]: withValue(row[key], rest, value) });
}

const repeated = ({ count }, make) => (count ? Array.from({ length: count }, make) : make());

export function leafValue(found, random) {
  if (found.kind === 'boxed') return pick(random, ['a', 'b', 'c', '']) + pick(random, ['', 'z']);
  return repeated(found, () => (found.kind === 'bool' ? random() < 0.5 : anyValue(TYPE[found.kind], random)));
}

export const randomRow = (schema, random) => mapLeaves(schema, (found) => leafValue(found, random));

export function zeroRow(schema) {
  const zero = ({ kind }) => (kind === 'boxed' ? undefined : kind === 'bool' ? false : TYPE[kind].edges[0]);
  return mapLeaves(schema, (found) => repeated(found, () => zero(found)));
}

/** A row whose last checked field is bad, or `undefined` if the schema takes anything. */
export function badRow(schema, random) {
  const last = leavesOf(schema).findLast((each) => each.leaf.kind !== 'boxed');
  if (!last) return isLeaf(schema) ? undefined : null;
  const wrong = TYPE[last.leaf.kind]?.float === false && random() < 0.5 ? 2n ** 64n : 'bad';
  const value = last.leaf.count ? leafValue(last.leaf, random).with(-1, wrong) : wrong;
  return withValue(randomRow(schema, random), last.path, value);
}

/** What a handle shows, as plain data. */
export const readHandle = (schema, handle) =>
  mapLeaves(schema, ({ count }, path) => (count ? [...valueAt(handle, path)] : valueAt(handle, path)));
