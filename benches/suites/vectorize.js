// Single loops through `vectorize`, against plain JS, gcc and gpu.js.
import gpuJs from 'gpu.js';
import { f32, i32, ParallelVec, simd, u8, u32 } from 'parallel-vec';
import { noise3 } from 'parallel-vec/math';
import { column, vectorize, writable } from 'parallel-vec/vectorize';
import { createNoise3D } from 'simplex-noise';
import { createNBody } from '../../examples/nbody.ts';
import { move, PARTICLE, particleWorld } from '../particles.js';
import { checkSame, count, randomSource, specialized } from '../support.js';

const [JS, C, GPU_JS] = ['JS loop', 'gcc -O3', 'gpu.js'];
const filled = (rows, value) => new Float32Array(rows).map((_, i) => value(i));
const total = (values) => values.reduce((a, b) => a + b, 0);

/** gpu.js's kernels are given as text, which no bundler rewrites. */
function onGpuJs(source, rows) {
  const kernel = new gpuJs.GPU({ mode: 'webasm' }).createKernel(source, { output: [rows], loopMaxIterations: rows });
  const check = () => {
    if (kernel.kernel.fallbackReason) throw new Error(`gpu.js left WebAssembly: ${kernel.kernel.fallbackReason}`);
  };
  return { kernel, check };
}

/** The contender for a program in `native`, and the sum that it prints. Both are left out where there is no gcc. */
async function inC(host, name, size) {
  if (!(await host.ask('buildNative', name))) return { contender: {}, check() {} };
  const run = () => host.ask('runNative', name, size);
  const [, sum] = await run();
  return {
    contender: { [C]: { time: async () => (await run())[0] } },
    check: (values, tolerance) => checkSame('the sum in C', [total(values)], [sum], tolerance),
  };
}

const noise = (rows) => ({
  name: `noise3, ${count(rows)} rows`,
  units: rows,
  targets: { 'simplex-noise': 5 },
  setup() {
    const random = randomSource(1);
    const [x, y, z, out] = [0, 1, 2, 3].map(() => filled(rows, () => 100 * random() - 50));
    const schema = { x: f32, y: f32, z: f32, out: f32 };
    const vec = ParallelVec.fromColumns(schema, { x, y, z, out });
    const sample = (p) => {
      p.out = noise3(p.x, p.y, p.z);
    };
    const step = vectorize(schema, {}, sample, { uses: () => [noise3], strict: true });
    const theirs = specialized(
      { x, y, z, out, rows, noise: createNoise3D(random) },
      'for (let i = 0; i < rows; i++) out[i] = noise(x[i], y[i], z[i]);',
    );
    function check() {
      step(vec);
      theirs();
      const expected = filled(rows, (i) => noise3(x[i], y[i], z[i]));
      checkSame('noise3', vec.columns.out, expected, 1e-3);
      // The two have other gradients, so only their spreads can be compared.
      const spread = (values) => Math.sqrt(simd.dot(values, values) / rows);
      checkSame('the spread', [spread(vec.columns.out)], [spread(out)], 0.1);
    }
    return { contenders: { vectorize: () => step(vec), 'simplex-noise': theirs }, check };
  },
});

function escapeTime(p) {
  let [x, y, n] = [0, 0, 0];
  for (; n < 256 && x * x + y * y <= 4; n++) [x, y] = [x * x - y * y + p.re, 2 * x * y + p.im];
  p.turns = n;
}

const ESCAPE = `let x = 0, y = 0, n = 0;
  for (let k = 0; k < 256; k++) {
    if (x * x + y * y > 4) break;
    const next = x * x - y * y + a;
    y = 2 * x * y + b;
    x = next;
    n++;
  }`;

const mandelbrot = (side) => ({
  name: `Mandelbrot, ${side} × ${side}, 256 turns at most`,
  units: side * side,
  targets: { [JS]: 2.5, [GPU_JS]: 1.5 },
  turnMs: 100,
  async setup(host) {
    const rows = side * side;
    const re = filled(rows, (i) => (3 * (i % side)) / side - 2);
    const im = filled(rows, (i) => (2 * Math.floor(i / side)) / side - 1);
    const turns = new Int32Array(rows);
    const schema = { re: f32, im: f32, turns: i32 };
    const vec = ParallelVec.fromColumns(schema, { re, im, turns });
    const step = vectorize(schema, {}, escapeTime, { strict: true });
    const plain = specialized(
      { re, im, turns, rows },
      `for (let i = 0; i < rows; i++) { const a = re[i], b = im[i]; ${ESCAPE} turns[i] = n; }`,
    );
    const source = `function (re, im) { const a = re[this.thread.x], b = im[this.thread.x]; ${ESCAPE} return n; }`;
    const [gpu, c] = [onGpuJs(source, rows), await inC(host, 'mandelbrot', side)];
    function check() {
      step(vec);
      plain();
      checkSame('the turns in f64', [total(vec.columns.turns)], [total(turns)], 1e-3);
      checkSame('the turns in gpu.js', vec.columns.turns, gpu.kernel(re, im));
      gpu.check();
      c.check(vec.columns.turns, 0);
    }
    const contenders = { vectorize: () => step(vec), [JS]: plain, [GPU_JS]: () => gpu.kernel(re, im), ...c.contender };
    return { contenders, check };
  },
});

function normal(d) {
  const k = 1 / (1 + 0.2316419 * Math.abs(d));
  const series = k * (0.31938153 + k * (-0.356563782 + k * (1.781477937 + k * (-1.821255978 + k * 1.330274429))));
  const tail = 0.39894228 * Math.exp(-0.5 * d * d) * series;
  return d > 0 ? 1 - tail : tail;
}

function callPrice(spot, strike, years, rate, volatility, normal) {
  const spread = volatility * Math.sqrt(years);
  const d = (Math.log(spot / strike) + (rate + 0.5 * volatility * volatility) * years) / spread;
  return spot * normal(d) - strike * Math.exp(-rate * years) * normal(d - spread);
}

const blackScholes = (rows) => ({
  name: `Black-Scholes, ${count(rows)} rows`,
  units: rows,
  async setup(host) {
    const columns = {
      spot: filled(rows, (i) => 50 + (i % 101)),
      strike: filled(rows, (i) => 60 + (i % 83)),
      years: filled(rows, (i) => (1 + (i % 16)) / 4),
      price: new Float32Array(rows),
    };
    const schema = { spot: f32, strike: f32, years: f32, price: f32 };
    const vec = ParallelVec.fromColumns(schema, columns);
    const value = (p, { rate, volatility }) => {
      p.price = callPrice(p.spot, p.strike, p.years, rate, volatility, normal);
    };
    const options = { uses: () => [callPrice, normal], strict: true };
    const step = vectorize(schema, { rate: f32, volatility: f32 }, value, options);
    const ours = () => step(vec, { rate: 0.02, volatility: 0.3 });
    const plain = specialized(
      { ...columns, rows, callPrice, normal },
      'for (let i = 0; i < rows; i++) price[i] = callPrice(spot[i], strike[i], years[i], 0.02, 0.3, normal);',
    );
    const c = await inC(host, 'black-scholes', rows);
    function check() {
      ours();
      plain();
      checkSame('prices', vec.columns.price, columns.price, 1e-4);
      c.check(vec.columns.price, 1e-6);
    }
    return { contenders: { vectorize: ours, [JS]: plain, ...c.contender }, check };
  },
});

// One number a cell and a kernel for each field: in gpu.js that is three times as fast as giving arrays.
const STEP_PARTS = [
  `function (x, y, z, p, v, g, dt) {
    const i = this.thread.x;
    const f = (dt * -5) / Math.sqrt(x[i] * x[i] + y[i] * y[i] + z[i] * z[i] + 1);
    return (v[i] + p[i] * f - dt * g) * 0.999;
  }`,
  'function (p, v, dt) { return p[this.thread.x] + v[this.thread.x] * dt; }',
  'function (p, v, dt) { return Math.abs(p[this.thread.x] + v[this.thread.x] * dt); }',
  'function (p, v, dt) { const i = this.thread.x; return p[i] + v[i] * dt < 0 ? v[i] * -0.8 : v[i]; }',
  'function (life, dt) { return life[this.thread.x] - dt; }',
];

const particleStep = (rows) => ({
  name: `particle step in gpu.js, ${count(rows)} rows`,
  units: rows,
  targets: { [GPU_JS]: 1.5 },
  setup() {
    const dt = 1 / 60;
    const { vec, contenders, refresh, dispose } = particleWorld(rows, false, dt);
    const parts = STEP_PARTS.map((source) => onGpuJs(source, rows));
    const [pull, advance, reflect, bounce, age] = parts.map(({ kernel }) => kernel);
    const [x, y, z, vx, vy, vz, life] = Object.keys(PARTICLE).map((name) => vec.columns[name].slice());
    function theirs() {
      const [u, v, w] = [pull(x, y, z, x, vx, 0, dt), pull(x, y, z, y, vy, 9.8, dt), pull(x, y, z, z, vz, 0, dt)];
      const moved = { x: advance(x, u, dt), y: reflect(y, v, dt), z: advance(z, w, dt) };
      return { ...moved, vx: u, vy: bounce(y, v, dt), vz: w, life: age(life, dt) };
    }
    function check() {
      contenders.vectorize();
      for (const [name, values] of Object.entries(theirs())) checkSame(name, vec.columns[name], values, 1e-5);
      for (const part of parts) part.check();
    }
    return { contenders: { vectorize: contenders.vectorize, [GPU_JS]: theirs }, refresh, check, dispose };
  },
});

const forces = (rows) => ({
  name: `n-body forces, ${count(rows)} bodies`,
  units: rows * rows,
  unit: 'pair',
  targets: { [GPU_JS]: 1.5 },
  setup() {
    const { phases, state } = createNBody(rows);
    const [x, y, z, mass] = ['x', 'y', 'z', 'mass'].map((name) => state()[name].slice());
    const gpu = onGpuJs(
      `function (x, y, z, mass) {
        const i = this.thread.x, px = x[i], py = y[i], pz = z[i];
        let ax = 0, ay = 0, az = 0;
        for (let j = 0; j < ${rows}; j++) {
          const dx = x[j] - px, dy = y[j] - py, dz = z[j] - pz;
          const d2 = dx * dx + dy * dy + dz * dz + 0.01;
          const pull = mass[j] / (d2 * Math.sqrt(d2));
          ax += dx * pull; ay += dy * pull; az += dz * pull;
        }
        return [ax / 256, ay / 256, az / 256];
      }`,
      rows,
    );
    const theirs = () => gpu.kernel(x, y, z, mass);
    function check() {
      phases.forces();
      const kicks = theirs();
      for (const [k, name] of ['vx', 'vy', 'vz'].entries()) {
        const expected = kicks.map((kick) => kick[k]);
        checkSame(name, state()[name], expected, 1e-6);
      }
      gpu.check();
    }
    return { contenders: { vectorize: phases.forces, [GPU_JS]: theirs }, check };
  },
});

/** Eight look-ups a row, and hardly any arithmetic. */
const life = (width, height) => ({
  name: `Game of Life, ${width} × ${height}`,
  units: width * height,
  targets: { [JS]: 2 },
  setup() {
    const [rows, random] = [width * height, randomSource(1)];
    const before = new Uint8Array(rows).map(() => random() < 0.3);
    const [vec, alive] = [ParallelVec.fromColumns({ alive: u8 }, { alive: before }), before.slice()];
    const around = [-width - 1, -width, -width + 1, -1, 1, width - 1, width, width + 1];
    function rule(p, { cells }, i) {
      if (i <= width || i >= cells.length - width - 1) return;
      let n = 0;
      for (const offset of around) n += cells[i + offset];
      p.alive = n === 3 || (n === 2 && cells[i]) ? 1 : 0;
    }
    const step = vectorize({ alive: u8 }, { cells: column(u8) }, rule, { uses: () => [width, around], strict: true });
    const ours = () => step(vec, { cells: before });
    const plain = specialized(
      { before, alive },
      `for (let i = ${width + 1}; i < ${rows - width - 1}; i++) {
        const n = ${around.map((offset) => `before[i + ${offset}]`).join(' + ')};
        alive[i] = +(n === 3) | (+(n === 2) & before[i]);
      }`,
    );
    function check() {
      ours();
      plain();
      checkSame('the cells', vec.columns.alive, alive);
    }
    return { contenders: { vectorize: ours, [JS]: plain }, check };
  },
});

const histogram = (rows) => ({
  name: `a histogram of ${count(rows)} bytes`,
  units: rows,
  targets: { [JS]: 1.1 },
  setup() {
    const random = randomSource(1);
    const v = new Uint8Array(rows).map(() => 256 * random());
    const [vec, bins, expected] = [
      ParallelVec.fromColumns({ v: u8 }, { v }),
      new Uint32Array(256),
      new Uint32Array(256),
    ];
    const tally = (p, { bins }) => {
      bins[p.v]++;
    };
    const step = vectorize({ v: u8 }, { bins: writable(column(u32)) }, tally, { strict: true });
    const ours = () => step(vec, { bins });
    const plain = specialized({ v, bins: expected, rows }, 'for (let i = 0; i < rows; i++) bins[v[i]]++;');
    function check() {
      ours();
      plain();
      checkSame('the bins', bins, expected);
    }
    return { contenders: { vectorize: ours, [JS]: plain }, check };
  },
});

const uncompiled = (rows) => ({
  name: `particle step, not compiled, ${count(rows)} rows`,
  units: rows,
  targets: { [JS]: 0.4 },
  setup() {
    const { vec, contenders, refresh, dispose } = particleWorld(rows, false, 1 / 60);
    const step = vectorize(PARTICLE, { dt: f32 }, move, { debug: true });
    const ours = () => step(vec, { dt: 1 / 60 });
    function check() {
      contenders.vectorize();
      const x = vec.columns.x.slice();
      refresh();
      ours();
      checkSame('x', vec.columns.x, x, 1e-5);
    }
    return { contenders: { 'as JS': ours, [JS]: contenders['typed-array loop'] }, refresh, check, dispose };
  },
});

const inDoubles = (rows) => ({
  name: `particle step with precision: 'f64', ${count(rows)} rows`,
  units: rows,
  targets: { [JS]: 2 },
  setup() {
    const { vec, contenders, refresh, dispose } = particleWorld(rows, false, 1 / 60);
    const [step, asJs] = [{ precision: 'f64', strict: true }, { debug: true }].map((options) =>
      vectorize(PARTICLE, { dt: f32 }, move, options),
    );
    const ours = () => step(vec, { dt: 1 / 60 });
    function check() {
      const copy = ParallelVec.fromColumns(PARTICLE, vec.columns);
      asJs(copy, { dt: 1 / 60 });
      ours();
      for (const name of Object.keys(PARTICLE)) checkSame(name, vec.columns[name], copy.columns[name]);
      copy.dispose();
    }
    return { contenders: { vectorize: ours, [JS]: contenders['typed-array loop'] }, refresh, check, dispose };
  },
});

/** So few rows that nearly all the time is the call's own. */
const fixedCost = (rows) => ({
  name: `the fixed cost of a call with one column, ${rows} rows`,
  unit: 'call',
  targets: { 'no column': 0.5 },
  setup() {
    const schema = { x: f32, y: f32 };
    const start = { x: filled(rows, (i) => i), y: new Float32Array(rows) };
    const [source, a, b] = [0, 1, 2].map(() => ParallelVec.fromColumns(schema, start));
    const lookUp = (p, { from, scale }, i) => {
      p.y = from[i] * scale;
    };
    const useOwn = (p, { scale }) => {
      p.y = p.x * scale;
    };
    const withColumn = vectorize(schema, { from: column(f32), scale: f32 }, lookUp, { strict: true });
    const without = vectorize(schema, { scale: f32 }, useOwn, { strict: true });
    const from = source.columns.x;
    const contenders = {
      'one column': () => withColumn(a, { from, scale: 2 }),
      'no column': () => without(b, { scale: 2 }),
    };
    function check() {
      for (const run of Object.values(contenders)) run();
      for (const vec of [a, b])
        checkSame(
          'y',
          vec.columns.y,
          filled(rows, (i) => 2 * i),
        );
    }
    return { contenders, check };
  },
});

export default [
  noise(100_000),
  mandelbrot(512),
  blackScholes(100_000),
  particleStep(16_384),
  forces(2048),
  life(640, 480),
  histogram(1_000_000),
  inDoubles(16_384),
  uncompiled(16_384),
  fixedCost(8),
];
