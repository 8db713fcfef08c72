// What a body that is written like ordinary JS gets: the result that it reads as, a warning, or advice.
import { array, bool, f32, f64, i32, kernel, ParallelVec, u8, u32, zip } from 'parallel-vec';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { backends } from '../../support/backends.ts';

afterEach(() => vi.restoreAllMocks());

describe.each(backends)('on the $backend back end', ({ heap }) => {
  function after(schema, rows, body) {
    const vec = ParallelVec.from(schema, rows, { heap });
    kernel(schema, {}, body)(vec);
    return vec.toArray();
  }

  const point = { x: f32, y: f32 };
  const nested = { a: point, b: point, deep: { pair: [point, point], n: f32 } };
  const at = (x) => ({ x, y: x + 1 });
  const start = () => ({ a: at(1), b: at(3), deep: { pair: [at(5), at(7)], n: 9 } });

  // Each of these moves values about, so it runs on plain objects too.
  test.each([
    (p) => {
      const old = p.a;
      p.a = { x: p.deep.n, y: p.a.x };
      p.b = old;
    },
    (p) => {
      [p.a, p.b] = [p.b, p.a];
    },
    ({ deep }) => {
      [deep.pair[0], deep.pair[1]] = [deep.pair[1], deep.pair[0]];
    },
    (p) => {
      const [first] = p.deep.pair;
      p.deep = { pair: [p.a, p.b], n: first.x };
      p.a = first;
    },
    (p) => {
      const old = p.a;
      p.a = { x: 20, y: 21 };
      old.x = 22;
      p.b = old;
    },
    (p) => {
      const { a } = p;
      p.a.x = 20;
      p.a = a;
      a.y = a.x;
    },
    (p) => {
      const { pair } = p.deep;
      p.deep = { ...p.deep, n: 20 };
      pair[0].x = 21;
    },
  ])('a saved record behaves as a plain object does (%#)', (body) => {
    const plain = start();
    body(plain);
    expect(after(nested, [start()], body)).toEqual([plain]);
  });

  test('assigning a record copies it', () => {
    const verlet = (p) => {
      p.b = p.a;
      p.a.x = p.a.x.add(10);
    };
    expect(after(nested, [start()], verlet)).toMatchObject([{ a: { x: 11 }, b: { x: 1 } }]);
  });

  describe.each([
    ['a view', (vec) => vec.view({ a: 'x', b: 'x', out: 'y' })],
    ['a zip', (vec) => zip({ a: vec.view('x'), b: vec.view('x'), out: vec.view('y') })],
  ])('one column under two names in %s', (_, twice) => {
    const fields = { a: f32, b: f32, out: f32 };
    const rows = Array.from({ length: 9 }, (_, i) => at(10 * i));
    const make = () => ParallelVec.from(point, rows, { heap });

    test.each([
      (p) => {
        p.a = 5;
        p.out = p.b;
      },
      (p) => {
        const old = p.a;
        p.a = 5;
        p.out = p.b;
        p.a = old;
      },
      (p) => {
        const old = p.b;
        p.a = 5;
        p.b = old;
      },
    ])('is refused where the second would miss what was written to the first (%#)', (body) => {
      const vec = make();
      expect(() => kernel(fields, {}, body)(twice(vec))).toThrow(/writes field a and then uses field b.*same column/);
      expect(vec.toArray()).toEqual(rows);
    });

    test.each([
      (p) => {
        p.out = p.b;
        p.a = 5;
      },
      (p) => {
        p.a = p.out;
        p.out = [p.a, p.b][0];
      },
      (p) => {
        Object.assign(p, { a: p.a });
        p.out = p.b;
      },
    ])('gives what handles give otherwise (%#)', (body) => {
      vi.spyOn(console, 'warn').mockImplementation(() => {});
      const [vec, byHandles] = [make(), make()];
      kernel(fields, {}, body)(twice(vec));
      twice(byHandles).forEach(body);
      expect(vec.toArray()).toEqual(byHandles.toArray());
    });
  });

  test('an f64 power that is a whole number survives floor', () => {
    const rows = [
      { x: 2, y: 3 },
      { x: 10, y: 15 },
      { x: -3, y: 33 },
      { x: 49, y: 1.5 },
      { x: 0.25, y: -2.5 },
    ];
    const powers = after({ x: f64, y: f64 }, rows, (p) => {
      p.x = p.x.pow(p.y).floor();
    });
    expect(powers.map(({ x }) => x)).toEqual([8, 1e15, -5559060566555523, 343, 32]);
  });

  test('a phase that has grown keeps its f32 sine and cosine, beside one that has not', () => {
    const phases = Array.from({ length: 2000 }, (_, i) => Math.fround(i % 5 ? 1.0084 ** i : i / 300));
    const rows = phases.map((x) => [x, x]);
    const results = after([f32, f32], rows, (p) => {
      [p[0], p[1]] = [p[0].sin(), p[1].cos()];
    });
    const errors = results.flatMap(([sin, cos], i) => [sin - Math.sin(phases[i]), cos - Math.cos(phases[i])]);
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1.5 * 2 ** -23);
  });

  test.each([
    [f64, -Math.PI, (literal) => literal(Math.PI).neg().to(f64)],
    [f64, Math.SQRT2 / 3, (literal) => literal(2).sqrt().div(3)],
    [f64, 0.1 * 3, (literal, on) => on.select(literal(0.1).mul(3), 0).to(f64)],
    [u32, 0xff0000ff, (_, on) => on.select(0xff0000ff, 0).sub(0).to(u32)],
    [u32, 0xff0000ff, (_, on) => on.select(0xff000000, 0).or(0xff).to(u32)],
    [i32, 2 ** 24 + 1, (literal) => literal(2 ** 24).add(1)],
    [bool, true, (literal) => literal(2 ** 24 + 1).gt(2 ** 24)],
    [bool, true, (literal) => literal(1e-30).mul(1e-30).to(bool)],
    [i32, 7, (literal) => literal(7).div(2).mul(2).to(i32)],
    [u8, 255, (literal) => literal(200).add(100).to(u8)],
    [f32, 0, (literal) => literal(1e8).add(1).sub(1e8).to(f32)],
  ])('numbers alone are not rounded to f32 on the way to another type (%#)', (leaf, expected, make) => {
    const [{ out }] = after({ out: leaf }, [{ out: leaf === bool ? false : 1 }], (p, _, tools) => {
      p.out = make(tools.literal, tools.literal(true));
    });
    expect(out).toBe(expected);
  });

  test('a long chain of numbers alone gets its type at the end', () => {
    const count = (p, _, { literal }) => {
      let sum = literal(2 ** 24);
      for (let k = 0; k < 6000; k++) sum = sum.add(1);
      p.n = sum;
    };
    expect(after({ n: u32 }, [{ n: 0 }], count)).toEqual([{ n: 2 ** 24 + 6000 }]);
  });
});

describe('an expression that is never used', () => {
  const fields = { x: f32, v: f32, kind: u8, on: bool, pos: { x: f32, y: f32 }, pair: [f32, f32] };
  const uniforms = { flag: bool, dt: f32, m: array(f32, 4), wind: { x: f32, y: f32 } };

  function warningsOf(body) {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const assigning = (p, ...rest) => {
      p.v = 0;
      body(p, ...rest);
    };
    for (let times = 0; times < 2; times++) kernel(fields, uniforms, assigning);
    return warn.mock.calls.flat();
  }

  const set = (p, x) => Object.assign(p, { x });

  test.each([
    ['the result of lt()', (p) => p.x.lt(0) && set(p, p.x.lt(0).select(1, 2))],
    ['the result of gt()', (p) => set(p, (p.x.gt(0) && p.x.lt(1)).select(1, 2))],
    ['the result of mul()', (p) => p.v.mul(0.5)],
    ['the uniform flag', (p, { flag }) => set(p, flag ? 1 : 2)],
    ['the uniform wind.x', (p, { wind }) => set(p, wind.x ? 1 : 2)],
    ['field on', (p) => set(p, !p.on ? 1 : 2)],
    ['field kind', (p) => set(p, p.kind === 1 ? 0 : p.kind.to(f32))],
    ['field pair[1]', (p) => set(p, p.pair[1] ? 1 : 2)],
    ['the tool index', (p, _, { index }) => set(p, index === 0 ? 1 : 2)],
  ])('is named in one warning, with the spelling: %s', (name, body) => {
    const warnings = warningsOf(body);
    expect(warnings).toEqual([expect.stringContaining(`an expression was made and never used: ${name}.`)]);
    expect(warnings[0]).toMatch(/select\(a, b\).*a\.and\(b\).*p\.v = p\.v\.mul/);
  });

  test('is no reason to warn where a spread or a loop read it, or where nothing did', () => {
    const sound = (p, { m, wind, dt }) => {
      const [, second] = p.pair;
      const [a, , c] = m;
      p.pos = { ...p.pos, x: wind.x.mul(dt) };
      p.x = second.add(a, c, dt);
      p.x = p.x.neg();
      kernel({ on: bool }, {}, (inner) => inner.on);
    };
    expect(warningsOf(sound)).toEqual([]);
  });
});

test('an operator or an index gets advice that fits it', () => {
  const define = (body) => () => kernel({ x: f32, v: f32, i: u32 }, { grid: array(f32, 4) }, body);
  const add = (p) => {
    p.x += p.v;
  };
  expect(define(add)).toThrow('p.x = p.x.add(p.v) for p.x += p.v');
  for (const lookUp of [(p) => new Float32Array(4)[p.i], (p, { grid }) => grid[p.i]])
    expect(define(lookUp)).toThrow(/cannot be an index.*simd\.gather/);
});

test.each(['retain', 'swapRetain', 'partition', 'findIndex', 'where'])(
  '%s(test) without its uniforms says which they are and where they go',
  (method) => {
    const vec = ParallelVec.from({ x: f32 }, [{ x: 1 }, { x: 3 }]);
    const above = kernel({ x: f32 }, { limit: f32 }, (p, { limit }) => p.x.gt(limit));
    expect(() => vec[method](above)).toThrow(/field limit is missing.*as in rows\.retain\(test, uniforms\)/);
    expect(vec.toArray()).toEqual([{ x: 1 }, { x: 3 }]);
  },
);
