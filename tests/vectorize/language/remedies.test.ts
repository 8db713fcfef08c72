// Following the advice of each refusal gives a body that compiles.
import { f32, f64, Grid, ParallelVec } from 'parallel-vec';
import { column, nearby, table, vectorize, writable } from 'parallel-vec/vectorize';
import { expect, test } from 'vitest';
import { after, catchWarnings, written } from '../support.ts';
import { FIELDS, load, ROWS } from './module.ts';

const Point = { x: f32, y: f32 };

const MODULE = `const game = { score: 0, over: false }, hist = [0, 0, 0], log = [], fixed = Object.freeze({ n: 1 }), BIG = 2n;
  const vec = new ParallelVec({ x: f64 }), floats = new Float32Array(1), bits = new Uint32Array(floats.buffer);
  const pixels = new Uint8ClampedArray(1), long = new Array(300).fill(1), KEY = 'n', bound = Math.abs.bind(null);
  const mixed = Array.from({ length: 70 }, (_, k) => ({ n: k || null })), alike = mixed.map(({ n }) => ({ n: n ?? 0 }));
  class Box { #n = 1; n() { return this.#n } static has(o) { return #n in o } }
  class Open { #n = 1; get n() { return this.#n } } class Keyed { [KEY] = 1 } class Named { n = 1 }
  class List extends Array {} class Even { static [Symbol.hasInstance](n) { return n % 2 === 0 } }
  class Heir extends Box { n() { return super.n() } } const box = new Box(), open = new Open(), loose = Heir.prototype.n;
  let first;`;

/** Why a body is refused, if it is. Uniforms that are called `bins` or `sparks` are writable. */
function reasonFor(code, options = {}) {
  const points = ParallelVec.from(Point, [{ x: 0, y: 0 }]);
  const grid = new Grid(points, { position: ['x', 'y'], cellSize: 1 });
  grid.update();
  const uniforms = Object.entries({
    points: [table(Point), points],
    near: [nearby(Point), grid],
    values: [column(f64), new Float64Array(9)],
    now: [f64, 1],
    bins: [writable(column(f64)), new Float64Array(9)],
    sparks: [writable(table({ x: f64 })), ParallelVec.from({ x: f64 }, [{ x: 0 }])],
  }).filter(([name]) => code.includes(`u.${name}`));
  const [declared, given] = [0, 1].map((k) => Object.fromEntries(uniforms.map(([name, both]) => [name, both[k]])));
  const { body, list } = load(`${MODULE} (p, u) => { ${code} }`, { grid });
  try {
    const step = vectorize(FIELDS, declared, body, { uses: list, strict: true, ...options });
    after(step, FIELDS, ROWS, given);
    return step.reason;
  } catch (error) {
    return error.message;
  }
}

const SUM = { reduce: 'sum' };

// biome-ignore format: a table of the remedy, a body that is told it, and the body that has followed it
test.each([
  // Outer state.
  ['gather it with reduce', 'game.score += p.x', 'return p.x', SUM],
  ['gather it with reduce', 'unlisted.score += p.x', 'return p.x', SUM],
  ['gather it with reduce', 'if (p.x > 5) game.over = true', 'return +(p.x > 5)', { reduce: 'max' }],
  ['set it before reading it', 'game.score += p.x; p.out = game.score', 'game.score = 0; game.score += p.x; p.out = game.score'],
  ['store it in a writable(column', 'game.score += p.x', 'u.bins[0] += p.x'],
  ['pass the array as a writable(column', 'hist[p.y]++', 'u.bins[p.y]++'],
  ['pass the array as a writable(column', 'unlisted[p.y]++', 'u.bins[p.y]++'],
  ['push to a vector that is passed as a writable(table', 'log.push({ x: p.x })', 'u.sparks.push({ x: p.x })'],
  ['pass it as a writable(table', 'vec.push({ x: p.x })', 'u.sparks.push({ x: p.x })'],
  ['pass that as a writable(table', 'alike[p.y].n++', 'u.sparks.row(0).x++'],
  ['pass it as a table', 'p.out = vec.get(0).x', 'p.out = u.points.get(0).x'],
  ['pass it as a nearby', 'for (const o of grid.within(1, p.x, p.y)) p.out++', 'for (const o of u.near.within(1, p.x, p.y)) p.out++'],
  ['declare it inside the body', 'first ??= [p.x]; p.out = first[0]', 'const first = [p.x]; p.out = first[0]'],
  ['declare the array inside the body', 'hist.length = 1; p.out = hist.length', 'const hist = [0, 0]; hist.length = 1; p.out = hist.length'],
  ['declare the array inside the body', 'log[0] = 1; p.out = log.length', 'const log = []; log[0] = 1; p.out = log.length'],
  ['work the value out with arithmetic', 'floats[0] = p.x; p.out = floats[0] + (bits[0] >>> 31)', 'p.out = Math.fround(p.x) + (p.x < 0)'],
  ['an element of a Float32Array', 'pixels[0] = p.x; p.out = pixels[0]', 'floats[0] = p.x; p.out = floats[0]'],
  ['copy it first', 'fixed.n = p.x; p.out = fixed.n', 'const own = { ...fixed }; own.n = p.x; p.out = own.n'],
  ['give all its elements the same shape', 'p.out = mixed[p.y].n', 'p.out = alike[p.y].n'],
  ['name its properties one by one', 'p.out = { ...alike[p.y] }.n', 'p.out = { n: alike[p.y].n }.n'],
  ['use numbers, booleans and strings', 'p.out = Number(BIG)', 'p.out = 2'],
  ['pass it as a uniform', 'p.out = Date.now()', 'p.out = u.now'],
  // Classes.
  ['give the class a getter', 'p.out = box.n()', 'p.out = open.n'],
  ['use instanceof', 'p.out = +Box.has(box)', 'p.out = +(box instanceof Box)'],
  ['pass an instance of the class', 'p.out = Box.prototype.n.call({})', 'p.out = Box.prototype.n.call(new Box())'],
  ['write the name out', 'p.out = new Keyed().n', 'p.out = new Named().n'],
  ['call it as a method of its object', 'p.out = loose.call(new Heir())', 'p.out = new Heir().n()'],
  ['test a property instead', 'p.out = +(p.x instanceof Even)', 'p.out = +(p.x % 2 === 0)'],
  ['use typeof', 'p.out = +((() => 1) instanceof Object)', 'p.out = +(typeof (() => 1) === "function")'],
  ['write new before it', 'p.out = Named().n', 'p.out = new Named().n'],
  ['call the function without new', 'const f = () => p; new f().out++', 'const f = () => p; f().out++'],
  ['use plain objects and arrays', 'p.out = +new Number(p.x)', 'p.out = { n: p.x }.n'],
  ['name the class after extends', 'class A extends (p.x ? Box : Named) {}', 'class A extends Named {}'],
  ['write the name after class', 'const A = class {}; p.out = A.name.length', 'const A = class A {}; p.out = A.name.length'],
  ['call super() first', 'new (class extends Named { constructor() { this.n++; super() } })', 'new (class extends Named { constructor() { super(); this.n++ } })'],
  ['return nothing from the constructor', 'class A { constructor() { return game } } new (class extends A { n = 1 })', 'class A {} new (class extends A { n = 1 })'],
  ['assign through this', 'new (class extends Named { m() { super.n = 2 } })().m()', 'new (class extends Named { m() { this.n = 2 } })().m()'],
  ['call the other method by its name', '({ m() { return super.valueOf } }).m()', '({ n() {}, m() { return this.n() } }).m()'],
  ['use Object.create', 'p.out = { __proto__: fixed }.n', 'p.out = Object.create(fixed).n'],
  ['pass one object, and then assign', 'Object.create({}, { n: { value: 1 } })', 'Object.create({}).n = 1'],
  ['assign to its properties', 'Object.defineProperty(game, "score", { value: 1 }); p.out = game.score', 'game.score = 1; p.out = game.score'],
  ['assign to it', 'Object.defineProperty(p, "out", { value: 1 })', 'p.out = 1'],
  ['pass an object', 'p.out = +!Object.getPrototypeOf(p.x)', 'p.out = +!Object.getPrototypeOf(p)'],
  ['test its type first', 'p.out = +("x" in p.x)', 'p.out = +(typeof p.x === "object" && "x" in p.x)'],
  // Strings and keys.
  ['compare and store the numbers', 'p.out = +("n" + p.x === "n1")', 'p.out = +(p.x === 1)'],
  ['use its parts one by one', 'p.out = ("" + [1]).length', 'p.out = ("" + [1][0]).length'],
  ['use Math.trunc', 'p.out = parseInt(p.x)', 'p.out = Math.trunc(p.x)'],
  ['use the number itself', 'p.out = parseFloat(p.x)', 'p.out = p.x'],
  ['pass constants', 'p.out = "ab".charCodeAt(p.y)', 'p.out = "ab".charCodeAt(1)'],
  ['call it outside the body', 'p.out = KEY.repeat(2).length', 'p.out = u.now'],
  ['use arithmetic and the functions of Math', 'p.out = +p.x.toFixed(1)', 'p.out = Math.round(10 * p.x) / 10'],
  ['use a constant', 'p.out = { [p.y]: 1 }[0] ?? 0', 'p.out = { [0]: 1 }[0] ?? 0'],
  ['index arrays by numbers', 'p.out = hist[p.x > 1] ?? 0', 'p.out = hist[+(p.x > 1)]'],
  ['use an array', 'const o = {}; o[p.y] = 1', 'const o = [0, 0, 0]; o[p.y] = 1'],
  ['call the function with plain arguments', 'p.out = ((s) => s.length)`a`', 'p.out = ((s) => s.length)(["a"])'],
  ['use numbers and booleans', 'p.out = Number(1n)', 'p.out = 1'],
  // Arrays and objects.
  ['write a loop', 'p.out = [1, p.x].copyWithin(0, 1)[0]', 'const a = [1, p.x]; for (let k = 1; k < 2; k++) a[k - 1] = a[k]; p.out = a[0]'],
  ['fill it first', 'p.out = new Array(2).map(() => 1).length', 'p.out = new Array(2).fill(0).map(() => 1).length'],
  ['pass a comparison', 'p.out = [p.x, 1].sort()[0]', 'p.out = [p.x, 1].sort((a, b) => a - b)[0]'],
  ['spread it', 'p.out = new List(1, 2).slice(1)[0]', 'p.out = [...new List(1, 2)].slice(1)[0]'],
  ['spread it', 'p.out = [].slice.call(floats)[0] + Array.prototype.map.call(floats, (x) => x)[0]', 'p.out = [...floats].map((x) => x)[0]'],
  ['check the offset', 'new Float32Array(2).set([1, 2], 1)', 'new Float32Array(2).set([1, 2], 0)'],
  ['use a constant', 'p.out = new Array(p.y).length', 'p.out = new Array(2).length'],
  ['make a short array', 'new Float32Array([1], 0)', 'new Float32Array(3)'],
  ['work the value out with arithmetic', 'p.out = new Float32Array(2).byteLength', 'p.out = 4 * new Float32Array(2).length'],
  ['keep to shorter arrays', 'new Array(99999)', 'new Array(9)'],
  ['count its items yourself', 'const a = []; for (let k = 0; k < p.x; k++) a.push(k); p.out = a[0] ?? 0', 'const a = new Array(8).fill(0); let n = 0; for (let k = 0; k < p.x; k++) a[n++] = k; p.out = a[0]'],
  ['make the array at its full length', 'const a = []; a[p.y] = 1', 'const a = [0, 0, 0]; a[p.y] = 1'],
  ['pass one of a fixed length', 'p.out = Math.max(...u.values)', 'p.out = Math.max(...hist)'],
  ['loop over them instead', 'p.out = Math.max(...long, ...new Array(99))', 'for (const n of long) p.out = Math.max(p.out, n)'],
  ['set only its elements', 'const a = [0]; a.n = 1', 'const a = [0]; a[0] = 1'],
  ['give each element a value', 'p.out = [1, , 2][0]', 'p.out = [1, 0, 2][0]'],
  ['assign undefined instead', 'const o = { n: 1 }; delete o.n', 'const o = { n: 1 }; o.n = undefined'],
  ['index it instead', 'const [a] = u.values', 'const a = u.values[0]'],
  ['name its parts one by one', 'p.out = { ...u.values }[0]', 'p.out = { 0: u.values[0] }[0]'],
  ['give them the same properties', 'p.out = { ...(p.x ? { a: 1 } : {}) }.a ?? 0', 'p.out = { ...(p.x ? { a: 1 } : { a: 0 }) }.a'],
  ['all its parts when it is made', 'const o = {}; if (p.x) o.n = 1; p.out = o.n ?? 0', 'const o = { n: 0 }; if (p.x) o.n = 1; p.out = o.n'],
  ['copy it first', 'let a = [0], b; for (let k = 0; k < p.x; k++) { a[0]++; b = a = [k] }', 'let a = [0], b; for (let k = 0; k < p.x; k++) { a = [...a]; a[0]++; b = a = [k] }'],
  ['use its numbers one by one', 'p.out = 2 * [p.x]', 'p.out = 2 * [p.x][0]'],
  ['compare numbers', 'p.out = +(alike[p.y] === alike[0])', 'p.out = +(p.y === 0)'],
  ['check the names', 'p.out = 2 * p.z', 'p.out = 2 * p.x'],
  ['check the names', 'p.out = p.pos.x', 'p.out = p.x'],
  // Other rows.
  ['use one of those', 'p.out = u.points.map((o) => o.x)[0]', 'for (const o of u.points) p.out = o.x'],
  ['use for…of', 'p.out = u.near.within(1, p.x, p.y).length', 'for (const o of u.near.within(1, p.x, p.y)) p.out++'],
  ['write for (const other', 'p.out = [...u.near.within(1, p.x, p.y)].length', 'for (const other of u.near.within(1, p.x, p.y)) p.out++'],
  ['use one of those', 'u.near.forEach(() => p.out++)', 'u.near.within(9, p.x, p.y).forEach(() => p.out++)'],
  ['give the radius', 'for (const o of u.near.within(1, p.x)) p.out++', 'for (const o of u.near.within(1, p.x, p.y)) p.out++'],
  ['write rows.get', 'const { get } = u.points; p.out = get(0).x', 'p.out = u.points.get(0).x'],
  ['write rows.within', 'const { within } = u.near; within(1, 0, 0)', 'u.near.within(1, 0, 0)'],
  ['loop over one of those', 'for (const n of fixed) p.out += n', 'for (const n of Object.values(fixed)) p.out += n'],
  // Functions and statements.
  ['write it as a loop', 'const f = (n) => (n > 1 ? n * f(n - 1) : 1); p.out = f(p.x)', 'p.out = 1; for (let n = p.x; n > 1; n--) p.out *= n'],
  ['use a plain function', '(async () => p.out++)()', '(() => p.out++)()'],
  ['use a plain function', 'p.out = bound(p.x)', 'p.out = ((x) => Math.abs(x))(p.x)'],
  ['pass the object as an argument', '(function () { this.out++ })()', '(function (row) { row.out++ })(p)'],
  ['pass the value as an argument', 'const f = (x) => f.length; p.out = f(1)', 'const f = (x, n) => n; p.out = f(1, 1)'],
  ['check the name', 'p.out = Math.sine(p.x)', 'p.out = Math.sin(p.x)'],
  ['declare that with const', '{ function f() {} } f()', 'const f = () => {}; f()'],
  ['use a rest parameter', '(function (a) { a = 1; p.out = arguments[0] })(2)', '(function (...all) { p.out = all[0] })(2)'],
  ['declare it first', 'p.out = n; const n = 1', 'const n = 1; p.out = n'],
  ['declare it first, with let', 'const n = 1; n = 2', 'let n = 1; n = 2'],
  ['remove it', 'debugger; p.out++', 'p.out++'],
])('%s: %s', (remedy, refused, followed, options = {}) => {
  expect(reasonFor(refused)?.split('; ').slice(1).join('; ')).toContain(remedy);
  expect(reasonFor(followed, options)).toBeUndefined();
});

test('an expression that is too deep for the parser is to be split', () => {
  catchWarnings();
  const reasonOf = (code) => vectorize(FIELDS, {}, written(`(p) => { ${code} }`)).reason;
  expect(reasonOf(`p.x = ${'('.repeat(1000)}p.x${' + 1)'.repeat(1000)}`)).toMatch(/too deeply.*; split its longest/);
  expect(reasonOf('p.x = p.x + 1;'.repeat(1000))).toBeUndefined();
});

test('the outer name that keeps changing is named, and can be a uniform', () => {
  catchWarnings();
  const { body, list, values } = load('const size = { n: 0 }; (p) => { p.out = new Array(size.n).length }');
  const step = vectorize(FIELDS, {}, body, { uses: list });
  for (values.size.n = 0; values.size.n < 20; values.size.n++) after(step, FIELDS, ROWS);
  expect(step.reason).toMatch(/size has changed again; pass what changes as uniforms/);
  expect(reasonFor('p.out = u.now')).toBeUndefined();
});
