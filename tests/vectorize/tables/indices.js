// Random programs whose look-ups follow the row's index, compared with the function itself.
import * as pv from 'parallel-vec';
import { column, table, vectorize } from 'parallel-vec/vectorize';
import { ARRAYS, BadIndex, checked, chooser, expectSame, guarded, LEAVES, quoting, rowOfError } from './random.js';

function writeBody({ pick, one, chance }, result) {
  const small = () => pick('1', '1', '2', '3', '9', '40', 'u.k', 'w', 'w', '(w + 1)', '2 * w', 'u.k * w');
  const near = (at) => `${at} ${pick('+', '-')} ${small()}`;
  const column = () =>
    one(
      () => 'x',
      () => near('x'),
      () => `(${near('x')} + w) % w`,
      () => `((${near('x')}) % w + w) % w`,
      () => 'Math.max(x - 1, 0)',
      () => 'Math.min(x + 1, w - 1)',
      () => '(x > 0 ? x - 1 : w - 1)',
    );
  const line = () =>
    one(
      () => 'y',
      () => `(y ${pick('+', '-')} 1)`,
      () => '((y + 1) % u.h)',
      () => 'Math.max(y - 1, 0)',
    );
  const index = () =>
    one(
      () => 'i',
      () => near('i'),
      () => near('i'),
      () => near(near('i')),
      () => `${line()} * w + (${column()})`,
      () => `${line()} * w + (${column()})`,
      () => near(`${pick(2, 3, 4)} * i`),
      () => `(${near('i')} + n) % n`,
      () => `Math.min(${near('i')}, n - 1)`,
      () => 'n - 1 - i',
      () => pick('y', 'x', 'i >> 1', 'i ^ 1', 'i + 0.5', `(${near('i')}) | 0`),
      () => near('Math.floor(p.at) * w + Math.floor(p.at / 2)'),
    );
  const read = (at = index()) => {
    const value = one(
      () => 'u.t[j]',
      () => 'u.t[j]',
      () => 'u.own[j]',
      () => 'u.t[j] + (j + 1 < n ? u.t[j + 1] : 0)',
      () => `u.rows.get(j).${pick('v', 'four[2]')}`,
      () => 'u.rows.get(j).four.reduce((a, b) => a + b)',
    );
    return `((j) => ${chance(0.93) ? `j >= 0 && j < n${/0\.5/.test(at) || chance(0.1) ? ' && j % 1 === 0' : ''} ? ${value} : 7` : value})(${at})`;
  };
  const test = () =>
    one(
      () =>
        `${pick('x', 'y', 'i', near('i'))} ${pick('<', '<=', '>', '>=', '===', '!==')} ${pick('1', '5', 'w - 1', 'u.k', 'n - w', 'u.part')}`,
      () => '(x + y) % 2 === 0',
      () => 'Math.min(x, y) < 2',
      () => 'p.v > 3',
    );
  const term = () =>
    one(
      read,
      read,
      read,
      () => pick('x', 'y', '(i - 9) % w', 'Math.trunc((i - 9) / w)', 'Math.floor((i - 9) / w)'),
      () => `(${test()} ? ${read()} : 1)`,
    );
  const edges = 'if (x < 1 || y < 1 || x >= w - 1 || i >= n - w - 1) return false;';
  const neighbour = () =>
    `${pick('', '2 * ', '-', 'u.k * ')}u.${pick('t', 'own')}[i ${pick('+ 1', '- 1', '+ w', '- w', '- w - 1', '+ w + 1')}]`;
  const stencil = () => {
    const sum = [0, 1, 2].map(neighbour).join(' + ');
    return `${chance(0.95) ? edges : ''} p.v = ${pick(`(${sum} + 8) >> 2`, `Math.min(Math.abs(${sum}), 200)`, `${sum} > u.k ? p.v : x`, `(${sum}) ^ p.v`, `(${sum}) >>> 1`)};`;
  };
  const statement = () =>
    one(
      () => `p.v = ${term()} + ${term()};`,
      () => `p.out = ${term()};`,
      () => `if (${test()}) p.out += ${term()};`,
      () => `if (${test()}) return false;`,
      () =>
        `for (let d = -u.k; d <= u.k && d < 9; d++) p.out += ${read(pick('i + d', 'i + d * w', 'y * w + (x + d + w) % w', 'y * w + Math.min(Math.max(x + d, 0), w - 1)'))};`,
      () => `for (let j = i - 2; j <= i + (u.k & 3); j++) if (j >= 0 && j < n) p.out += u.t[j];`,
    );
  const coordinates = one(
    () => 'const w = u.w, x = i % w, y = Math.floor(i / w);',
    () => 'const w = u.w, y = (i / w) | 0, x = i - y * w;',
    () => 'const w = 16, x = i & 15, y = i >> 4;',
    () => 'const w = 21, x = i % w, y = Math.floor(i / w);',
  );
  const statements = chance(0.3) ? stencil() : [0, 1, 2].map(statement).join('\n');
  const last = { step: '', test: `return ${test()};`, total: `return (${term()}) & 255;` }[result];
  const body = `const n = u.t.length; ${coordinates}\n${statements}\n${last}`;
  return `(p, u, i) => { ${result === 'test' ? body : body.replaceAll('return false', 'return')} }`;
}

/** Returns the compiled function. */
export function indicesTrial(seed, heap) {
  const choose = chooser(seed);
  const { pick, below, chance, random } = choose;
  const result = pick('step', 'step', 'step', 'test', 'total');
  const source = writeBody(choose, result);
  const body = new Function(`return ${source}`)();
  const kind = pick('u8', 'u8', 'i8', 'i16', 'u16', 'i32', 'u32', 'f32', 'f64');
  const Row = { v: LEAVES[kind], at: pv.f32, out: pv.f64, four: pv.array(LEAVES[kind], 4) };
  const sizeKind = pick('i32', 'i32', 'i32', 'u16', 'u32', 'f64');
  const Uniforms = {
    t: column(LEAVES[kind]),
    own: column(LEAVES[kind]),
    rows: table({ v: Row.v, four: Row.four }),
    w: LEAVES[sizeKind],
    h: pv.i32,
    k: pv.i32,
    part: pv.f64,
  };
  const options = { strict: true, precision: 'f64', reduce: result === 'total' ? 'sum' : undefined };
  return quoting(seed, source, () => {
    const step = vectorize(Row, Uniforms, body, options);
    for (let call = 0; call < 3; call++) {
      const n = pick(1 + below(12), 30 + below(300), 30 + below(300), heap ? 60_000 : 2100 + below(2500));
      const margin = pick(0, 0, 3);
      const fill = (length) => ARRAYS[kind].from({ length }, () => below(512) - 128);
      const at = Float32Array.from({ length: n + margin }, () =>
        pick(random() * 9, random() * 9, random() * 9, random() * 9, -1, 1e12),
      );
      const vec = pv.ParallelVec.fromColumns(
        Row,
        { v: fill(n + margin), at, out: new Float64Array(n + margin), four: fill(4 * (n + margin)) },
        { heap },
      );
      const rows = vec.range(margin);
      const other = pv.ParallelVec.fromColumns({ t: Row.v }, { t: fill(n) }, { heap });
      const t = chance(0.5) ? other.columns.t : other.columns.t.slice();
      const w = pick(4, 7, 16, 17, 32, 50, 50, 1, 3, 40_000, sizeKind === 'f64' ? 7.5 : 0, sizeKind === 'i32' ? -5 : 9);
      const numbers = {
        w,
        h: pick(1, 5, 9),
        k: pick(0, 1, 2, 2, 5, 300, -3, 2 ** 31 - 1),
        part: pick(2.5, 20, Number.NaN, -Infinity),
      };
      if (source.includes('d = -u.k')) numbers.k %= 400;
      const where = result !== 'test' && chance(0.25) ? rows.where((_, i) => i % 7 > 2) : undefined;

      const [before, wanted] = [rows.toArray(), rows.toArray()];
      const model = {
        ...numbers,
        t: guarded(t),
        own: guarded(rows.columns.v.slice()),
        rows: { get: (j) => before[checked(j, n)] },
      };
      const returned = [];
      const badRow = wanted.findIndex((row, i) => {
        try {
          if (!where || i % 7 > 2) returned[i] = body(row, model, i);
          return false;
        } catch (error) {
          if (error instanceof BadIndex) return true;
          throw error;
        }
      });
      let got;
      const errorRow = rowOfError(() => {
        got = step(rows, { ...numbers, t, own: rows.columns.v, rows }, where && { where });
      });
      const what = `with ${JSON.stringify({ kind, sizeKind, n, ...numbers })}`;
      expectSame(`${what}, the bad row`, [errorRow], [badRow]);
      if (badRow < 0) {
        expectSame(
          `${what}, v`,
          rows.columns.v,
          ARRAYS[kind].from(wanted, ({ v }) => v),
        );
        expectSame(
          `${what}, out`,
          rows.columns.out,
          wanted.map(({ out }) => out),
        );
        if (result === 'test')
          expectSame(
            `${what}, passed`,
            got.indices(),
            returned.flatMap((passes, i) => (passes ? i : [])),
          );
        if (result === 'total')
          expectSame(`${what}, total`, [got], [returned.reduce((sum, each = 0) => sum + each, 0)]);
      }
      vec.dispose();
      other.dispose();
    }
    return step;
  });
}
