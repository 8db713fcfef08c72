// Random programs that write to tables, compared with the function run on one row after another.
import * as pv from 'parallel-vec';
import { column, nearby, table, vectorize, writable } from 'parallel-vec/vectorize';
import { ARRAYS, BadIndex, checked, chooser, expectSame, guarded, LEAVES, quoting, rowOfError } from './random.js';

const Link = { a: pv.i32, b: pv.u16, x: pv.f64, out: pv.f64 };
const Spawn = { n: pv.u8, x: pv.f64 };
const Target = { x: pv.f64, y: pv.f64, hp: pv.i16 };

function writeBody({ pick, one, chance, below }, result) {
  const index = () => pick('p.a', 'p.a', 'p.b', 'p.b', 'p.a + 1', 'i % 5', '2', '(p.a + p.b) % u.bins.length');
  const place = () =>
    one(
      () => `u.bins[${index()}]`,
      () => `${pick('A', 'B')}.${pick('n', 'pos.x', `four[${below(4)}]`, 'four[p.b & 3]')}`,
      () => `u.points.row(${index()}).n`,
    );
  const value = () =>
    one(
      () => pick('p.x', 'p.b', '1', '3', 'i', 'p.out', '0.1'),
      () => pick('p.x', '1', 'p.b'),
      place,
      () => `(${place()} - ${place()}) / 2`,
      () => `u.points.get(${index()}).pos.x`,
    );
  const test = () =>
    one(
      () => `${value()} > ${pick(0, 4)}`,
      () => `i % ${pick(2, 7, 23)} === 0`,
      () => pick('A === B', 'A.on'),
    );
  const all = (op) =>
    `for (let k = 0; k < ${pick(2, 3, 4)}; k++) ${pick('A', 'B')}.four[k] ${op} ${pick('p.x', 'k + p.b')};`;
  const simple = () =>
    one(
      () => `${place()} = ${value()};`,
      () => `${place()} ${pick('+=', '+=', '-=', '*=')} ${value()};`,
      () => `${place()}++;`,
      () => `p.out += ${value()};`,
      () => all(pick('+=', '=', '-=')),
      () => 'u.bins[p.a] += p.x; u.bins[p.a + 1] += p.b;',
      () => pick('[A.n, B.n] = [B.n, A.n];', 'A.pos = { x: B.n };', 'B.on = !A.on;', 'B.four = [...A.four].reverse();'),
    );
  const statement = (depth) =>
    depth === 0
      ? simple()
      : one(
          simple,
          simple,
          simple,
          () => `if (${test()}) { ${statement(depth - 1)} }${chance(0.3) ? ` else { ${statement(depth - 1)} }` : ''}`,
          () => `if (${test()}) u.spawned.push({ n: ${value()}, x: p.x });`,
          () => `for (let k = 0; k < (p.b & 3); k++) { ${statement(depth - 1)} }`,
          () =>
            one(
              () =>
                `if (i % 9 === 0) for (const row of u.points) { if (row.n > 5) { row.n -= 2; ${pick('break;', '')} } }`,
              () => '{ const first = u.points.find((row) => row.n > p.b); if (first) first.pos.x += p.x; }',
              () =>
                `for (const e of u.near.within(1.5, p.a % 8, p.b % 8)) { if (e.hp <= 0) continue; e.hp -= 40; p.out++; ${pick('break;', '')} }`,
              () => '{ const j = u.near.nearest(2, p.a % 8, p.b % 8); if (j >= 0) p.out += u.near.row(j).hp--; }',
              () => 'while (A.n > 100) A.n -= 30;',
            ),
        );
  const statements = Array.from({ length: 1 + below(4) }, () => statement(2));
  const last = { step: '', test: `return ${test()};`, total: `return (${value()}) & 255;` }[result];
  return `(p, u, i) => { const A = u.points.row(p.a), B = u.points.row(p.b);\n${statements.join('\n')}\n${last} }`;
}

/** Rows whose fields convert what is stored as columns do, and note that they were written. */
function liveRows(rows, kinds, written) {
  const live = (object, index, kind) =>
    new Proxy(object, {
      get: (_, key) => (typeof object[key] === 'object' ? live(object[key], index, kinds[key]) : object[key]),
      set(_, key, value) {
        written.add(index);
        const own = Array.isArray(object) ? kind : kinds[key];
        if (typeof value === 'object') Object.assign(live(object[key], index, own), value);
        else object[key] = own === 'bool' ? Boolean(value) : ARRAYS[own].of(value)[0];
        return true;
      },
    });
  return rows.map((row, index) => live(row, index));
}

/** Returns the compiled function. */
export function writesTrial(seed, { heap, debug } = {}) {
  const choose = chooser(seed);
  const { pick, below, chance } = choose;
  const result = pick('step', 'step', 'step', 'test', 'total');
  const source = writeBody(choose, result);
  const body = new Function(`return ${source}`)();
  const kinds = {
    bin: pick('u8', 'i16', 'u32', 'i32', 'f32', 'f64'),
    n: pick('u8', 'i16'),
    x: 'f64',
    four: pick('i32', 'u32', 'f32', 'f64', 'i8'),
    on: 'bool',
    hp: 'i16',
  };
  const Point = { n: LEAVES[kinds.n], pos: { x: pv.f64 }, four: pv.array(LEAVES[kinds.four], 4), on: pv.bool };
  const Uniforms = {
    bins: writable(column(LEAVES[kinds.bin])),
    points: writable(table(Point)),
    spawned: writable(table(Spawn)),
    near: writable(nearby(Target)),
  };
  return quoting(seed, source, () => {
    const step = vectorize(Link, Uniforms, body, {
      strict: true,
      debug,
      precision: 'f64',
      reduce: result === 'total' ? 'sum' : undefined,
    });
    for (let call = 0; call < 3; call++) {
      // With few points the lanes always clash, and with many they seldom do.
      const [count, n] = [pick(6, 12, 300), pick(1 + below(9), 40 + below(60))];
      const apart = count === 300 && chance(0.5);
      const strays = chance(0.15);
      const links = Array.from({ length: n }, (_, i) => ({
        a: strays && chance(0.05) ? pick(-1, count - 1, count, 2 ** 30) : apart ? 3 * i : below(count - 1),
        b: apart ? 3 * i + 2 : below(count),
        x: below(40) / 4 - 3,
        out: 0,
      }));
      const elsewhere = () => (chance(0.2) ? new pv.Heap() : heap);
      const track = chance(0.3);
      const vec = pv.ParallelVec.from(Link, links, { heap });
      const start = Array.from({ length: count }, () => ({
        n: below(128),
        pos: { x: below(9) },
        four: [0, 1, 2, 3].map(() => below(9)),
        on: chance(0.5),
      }));
      const points = pv.ParallelVec.from(Point, start, { heap: elsewhere(), track, ids: chance(0.3) });
      const spawned = new pv.ParallelVec(Spawn, { heap: elsewhere(), ids: chance(0.3) });
      const targets = pv.ParallelVec.from(
        Target,
        Array.from({ length: 20 }, () => ({ x: below(16) / 2, y: below(16) / 2, hp: 100 })),
        { heap },
      );
      const near = new pv.Grid(targets, { position: ['x', 'y'], cellSize: 1.5 });
      near.update();
      const holder = pv.ParallelVec.fromColumns(
        { bin: LEAVES[kinds.bin] },
        { bin: new ARRAYS[kinds.bin](count) },
        { heap },
      );
      const bins = chance(0.5) ? holder.columns.bin : holder.columns.bin.slice();
      const where = result !== 'test' && chance(0.25) ? vec.where((_, i) => i % 7 > 2) : undefined;
      const since = track && points.checkpoint();

      const wanted = { links, points: start, bins: bins.slice(), spawned: [], targets: targets.toArray() };
      const written = new Set();
      const [livePoints, liveTargets] = [liveRows(start, kinds, written), liveRows(wanted.targets, kinds, new Set())];
      const distances = (x, y) => wanted.targets.map((e) => (e.x - x) ** 2 + (e.y - y) ** 2);
      const model = {
        bins: guarded(wanted.bins),
        points: Object.assign(livePoints, {
          row: (j) => livePoints[checked(j, count)],
          get: (j) => structuredClone(start[checked(j, count)]),
        }),
        spawned: { push: ({ n, x }) => wanted.spawned.push({ n: Uint8Array.of(n)[0], x }) },
        near: {
          row: (j) => liveTargets[j],
          within: (radius, x, y) => liveTargets.filter((_, j) => distances(x, y)[j] <= radius ** 2),
          nearest(radius, x, y) {
            const least = Math.min(...distances(x, y));
            return least <= radius ** 2 ? distances(x, y).indexOf(least) : -1;
          },
        },
      };
      const returned = [];
      const badRow = links.findIndex((link, i) => {
        const row = { ...link };
        try {
          if (!where || i % 7 > 2) returned[i] = body(row, model, i);
        } catch (error) {
          if (error instanceof BadIndex) return true;
          throw error;
        }
        links[i] = row;
        return false;
      });
      let got;
      const errorRow = rowOfError(() => {
        got = step(vec, { bins, points, spawned, near }, where && { where });
      });
      const what = `call ${call} with ${JSON.stringify(kinds)}`;
      const flat = (rows) => rows.flatMap((row) => (typeof row === 'object' ? flat(Object.values(row)) : row));
      expectSame(`${what}, the bad row`, [errorRow, step.backend ?? 'simd'], [badRow, debug ? 'js' : 'simd']);
      expectSame(`${what}, spawned`, flat(spawned.toArray()), badRow < 0 ? flat(wanted.spawned) : []);
      expectSame(`${what}, links`, flat(vec.toArray()), flat(links));
      expectSame(`${what}, points`, flat(points.toArray()), flat(start));
      expectSame(`${what}, bins`, bins, wanted.bins);
      expectSame(`${what}, targets`, flat(targets.toArray()), flat(wanted.targets));
      if (track)
        expectSame(
          `${what}, marks`,
          points.modified(since).indices(),
          [...written].sort((a, b) => a - b),
        );
      if (badRow < 0 && result === 'test')
        expectSame(
          `${what}, passed`,
          got.indices(),
          returned.flatMap((passes, i) => (passes ? i : [])),
        );
      if (badRow < 0 && result === 'total')
        expectSame(`${what}, total`, [got], [returned.reduce((sum, each = 0) => sum + each, 0)]);
      for (const each of [near, vec, points, spawned, targets, holder]) each.dispose();
    }
    return step;
  });
}
