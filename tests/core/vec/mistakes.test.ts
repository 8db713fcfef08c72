// Calls that look right to one who knows arrays, and must not do something else without a word.
import { deepStrictEqual, notDeepStrictEqual } from 'node:assert';
import { runInNewContext } from 'node:vm';
import { array, bool, boxed, f32, kernel, ParallelVec, u8, zip } from 'parallel-vec';
import { afterEach, describe, expect, test, vi } from 'vitest';

const schema = { x: f32, on: bool };
const row = (x) => ({ x, on: x > 1 });
const make = (xs = [3, 1, 2], options = {}) => ParallelVec.from(schema, xs.map(row), options);
const xsOf = (vec) => [...vec.columns.x];

afterEach(() => vi.restoreAllMocks());

/** What the console is told while `call` runs twice. */
function warningsOf(call) {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  warn.mockClear();
  call();
  call();
  return warn.mock.calls.map(([message]) => message);
}

// First, since a warning that has been given once is not given again.
test('calls that are right do not warn', () => {
  const above = kernel({ x: f32 }, { least: f32 }, (p, { least }) => p.x.gt(least));
  const calls = () => {
    const vec = make([3, 1, 2, 5, 4]);
    vec.sort((a, b) => a.x - b.x).sortBy((each, index) => each.x + index);
    vec.dedup((a, b) => a.x === b.x);
    vec.retain(above, { least: 0 });
    vec.where('on', undefined).count();
    vec.remove(0, undefined);
    [1, 0].forEach(vec.swapRemove, vec);
    expect(JSON.parse(JSON.stringify({ vec })).vec.length).toBe(2);
  };
  expect(warningsOf(calls)).toEqual([]);
});

test.each([
  ['a key for sort', /takes one; sortBy/, (vec) => vec.sort((each) => each.x)],
  ['a comparison for sort', /type boolean; sortBy/, (vec) => vec.sort((a, b) => a.x > b.x)],
  ['a comparator that gives nothing', /type undefined; sortBy/, (vec) => vec.sort((a, b) => a.y ?? b.y)],
  ['a comparator for sortBy', /NaN; sort compares/, (vec) => vec.sortBy((a, b) => a.x - b.x)],
  ['a key for dedup', /dedup needs a function that compares two/, (vec) => vec.dedup((each) => each.x)],
])('%s warns once', (_, message, call) => {
  expect(warningsOf(() => call(make()))).toEqual([expect.stringMatching(message)]);
});

describe('an argument too many', () => {
  test.each([
    ['where', 'on', (selection) => [...selection.indices()], [0, 2]],
    ['retain', 'on', Number, 1],
    ['swapRetain', Uint8Array.of(1, 0, 1), Number, 1],
    ['extractIf', 'on', (taken) => taken.length, 2],
    ['partition', 'on', Number, 2],
    ['findIndex', (each) => !each.on, Number, 1],
  ])('after the test of %s warns, and is ignored', (name, given, read, result) => {
    const warnings = warningsOf(() => expect(read(make()[name](given, false))).toEqual(result));
    expect(warnings).toEqual([expect.stringContaining(`${name} ignores its second argument`)]);
  });

  const above = kernel({ x: f32 }, {}, (p) => p.x.gt(1));
  const each = (names, args) => names.split(' ').map((name) => [name, args]);
  const CALLS = [
    ...each('first last toArray checkpoint hash snapshot clone reverse pop clear shrinkToFit', () => []),
    ...each('inserted modified splitAt chunks chunksExact repeat reserve', () => [1]),
    ...each('remove swapRemove truncate splitOff shrinkTo', () => [1]),
    ...each('forEach sort dedup', () => [() => 0]),
    ...each('swapWith extend append', () => [make([7, 8, 9])]),
    ...each('markModified range swap drain', () => [0, 2]),
    ...each('set insert resize', () => [1, row(7)]),
    ...each('findIndex where partition retain swapRetain extractIf', () => [above, {}]),
    ['fillWith', () => [row]],
    ['view', () => [{ y: 'x' }]],
    ['permute', () => [[2, 0, 1]]],
    ['binarySearch', () => ['x', 1]],
    ['equals', () => [make(), Object.is]],
    ['sortBy', () => ['x', {}]],
  ];

  test.each(CALLS)('for %s warns, and is ignored', (name, args) => {
    const after = (...more) => {
      const vec = make(undefined, { track: true });
      vec[name](...args(), ...more);
      return xsOf(vec);
    };
    expect(warningsOf(after)).toEqual([]);
    const warnings = warningsOf(() => expect(after(2)).toEqual(after()));
    expect(warnings).toEqual([expect.stringMatching(`${name} takes .*, and ignores any more`)]);
  });

  test('is looked for by every member but these', () => {
    const names = new Set();
    for (let holder = ParallelVec.prototype; holder !== Object.prototype; holder = Object.getPrototypeOf(holder)) {
      for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(holder)))
        if (value && !CALLS.some(([called]) => called === name)) names.add(name);
    }
    const others = 'at constructor dispose entries fill get idOf indexOf push row rows toJSON toString values';
    expect([...names].sort()).toEqual(others.split(' '));
  });

  test.each(['not', 'count', 'indices'])('for %s of a selection warns', (name) => {
    const on = make().where('on');
    expect(warningsOf(() => on[name](on))).toEqual([expect.stringContaining(`${name} takes no arguments`)]);
  });

  test('for and and or is one more operand', () => {
    const vec = make([...Array(8).keys()]);
    const [a, b, c] = [1, 2, 4].map((bit) => vec.where(({ x }) => x & bit));
    expect([...a.and(b, c).indices()]).toEqual([7]);
    expect([...a.or(b, c).not().indices()]).toEqual([0]);
    expect([a.and().count(), a.or().count()]).toEqual([4, 4]);
    expect(() => a.and(b, 'on')).toThrow('and needs a Selection, got "on"');
  });
});

describe('deepStrictEqual', () => {
  test.each([
    ['vectors', (vec) => vec],
    ['slices', (vec) => vec.range(0)],
    ['views', (vec) => vec.view({ y: 'x' })],
    ['zips', (vec) => zip([vec, vec])],
    ['selections', (vec) => vec.where('on')],
    ['objects that hold vectors', (vec) => ({ list: [vec] })],
  ])('compares %s by their rows', (_, of) => {
    deepStrictEqual(of(make([1, 2])), of(make([1, 2], { capacity: 50 })));
    for (const other of [[2, 1], [1], []]) notDeepStrictEqual(of(make([1, 2])), of(make(other)));
  });

  test('fails on [1] and [2, 3], and shows the rows', () => {
    expect(() => deepStrictEqual(ParallelVec.from(u8, [1]), ParallelVec.from(u8, [2, 3]))).toThrow(/rows/);
  });

  test('copes with a vector that is disposed, or holds itself', () => {
    const [a, b, gone] = [0, 1, 2].map(() => new ParallelVec(boxed()));
    for (const vec of [a, b]) vec.push(vec);
    gone.dispose();
    deepStrictEqual(a, b);
    notDeepStrictEqual(gone, new ParallelVec(boxed()));
    expect(Object.keys(a)).toEqual([]);
  });
});

describe.each(['constructor', 'toString', 'valueOf', 'hasOwnProperty'])('a field called %s', (name) => {
  test.each([boxed(), f32, array(f32, 2), { x: f32 }])('is missing from a row that only inherits it', (field) => {
    const vec = new ParallelVec({ inner: { [name]: field } });
    vec.resize(1);
    for (const inner of [{}, new (class {})(), runInNewContext('({})'), Object.create(null)]) {
      const calls = [() => vec.push({ inner }), () => vec.set(0, { inner }), () => (vec.row(0).inner = inner)];
      for (const call of calls) expect(call).toThrow(`field inner.${name} is missing`);
    }
    expect(vec.length).toBe(1);
  });

  test('can hold the very function that others inherit', () => {
    const vec = ParallelVec.from({ [name]: boxed() }, [{ [name]: {}[name] }]);
    vec.push(vec.row(0));
    expect(vec.columns[name]).toEqual([{}[name], {}[name]]);
  });
});
