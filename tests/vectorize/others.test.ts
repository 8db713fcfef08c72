// The uniforms `column` and `table`.
import { array, bool, f32, f64, Heap, i8, i16, i32, ParallelVec, readOnly, u8, u16, u32, zip } from 'parallel-vec';
import { column, table, vectorize } from 'parallel-vec/vectorize';
import { describe, expect, test } from 'vitest';
import { MODES, written } from './support.ts';

const FIELDS = { i: f64, out: f64 };
const OTHER = { x: f32 };
const count = (length, at = (k) => k) => Array.from({ length }, (_, k) => at(k));
const asking = (i, options) => ParallelVec.fromColumns(FIELDS, { i, out: i.map(() => -1) }, options);
const others = (x, options) => ParallelVec.fromColumns(OTHER, { x }, options);

describe.each(MODES)('on the $backend back end', ({ backend, mode }) => {
  /** The column `out`, after a call of this source with these uniforms. */
  function outOf(source, declared, vec, uniforms, options) {
    const step = vectorize(FIELDS, declared, written(`(p, { t }, index) => { ${source} }`), mode);
    step(vec, uniforms, options);
    expect(step.backend).toBe(backend);
    return [...vec.columns.out];
  }

  test("a column of bytes takes an image's pixels", () => {
    const t = Uint8ClampedArray.of(1, 2, 300, 4).subarray(1);
    expect(outOf('p.out = t[p.i] + t.length', { t: column(u8) }, asking([1, 0, 2]), { t })).toEqual([258, 5, 7]);
  });
  const withTable = (source, vec, t, options) => outOf(source, { t: table(OTHER) }, vec, { t }, options);
  const withColumn = (source, vec, t, leaf = f32) => outOf(source, { t: column(leaf) }, vec, { t });

  test.each([i8, u8, i16, u16, i32, u32, f32, f64])('a column of %s is indexed, measured and looped over', (leaf) => {
    const own = ParallelVec.from(leaf, [0, 0, 0, 0]).columns;
    own.set([9, -3, 100.5, 7]);
    const source = 'p.out = t[p.i] * t.length; for (const x of t) p.out += x';
    for (const t of [own, own.slice(), own.subarray(1), own.slice().subarray(1)]) {
      const indices = [2, 0, 1, 1, 2];
      const sum = t.reduce((a, b) => a + b, 0);
      expect(withColumn(source, asking(indices), t, leaf)).toEqual(indices.map((i) => t[i] * t.length + sum));
    }
  });

  test('a table may be a vector, a slice, a view or a zip, in any heap', () => {
    for (const heap of [Heap.default, new Heap(), new Heap({ backend: 'js' })]) {
      const vec = ParallelVec.fromColumns({ x: f32, y: f32 }, { x: [1, 2, 3, 4], y: [5, 6, 7, 8] }, { heap });
      const tables = [vec, vec.range(1, 4), vec.view({ x: readOnly('y') }), zip({ x: vec.range(1, 4).view('y') })];
      for (const t of tables) {
        const x = t.toArray().map((row) => row.x);
        const source = 'p.out = t.get(p.i).x * t.length; for (const row of t) p.out += 100 * row.x';
        const expected = [2, 0, 1].map((i) => x[i] * x.length + 100 * x.reduce((a, b) => a + b));
        expect(withTable(source, asking([2, 0, 1]), t)).toEqual(expected);
      }
    }
  });

  test("a table's rows are plain data of any shape", () => {
    const schema = { on: bool, pos: { x: i16 }, pair: [u8, f64], list: array(f32, 3), flags: array(bool, 2) };
    const row = (k) => ({ on: k > 1, pos: { x: 1 - k }, pair: [k, k / 3], list: [k, 1, 2 * k], flags: [k > 0, k < 3] });
    const [rows, vec] = [
      ParallelVec.from(schema, count(5, row)),
      ParallelVec.from(
        schema,
        count(5, () => row(0)),
      ),
    ];
    const body = (p, { rows }, index) => void Object.assign(p, rows.get(rows.length - 1 - index));
    vectorize(schema, { rows: table(schema) }, body, mode)(vec, { rows });
    expect(vec.toArray()).toEqual(count(5, row).reverse());
  });

  test('a typed array that is larger than the arena is looked up, and edits to it are seen', () => {
    const heap = new Heap();
    const t = new Float32Array(6_000_000);
    const vec = asking([0, 5_999_999, 3_000_000], { heap });
    const step = vectorize(FIELDS, { t: column(f32) }, (p, { t }) => (p.out = t[p.i]), mode);
    for (const value of [1, 2]) {
      [t[0], t[5_999_999], t[3_000_000]] = [value, 2 * value, 3 * value];
      step(vec, { t });
      expect([step.backend, ...vec.columns.out]).toEqual([backend, value, 2 * value, 3 * value]);
    }
  });

  test('a table that grows between calls is followed', () => {
    const [vec, t] = [asking([0]), others([1])];
    const step = vectorize(FIELDS, { t: table(OTHER) }, (p, { t }) => (p.out = t.get(t.length - 1).x), mode);
    for (const length of [2, 100, 300_000]) {
      t.resize(length, { x: length });
      step(vec, { t });
      expect(vec.get(0).out).toBe(length);
    }
  });

  test.each([5, 9000])('reads see the values from before the call, at %i rows', (length) => {
    const fresh = () => ParallelVec.fromColumns(FIELDS, { i: count(length), out: count(length) });
    const rotated = count(length, (k) => (k + length - 1) % length);
    const at = '(index + t.length - 1) % t.length';
    let vec = fresh();
    expect(outOf(`p.out = t.get(${at}).out`, { t: table(FIELDS) }, vec, { t: vec })).toEqual(rotated);
    vec = fresh();
    expect(withColumn(`p.out = t[${at}]`, vec, vec.columns.out, f64)).toEqual(rotated);
    vec = fresh();
    outOf('p.out = t.get(index).x', { t: table({ x: f64 }) }, vec.range(1, length), { t: vec.view({ x: 'out' }) });
    expect([...vec.columns.out]).toEqual([0, ...count(length - 1)]);
    vec = fresh();
    expect(outOf('p.out = -1; p.out += t.get(index).out', { t: table(FIELDS) }, vec, { t: vec })).toEqual(
      count(length, (k) => k - 1),
    );
  });

  test('loops over a table nest, and rows leave them at different turns', () => {
    const source = `p.out = 0;
      for (const a of t) { if (a.x === 2) continue; if (a.x > p.i) return; for (const b of t) { if (b.x > a.x) break; p.out += b.x } }`;
    expect(withTable(source, asking([0, 1, 2, 3, 9]), others([1, 2, 3, 4]))).toEqual([0, 1, 1, 7, 17]);
  });

  test('each row keeps the row that suits it best from turn to turn', () => {
    const x = [5, 1, 9, 3, 7];
    const t = ParallelVec.fromColumns({ x: f64, k: u8 }, { x, k: count(5) });
    const source = `let best;
      for (const row of t) if (!best || Math.abs(row.x - p.i) < Math.abs(best.x - p.i)) best = row;
      p.out = best.x + 100 * t.get(best.k).k`;
    const nearest = outOf(source, { t: table(t.schema) }, asking([0, 2.9, 5.5, 7.2, 20, 1]), { t });
    expect(nearest).toEqual([101, 303, 5, 407, 209, 101]);
  });

  test('null is no index', () => {
    expect(() => withTable('p.out = t.get(p.i ? 0 : null).x', asking([1, 0]), others([1]))).toThrow(/row 1 reads t/);
  });

  test.each([3, -1, 1.5, Number.NaN, Infinity, 2 ** 32, -(2 ** 31)])(
    'the index %d is an error that names it and its row',
    (bad) => {
      const vec = asking(count(40, (k) => (k === 21 ? bad : k === 22 || k === 38 ? 77 : k % 3)));
      const error = expect.objectContaining({
        name: 'RangeError',
        message: expect.stringContaining(`row 21 reads t at index ${bad},`),
      });
      expect(() => withTable('p.out = t.get(p.i).x', vec, others([1, 2, 3]))).toThrow(error);
      expect(() => withTable('while (t.get(p.i).x > p.out) p.out++', vec, others([1, 2, 3]))).toThrow(error);
      expect(() => withColumn('p.out = t[p.i]', vec, new Float32Array(3))).toThrow(error);
    },
  );

  test('an index does not count in a branch that is not taken, or in a row that where leaves out', () => {
    const guarded = 'p.out = p.i < t.length ? t.get(p.i).x : 0';
    expect(withTable(guarded, asking([0, 1e9, 1, 2, -0]), others([5, 6]))).toEqual([5, 0, 6, 0, 5]);
    expect(withTable(`${guarded}; for (const row of t) p.out++`, asking([0, 1]), others([]))).toEqual([0, 0]);
    expect(withColumn('p.out = p.i < t.length ? t[p.i] : 0', asking([0, 1]), new Float32Array(0))).toEqual([0, 0]);
    const vec = asking([0, -5, 1]);
    const where = vec.where((p) => p.i >= 0);
    expect(withTable('p.out = t.get(p.i).x', vec, others([5, 6]), { where })).toEqual([5, -1, 6]);
  });

  test('a uniform of the wrong kind is an error that names it', () => {
    const vec = asking([0]);
    expect(() => withColumn('p.out = t[0]', vec, [1])).toThrow(
      /uniform t is a column\(f32\), and needs a Float32Array/,
    );
    expect(() => withColumn('p.out = t[0]', vec, new Float64Array(1))).toThrow(/needs a Float32Array/);
    expect(() => withTable('p.out = t.length', vec, [{ x: 1 }])).toThrow(/uniform t/);
    expect(() => withTable('p.out = t.length', vec, vec)).toThrow(/uniform t.*\bx\b/);
    expect(() => withTable('p.out = t.length', vec, undefined)).toThrow(/\bt\b/);
    expect(vec.get(0).out).toBe(-1);
  });

  test("a write to a table's row changes a copy", () => {
    const t = others([5]);
    expect(withTable('const row = t.get(0); row.x++; p.out = row.x + t.get(0).x', asking([0, 0]), t)).toEqual([11, 11]);
    expect(t.get(0).x).toBe(5);
  });
});
