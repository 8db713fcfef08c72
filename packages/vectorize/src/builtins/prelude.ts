// Built-in functions that are spelled in the language itself, and inlined like any helper. They are kept as text, so
// that no bundler or coverage tool rewrites them.
import { BABEL_PRELUDE } from '../transpilers/babel-prelude.ts';

/** Calls the callback `f` on the item `x` of `list`, with `t` as its `this`. */
function callback(list: string): string {
  return `(t === undefined ? f(x, i, ${list}) : f.call(t, x, i, ${list}))`;
}

const TEST = /* @__PURE__ */ callback('this');

/** Code for an index that counts from the end if it is negative, as `slice` takes them. */
function position(name: string, otherwise: string): string {
  return `${name} = ${name} === undefined ? ${otherwise} : Math.trunc(${name}) || 0;
    ${name} = ${name} < 0 ? ${name} + this.length : ${name};`;
}

function eachItem(step: string, end: string = '', start: string = ''): string {
  return `function (f, t) { ${start} for (let i = 0, n = this.length; i < n; i++) { const x = this[i]; ${step} } ${end} }`;
}

function eachItemBackwards(step: string, end: string = '', start: string = ''): string {
  return `function (f, t) { ${start} for (let i = this.length - 1; i >= 0; i--) { const x = this[i]; ${step} } ${end} }`;
}

/** The methods that only visit items, given the loop that does so and the call of the callback. */
function visitors(each: (step: string, end?: string) => string, test: string): Record<string, string> {
  return {
    every: each(`if (!${test}) return false`, 'return true'),
    find: each(`if (${test}) return x`),
    findIndex: each(`if (${test}) return i`, 'return -1'),
    forEach: each(test),
    some: each(`if (${test}) return true`, 'return false'),
  };
}

const EMPTY_REDUCE = "throw new TypeError('Reduce of empty array with no initial value')";

/** By name. */
export const PRELUDE: Readonly<Record<string, string>> = {
  ...visitors(eachItem, TEST),
  at: 'function (i) { i = Math.trunc(i ?? 0) || 0; return this[i < 0 ? i + this.length : i] }',
  fill: `function (x, from, to) { ${position('from', '0')} ${position('to', 'this.length')}
    for (let i = 0; i < this.length; i++) if (i >= from && i < to) this[i] = x;
    return this }`,
  filter: eachItem(
    `if (${TEST}) out.push(x)`,
    'return Array.isArray(this) ? out : new this.constructor(out)',
    'const out = [];',
  ),
  findLast: eachItemBackwards(`if (${TEST}) return x`),
  findLastIndex: eachItemBackwards(`if (${TEST}) return i`, 'return -1'),
  flat: `function (depth = 1) { const out = [];
    for (const x of this) if (depth >= 1 && Array.isArray(x)) out.push(...x.flat(depth - 1)); else out.push(x);
    return out }`,
  flatMap: 'function (f, t) { return this.map(f, t).flat() }',
  includes: eachItem(
    'if (i >= t && (x === f || (x !== x && f !== f))) return true',
    'return false',
    position('t', '0'),
  ),
  indexOf: eachItem('if (i >= t && x === f) return i', 'return -1', position('t', '0')),
  join: `function (glue = ',') { let text = '';
    for (let i = 0; i < this.length; i++) text = \`\${text}\${i > 0 ? glue : ''}\${this[i] ?? ''}\`;
    return text }`,
  lastIndexOf: eachItemBackwards(
    'if (i <= t && x === f) return i',
    'return -1',
    `const given = arguments.length > 1; ${position('t', 'given ? 0 : -1')}`,
  ),
  map: eachItem(`out[i] = ${TEST}`, 'return out', 'const out = this.slice();'),
  pop: 'function () { if (this.length === 0) return; const x = this[this.length - 1]; this.length--; return x }',
  push: 'function (...items) { for (const x of items) this[this.length] = x; return this.length }',
  reduce: `function (f, total) {
    const skip = arguments.length < 2 ? 1 : 0;
    if (skip) { if (this.length === 0) ${EMPTY_REDUCE}; total = this[0] }
    for (let i = skip, n = this.length; i < n; i++) total = f(total, this[i], i, this);
    return total }`,
  reduceRight: `function (f, total) {
    const skip = arguments.length < 2 ? 1 : 0;
    if (skip) { if (this.length === 0) ${EMPTY_REDUCE}; total = this[this.length - 1] }
    for (let i = this.length - 1 - skip; i >= 0; i--) total = f(total, this[i], i, this);
    return total }`,
  reverse: 'function () { [...this].forEach((x, i) => { this[this.length - 1 - i] = x }); return this }',
  shift: 'function () { return this.splice(0, 1)[0] }',
  // An insertion sort that makes every comparison, so that all its indices are constants.
  sort: `function (compare) {
    if (compare === undefined && Array.isArray(this)) compare = (a, b) => (\`\${a}\` > \`\${b}\` ? 1 : -1);
    const isAfter = (a, b) => b !== undefined && (a === undefined ||
      (compare ? compare(a, b) > 0 : a > b || (a !== a && b === b) || (a === b && 1 / a > 1 / b)));
    for (let i = 1; i < this.length; i++) for (let k = i; k > 0; k--) {
      const a = this[k - 1], b = this[k], swaps = isAfter(a, b);
      this[k - 1] = swaps ? b : a;
      this[k] = swaps ? a : b;
    }
    return this }`,
  splice: `function (start, count, ...items) {
    const given = arguments.length, all = [...this], rest = all.slice(start);
    const removed = given === 1 ? rest : rest.slice(0, Math.max(0, count ?? 0));
    this.length = all.length - rest.length;
    this.push(...items, ...rest.slice(removed.length));
    return removed }`,
  toReversed: 'function () { return this.slice().reverse() }',
  toSorted: 'function (compare) { return this.slice().sort(compare) }',
  unshift: 'function (...items) { this.splice(0, 0, ...items); return this.length }',

  bind: 'function (self, ...first) { return (...rest) => this.call(self, ...first, ...rest) }',
  'Array.from': `function (items, f = (x) => x, t) {
    const list = items.length === undefined ? [...items] : items, out = new this(list.length);
    for (let i = 0; i < list.length; i++) out[i] = f.call(t, list[i], i);
    return out }`,
  'Array.of': 'function (...items) { return this.from(items) }',
  'Number.isFinite': "(x) => typeof x === 'number' && x - x === 0",
  'Number.isInteger': "(x) => typeof x === 'number' && x - Math.floor(x) === 0",
  'Number.isNaN': '(x) => x !== x',
  'Number.isSafeInteger': '(x) => Number.isInteger(x) && Math.abs(x) <= 9007199254740991',
  'Object.fromEntries': '(entries) => { const out = {}; for (const [key, x] of entries) out[key] = x; return out }',
  'Object.is': "(a, b) => (a === b ? typeof a !== 'number' || a !== 0 || 1 / a === 1 / b : a !== a && b !== b)",
  isFinite: '(x) => x !== undefined && x - x === 0',
  isNaN: '(x) => x === undefined || +x !== +x',
  ...BABEL_PRELUDE,
};

function eachRow(step: string, end: string = ''): string {
  return `(rows, f, t) => { let i = 0; for (const x of rows) { ${step}; i++ } ${end} }`;
}

/** The methods of columns, tables and the results of `within`. Each takes those rows as its first argument. */
export const ROW_METHODS: Readonly<Record<string, string>> = {
  ...visitors(eachRow, callback('rows')),
  reduce: `(rows, f, ...start) => { let i = 0, total = start[0];
    for (const x of rows) { total = start.length === 0 && i === 0 ? x : f(total, x, i, rows); i++ }
    if (start.length === 0 && i === 0) ${EMPTY_REDUCE};
    return total }`,
};
