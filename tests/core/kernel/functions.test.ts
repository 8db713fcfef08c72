// The errors and ranges here are those that docs/math.md states.
import { kernel, ParallelVec } from 'parallel-vec';
import { describe, expect, test } from 'vitest';
import { backends, randomSource } from '../../support/backends.ts';
import { expectSame, FLOATS } from '../../support/elements.ts';

const ROWS = 100_000;

describe.each(FLOATS)('in $kind', (type) => {
  const single = type.bits === 32;
  const epsilon = single ? 2 ** -23 : 2 ** -52;
  const [least, decades] = single ? [2 ** -126, 44] : [2 ** -1022, 322];
  const random = randomSource(type.bits);
  const fine = () => random() + random() / 2 ** 32;
  const within = (limit) => (2 * fine() - 1) * limit;
  const anySize = () => 10 ** (random() < 0.3 ? within(0.3) : Math.min(within(decades), single ? 38 : 308));

  function compute(name, pairs) {
    const schema = [type.leaf, type.leaf, type.leaf];
    const apply = kernel(schema, {}, (p) => {
      p[2] = name === 'pow' || name === 'atan2' ? p[0][name](p[1]) : p[0][name]();
    });
    const [vec, twin] = backends.map(({ heap }) =>
      ParallelVec.from(
        schema,
        pairs.map(([a, b = 0]) => [a, b, 0]),
        { heap },
      ),
    );
    for (const each of [vec, twin]) apply(each);
    expectSame(vec.columns[2], twin.columns[2], `${name} between the back ends`);
    return vec.toArray().map(([a, b, got]) => ({ a, b, got, exact: Math[name](a, b) }));
  }

  /** The largest error, in units of `scale(result)` × epsilon. */
  function worst(name, make, scale = ({ exact }) => Math.max(Math.abs(exact), least)) {
    const error = (result) =>
      result.got === type.wrap(result.exact) ? 0 : Math.abs(result.got - result.exact) / scale(result) / epsilon;
    return compute(name, Array.from({ length: ROWS }, make)).reduce((most, result) => Math.max(most, error(result)), 0);
  }

  test.each(['sin', 'cos'])('%s is within 1.5 epsilon over its range, and between -1 and 1 beyond', (name) => {
    const range = single ? 1e4 : 1e8;
    expect(
      worst(
        name,
        (_, i) => [within(i % 2 ? range : 7)],
        () => 1,
      ),
    ).toBeLessThan(1.5);
    expect(worst(name, () => [within(10 ** -within(4)) % 1])).toBeLessThan(2);
    const beyond = compute(
      name,
      Array.from({ length: 1000 }, () => [anySize()]),
    );
    expect(beyond.filter(({ got }) => !(Math.abs(got) <= 1))).toEqual([]);
  });

  test('exp is within 2 epsilon, relatively, down to the subnormals', () => {
    expect(worst('exp', (_, i) => [within(i % 2 ? (single ? 110 : 750) : 2)])).toBeLessThan(2);
  });

  test('log is within 2 epsilon, relatively, for every positive number', () => {
    expect(worst('log', () => [anySize()])).toBeLessThan(2);
  });

  test('pow is within 1 epsilon in f32, and 2 × (1 + |y ln x|) in f64', () => {
    const scale = ({ a, b, exact }) =>
      Math.max(Math.abs(exact), least) * (single ? 1 : 2 * (1 + Math.abs(b * Math.log(Math.abs(a)))));
    expect(
      worst(
        'pow',
        (_, i) => (i % 3 ? [anySize(), within(i % 2 ? 2 : 200)] : [-anySize(), Math.round(within(9))]),
        scale,
      ),
    ).toBeLessThan(1);
  });

  test('atan2 is within 3 epsilon, relatively', () => {
    expect(
      worst('atan2', (_, i) => (i % 2 ? [within(1), within(1)] : [within(anySize()), within(anySize())])),
    ).toBeLessThan(3);
  });

  test.each(['sin', 'cos', 'exp', 'log', 'pow', 'atan2'])(
    '%s gives what Math gives at zeros, infinities and NaN',
    (name) => {
      const values = [0, -0, Infinity, -Infinity, Number.NaN, 1, -1, 0.5, -0.5, 2, -2, 3, -3];
      for (const { a, b, got, exact } of compute(
        name,
        values.flatMap((a) => values.map((b) => [a, b])),
      )) {
        if ([0, 1, -1, Infinity, -Infinity, Number.NaN].includes(exact)) expect(got, `${name}(${a}, ${b})`).toBe(exact);
        else expect(got / exact, `${name}(${a}, ${b})`).toBeCloseTo(1, 6);
      }
    },
  );

  test('a constant exponent from 1 to 4 multiplies', () => {
    const vec = ParallelVec.from([type.leaf, type.leaf, type.leaf, type.leaf], [[-3, -3, -3, -3]]);
    kernel(vec.schema, {}, (p) => {
      for (const k of [0, 1, 2, 3]) p[k] = p[k].pow(k + 1);
    })(vec);
    expect(vec.get(0)).toEqual([-3, 9, -27, 81]);
  });
});
