// Random expression trees, each both as a kernel's expression and as a plain function of a row.
import { bool } from 'parallel-vec';
import { anyValue, COMPARISONS, converted, FORMULAS, OPERATIONS, pick, TYPE, TYPES } from './elements.ts';

const NUMERIC = TYPES.filter((type) => type.float || type.bits < 64);
export const BOOL = { kind: 'bool', leaf: bool, edges: [true, false], any: (random) => random() < 0.5 };
export const ALL = [...NUMERIC, BOOL];
const LOGIC = {
  and: (a, b) => a() && b(),
  or: (a, b) => a() || b(),
  xor: (a, b) => a() !== b(),
  eq: (a, b) => a() === b(),
  ne: (a, b) => a() !== b(),
  not: (a) => !a(),
};

export const recordOf = (names, make) =>
  Object.fromEntries(ALL.flatMap((type) => names.map((name) => [type.kind + name, make(type)])));
export const FIELDS = recordOf(['a', 'b'], (type) => type.leaf);
export const UNIFORMS = recordOf([''], (type) => type.leaf);

/** `trace(row, uniforms, tools)` gives the expression, and `value(row, uniforms, index)` what it should come to. */
export function tree(type, depth, random, inexact) {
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
