// Built-in functions that are spelled in the language itself, and inlined like any helper. They are kept as text, so
// that no bundler or coverage tool rewrites them.
import { BABEL_PRELUDE } from '../transpilers/babel-prelude.ts';

function eachItem(step: string, end: string = ''): string {
  return `function (f) { for (let i = 0, n = this.length; i < n; i++) { const x = this[i]; ${step} } ${end} }`;
}

/** By name. A call with more arguments than there are parameters is refused. */
export const PRELUDE: Readonly<Record<string, string>> = {
  at: 'function (i) { i = Math.trunc(i) || 0; return this[i < 0 ? i + this.length : i] }',
  every: eachItem('if (!f(x, i, this)) return false', 'return true'),
  fill: 'function (x) { for (let i = 0; i < this.length; i++) this[i] = x; return this }',
  find: eachItem('if (f(x, i, this)) return x'),
  findIndex: eachItem('if (f(x, i, this)) return i', 'return -1'),
  forEach: eachItem('f(x, i, this)'),
  includes: eachItem('if (x === f || (x !== x && f !== f)) return true', 'return false'),
  indexOf: eachItem('if (x === f) return i', 'return -1'),
  map: 'function (f) { const out = this.slice(); this.forEach((x, i) => { out[i] = f(x, i, this) }); return out }',
  push: 'function (...items) { for (const x of items) this[this.length] = x; return this.length }',
  reduce: `function (f, total) {
    const skip = arguments.length < 2 ? 1 : 0;
    if (skip) total = this[0];
    for (let i = skip, n = this.length; i < n; i++) total = f(total, this[i], i, this);
    return total }`,
  some: eachItem('if (f(x, i, this)) return true', 'return false'),

  'Array.from': `function (items, f = (x) => x) {
    const out = new this(items.length);
    for (let i = 0; i < out.length; i++) out[i] = f(items[i], i);
    return out }`,
  'Array.of': 'function (...items) { return this.from(items) }',
  'Number.isFinite': "(x) => typeof x === 'number' && x - x === 0",
  'Number.isInteger': "(x) => typeof x === 'number' && x - Math.floor(x) === 0",
  'Number.isNaN': '(x) => x !== x',
  isFinite: '(x) => x - x === 0',
  isNaN: '(x) => +x !== +x',
  ...BABEL_PRELUDE,
};
