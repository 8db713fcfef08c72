import { bool, type Expr, f32, type KernelRow, kernel, ParallelVec, readOnly, u8, u32 } from 'parallel-vec';
import { expectTypeOf, test } from 'vitest';

const fields = { x: f32, n: u8, on: bool, pos: { x: f32, y: f32 }, pair: [f32, u32], mass: readOnly(f32) } as const;

test('a field takes a constant, and is still an expression afterwards', () => {
  kernel(fields, {}, (p) => {
    p.x = 0;
    p.on = true;
    p.pos = { x: 1, y: p.x.add(1) };
    p.pair[1] = 7;
    p.n = p.on.select(p.n, 0);
  });
});

test('a field takes only its own type, and no operator', () => {
  kernel(fields, {}, (p) => {
    p.x = p.x.add(p.mass);
    // @ts-expect-error: another type
    p.x = p.n;
    // @ts-expect-error: a boolean is no f32
    p.x = true;
    // @ts-expect-error: a number is no bool
    p.on = 1;
    // @ts-expect-error: read-only
    p.mass = 1;
    // @ts-expect-error: operators cannot be recorded
    p.x += p.mass;
    // @ts-expect-error: nor can look-ups
    p.x = [p.x, p.mass][p.n];
  });
});

test('a field is an expression to helpers, variables and methods', () => {
  const twice = <T extends f32 | u8>(x: Expr<T>): Expr<T> => x.add(x);
  const turned = <T extends f32 | u8>({ x, y }: { x: Expr<T>; y: Expr<T> }) => ({ x: y, y: x });
  const fall = (p: KernelRow<{ pos: { x: f32; y: f32 } }>): void => {
    p.pos.y = p.pos.y.sub(1);
  };
  kernel(fields, {}, (p) => {
    fall(p);
    let sum = p.x;
    for (const term of [p.pos.x, p.pair[0]]) sum = sum.add(term);
    p.x = twice(sum);
    p.x = [p.x, p.pos.x].reduce((a, b) => a.add(b));
    p.x = Object.values(p.pos).reduce((a, b) => a.max(b), p.x);
    p.pos = turned(p.pos);
    for (const axis of ['x', 'y'] as const) p.pos[axis] = p.pos[axis].mul(p.x);
    p.pos = { x: p.pos.y, y: p.x };
    [p.pair[0], p.x] = [p.x, p.pair[0]];
    expectTypeOf(p.on.select(p.n, 0)).toEqualTypeOf<Expr<u8>>();
    expectTypeOf(twice(p.n)).toEqualTypeOf<Expr<u8>>();
  });
  kernel({ pos: { x: f32, y: f32 } }, {}, fall)(new ParallelVec(fields));
  new ParallelVec(fields).retain(kernel({ on: bool }, {}, (p) => p.on));
  new ParallelVec(f32).retain(kernel(f32, {}, (x) => x.gt(0)));
});
