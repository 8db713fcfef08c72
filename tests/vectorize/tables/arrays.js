// Random programs with long local arrays, compared with the function itself.
import { f64, i32, ParallelVec } from 'parallel-vec';
import { vectorize } from 'parallel-vec/vectorize';
import { chooser, expectSame, quoting } from './random.js';

const Row = { n: i32, x: f64, out: f64 };

function writeBody({ pick, one, chance, below }) {
  const length = pick(17, 40, 65, 100, 300, 4096);
  const make = () =>
    one(
      () => `new Array(${length}).fill(${pick('0', 'p.x', 'false')})`,
      () => `new Array(${length})`,
      () => `new ${pick('Float64', 'Float32', 'Uint8', 'Int32')}Array(${length})`,
      () => `Array.from({ length: ${length} }, (_, k) => k * p.n)`,
      () =>
        length > 1000
          ? make()
          : `(() => { const list = []; for (let k = 0; k < ${length}; k++) list.push(k + p.x); return list })()`,
    );
  const array = () => pick('a', 'a', 'b', '(p.n & 1 ? a : b)');
  const index = (k) =>
    pick(k, k, `${length - 1} - ${k}`, `p.n % ${length}`, `(p.n * 7 + ${k}) % ${length}`, '0', `u.count % ${length}`);
  const value = (k) =>
    one(
      () => pick('p.x', 'p.n', '0.1', k, 'p.n > 3'),
      () => `(${array()}[${index(k)}] ?? 5) + ${pick('1', 'p.x')}`,
      () => `${array()}[p.n * 9 - 20]`,
    );
  const statement = (depth, k) =>
    one(
      () => `${array()}[${index(k)}] = ${value(k)};`,
      () => `${array()}[${index(k)}] = ${value(k)};`,
      () => `p.out += (${array()}[${index(k)}] ?? -1) * 3;`,
      () => `[a[${index(k)}], b[${index(k)}]] = [b[${index(k)}], a[${index(k)}]];`,
      () =>
        depth
          ? `if (${pick('p.n & 2', 'u.count > 3', `a[${index(k)}] > 2`)}) { ${statement(depth - 1, k)} } else { ${statement(depth - 1, k)} }`
          : '',
      () =>
        depth
          ? `for (let k${depth} = 0; k${depth} < ${pick(depth === 2 ? length : 3, 'p.n % 9', 'u.count')}; k${depth}++) { ${statement(depth - 1, `k${depth}`)} ${chance(0.3) ? `if (k${depth} === p.n) ${pick('break', 'return')};` : ''} ${statement(depth - 1, `k${depth}`)} }`
          : '',
      () =>
        depth === 2
          ? pick(
              '[a, b] = [b, a];',
              'b = a.slice();',
              'a.fill(p.n, 3, 9);',
              'p.out += a.indexOf(p.n);',
              'for (const each of b) p.out += each ?? 1;',
            )
          : '',
    );
  const statements = Array.from({ length: 2 + below(4) }, () => statement(2, '1'));
  return `(p, u) => { let a = ${make()}, b = ${make()};\n${statements.join('\n')}\nfor (let k = 0; k < ${length}; k++) p.out += (a[k] ?? 2) * k + (b[k] ?? 0) }`;
}

export function arraysTrial(seed) {
  const choose = chooser(seed);
  const source = writeBody(choose);
  const body = new Function(`return ${source}`)();
  return quoting(seed, source, () => {
    const step = vectorize(Row, { count: i32 }, body, {
      precision: 'f64',
      strict: !source.includes('indexOf') && !source.includes('slice'),
    });
    const rows = Array.from({ length: 11 }, () => ({ n: choose.below(30), x: choose.below(40) / 4 - 3, out: 0 }));
    const [vec, uniforms] = [ParallelVec.from(Row, rows), { count: choose.below(9) }];
    step(vec, uniforms);
    // Only a method that skips holes may be refused.
    if (step.reason && !step.reason.includes('holes')) throw new Error(step.reason);
    for (const row of rows) body(row, uniforms);
    expectSame(
      'out',
      vec.columns.out,
      rows.map(({ out }) => out),
    );
    return step;
  });
}
