import {
  array,
  bool,
  boxed,
  f32,
  f64,
  Heap,
  i32,
  i64,
  kernel,
  ParallelVec,
  readOnly,
  simd,
  u8,
  u32,
  zip,
} from 'parallel-vec';
import { describe, expect, test, vi } from 'vitest';
import { backends, backendThatRan } from '../../support/backends.ts';
import { expectSame } from '../../support/elements.ts';

const move = kernel({ x: f32, v: f32 }, { dt: f32 }, (p, { dt }) => {
  p.x = p.v.mulAdd(dt, p.x);
});
const upTo = (length, make) => Array.from({ length }, (_, i) => make(i));

describe.each(backends)('on the $backend back end', ({ backend, heap }) => {
  const make = (schema, rows) => ParallelVec.from(schema, rows, { heap });

  test('a kernel says where it ran, and runs on any vector that has its fields', () => {
    const vec = make({ id: i64, v: f32, tags: boxed(), uv: array(f32, 2), x: f32 }, [
      { id: 1n, v: 4, tags: 'a', uv: [1, 2], x: 1 },
    ]);
    expect(backendThatRan(() => move(vec, { dt: 0.5 }))).toBe(backend);
    expect(move.backend).toBe(backend);
    expect(vec.get(0)).toEqual({ id: 1n, v: 4, tags: 'a', uv: [1, 2], x: 3 });
  });

  test('tails leave every other byte of the arena as it was', () => {
    const schema = { a: f64, b: f64, c: u8, d: u8 };
    const bump = kernel(schema, {}, (p) => {
      for (const name of 'abcd') p[name] = p[name].add(1);
    });
    for (let length = 0; length <= 70; length++) {
      const rows = upTo(length, (i) => ({ a: i, b: -i, c: i, d: 2 * i }));
      const [vec, neighbour] = [
        make(schema, rows),
        make(
          u8,
          upTo(64, (i) => i),
        ),
      ];
      const start = Math.min(length, length % 7);
      bump(vec.range(start));
      bump(vec, {}, { where: vec.where((_, i) => i < start) });
      expect(vec.toArray()).toEqual(rows.map(({ a, b, c, d }) => ({ a: a + 1, b: b + 1, c: c + 1, d: d + 1 })));
      expect(neighbour.toArray()).toEqual(upTo(64, (i) => i));
    }
  });

  test('divisions and square roots, which start rows early, reach the right rows at every length', () => {
    const schema = { a: f32, b: f64, c: f64 };
    const slow = kernel(schema, {}, (p, _, { index }) => {
      p.a = p.a.sqrt().add(p.a);
      p.b = p.b.div(p.c).add(index.to(f64).sqrt());
      p.c = p.c.sqrt();
    });
    for (const length of [...upTo(100, (i) => i), 70_001]) {
      const vec = make(
        schema,
        upTo(length, (i) => ({ a: (i % 99) ** 2, b: i, c: i + 1 })),
      );
      slow(vec);
      const expected = upTo(length, (i) => [(i % 99) ** 2 + (i % 99), i / (i + 1) + Math.sqrt(i), Math.sqrt(i + 1)]);
      expectSame(vec.toArray().flatMap(Object.values), expected.flat(), `length ${length}`);
    }
  });

  test('starting rows early stays inside the arena when a column of f64 is the last thing in it', () => {
    const vec = new ParallelVec({ x: f64 }, { heap: new Heap({ backend }), capacity: 2 ** 22 + 2 ** 13 });
    vec.resize(vec.capacity);
    expect(vec.buffer.byteLength - vec.byteOffset - vec.byteLength).toBe(256);
    const root = kernel(vec.schema, {}, (p) => {
      p.x = p.x.sqrt();
    });
    for (const rows of [1, 15, 16, 64]) {
      const last = vec.range(vec.length - rows);
      last.columns.x.fill(9);
      root(last);
      expectSame(last.columns.x, Array(rows).fill(3), `the last ${rows} rows`);
    }
  });

  test('index and random count rows across pieces, and the first stream is that of simd.random', () => {
    const vec = new ParallelVec({ i: u32, a: f32, b: f32 }, { heap });
    vec.resize(140_003);
    kernel(vec.schema, { seed: u32 }, (p, { seed }, { index, random }) => {
      p.i = index;
      p.a = random(seed);
      p.b = random(seed);
    })(vec, { seed: 7 });
    const { i, a, b } = vec.columns;
    expectSame(
      i,
      upTo(vec.length, (k) => k),
      'index',
    );
    expectSame(a, simd.random(new Float32Array(vec.length), { seed: 7 }), 'random');
    expect(simd.dot(a, b) / vec.length).toBeCloseTo(0.25, 2);
  });

  test('a condition kernel drives retain, partition, where and findIndex, and its body runs once', () => {
    const body = vi.fn((p, { limit }) => p.x.gt(limit));
    const above = kernel({ x: i32 }, { limit: i32 }, body);
    const vec = make(
      { x: i32 },
      upTo(70_001, (i) => ({ x: i % 10 })),
    );
    expect(vec.findIndex(above, { limit: 3 })).toBe(4);
    expect([vec.where(above, { limit: 4 }).count(), above(vec, { limit: -1 }).count()]).toEqual([35_000, 70_001]);
    expect(vec.retain(above, { limit: 6 })).toBe(49_001);
    expect(vec.partition(above, { limit: 8 })).toBe(7000);
    expect([vec.get(6999).x, vec.get(7000).x, vec.last().x]).toEqual([9, 7, 8]);
    expect([body.mock.calls.length, above.backend]).toEqual([1, backend]);
  });

  test('nested fields, tuples and array uniforms work, and parts are assigned at once', () => {
    const vec = make([{ x: f32, y: f32 }, bool, u8], [[{ x: 1, y: 2 }, false, 9]]);
    kernel([{ x: f32, y: f32 }, bool], { m: array(f32, 2), on: bool }, (p, { m, on }) => {
      const [{ x, y }] = p;
      p[0] = { x: y.mul(m[0]), y: x.mul(m[1]) };
      p[1] = on;
    })(vec, { m: Float32Array.of(10, 100), on: true });
    expect(vec.get(0)).toEqual([{ x: 20, y: 100 }, true, 9]);
  });

  test('numbers take the type of the place where they are used', () => {
    const vec = make({ a: u32, b: f64, c: f32 }, [{ a: 1, b: 1, c: 4 }]);
    kernel(vec.schema, {}, (p, _, { literal }) => {
      p.a = p.c.gt(0).select(4294967295, 0);
      p.b = literal(0.1).mul(p.b);
      p.c = 7;
    })(vec);
    expect(vec.get(0)).toEqual({ a: 4294967295, b: 0.1, c: 7 });
  });

  test('arithmetic takes several operands, and an arrow function may return the condition that it assigned', () => {
    const vec = make({ x: f32, on: bool }, [{ x: 1, on: false }]);
    kernel(vec.schema, {}, (p) => Object.assign(p, { on: p.x.mul(2, 3, 4).div(2, 3).sub(1, 2).eq(1) }).on)(vec);
    expect(vec.get(0).on).toBe(true);
  });

  test('two empty ranges of one vector do not overlap', () => {
    const vec = make({ x: f32 }, [{ x: 1 }]);
    kernel([{ x: f32 }, { x: f32 }], {}, ([a, b]) => {
      [a.x, b.x] = [b.x, a.x];
    })(zip([vec.range(0, 0), vec.range(0, 0)]));
    expect(vec.toArray()).toEqual([{ x: 1 }]);
  });

  test('an integer division by zero is refused with nothing written, unless its result is not used', () => {
    const rows = [
      { a: 6, b: 2 },
      { a: 6, b: 0 },
    ];
    const vec = make({ a: i32, b: i32 }, rows);
    const divide = kernel(vec.schema, {}, (p) => {
      p.a = p.a.div(p.b);
    });
    expect(() => divide(vec)).toThrow(new RangeError('kernel: integer division by zero in row 1'));
    expect(vec.toArray()).toEqual(rows);
    expect(vec.where(kernel(vec.schema, {}, (p) => p.b.ne(0).and(p.a.div(p.b).eq(3)))).count()).toBe(1);
    divide(vec, {}, { where: vec.where((p) => p.b !== 0) });
    kernel(vec.schema, {}, (p) => {
      p.b = p.b.eq(0).select(-1, p.a.div(p.b));
    })(vec);
    expect(vec.toArray()).toEqual([
      { a: 3, b: 1 },
      { a: 6, b: -1 },
    ]);
  });

  test('a bad call is refused by name, with nothing written', () => {
    const vec = make({ x: f32, v: f32 }, [
      { x: 1, v: 1 },
      { x: 2, v: 1 },
    ]);
    const dt = { dt: 1 };
    expect(() => move(make({ x: f32 }, []), dt)).toThrow(/no field v/);
    expect(() => move(make({ x: f32, v: f64 }, []), dt)).toThrow('field v must be f32, got f64');
    expect(() => move(make({ x: f32, v: array(f32, 2) }, []), dt)).toThrow('got array(f32,2)');
    expect(() => move(vec)).toThrow(/uniforms.*dt is missing/);
    expect(() => move(vec, 0.5)).toThrow(/uniforms.*got 0.5/);
    expect(() => move(vec, { dt: '1' })).toThrow(/dt.*got "1"/);
    expect(() => move(vec.columns, dt)).toThrow(/needs a vector/);
    expect(() => move(vec, dt, { wher: 1 })).toThrow(/unknown option "wher"/);
    expect(() => move(vec, dt, { where: vec.clone().where(() => true) })).toThrow(/other rows/);
    expect(() => move(vec.view({ x: readOnly('x'), v: 'v' }), dt)).toThrow('field x, which is read-only');
    expect(() => move(vec, { ...dt, where: vec.where(() => false) })).toThrow('where goes after the uniforms');
    expect(() => kernel({ x: f32 }, {}, (p) => p.x.gt(0))(vec, {}, {})).toThrow('takes no options');
    expect(() => vec.retain(move, dt)).toThrow(/returns no condition/);
    expect(vec.columns.x).toEqual(Float32Array.of(1, 2));
  });

  test('a written column may not overlap another at a shift', () => {
    const vec = make(f32, [1, 2, 3, 4]);
    expect(() => move(zip({ x: vec.range(1), v: vec.range(0, 3) }), { dt: 1 })).toThrow(
      /field x, which overlaps field v/,
    );
    move(zip({ x: vec.range(0, 2), v: vec.range(2) }), { dt: 1 });
    move(zip({ x: vec, v: vec }), { dt: 1 });
    expect(vec.toArray()).toEqual([8, 12, 6, 8]);
  });
});

test('a kernel is compiled once, and instantiated once an arena', () => {
  const vectors = [new Heap(), new Heap()].flatMap((heap) =>
    upTo(3, () => ParallelVec.from({ x: f32 }, [{ x: 1 }], { heap })),
  );
  const made = [];
  const originals = { Module: WebAssembly.Module, Instance: WebAssembly.Instance };
  for (const [name, original] of Object.entries(originals)) {
    WebAssembly[name] = new Proxy(original, { construct: (target, args) => made.push(name) && new target(...args) });
  }
  const negate = kernel({ x: f32 }, {}, (p) => {
    p.x = p.x.neg();
  });
  for (const vec of vectors) negate(vec);
  Object.assign(WebAssembly, originals);
  expect(made).toEqual(['Module', 'Instance', 'Instance']);
});

test('equal subexpressions are one operation', () => {
  const vec = ParallelVec.from({ x: f32 }, [{ x: 1 }]);
  // Unshared, this would pass the limit on operations.
  kernel({ x: f32 }, {}, (p) => {
    const doubled = (times) => (times ? doubled(times - 1).add(doubled(times - 1)) : p.x);
    p.x = doubled(15);
  })(vec);
  expect(vec.get(0).x).toBe(2 ** 15);
});

test('a kernel over 1,024 fields in two heaps is right', () => {
  const half = upTo(512, () => f64);
  const [a, b] = [1, 2].map((k) =>
    ParallelVec.from(
      half,
      upTo(50, (i) => half.map((_, j) => k * i + j)),
      { heap: new Heap() },
    ),
  );
  kernel([half, half], {}, ([p, q]) => {
    for (const j of half.keys()) p[j] = p[j].add(q[j]);
  })(zip([a, b]));
  expect(a.toArray()).toEqual(upTo(50, (i) => half.map((_, j) => 3 * i + 2 * j)));
});

test('a mistake in the body is named when the kernel is defined', () => {
  const define =
    (body, fields = { x: f32, n: u8 }, uniforms = {}) =>
    () =>
      kernel(fields, uniforms, body);
  const assign = (name, make) => define((p) => void Object.assign(p, { [name]: make(p) }));
  expect(assign('x', (p) => p.x + 1)).toThrow('Write p.x.add(1) for p.x + 1');
  expect(assign('x', (p) => Math.sqrt(p.x))).toThrow('p.x.sqrt()');
  expect(assign('x', (p) => p.x.add(p.n))).toThrow('add: expected f32, got u8; convert it with .to(f32)');
  expect(assign('x', (p) => p.n)).toThrow('field x: expected f32, got u8');
  expect(assign('x', (p) => p.x.add(p.y))).toThrow("field y is not among the kernel's fields");
  expect(assign('y', (p) => p.x)).toThrow("field y is not among the kernel's fields");
  expect(assign('n', (p) => p.n.sqrt())).toThrow('sqrt works on f32, f64, got u8');
  expect(assign('n', (p) => p.n.mul(0.5))).toThrow('got 0.5');
  expect(assign('n', (p) => p.n.div(0))).toThrow('division by zero');
  expect(assign('x', (p) => p.x.select(1, 2))).toThrow('expected bool, got f32');
  expect(assign('x', (p) => p.x.to(i64))).toThrow('is i64');
  expect(assign('x', (p) => upTo(30_000, (i) => i).reduce((sum, i) => sum.add(i), p.x))).toThrow('20000 operations');
  expect(define((p) => p.x.add(1))).toThrow('must assign to fields');
  expect(define((p) => void p.x.add(1))).toThrow('must assign');
  expect(define(() => {}, {}, { table: array(f32, 4097) })).toThrow('4096 values; table');
  expect(() => kernel({}, () => {})).toThrow('kernel(fields, uniforms, body) needs a function');
  expect(define(async () => {})).toThrow('must assign');
  expect(define((p) => Object.assign(p, { x: 0 }).x.gt(0))).toThrow('one or the other');
  expect(define((p) => void Object.assign(p, { x: 0 }), { x: readOnly(f32) })).toThrow('field x is declared read-only');
  for (const leaf of [i64, array(f32, 3), boxed()])
    expect(define(() => {}, { id: leaf })).toThrow(`field id is ${leaf}, but kernels`);
  expect(define(() => {}, {}, { big: i64 })).toThrow('the uniform big is i64');
  let escaped;
  define((p) => {
    escaped = p.x;
    p.x = 0;
  })();
  expect(() => escaped.add(1)).toThrow('only inside the kernel body that made it');
  expect(assign('x', () => escaped)).toThrow('only inside the kernel body that made it');
});
