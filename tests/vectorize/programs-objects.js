// Random programs that also use classes, strings, `throw`, the methods of tables, and state from outside the body.
import { uses } from 'parallel-vec/vectorize';
import { Writer } from './programs.js';

/** Each body gets its own copy of these. */
const MODULE = `
class Pair {
  static UNIT = 2;
  constructor(x = 0, n = Pair.UNIT) { this.x = x; this.n = n }
  set(x, n) { this.x = x; this.n = n; return this }
  add(other) { return this.set(this.x + other.x, this.n ^ other.n) }
  clone() { return new this.constructor(this.x, this.n) }
  get gap() { return this.x - this.n }
  set gap(gap) { this.x = this.n + gap }
  /** Like three.js's intersections, it writes its target only where it finds something. */
  meet(limit, target) {
    if (this.x > limit) return null;
    if (this.n & 1) return target.set(limit, 1);
    return this.n & 2 ? null : target.set(this.x, this.n);
  }
}
class Counted extends Pair {
  #sets = 0;
  set(x, n) { this.#sets++; return super.set(n, x) }
  get gap() { return super.gap + this.#sets }
  set gap(gap) { super.gap = -gap }
}
const A = new Pair(1, 2), B = { x: 3, n: 4 }, HIT = new Pair(5, 6), LIST = [1, 2, 3, 4];
let spare = 7, lazy;`;

const NAMES = '() => [OUTER, helper, Pair, Counted, A, B, HIT, LIST, spare, lazy]';
const WORDS = ["'x'", "'n'"];

/** It gives every outer slot a value before it reads any, so its programs must compile. */
class ObjectWriter extends Writer {
  /** How often the start of the body leaves a slot as the row before left it. */
  carelessness = 0;

  #instance() {
    return this.one(
      () => 'A',
      () => this.pick(this.scope.instances),
      () => `new ${this.pick(['Pair', 'Counted'])}(${this.exact(1)}${this.chance(0.7) ? `, ${this.exact(1)}` : ''})`,
      () => this.chance(0.5) && `(${this.test(1)} ? ${this.#instance()} : ${this.#instance()})`,
      () => this.chance(0.5) && `${this.#instance()}.${this.chance(0.5) ? 'clone()' : `add(${super.object()})`}`,
    );
  }

  #word() {
    return this.one(
      () => this.pick(WORDS),
      () => this.pick(this.scope.words),
      () => `(${this.test(1)} ? ${this.pick(WORDS)} : ${this.#word()})`,
      () => this.chance(0.3) && `('_' + ${this.#word()}).slice(1)`,
    );
  }

  object() {
    return this.chance(0.6) ? super.object() : this.chance(0.3) ? 'B' : this.#instance();
  }

  exact(depth = 3) {
    if (depth === 0 || this.chance(0.8)) return super.exact(depth);
    const a = () => this.exact(depth - 1);
    return this.one(
      () => `${this.#instance()}.gap`,
      () => `${this.object()}[${this.#word()}]`,
      () => this.pick(['A.x', 'A.n', 'B.x', 'B.n', 'spare', 'LIST[1]']),
      () => `(u.rows.find((row) => row.i16 > ${super.exact(0)})?.f64 ?? ${a()})`,
      () => `[${a()}, ${a()}, 1].filter((item) => item > 0).reduce((sum, item) => sum * 2 + item, 0)`,
    );
  }

  test(depth = 2) {
    if (depth === 0 || this.chance(0.85)) return super.test(depth);
    return this.one(
      () => `(${this.#word()} ${this.pick(['===', '!==', '<'])} ${this.#word()})`,
      () => `(${this.object()} instanceof ${this.pick(['Pair', 'Counted'])})`,
      () => `u.rows.${this.pick(['some', 'every'])}((row) => row.i16 < ${super.exact(0)})`,
    );
  }

  statement() {
    if (this.chance(0.7)) return super.statement();
    const a = () => this.exact(2);
    const named = (sort, value) => `const ${this.declare(sort)} = ${value};`;
    return this.one(
      () => named('instances', this.#instance()),
      () => named('words', this.#word()),
      () => `${this.#instance()}.gap ${this.pick(['=', '+='])} ${a()};`,
      () => `${this.#instance()}.set(${a()}, ${a()});`,
      () => `${this.object()}[${this.#word()}] = ${a()};`,
      () => `${this.pick(['spare', 'A.x', 'B.n'])} ${this.pick(['=', '+='])} ${a()};`,
      () => `if (${this.#instance()}.meet(${a()}, HIT)) p.g64 = HIT.gap;`,
      () => `lazy ??= new Pair(); p.g64 += lazy.set(${a()}, 1).gap;`,
      () =>
        `switch (${this.#word()}) { case 'x': p.i32++; break; case 'n': p.u8--; break; default: throw new Error(); }`,
      () => this.chance(0.3) && `if (${this.test()} && ${this.test()} && ${this.test()}) throw new RangeError('stop');`,
    );
  }

  /** What each body starts with. The last statement reads the slots back, or their writes could be refused as lost. */
  start() {
    Object.assign(this.scope, { instances: [], words: [], lists: [...this.scope.lists, 'LIST'] });
    const slots = ['A.x', 'A.n', 'B.x', 'B.n', 'spare', 'LIST[0]', 'LIST[1]', 'LIST[2]', 'LIST[3]'];
    const value = () => this.pick(['p.i8', 'p.f64', 'p.u16', '3']);
    const guard = () => (this.chance(this.carelessness) ? `if (${this.pick(['p.flag', 'false', 'p.i8 > 0'])}) ` : '');
    const guards = slots.map(guard);
    const readBack = slots.filter((_, k) => !guards[k]);
    return `${slots.map((slot, k) => `${guards[k]}${slot} = ${value()};`).join(' ')} [${readBack}];`;
  }
}

class CarelessWriter extends ObjectWriter {
  carelessness = 0.1;
}

function load(source, outer) {
  const code = `'use strict'; ${MODULE} return { body: ${source}, list: ${NAMES} }`;
  const loaded = new Function(...Object.keys(outer), code)(...Object.values(outer));
  for (const type of loaded.list().slice(2, 4)) uses(type, loaded.list);
  return loaded;
}

export const OBJECT_PROGRAMS = { Writer: ObjectWriter, load };

/** Some of these carry state from row to row, and must be refused. The others may be. */
export const CARELESS_PROGRAMS = { ...OBJECT_PROGRAMS, Writer: CarelessWriter, options: { strict: false } };
