// The functions of `Math`, as the compiler builds them. The errors and ranges here are those that docs/math.md states.
import { describe, expect, test, vi } from 'vitest';
import { Graph } from '../../packages/compiler/src/ir/graph.ts';
import { FUNCTIONS } from '../../packages/compiler/src/math/functions.ts';
import * as core from '../../packages/index.ts';
import { Expr, expressionOf } from '../../packages/kernel/src/expression.ts';
import { randomSource } from '../support/backends.ts';
import { expectSame, FLOATS } from '../support/elements.ts';

const ROWS = 4000;
const heaps = ['simd', 'js'].map((backend) => new core.Heap({ backend }));

/** A kernel that writes a function of the other fields, and then of `constants`, to the first field. */
function kernelOf(name, schema, constants) {
  const nodes = vi.spyOn(Graph.prototype, 'node');
  return core.kernel(schema, {}, (p) => {
    const [g] = nodes.mock.contexts;
    nodes.mockRestore();
    const [result, ...args] = p.map((field) => Expr.termOf(name, g, field));
    p[0] = expressionOf(g, FUNCTIONS[name](g, ...args, ...constants.map((value) => g.constant(result.type, value))));
  });
}

describe.each(FLOATS)('in $kind', (type) => {
  const single = type.bits === 32;
  const epsilon = single ? 2 ** -23 : 2 ** -52;
  const [lowest, highest] = single ? [-149, 127] : [-1074, 1023];
  const least = 2 ** (1 - highest);
  const random = randomSource(type.bits);
  const within = (limit) => (2 * (random() + random() / 2 ** 32) - 1) * limit;
  const sized = (from, to) => (1.5 + within(0.5)) * 2 ** Math.floor(from + random() * (to + 1 - from));
  const signed = (x) => (random() < 0.5 ? -x : x);
  const range = (from, to) => Array.from({ length: to + 1 - from }, (_, i) => from + i);
  const overflow = (highest + 1) * Math.LN2;
  /** Every size, the everyday ones, both sides of ±1, and where `exp` leaves the type's range. */
  const sources = [
    () => sized(lowest, highest),
    () => sized(-30, 6),
    () => within(1),
    () => within(8),
    () => 1 + signed(sized(-53, -1)),
    () => within(1.1 * overflow),
    () => overflow + within(1),
  ];
  const any = () => signed(sources[Math.floor(random() * sources.length)]());
  const many = (make) => Array.from({ length: ROWS }, (_, i) => make(i));

  /** Runs the function on each list of arguments, on both back ends. */
  function compute(name, lists, ...constants) {
    const schema = Array(lists[0].length + 1).fill(single ? core.f32 : core.f64);
    const apply = kernelOf(name, schema, constants);
    const [got, twin] = heaps.map((heap, k) => {
      const vec = new core.ParallelVec(schema, { heap });
      vec.resize(lists.length);
      for (let i = 1; i < schema.length; i++) vec.columns[i].set(lists.map((list) => list[i - 1]));
      apply(vec);
      expect(apply.backend).toBe(k ? 'js' : 'simd');
      return vec.columns[0].slice();
    });
    expectSame(got, twin, `${name} between the back ends`);
    return lists.map((list, i) => {
      const args = [...list, ...constants].map((value) => type.wrap(value));
      return { args, got: got[i], exact: Math[name](...args) };
    });
  }

  const relative = ({ exact }) => Math.max(Math.abs(exact), least);

  /** The error is in units of `scale(result)` × epsilon. Zeros, infinities and NaN must be Math's own. */
  function expectWithin(limit, results, scale = relative) {
    const errorOf = (result) => {
      const { got, exact } = result;
      if (Object.is(got, type.wrap(exact))) return 0;
      const error = Math.abs(got - exact) / scale(result) / epsilon;
      return Number.isNaN(error) || got === type.wrap(exact) ? Infinity : error;
    };
    const worst = results.reduce((a, b) => (errorOf(b) > errorOf(a) ? b : a));
    expect(errorOf(worst), `${worst.args} gave ${worst.got}, not ${worst.exact}`).toBeLessThan(limit);
  }

  function expectExact(results, wanted = ({ exact }) => type.wrap(exact)) {
    expect(results.filter((result, i) => !Object.is(result.got, wanted(result, i))).slice(0, 5)).toEqual([]);
  }

  // biome-ignore format: a table
  const ERRORS = {
    exp: 2, log: 2, cbrt: 2,
    asin: 3, acos: 3, atan: 3, expm1: 3, sinh: 3, cosh: 3, tanh: 3, log2: 3, log10: 3, log1p: 3,
    asinh: 4, acosh: 4, atanh: 4,
  };
  const edges = [...type.edges, least, -least, 2, -2, 3, -3, 1 - epsilon / 2, -1 - epsilon, 1e-20, -1e20, 200, -1000];
  const pairs = edges.flatMap((a) => edges.map((b) => [a, b]));
  const singly = (values) => values.map((x) => [x]);

  test.each(Object.entries(ERRORS))('%s is within %d epsilon, relatively, for every number', (name, limit) => {
    expectWithin(limit, compute(name, singly([...edges, ...many(any)])));
  });

  test.each(['sin', 'cos', 'tan'])('%s is within its error for small and huge angles alike', (name) => {
    const [absolute, near] = name === 'tan' ? [3, 3] : [single ? 1.5 : 2, 2];
    const slope = ({ exact }) => (name === 'tan' ? 1 + exact * exact : 1);
    const angles = many((i) => signed([within(7), sized(0, 30), sized(0, single ? highest : 49)][i % 3]));
    expectWithin(absolute, compute(name, singly([...angles, 1e4, 1e8, 2 ** 24, 1.8e12])), slope);
    const small = many((i) => (i % 2 ? within(1) : signed(sized(lowest, -1))));
    expectWithin(near, compute(name, singly([...small, 0, -0, Infinity, -Infinity, Number.NaN])));
  });

  test.each(single ? [] : ['sin', 'cos'])('%s loses its digits slowly past 1e15, and stays within ±1', (name) => {
    const far = compute(name, singly(many(() => signed(sized(50, 75)))));
    expectWithin(1, far, ({ args: [x] }) => 2 + Math.abs(x) * 1e-15);
    const beyond = compute(name, singly(many(() => signed(sized(75, highest)))));
    expect(beyond.filter(({ got }) => !(Math.abs(got) <= 1))).toEqual([]);
  });

  test('atan2 is within 3 epsilon, relatively', () => {
    expectWithin(3, compute('atan2', [...pairs, ...many(() => [any(), any()])]));
  });

  const powScale = (result) => {
    const [x, y] = result.args;
    return relative(result) * (single ? 1 : 2 * (1 + Math.abs(y * Math.log(Math.abs(x)))));
  };

  test('pow is within 1 epsilon in f32, and 2 × (1 + |y ln x|) in f64', () => {
    const short = () => [Math.round(signed(sized(0, random() * 40))), Math.round(within(sized(3, 11))) / 32];
    const lists = many((i) => (i % 2 ? short() : [any(), i % 4 ? any() : Math.round(within(9))]));
    expectWithin(1, compute('pow', [...pairs, ...lists]), powScale);
  });

  test.each([-1.5, -1, -0.5, 0, 0.5, 1, 1.5, 2, 3, 4])('pow with the constant exponent %d is within 2 epsilon', (y) => {
    expectWithin(2, compute('pow', singly([...edges, ...many(any).slice(0, ROWS / 4)]), y));
  });

  test.each([1, 2, 3, 7])('hypot of %d numbers neither overflows nor underflows on the way', (count) => {
    const alike = (size) => Array.from({ length: count }, () => within(size));
    const lists = many((i) => (i % 2 ? alike(any()) : Array.from({ length: count }, any)));
    const special = pairs.map(([a, b]) => Array.from({ length: count }, (_, k) => (k ? b : a)));
    expectWithin(2 + count / 4, compute('hypot', [...special, ...lists]));
  });

  test('hypot of nothing is 0', () => {
    expect(FUNCTIONS.hypot(new Graph())).toMatchObject({ args: [], value: 0 });
  });

  test('logarithms of powers of their base are whole', () => {
    const twos = range(lowest, highest);
    expectExact(compute('log2', singly(twos.map((k) => 2 ** k))), (_, i) => twos[i]);
    const tens = single ? range(-37, 38) : range(-307, 308);
    expectExact(compute('log10', singly(tens.map((k) => Number(`1e${k}`)))), (_, i) => tens[i]);
  });

  test('cubes have exact roots, and right triangles exact sides', () => {
    const roots = (single ? range(1, 256) : range(1, 208_063).filter((n) => n < 999 || n % 41 === 0)).flatMap((n) => [
      n,
      -n / 8,
    ]);
    expectExact(compute('cbrt', singly(roots.map((n) => n * n * n))), (_, i) => roots[i]);
    const triangles = range(1, 40).flatMap((m) => range(0, m).map((n) => [m * m - n * n, 2 * m * n, m * m + n * n]));
    expectExact(
      compute(
        'hypot',
        triangles.map(([a, b]) => [a, b]),
      ),
      (_, i) => triangles[i][2],
    );
  });

  test('a power that is a whole number which the type holds is exact', () => {
    const holds = (big) => Number.isFinite(type.wrap(Number(big))) && BigInt(type.wrap(Number(big))) === big;
    const cases = [];
    for (const base of [...range(2, 40), 1000, 4095, 94_906_265, 3 * 2 ** 40]) {
      const powers = [];
      for (let power = 1n; holds(power); power *= BigInt(base)) powers.push(Number(power));
      for (const [n, power] of powers.entries()) {
        if (n > 0) cases.push([-base, n, n % 2 ? -power : power]);
        for (let root = 1; root < powers.length; root *= 2) cases.push([powers[root], n / root, power]);
      }
    }
    for (const k of range(lowest, highest)) cases.push([2, k, 2 ** k], [0.5, -k, 2 ** k]);
    if (!single) cases.push([2 ** -1024, -1 / 1024, 2], [10, -2, 0.01]);
    expectExact(
      compute(
        'pow',
        cases.map(([x, y]) => [x, y]),
      ),
      (_, i) => cases[i][2],
    );
  });

  test('the values that programs compare with are exact', () => {
    const at = { exp: [0], cos: [0, Math.PI], sin: [Math.PI / 2], cosh: [0], tanh: [50, -50], log: [1] };
    const arcs = { asin: [1, -1], acos: [1, 0, -1], atan: [1, -1, Infinity], acosh: [1] };
    for (const [name, values] of Object.entries({ ...at, ...arcs })) expectExact(compute(name, singly(values)));
  });
});
