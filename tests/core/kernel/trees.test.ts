// Random expression trees, built once as a kernel and once as plain functions of a row.
import { bool, kernel, ParallelVec } from 'parallel-vec';
import { expect, test } from 'vitest';
import { backends, backendThatRan, randomSource } from '../../support/backends.ts';
import {
  anyValue,
  COMPARISONS,
  converted,
  expectSame,
  FORMULAS,
  OPERATIONS,
  pick,
  TYPE,
  TYPES,
} from '../../support/elements.ts';

const NUMERIC = TYPES.filter((type) => type.float || type.bits < 64);
const BOOL = { kind: 'bool', leaf: bool, edges: [true, false], any: (random) => random() < 0.5 };
const ALL = [...NUMERIC, BOOL];
const LOGIC = {
  and: (a, b) => a() && b(),
  or: (a, b) => a() || b(),
  xor: (a, b) => a() !== b(),
  eq: (a, b) => a() === b(),
  ne: (a, b) => a() !== b(),
  not: (a) => !a(),
};

const recordOf = (names, make) =>
  Object.fromEntries(ALL.flatMap((type) => names.map((name) => [type.kind + name, make(type)])));
const FIELDS = recordOf(['a', 'b'], (type) => type.leaf);
const UNIFORMS = recordOf([''], (type) => type.leaf);

/** `trace(row, uniforms, tools)` gives the expression, and `value(row, uniforms, index)` what it should come to. */
function tree(type, depth, random, inexact) {
  const sub = (of = type) => tree(of, depth - 1, random, inexact);
  const operand = (of = type) => {
    const constant = anyValue(of, random);
    return random() < 0.25 && constant !== 0 ? { trace: () => constant, value: () => constant } : sub(of);
  };
  const call = (name, [first, ...rest], formula) => ({
    trace: (...args) => first.trace(...args)[name](...rest.map((each) => each.trace(...args))),
    value: (...args) => formula(...[first, ...rest].map((each) => () => each.value(...args))),
  });
  const eager =
    (formula) =>
    (...thunks) =>
      formula(...thunks.map((thunk) => thunk()));
  const roll = random();

  if (depth <= 0 || roll < 0.05) {
    if (type === TYPE.u32 && random() < 0.2) return { trace: (_p, _u, tools) => tools.index, value: (_p, _u, i) => i };
    const [name, constant] = [type.kind + pick(random, ['a', 'b']), anyValue(type, random)];
    const [field, uniform] = [(p) => p[name], (_, u) => u[type.kind]];
    if (random() < 0.1)
      return { trace: (_p, _u, tools) => tools.literal(constant).to(type.leaf), value: () => constant };
    return random() < 0.75 ? { trace: field, value: field } : { trace: uniform, value: uniform };
  }
  if (roll < 0.15) return call('select', [sub(BOOL), sub(), operand()], (test, a, b) => (test() ? a() : b()));
  if (roll < 0.35) {
    const from = pick(random, ALL);
    const convert = (v) =>
      type === BOOL ? Number(v) !== 0 : converted(type, from === BOOL ? TYPE.u8 : from, Number(v));
    return call('to', [sub(from), { trace: () => type.leaf }], (a) => convert(a()));
  }
  if (type === BOOL) {
    const [name, formula] = pick(random, Object.entries(roll < 0.7 ? COMPARISONS : LOGIC));
    const of = roll < 0.7 ? pick(random, NUMERIC) : BOOL;
    return call(name, name === 'not' ? [sub()] : [sub(of), operand(of)], of === BOOL ? formula : eager(formula));
  }
  if (inexact && type.float && roll < 0.7) {
    const name = pick(random, ['sin', 'cos', 'exp', 'log', 'pow', 'atan2']);
    return call(name, name === 'pow' || name === 'atan2' ? [sub(), operand()] : [sub()]);
  }
  const [name, arity] = pick(
    random,
    OPERATIONS.filter(([, , types]) => types.includes(type)),
  );
  const operands = [sub(), ...Array.from({ length: arity - 1 }, () => operand())];
  // A divisor is made odd, where a zero would end the comparison with an error.
  if (name === 'div' && !type.float && (inexact || random() < 0.8))
    operands[1] = call(
      'or',
      [sub(), { trace: () => 1, value: () => 1 }],
      eager((a) => FORMULAS.or(type, a, 1)),
    );
  return call(
    name,
    operands,
    eager((...values) => FORMULAS[name](type, ...values)),
  );
}

function attempt(run) {
  try {
    return run();
  } catch (error) {
    if (error instanceof RangeError && /division by zero/i.test(error.message)) return 'division by zero';
    throw error;
  }
}

function tryTrees(seed, inexact) {
  const random = randomSource(seed);
  const rows = Array.from({ length: 45 }, () => recordOf(['a', 'b'], (type) => anyValue(type, random)));
  const uniforms = recordOf([''], (type) => anyValue(type, random));
  const [start, end] = [Math.floor(random() * 9), 9 + Math.floor(random() * 36)];
  const isCondition = seed % 4 === 0;
  const chosen = seed % 4 === 1 ? rows.map(() => random() < 0.5) : undefined;
  const types = isCondition
    ? [BOOL]
    : [...new Set([pick(random, inexact ? [TYPE.f32, TYPE.f64] : ALL), pick(random, ALL)])];
  const trees = types.map((type) => [`${type.kind}a`, tree(type, 1 + (seed % 5), random, inexact)]);

  const outcomes = backends.map(({ backend, heap }) => {
    const vec = ParallelVec.from(FIELDS, rows, { heap });
    const slice = vec.range(start, end);
    const where = chosen && slice.where((_, i) => chosen[i]);
    const outcome = attempt(() => {
      const made = kernel(FIELDS, UNIFORMS, (...args) => {
        const results = trees.map(([name, { trace }]) => [name, trace(...args)]);
        return isCondition ? results[0][1] : void Object.assign(args[0], Object.fromEntries(results));
      });
      let selection;
      const ran = backendThatRan(() => {
        selection = made(slice, uniforms, where && { where });
      });
      expect([ran, made.backend]).toEqual([backend, backend]);
      return isCondition ? [...selection.indices()] : vec.toArray().flatMap(Object.values);
    });
    if (typeof outcome === 'string') expect(vec.toArray()).toEqual(rows);
    vec.dispose();
    return outcome;
  });
  expectSame(outcomes[0], outcomes[1], `seed ${seed}, between the back ends`);
  if (inexact) return outcomes[0];

  const expected = attempt(() => {
    if (isCondition) return rows.slice(start, end).flatMap((row, i) => (trees[0][1].value(row, uniforms, i) ? i : []));
    return rows.flatMap((row, i) => {
      const written = i >= start && i < end && (chosen?.[i - start] ?? true) ? trees : [];
      return Object.values({
        ...row,
        ...Object.fromEntries(written.map(([name, { value }]) => [name, value(row, uniforms, i - start)])),
      });
    });
  });
  expectSame(outcomes[0], expected, `seed ${seed}, against the evaluator`);
  return expected;
}

test('3,000 trees give the same bits on both back ends and in the evaluator', () => {
  const refused = Array.from({ length: 3000 }, (_, seed) => tryTrees(seed, false)).filter(
    (outcome) => typeof outcome === 'string',
  );
  expect(refused.length).toBeGreaterThan(10);
  expect(refused.length).toBeLessThan(300);
});

test('600 trees with sin, cos, exp, log, pow and atan2 give the same bits on both back ends', () => {
  for (let seed = 0; seed < 600; seed++) expect(tryTrees(seed, true)).toBeInstanceOf(Array);
});
