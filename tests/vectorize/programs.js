// Writes random programs in the language of `vectorize`.
//
// Their numbers are of two sorts. Exact ones come from integers and f64, may go through any operator, and decide the
// branches. Rough ones come from f32, and go only through operations that keep them small and do not magnify an error.

const EXACT_FIELDS = ['i8', 'u8', 'i16', 'u16', 'i32', 'u32', 'f64', 'g64', 'pos.x', 'pos.n', 'pair[0]', 'pair[1]'];
const LISTS = ['p.ints', 'p.bytes', 'p.doubles'];
// biome-ignore format: a list
const CONSTANTS = [
  '0', '1', '2', '3', '5', '7', '8', '31', '32', '33', '255', '256', '1000', '65537', '(-1)', '(-3)', '(-0)', '0.5', '0.1', '(-2.5)',
  '16777217', '2147483647', '(-2147483648)', '4294967295', '4294967296', '1e10', '9007199254740993', '1e300', 'NaN', 'Infinity',
];
const ARITHMETIC = ['+', '+', '-', '-', '*', '*', '/', '%', '&', '|', '^', '<<', '>>', '>>>'];
const COMPARISONS = ['<', '<=', '>', '>=', '==', '!=', '===', '!=='];
const UNARY = ['abs', 'ceil', 'floor', 'round', 'trunc', 'sign', 'sqrt', 'clz32'];

export class Writer {
  #names = 0;
  #budget = 0;
  /** What is in scope: variables by sort, functions, and the loops and labels around. */
  scope;

  constructor(random) {
    this.random = random;
  }

  chance(share) {
    return this.random() < share;
  }

  pick(items) {
    return items[Math.floor(this.random() * items.length)];
  }

  /** Calls one of `makers`, or another if that one has nothing to work with. */
  one(...makers) {
    for (;;) {
      const text = this.pick(makers)();
      if (text) return text;
    }
  }

  #within(changes, write) {
    const outer = this.scope;
    this.scope = { ...structuredClone(outer), ...changes };
    const text = write();
    this.scope = outer;
    return text;
  }

  declare(sort) {
    const name = `${this.pick(['v', '$', '_'])}${this.#names++}`;
    this.scope[sort].push(name);
    return name;
  }

  #place() {
    const { exact, objects, lists } = this.scope;
    return this.one(
      () => this.pick(exact),
      () => this.pick(exact),
      () => `p.${this.pick(EXACT_FIELDS)}`,
      () => `${this.pick(objects)}.${this.pick(['x', 'n'])}`,
      () => `${this.pick(lists)}[${this.chance(0.6) ? this.pick([0, 1, 2, 3]) : `${this.exact(1)} & 3`}]`,
    );
  }

  exact(depth = 3) {
    const { fixed, functions, lists } = this.scope;
    if (depth === 0 || this.chance(0.15)) {
      return this.one(
        () => this.#place(),
        () => this.#place(),
        () => this.pick(fixed),
        () => this.pick(CONSTANTS),
      );
    }
    const a = () => this.exact(depth - 1);
    const binary = () => `(${a()} ${this.pick(ARITHMETIC)} ${a()})`;
    return this.one(
      ...new Array(6).fill(binary),
      () => `(${this.pick(['-', '~', '+'])} ${a()})`,
      () => `Math.${this.pick(UNARY)}(${a()})`,
      () => `Math.${this.pick(['min', 'max', 'imul'])}(${a()}, ${a()})`,
      () => `((${a()} & 1023) ** 2)`,
      () => `(${this.test(depth - 1)} ? ${a()} : ${a()})`,
      () => `(${a()} ${this.pick(['&&', '||'])} ${a()})`,
      () => `(+${this.test(depth - 1)})`,
      () => `(${this.#assignment(depth - 1)})`,
      () => `(${this.pick(lists)}[${a()}] ?? 9)`,
      () => `(OUTER[${a()} & 15] ?? -1)`,
      () => this.pick(['(p.still | 0)', 'Math.floor(p.still)', 'Math.round(p.still)']),
      () => `u.values[(${a()} >>> 0) % u.values.length]`,
      () => `u.rows.get(${a()} & 3).${this.pick(['i16', 'f64', 'ints[2]'])}`,
      () => functions.length && `${this.pick(functions)}(${this.object()}${this.chance(0.7) ? `, ${a()}` : ''})`,
    );
  }

  test(depth = 2) {
    const a = () => this.exact(Math.max(0, depth - 1));
    const comparison = () => `(${a()} ${this.pick(COMPARISONS)} ${a()})`;
    return this.one(
      comparison,
      comparison,
      () => `((${a()} & ${this.pick([1, 2, 3])}) === 0)`,
      () => this.pick([...this.scope.flags, '(p.still < 0.5)', 'u.on']),
      () => `(!${a()})`,
      () => depth > 0 && `(${this.test(depth - 1)} ${this.pick(['&&', '||', '!==', '==='])} ${this.test(depth - 1)})`,
    );
  }

  /** From -4 to 4. */
  rough(depth = 3) {
    if (depth === 0) return this.pick([...this.scope.rough, 'u.dt', '0.3', '(p.u8 & 3)']);
    const a = () => this.rough(depth - 1);
    return this.one(
      () => `((${a()} ${this.pick(['+', '-'])} ${a()}) / 2)`,
      () => `(${a()} * ${a()} * 0.125)`,
      () => `(${a()} / (3 + Math.abs(${a()})))`,
      () => `Math.${this.pick(['min', 'max'])}(${a()}, ${a()})`,
      () => `Math.${this.pick(['sin', 'cos', 'atan', 'tanh', 'fround'])}(${a()})`,
      () => `Math.${this.pick(['sqrt', 'log'])}(5 + ${a()})`,
      () => `(${this.test(1)} ? ${a()} : ${a()})`,
    );
  }

  object() {
    const existing = () => this.pick(this.scope.objects);
    return this.one(
      existing,
      existing,
      () => `({ x: ${this.exact(1)}, n: ${this.exact(1)} })`,
      () => `({ ...${existing()}, n: ${this.exact(1)} })`,
      () => `(${this.test(1)} ? ${existing()} : ${existing()})`,
    );
  }

  #assignment(depth) {
    const place = this.#place();
    return this.one(
      () => `${place} = ${this.exact(depth)}`,
      () => `${place} ${this.pick([...ARITHMETIC, '&&', '||'])}= ${this.exact(depth)}`,
      () => this.chance(0.4) && this.pick([`${place}++`, `--${place}`]),
    );
  }

  #declaration() {
    const kind = this.pick(['let', 'let', 'var']);
    const declare = (sort, value) => `${kind} ${this.declare(sort)} = ${value};`;
    const four = () => [0, 1, 2, 3].map(() => this.exact(1));
    const taken = (object) => `let { x: ${this.declare('exact')}, missing: ${this.declare('exact')} = 4 } = ${object};`;
    return this.one(
      () => declare('exact', this.exact()),
      () => declare('exact', this.pick(['0', '1'])),
      () => declare('flags', this.test()),
      () => declare('rough', this.rough()),
      () => declare('objects', this.object()),
      () => declare('lists', this.pick([`[${four()}]`, `new Int16Array([${four()}])`, this.pick(this.scope.lists)])),
      () => taken(this.object()),
      () => this.scope.depth < 2 && this.#function(),
    );
  }

  #function() {
    const [object, number] = [`o${this.#names++}`, `n${this.#names++}`];
    const { objects, exact } = this.scope;
    const inside = { objects: [...objects, object], exact: [...exact, number], loops: [], result: 'number' };
    const body = this.#within(inside, () => this.#block(() => `return ${this.exact(2)};`));
    const [name, parameters] = [this.declare('functions'), `(${object}, ${number} = 3)`];
    return this.chance(0.5) ? `const ${name} = ${parameters} => ${body};` : `function ${name}${parameters} ${body}`;
  }

  #loop() {
    const [label, i] = [`l${this.#names++}`, `i${this.#names++}`];
    const { loops, fixed, lists } = this.scope;
    const body = (...items) =>
      this.#within({ loops: [...loops, label], fixed: [...fixed, ...items] }, () => this.#block());
    const bound = () => this.pick(['2', '3', '20', `(${this.exact(1)} & 7)`, `(${this.exact(1)} & 3)`]);
    return this.one(
      () => `${label}: for (let ${i} = 0; ${i} < ${bound()}; ${i}++) ${body(i)}`,
      () => `${label}: for (let ${i} = ${bound()}; ${i} >= 0; ${i} -= ${this.pick([1, 2, 1.5])}) ${body(i)}`,
      () => `{ let ${i} = 0; ${label}: while (${i}++ < 5 && ${this.test()}) ${body(i)} }`,
      () => `{ let ${i} = 0; ${label}: do ${body(i)} while (${this.test()} && ++${i} < 4); }`,
      () => `${label}: for (const ${i} of ${this.pick([...lists, 'u.values'])}) ${body(i)}`,
      () => `${label}: for (const ${i} of u.rows) ${body(`${i}.i16`, `${i}.f64`)}`,
    );
  }

  #jump() {
    const { loops, result } = this.scope;
    const leave = () =>
      loops.length && `${this.pick(['break', 'continue'])} ${this.chance(0.3) ? this.pick(loops) : ''};`;
    return this.one(leave, leave, leave, () => this.#return(result));
  }

  #return(result) {
    if (result === 'totals')
      return `return { a: ${this.exact(2)} & 0xffff, b: ${this.exact(2)}, c: ${this.exact(2)} };`;
    return `return ${result === 'number' ? this.exact(2) : result === 'test' ? this.test() : ''};`;
  }

  #switch() {
    const cases = ['case 0', 'case 1', 'default', `case ${this.exact(1)}`].filter(() => this.chance(0.8));
    const arms = cases.map((head) => `${head}: ${this.#block()} ${this.chance(0.6) ? 'break;' : ''}`);
    return `switch (${this.exact(2)} & 3) { ${arms.join('\n')} }`;
  }

  statement() {
    const { depth, loops, flags, rough, objects } = this.scope;
    const nests = this.#budget-- > 0 && depth < 4;
    const simple = () => `${this.#assignment(3)};`;
    return this.one(
      simple,
      simple,
      () => this.#declaration(),
      () => this.#declaration(),
      () => `${this.pick(flags)} = ${this.test()};`,
      () => `${this.pick(rough)} = ${this.rough()};`,
      () => `${this.test(1)} && (${this.#assignment(1)}, ${this.#assignment(1)});`,
      () => `[${this.#place()}, ${this.#place()}] = [${this.exact(1)}, ${this.exact(1)}];`,
      () => loops.length === 0 && `${this.pick(objects)} = ${this.object()};`,
      () => `if (${this.test()}) ${this.#jump()}`,
      () => nests && `if (${this.test()}) ${this.#block()}${this.chance(0.5) ? ` else ${this.#block()}` : ''}`,
      () => nests && `if (${this.test()}) ${this.#block(() => this.#jump())}`,
      () => nests && loops.length < 2 && this.#loop(),
      () => nests && loops.length < 2 && this.#loop(),
      () => nests && this.chance(0.4) && this.#switch(),
    );
  }

  #block(last = () => '', most = 3) {
    return this.#within({ depth: this.scope.depth + 1 }, () => {
      const statements = Array.from({ length: 1 + this.random() * most }, () => this.statement());
      // Or most of what is worked out would never be seen.
      const shown = this.pick(this.scope.exact);
      return `{\n${statements.join('\n')}\n${shown ? `p.seen += ${shown} % 1024 || 0;` : ''} ${last()}}`;
    });
  }

  /** The source of a body, which returns `'nothing'`, a `'test'` or `'totals'`. It has the outer names `OUTER` and `helper`. */
  body(result) {
    this.#budget = 2 + this.random() * 8;
    this.scope = {
      exact: [],
      fixed: ['index', 'u.count', 'u.scale', 'OUTER[3]'],
      rough: ['p.f32', 'p.floats[0]', 'p.floats[1]', 'p.floats[2]'],
      flags: ['p.flag'],
      objects: ['p.pos', 'p.old'],
      lists: LISTS,
      functions: ['helper'],
      loops: [],
      depth: 0,
      result,
    };
    return `(p, u, index) => { ${this.start()} ${this.#block(() => this.#return(result), 6)} }`;
  }

  /** Statements for a subclass to put first. */
  start() {
    return '';
  }
}
