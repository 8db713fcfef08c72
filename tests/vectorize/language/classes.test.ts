// Classes, from outside the body and inside it, against the same code run as JavaScript.
import { describe, test } from 'vitest';
import { expectCompiles, expectRefused } from './module.ts';

const V = `class V {
  constructor(x = 0, y = 0) { this.x = x; this.y = y }
  add(v) { this.x += v.x; this.y += v.y; return this }
  clone() { return new this.constructor(this.x, this.y) }
  get sum() { return this.x + this.y }
  set sum(total) { this.y = total - this.x }
  static of(n) { return new this(n, n) }
  static ONE = new V(1, 1);
}`;

describe.each([
  ['outside', (classes, code) => `${classes}; (p) => { ${code} }`],
  ['inside', (classes, code) => `(p) => { ${classes}; ${code} }`],
])('classes declared %s the body', (_, module) => {
  test.each([
    ['methods and statics', V, 'p.out = new V(p.x, 2).clone().add(V.ONE).add(V.of(p.y)).sum'],
    ['a setter', V, 'const v = new V(p.x); v.sum = 9; v.sum += p.y; p.out = v.y'],
    ['one carried through a loop', V, 'let v = new V(); while (v.x < p.x) v = v.clone().add(V.ONE); p.out = v.sum'],
    [
      'fields, in order',
      'class A { a = 2; b = this.a * 3; c; twice = () => 2 * this.b; constructor(n) { this.b += n } }',
      'const { twice, c } = new A(p.x); p.out = twice() + (c ?? 100)',
    ],
    [
      'extends and super',
      `${V}; class W extends V { z = this.x; constructor(x) { super(x, 5); this.z++ }
        add(v) { this.z *= 2; return super.add(v) } get sum() { return super.sum + this.z } set sum(n) { super.sum = n }
        static of(n) { return super.of(n + 1) } }
      class X extends W {}`,
      'const x = X.of(p.x).add(X.ONE); p.out = x.sum; x.sum = 1; p.y = x.y',
    ],
    [
      'rows that hold different classes',
      `class Shape { twice() { return 2 * this.area() } } class Dot extends Shape { area() { return 0 } }
       class Square extends Shape { constructor(s) { super(); this.s = s } area() { return this.s * this.s } }`,
      `const s = p.x > 1 ? new Square(p.x) : new Dot();
       p.out = s.twice() + (s instanceof Dot) * 100 + (s instanceof Shape) * 1000 + (p.x instanceof Shape) + ([] instanceof Array)`,
    ],
    [
      'private members, with one name in two classes',
      `class A { #n = 1; #step() { this.#n += 2 } get #big() { return this.#n * 10 } a() { this.#step(); return this.#big }
        static has(o) { return #n in o } }
       class B extends A { #n; constructor(n) { super(); this.#n = n } b() { return this.#n++ } }`,
      'const b = new B(p.x); p.out = b.a() + b.b() + b.b() + A.has(b) * 1000 + A.has({}) + Object.keys(b).length',
    ],
    [
      'a constructor function',
      `function P(x) { if (!(this instanceof P)) return new P(x); this.x = x }
       P.prototype.next = function () { return new P(this.x + P.STEP) }; P.STEP = 2;
       function Q(x) { P.call(this, x * 2) } Q.prototype = Object.create(P.prototype)`,
      'p.out = P(p.x).next().x + new Q(p.y).next().x',
    ],
    [
      'new.target, a static block, and a constructor that returns an object',
      'class A { static k; static { this.k = 4 } constructor(n) { if (new.target === A) return { n } ; this.n = -n } } class B extends A {}',
      'p.out = new A(p.x).n * A.k + new B(p.y).n',
    ],
    [
      'a subclass of Array',
      'class Pair extends Array { constructor(a, b) { super(a, b); this.k = 2 } get x() { return this[0] * this.k } }',
      'const v = new Pair(p.x, p.y); v[0]++; p.out = v.x + v.length + Math.max(...v)',
    ],
    [
      'a constructor that throws for no row',
      'class A { constructor(n) { if (n > 99) throw new RangeError("big"); this.n = n } }',
      'p.out = new A(p.x).n',
    ],
  ])('%s', (_, classes, code) => expectCompiles(module(classes, code)));
});

test.each([
  `class Spring { #k = 3; get k() { return this.#k } force(x) { return -this.#k * x } } const s = new Spring();
   (p) => { p.out = s.force(p.x) }`,
  `class V { x = 1; y = 2; *[Symbol.iterator]() { yield this.x; yield this.y } }
   (p) => { const v = new V(); v.y = p.x; const [a, b] = v; p.out = a - b + Math.max(...v) }`,
  '(p) => { const o = { n: p.x, get twice() { return 2 * this.n }, set twice(m) { this.n = m / 2 } }; o.twice++; p.out = o.n + { ...o }.twice }',
  '(p) => { const o = Object.defineProperty({ a: 1 }, "b", { value: p.x }); p.out = o.b + Object.keys(o).length }',
])('%s compiles', (source) => expectCompiles(source));

test.each([
  [
    'class Even { static [Symbol.hasInstance](n) { return n % 2 === 0 } } (p) => { p.out = +(p.x instanceof Even) }',
    /no ordinary class/,
  ],
  [
    'class A { m() { return 1 } } class B extends A { m() { return super.m() + 1 } } const o = { m: B.prototype.m }; (p) => { p.out = o.m() }',
    /needs the class/,
  ],
  [
    'class L extends Array { constructor() { super(1, 2, 3) } } (p) => { p.out = new L().slice(2)[1] ?? 9 }',
    /a class of its own/,
  ],
  [
    '(p) => { const o = {}; if (p.x > 1) o.a = 2; else Object.defineProperty(o, "a", { value: 1 }); p.out = Object.keys(o).length }',
    /for some rows/,
  ],
])('%s is refused', (source, reason) => expectRefused(source, reason));
