// Random bodies that search other rows. They mix values that are the same for every row with values that are not, keep
// objects from turn to turn, and guard their look-ups. All is in f64 or whole numbers, so results must agree exactly.
import { array, f64, Grid, i32, ParallelVec, u8 } from 'parallel-vec';
import { column, nearby, table, vectorize } from 'parallel-vec/vectorize';
import { randomSource } from '../support/backends.ts';

const OTHER = { x: f64, y: f64, n: i32, list: array(f64, 2) };
const FIELDS = { ...OTHER, m: u8, out: array(f64, 6) };
const UNIFORMS = { rows: table(OTHER), near: nearby(OTHER), steps: column(i32), k: i32, scale: f64 };
const WEIGHTS = [3, -1, 0.5, 4, 0, 2, 7.25];

function sourceOf(random) {
  const pick = (list) => list[Math.floor(random() * list.length)];
  const oneOf = (...makers) => pick(makers)();
  let names = 0;

  /** `seen` has the names of the numbers and the rows in scope. */
  function number(seen, depth = 2) {
    const part = () => number(seen, depth - 1);
    const simple = () => pick(['p.x', 'p.n', 'p.m', 'a', 'b', 'count', 'k', 'scale', '1', '2', '0.5', ...seen.numbers]);
    const ofObject = () => `${object(seen, 0)}.${pick(['x', 'x', 'n', 'list[1]'])}`;
    if (depth === 0) return oneOf(simple, ofObject);
    const index = pick(['p.n', 'k', 'count', ...seen.numbers, '(a | 0)']);
    const guarded = (length, read) => `(${index} >= 0 && ${index} < ${length} ? ${read} : ${part()})`;
    return oneOf(
      simple,
      ofObject,
      () => `(${part()} ${pick(['+', '-', '*', '&', '%'])} ${part()})`,
      () => `Math.${pick(['min', 'max'])}(${part()}, ${part()})`,
      () => `(${test(seen, depth - 1)} ? ${part()} : ${part()})`,
      () => `(${pick(['maybe?.x', 'maybe?.n', `weights[${part()}]`])} ?? ${part()})`,
      () =>
        guarded(
          ...pick([
            [7, `weights[${index}]`],
            ['steps.length', `steps[${index}]`],
            ['rows.length', `rows.get(${index}).x`],
          ]),
        ),
    );
  }

  function test(seen, depth = 1) {
    const compare = () => `${number(seen, depth)} ${pick(['<', '>', '<=', '!=='])} ${number(seen, depth)}`;
    return oneOf(
      compare,
      compare,
      () => `(${compare()} ${pick(['&&', '||'])} ${compare()})`,
      () => pick(['!maybe', 'flag']),
    );
  }

  function object(seen, depth = 1) {
    const known = () => pick(['best', '(maybe ?? best)', ...seen.rows, ...seen.rows]);
    if (depth === 0) return known();
    const part = () => number(seen, 1);
    return oneOf(
      known,
      () => `{ x: ${part()}, y: 0, n: ${part()} | 0, list: ${pick([`[0, ${part()}]`, `${known()}.list`])} }`,
      () => `(${test(seen, 0)} ? ${known()} : ${known()})`,
    );
  }

  function loop(seen, depth) {
    const name = `v${names++}`;
    const [kind, head] = pick([
      ['rows', `const ${name} of rows`],
      ['rows', `const ${name} of near.within(${pick(['1', 'scale', 'p.m / 8'])}, ${pick(['p.x', '2'])}, p.y)`],
      ['numbers', `const ${name} of steps`],
      ['numbers', `let ${name} = 0; ${name} < ${pick(['3', 'p.m % 5', 'steps.length'])}; ${name}++`],
    ]);
    return `for (${head}) ${block({ ...seen, [kind]: [...seen[kind], name], inLoop: true }, depth - 1)}`;
  }

  function statement(seen, depth) {
    const simple = () =>
      oneOf(
        () => `${pick(['a', 'b', 'p.out[5]'])} ${pick(['=', '+='])} ${number(seen)};`,
        () => pick(['count++;', `flag = ${test(seen)};`, 'maybe = null;', '[a, b] = [b, a];']),
        () => `${pick(['best', 'maybe'])} = ${object(seen)};`,
        () => `if (${test(seen)}) ${pick(['best', 'maybe'])} = ${object(seen)};`,
        () => (random() < 0.3 ? `best.x = ${number(seen)};` : 'count++;'),
        () => `if (${test(seen)}) ${seen.inLoop ? pick(['break', 'continue']) : 'a++'};`,
      );
    if (depth === 0) return simple();
    const branch = () => `if (${test(seen)}) ${block(seen, depth - 1)} else ${block(seen, depth - 1)}`;
    return oneOf(simple, branch, () => loop(seen, depth));
  }

  function block(seen, depth) {
    return `{ ${Array.from({ length: 1 + 3 * random() }, () => statement(seen, depth)).join(' ')} }`;
  }

  const start = { numbers: [], rows: [], inLoop: false };
  return `(p, { rows, near, steps, k, scale }) => {
    let a = ${pick(['0', 'scale', 'p.x'])}, b = 1, count = 0, flag = false, maybe = null;
    let best = ${pick(['rows.get(0)', '{ x: 0, y: 0, n: 0, list: [0, 0] }'])};
    ${loop(start, 2)}
    ${statement(start, 2)}
    p.out = [a + 3 * b, count + flag / 2, best.x + best.n, best.list[1], maybe?.x ?? -1, p.out[5]];
  }`;
}

/** The source for a seed, why it does not compile if it does not, and the rows that each way of running it leaves. */
export function trySearch(seed) {
  const source = sourceOf(randomSource(seed));
  const [body, uses] = new Function('weights', `return [${source}, () => [weights]]`)(WEIGHTS);
  const [compiled, plain] = [false, true].map((debug) => {
    const random = randomSource(seed);
    const some = () => Math.floor(random() * 32) / 8;
    const row = (_, m) => ({
      x: some(),
      y: some(),
      n: [2, 0, 2e9, 5, -2e9, 1, 3][m % 7],
      list: [0, some()],
      m,
      out: [0, 0, 0, 0, 0, 0],
    });
    const vec = ParallelVec.from(FIELDS, Array.from({ length: 11 }, row));
    const near = new Grid(vec, { position: ['x', 'y'], cellSize: 1 });
    near.update();
    const step = vectorize(FIELDS, UNIFORMS, body, { uses, debug });
    step(vec, {
      rows: vec.range(2, 8),
      near,
      steps: Int32Array.of(2, 0, 9e8, 4, -1),
      k: [1, 3, 1e9][seed % 3],
      scale: 1.5,
    });
    return { reason: step.reason, rows: vec.toArray() };
  });
  return { source, reason: compiled.reason, got: compiled.rows, expected: plain.rows };
}
