// Sorting rows into a grid, and searching it.
import { f32, Grid, Heap, ParallelVec, u32 } from 'parallel-vec';
// What compiled loops call is not public, so those cases use a copy of the core, bundled from its source.
import { bulkOf } from '../../packages/core/src/bulk/module.ts';
import * as source from '../../packages/core/src/index.ts';
import { gridState, RUNS_BYTES } from '../../packages/core/src/query/grid/state.ts';
import { checkSame, count, randomSource, specialized } from '../support.js';

/** Rows a cell: of a flock, and of a fluid. The radius is one cell. */
const DENSITY = { 2: 20_000 / 78 ** 2, 3: 8 };

/** Points that keep out of the border cells of a square or a cube with `side` cells along each edge. */
function cloudOf(rows, dimensions) {
  const random = randomSource(1);
  const side = Math.round((rows / DENSITY[dimensions]) ** (1 / dimensions)) + 2;
  const position = ['x', 'y', 'z'].slice(0, dimensions);
  const column = () => new Float32Array(rows).map(() => 1 + random() * (side - 2.001));
  return { side, position, columns: Object.fromEntries(position.map((axis) => [axis, column()])) };
}

/** A flock in a grid, and the same in typed arrays with a grid of fixed bounds, written by hand. */
function flocks(rows) {
  const { side, position, columns } = cloudOf(rows, 2);
  const random = randomSource(2);
  const [vx, vy] = [0, 1].map(() => new Float32Array(rows).map(() => random() * 4 - 2));
  const arrays = { ...columns, vx, vy, id: new Uint32Array(rows).map((_, i) => i) };
  const vec = ParallelVec.fromColumns({ x: f32, y: f32, vx: f32, vy: f32, id: u32 }, arrays);
  const sorted = Object.fromEntries(Object.entries(arrays).map(([name, array]) => [`s${name}`, array.slice()]));
  const scope = { ...arrays, ...sorted, cell: new Uint32Array(rows), starts: new Int32Array(side * side + 2) };
  const sortByHand = specialized(
    scope,
    `starts.fill(0);
    for (let i = 0; i < ${rows}; i++) starts[(cell[i] = (y[i] | 0) * ${side} + (x[i] | 0)) + 2]++;
    for (let c = 2; c < starts.length; c++) starts[c] += starts[c - 1];
    for (let i = 0; i < ${rows}; i++) {
      const to = starts[cell[i] + 1]++;
      sx[to] = x[i]; sy[to] = y[i]; svx[to] = vx[i]; svy[to] = vy[i]; sid[to] = id[i];
    }`,
  );
  return { side, vec, grid: new Grid(vec, { position, cellSize: 1 }), scope, sortByHand };
}

/** One frame's flight, turning back at the edges. */
function fly({ x, y, vx, vy }, side) {
  for (const [at, speed] of [
    [x, vx],
    [y, vy],
  ]) {
    for (let i = 0; i < at.length; i++) {
      const next = at[i] + speed[i] / 64;
      if (next < 1 || next > side - 1.001) speed[i] = -speed[i];
      else at[i] = next;
    }
  }
}

/** Each call sorts the rows of the last, after they have moved for a frame. */
const update = (rows) => ({
  name: `Grid.update, ${count(rows)} boids of 5 columns`,
  units: rows,
  setup() {
    const { side, vec, grid, scope, sortByHand } = flocks(rows);
    const used = () => Heap.default.stats().usedBytes;
    const before = used();
    grid.update();
    const bytes = used() - before;
    sortByHand();
    const flyByHand = () => {
      for (const name of Object.keys(vec.columns)) scope[name].set(scope[`s${name}`]);
      fly(scope, side);
    };
    const byId = (ids, values) => ids.reduce((out, id, row) => out.fill(values[row], id, id + 1), values.slice());
    return {
      contenders: {
        update: { run: () => grid.update(), reset: () => fly(vec.columns, side) },
        'JS counting sort': { run: sortByHand, reset: flyByHand },
      },
      check: () => checkSame('x', byId(vec.columns.id, vec.columns.x), byId(scope.sid, scope.sx)),
      figures: () => [{ label: 'memory a row', value: bytes / rows, unit: 'B' }],
    };
  },
});

const search = (rows) => ({
  name: `Grid.indicesWithin around each of ${count(rows)} boids`,
  units: rows,
  setup() {
    const { side, vec, grid, scope, sortByHand } = flocks(rows);
    grid.update();
    sortByHand();
    const { x, y } = vec.columns;
    const out = new Uint32Array(rows);
    const each = (step) => `let total = 0; for (let i = 0; i < ${rows}; i++) { ${step} } return total;`;
    const contenders = {
      indicesWithin: specialized({ grid, out, x, y }, each('total += grid.indicesWithin(out, 1, x[i], y[i]);')),
      within: specialized({ grid, x, y }, each('total += grid.within(1, x[i], y[i]).length;')),
      'JS grid': specialized(
        { ...scope, out },
        each(`const px = sx[i], py = sy[i], home = (py | 0) * ${side} + (px | 0);
        let found = 0;
        for (let c = home - ${side}; c <= home + ${side}; c += ${side}) {
          for (let j = starts[c - 1], end = starts[c + 2]; j < end; j++) {
            const dx = sx[j] - px, dy = sy[j] - py;
            out[found] = j;
            found += +(dx * dx + dy * dy <= 1);
          }
        }
        total += found;`),
      ),
    };
    const check = () => {
      const [ours, copied, theirs] = Object.values(contenders).map((run) => run());
      checkSame('pairs', [ours, copied], [theirs, theirs]);
    };
    return { contenders, check };
  },
});

/** The time includes a call from JS for each query. */
const runs = (rows, dimensions) => ({
  name: `the runs around four consecutive rows, of ${count(rows)} in ${dimensions}-D`,
  units: rows / 4,
  unit: 'query',
  setup() {
    const { position, columns } = cloudOf(rows, dimensions);
    const schema = Object.fromEntries(position.map((axis) => [axis, source.f32]));
    const vec = source.ParallelVec.fromColumns(schema, columns);
    const grid = new source.Grid(vec, { position, cellSize: 1 });
    grid.update();
    const { index } = gridState('runs', grid);
    const block = index.arena.owner.allocate(RUNS_BYTES + 16 * rows + index.length, false);
    const { arena, address: out } = block;
    const queries = out + RUNS_BYTES;
    const copy = queries + 16 * rows;
    arena.u8.set(index.bytes(), copy);
    arena.f32.fill(1, queries / 4, copy / 4);
    position.forEach((name, axis) => {
      for (const [row, value] of vec.columns[name].entries())
        arena.f32[queries / 4 + 16 * (row >> 2) + 4 * axis + (row & 3)] = value;
    });
    const { findRunsF32 } = bulkOf(arena);
    const loop = `for (let at = ${queries}; at < ${copy}; at += 64) findRunsF32(${copy}, at, 15, block.address);`;
    let [runCount, candidates] = [0, 0];
    for (let at = queries; at < copy; at += 64) {
      const found = findRunsF32(copy, at, 15, out);
      runCount += found;
      for (let k = 0; k < found; k++) candidates += arena.u32[out / 4 + 3 * k + 1] - arena.u32[out / 4 + 3 * k];
    }
    const inCells = 3 ** dimensions * DENSITY[dimensions];
    return {
      contenders: { findRuns: specialized({ findRunsF32, block }, loop) },
      check() {
        if (candidates < rows) throw new Error(`${rows} rows have only ${candidates} candidates`);
      },
      figures: () => [
        { label: 'runs a query', value: runCount / (rows / 4), unit: 'runs' },
        { label: 'candidates a query', value: candidates / (rows / 4), unit: 'rows' },
        { label: `in the ${3 ** dimensions} cells around one row`, value: inCells, unit: 'rows' },
      ],
    };
  },
});

/** A frame of a flock, in nanoseconds a row: `update`, and a search around each row. One row may lie at `stray`. */
function frameOf(rows, stray) {
  const { side, vec, grid } = flocks(rows);
  const { columns } = vec;
  const { x, y } = columns;
  const out = new Uint32Array(rows);
  if (stray !== undefined) x[0] = stray;
  const before = Heap.default.stats().usedBytes;
  grid.update();
  const frame = { bytes: (Heap.default.stats().usedBytes - before) / rows, found: 0 };
  frame.time = () => {
    // This leaves a stray where it is.
    fly(columns, side);
    const start = performance.now();
    grid.update();
    let found = 0;
    for (let i = 0; i < rows; i++) found += grid.indicesWithin(out, 1, x[i], y[i]);
    frame.found = found / rows;
    return ((performance.now() - start) * 1e6) / rows;
  };
  return frame;
}

/** A row of this flock should cost about what one of 20,000 plain boids does. */
const level = (name, rows, stray) => ({
  name: `Grid.update and a search a row, ${name}`,
  targets: { '20,000 boids': 0.8 },
  async setup(host) {
    // Blocks that are freed meanwhile would spoil the count of bytes.
    await host.collect();
    const frames = [frameOf(rows, stray), frameOf(20_000)];
    return {
      contenders: { [name]: frames[0], '20,000 boids': frames[1] },
      check() {
        for (const frame of frames) frame.time();
        checkSame('neighbours a row', [frames[0].found], [frames[1].found], 0.03);
      },
      figures: () => [{ label: 'memory a row', value: frames[0].bytes, unit: 'B', limit: 1.1 * frames[1].bytes }],
    };
  },
});

export default [
  update(20_000),
  update(200_000),
  search(20_000),
  level('200,000 boids at the same density', 200_000),
  level('with one row at 1e30', 20_000, 1e30),
  level('with one row at NaN', 20_000, Number.NaN),
  runs(20_000, 2),
  runs(200_000, 2),
  runs(20_000, 3),
];
