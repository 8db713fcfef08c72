// Values from outside the body: each call sees the current ones.
import { f32, f64, i32, ParallelVec } from 'parallel-vec';
import { uses, vectorize } from 'parallel-vec/vectorize';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { after, byHand, catchWarnings, expectAsInJs, MODES, withNames } from './support.ts';

const FIELDS = { x: f64, out: f64 };
const ROWS = [0, 1, 2, 3, 5, 9, -1].map((x) => ({ x, out: 0 }));

describe.each(MODES)('on the $backend back end, a call sees', ({ backend, mode }) => {
  /** Calls after each of `changes`, and compares with the function itself. */
  function follow(body, list, changes) {
    const step = vectorize(FIELDS, {}, body, { uses: list, ...mode });
    for (const change of [() => {}, ...changes]) {
      change();
      expect(after(step, FIELDS, ROWS), String(change)).toEqual(byHand(body, ROWS));
      expect(step.backend).toBe(backend);
    }
  }

  test('a let, through a hundred values of every sort', () => {
    let k = 1;
    const values = [2, 3, -0, 0.1, 2 ** 40, Number.NaN, true, null, 1, ...Array.from({ length: 91 }, (_, n) => n / 7)];
    const body = (p) => {
      p.out = k ? p.x * k + (k | 0) : 1 / k;
    };
    follow(
      body,
      () => [k],
      values.map((value) => () => (k = value)),
    );
  });

  test('a flag, and the number of turns of a loop', () => {
    let [isOn, turns] = [false, 2];
    const body = (p) => {
      for (let k = 0; k < turns; k++) p.out += isOn ? p.x : k;
    };
    const changes = [
      () => (isOn = true),
      () => (turns = 0),
      () => (turns = 500),
      () => (isOn = false),
      () => (turns = 2.5),
    ];
    follow(body, () => [isOn, turns], changes);
  });

  test.each([
    ['a short array', () => [1, 2, 3]],
    ['a long array', () => [1, 2, 3, 4, 5, 6, 7, 8]],
    ['a typed array', () => Float32Array.of(1, 2, 3, 4, 5, 6, 7, 8)],
  ])('%s that is edited, grows, shrinks and is replaced', (_, make) => {
    let list = make();
    const body = (p) => {
      p.out = (list[p.x] ?? -1) + (list[0] ?? 7) * list.length;
      for (const item of list) p.out += item;
    };
    follow(body, () => [list], [
      () => (list[1] = 20),
      () => (list[0] = 0.5),
      () => list.push?.(4, 5, 6),
      () => (list = list.slice(1)),
      () => (list = Int16Array.of(-4, 5, 6, 7, 8, 9)),
      () => (list = []),
      () => (list = make()),
    ]);
  });

  test('an object whose parts change, come and go', () => {
    const world = { wind: { speed: 1 }, walls: [{ at: 2 }] };
    const body = (p) => {
      p.out = (world.wind?.speed ?? 50) + (world.extra ?? 0);
      for (const wall of world.walls) if (p.x > wall.at) p.out++;
    };
    follow(body, () => [world], [
      () => (world.wind.speed = 2),
      () => (world.wind = { speed: 2.5 }),
      () => (world.extra = 4),
      () => world.walls.push({ at: 4 }),
      () => (world.walls[0].at = -5),
      () => delete world.wind,
    ]);
  });

  test("a helper that is swapped, and a helper's own outer value", () => {
    let scale = 2;
    const scaled = uses(
      (x) => x * scale,
      () => [scale],
    );
    let ease = scaled;
    const body = (p) => {
      p.out = ease(p.x);
    };
    follow(body, () => [ease], [() => (scale = 3), () => (ease = Math.abs), () => (scale = 4), () => (ease = scaled)]);
  });

  test('the length of a local array', () => {
    let size = 2;
    const body = (p) => {
      p.out = new Array(size).fill(p.x).reduce((a, b) => a + b);
    };
    follow(body, () => [size], [() => (size = 3), () => (size = 5), () => (size = 2)]);
  });

  test('an instance, with its methods and a getter that hands on a field', () => {
    class Spring {
      stiffness = 2;
      get k() {
        return this.stiffness;
      }
      force(x) {
        return -this.k * x;
      }
    }
    const spring = new Spring();
    const body = (p) => {
      p.out = spring.force(p.x);
    };
    follow(body, () => [spring], [() => (spring.stiffness = 3), () => (spring.force = (x) => x)]);
  });

  test('two names that are one object, and then two', () => {
    const a = { v: 1 };
    let b = a;
    const body = (p) => {
      p.out = a === b ? 1 : 2;
    };
    follow(body, () => [a, b], [() => (b = { v: 1 }), () => (b = a)]);
  });

  test('what was defined after the step', () => {
    const warnings = catchWarnings();
    let unset;
    const early = vectorize(FIELDS, {}, (p) => (p.out = LATER * p.x), { uses: () => [LATER], ...mode });
    const waiting = vectorize(FIELDS, {}, (p) => (p.out = unset.k * p.x), { uses: () => [unset], ...mode });
    const LATER = 3;
    unset = { k: 3 };
    for (const step of [early, waiting]) {
      expect([after(step, FIELDS, [{ x: 2, out: 0 }]), step.backend]).toEqual([[{ x: 2, out: 6 }], backend]);
    }
    expect(warnings).toEqual([]);
  });

  test("another vector's column, after that has been written", () => {
    const { columns: weights } = ParallelVec.from(f64, [1, 2, 3, 4, 5, 6]);
    const body = (p) => {
      p.out = weights[p.x] ?? 0;
    };
    follow(body, () => [weights], [() => weights.fill(8), () => weights.set([1, 2])]);
  });
});

test('numbers are compiled in until they change, and then no call compiles again', () => {
  let k = 0;
  const step = vectorize({ x: f32 }, {}, (p) => (p.x += k), { uses: () => [k], strict: true });
  const vec = ParallelVec.from({ x: f32 }, [{ x: 0 }]);
  for (k of [0.5, 1.5]) step(vec, {});
  const compile = vi.spyOn(WebAssembly, 'Module');
  onTestFinished(() => compile.mockRestore());
  for (k = 0.25; k < 50; k++) step(vec, {});
  expect([vec.get(0).x, compile.mock.calls.length]).toEqual([2 + 1225 + 12.5, 0]);
});

test('a body goes back to SIMD when an outer value can be compiled again', () => {
  const warnings = catchWarnings();
  let k = 2;
  const step = vectorize(FIELDS, {}, (p) => (p.out = p.x * k), { uses: () => [k] });
  const seen = [2, [3], 4, [5]].map((value) => {
    k = value;
    return [after(step, FIELDS, [{ x: 2, out: 0 }])[0].out, step.backend, step.reason === undefined];
  });
  expect(seen.join(' ')).toBe('4,simd,true 6,js,false 8,simd,true 10,js,false');
  expect(warnings).toHaveLength(1);
});

describe('what could differ from row to row is not taken for a constant', () => {
  function counter() {
    let count = 0;
    const ids = {
      get next() {
        return count++;
      },
      get alias() {
        return this.next;
      },
      get byName() {
        return ids.next;
      },
    };
    return ids;
  }

  test.each(['next', 'alias', 'byName'])('the getter %s', (name) => {
    catchWarnings();
    const step = vectorize(FIELDS, {}, ...withNames(`(p) => { p.out = ids.${name} }`, { ids: counter() }));
    expect(after(step, FIELDS, ROWS).map(({ out }) => out)).toEqual([0, 1, 2, 3, 4, 5, 6]);
    expect(step.reason).toMatch(/in next changes state outside the body|in byName is an outer name/);
  });

  test('a getter of an object that takes the place of a plain one', () => {
    catchWarnings();
    let ids = { next: 0 };
    const step = vectorize(FIELDS, {}, (p) => (p.out = ids.next), { uses: () => [ids] });
    for (ids of [{ next: 1 }, { next: 2 }]) after(step, FIELDS, ROWS);
    ids = counter();
    expect(after(step, FIELDS, ROWS).map(({ out }) => out)).toEqual([0, 1, 2, 3, 4, 5, 6]);
  });

  test('a column that the body writes, read by an outer name', () => {
    catchWarnings();
    const vec = ParallelVec.fromColumns({ x: f64 }, { x: [1, 1, 1, 1, 1, 1] });
    const { x } = vec.columns;
    const step = vectorize(vec.schema, {}, (p, _, i) => (p.x += x[i - 1] ?? 0), { uses: () => [x] });
    step(vec, {});
    expect([...x]).toEqual([1, 2, 3, 4, 5, 6]);
    expect(step.reason).toMatch(/pass that as a column uniform/);
  });
});

test('a replaced Math.random is used, and the real one compiles again afterwards', () => {
  catchWarnings();
  const step = vectorize(FIELDS, {}, (p) => (p.out = Math.random()));
  const random = vi.spyOn(Math, 'random').mockReturnValue(2);
  const mocked = after(step, FIELDS, ROWS);
  random.mockRestore();
  expect(mocked.map(({ out }) => out)).toEqual(ROWS.map(() => 2));
  expect([after(step, FIELDS, ROWS).every(({ out }) => out < 1), step.backend]).toEqual([true, 'simd']);
});

test.each([
  'if (p.n >= 0 && p.n < 8) p.out = list[p.n]',
  'if (p.n < 1 || p.n > 8) return; p.out = list[p.n - 1]',
  'for (let k = p.n; k >= 0 && k < 8; k++) p.out += list[k]',
])('an outer array is not read by the rows that a guard keeps from it: %s', (source) => {
  const rows = [3, 2e9, -2e9, 1e8, 8].map((n) => ({ n, out: 0 }));
  expectAsInJs({ n: i32, out: f64 }, rows, `(p) => { ${source} }`, { list: [1, 2, 3, 4, 5, 6, 7, 8] });
});
