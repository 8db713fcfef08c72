// The model test takes ids through every member. These are the cases that it does not reach.
import { f32, Grid, Heap, ParallelVec, u32, zip } from 'parallel-vec';
import { expect, test } from 'vitest';
import { randomSource } from '../../support/backends.ts';
import { idsIn } from '../model/world.ts';

const ids = true;
const numbered = (length) =>
  ParallelVec.from(
    { n: u32 },
    Array.from({ length }, (_, i) => ({ n: i + 1 })),
    { ids },
  );

test('look-ups between small changes to many rows agree with a search', () => {
  const random = randomSource(1);
  const below = (limit) => Math.floor(random() * limit);
  const vec = numbered(500);
  let next = 501;
  const near = (start = below(vec.length - 8)) => vec.range(start, start + 8);
  const changes = [
    () => vec.push({ n: next++ }),
    () => vec.extend([{ n: next++ }, { n: next++ }]),
    () => vec.insert(vec.length - below(9), { n: next++ }),
    () => vec.resize(vec.length + 1, { n: next++ }),
    () => vec.pop(),
    () => vec.swapRemove(below(vec.length)),
    () => vec.remove(vec.length - 1 - below(9)),
    () => vec.swapRetain(() => random() > 0.004),
    () => vec.swap(below(vec.length), below(vec.length)),
    () => near().reverse(),
    () => near().sortBy('n'),
    () => near().partition(() => random() < 0.5),
    () => near(below(50)).swapWith(near(60 + below(50))),
  ];
  for (let step = 0; step < 3000; step++) {
    changes[below(changes.length)]();
    if (random() < 0.5) continue;
    const { n } = vec.columns;
    expect(n.findIndex((id, i) => vec.indexOf(id) !== i || vec.idOf(i) !== id)).toBe(-1);
    const id = below(next);
    expect(vec.indexOf(id)).toBe(n.indexOf(id));
  }
});

test('ids that agree in their low bits are told apart', () => {
  const vec = numbered(2 ** 16);
  vec.retain((row) => row.n % 1024 === 0);
  const spare = new ParallelVec({ n: u32 });
  for (let lap = 65; lap < 400; lap++) {
    spare.resize(1023);
    vec.append(spare);
    vec.truncate(64);
    vec.push({ n: 1024 * lap });
    const gone = vec.swapRemove((7 * lap) % 64).n;
    expect([...vec.columns.n, gone].map((id) => vec.indexOf(id))).toEqual([...Array(64).keys(), -1]);
  }
});

test('ids follow their rows when a grid sorts them', () => {
  const random = randomSource(2);
  const rows = Array.from({ length: 300 }, (_, i) => ({ x: 20 * random(), y: 20 * random(), n: i + 1 }));
  const vec = ParallelVec.from({ x: f32, y: f32, n: u32 }, rows, { ids });
  expect(vec.indexOf(7)).toBe(6);
  new Grid(vec, { position: ['x', 'y'], cellSize: 1 }).update();
  expect(idsIn(vec)).not.toEqual(rows.map(({ n }) => n));
  expect(rows.map(({ n }) => vec.get(vec.indexOf(n)).n)).toEqual(rows.map(({ n }) => n));
});

test('a view has the ids of its vector, and a zip of several has none', () => {
  const vec = numbered(4).reverse();
  const view = vec.view({ m: 'n' }).range(1, 3);
  expect([idsIn(view), [1, 2, 3, 4].map((id) => view.indexOf(id))]).toEqual([
    [3, 2],
    [-1, 1, 0, -1],
  ]);
  expect(() => zip([vec, vec]).idOf(0)).toThrow('a zip has no ids of its own');
  expect(zip([vec, vec]).snapshot()).not.toHaveProperty('ids');
});

test('repeat gives each row an id of its own', () => {
  expect(idsIn(numbered(2).reverse().repeat(2))).toEqual([1, 2, 3, 4]);
});

test('a call that fails uses up no id', () => {
  const vec = new ParallelVec(u32, { ids, maxCapacity: 2 });
  vec.push(0);
  for (const call of [() => vec.push(-1), () => vec.extend([1, 2]), () => vec.resize(3)])
    expect(call).toThrow(RangeError);
  expect(vec.idOf(vec.push(0) - 1)).toBe(2);
});

test('what is no id is not found, and what is no number is refused', () => {
  const vec = numbered(3);
  for (const id of [0, -1, 1.5, 4, 2 ** 32 + 1, Number.NaN, Infinity]) expect(vec.indexOf(id)).toBe(-1);
  expect(() => vec.indexOf({ n: 1 })).toThrow('needs an id, as idOf gives, got an object');
  expect(() => new ParallelVec(u32, { ids: 1 })).toThrow('ids must be a boolean, got 1');
  vec.dispose();
  expect(() => vec.indexOf(1)).toThrow('disposed');
});

test('a vector without the option has no ids, and no room for them', () => {
  const make = (options) => new ParallelVec(u32, { capacity: 100, heap: new Heap(), ...options });
  expect([make().byteLength, make({ ids }).byteLength]).toEqual([400, 1200]);
  for (const name of ['idOf', 'indexOf']) expect(() => make()[name](0)).toThrow('made with { ids: true }');
  expect(Object.keys(make().toJSON())).toEqual(['format', 'version', 'schema', 'length', 'rows']);
});

test.each([
  ['fromJSON', (vec) => vec.toJSON(), Array],
  ['fromSnapshot', (vec) => vec.snapshot(), Float64Array],
])('%s keeps ids of any size, and refuses damaged ones', (read, write, List) => {
  const stored = write(numbered(3));
  const open = (list, nextId, options = { ids }) =>
    ParallelVec[read]({ n: u32 }, { ...stored, ids: list && List.from(list), nextId }, options);
  const large = [2 ** 51, 5, 2 ** 32 + 5];
  const vec = open(large, 2 ** 52);
  vec.push({ n: 0 });
  expect([...large, 2 ** 52].map((id) => vec.indexOf(id))).toEqual([0, 1, 2, 3]);
  expect(idsIn(open(undefined, undefined))).toEqual([1, 2, 3]);
  expect(open(large, 2 ** 52, {}).equals(numbered(3))).toBe(true);
  expect(() => open([1, 2], 4)).toThrow('expected 3 ids, found 2');
  expect(() => open(undefined, 4)).toThrow('expected 3 ids, found no list');
  expect(() => open([1, 2, 1], 4)).toThrow('rows 0 and 2 both have the id 1');
  for (const bad of [0, 2.5, 4]) expect(() => open([1, bad, 3], 4)).toThrow(`row 1 has the id ${bad}`);
  for (const bad of [undefined, 0, 2 ** 53]) expect(() => open([1, 2, 3], bad)).toThrow(`next id is ${bad}`);
});
