// What small vectors and the import cost.
import { f32, ParallelVec } from 'parallel-vec';
import { median } from '../harness.js';
import { checkSame } from '../support.js';

const COUNT = 100_000;
const SCHEMA = { time: f32, value: f32, slopeIn: f32, slopeOut: f32 };
const OPTIONS = { capacity: 32 };
const ROW = { time: 1, value: 1, slopeIn: 1, slopeOut: 1 };

function makeVectors(written) {
  const made = [];
  for (let i = 0; i < COUNT; i++) {
    const vec = new ParallelVec(SCHEMA, written ? { capacity: 32 } : OPTIONS);
    vec.resize(32);
    if (written) vec.set(0, ROW);
    made.push(vec);
  }
  return made;
}

function makeArrays(written) {
  const made = [];
  for (let i = 0; i < COUNT; i++) {
    made.push({
      time: new Float32Array(32),
      value: new Float32Array(32),
      slopeIn: new Float32Array(32),
      slopeOut: new Float32Array(32),
    });
    if (written) made[i].time[0] = made[i].value[0] = made[i].slopeIn[0] = made[i].slopeOut[0] = 1;
  }
  return made;
}

async function heapBytesEach(host, make) {
  const before = await host.memory();
  const made = make();
  return ((await host.memory()).heap - before.heap) / made.length;
}

/** The second case is less tidy: it touches every page, and its garbage sets off collections. */
const smallVectors = (written) => ({
  name: `100,000 vectors of 32 rows, 4 columns${written ? ', each with its own options and written to' : ''}`,
  units: COUNT,
  unit: 'vector',
  targets: written ? {} : { 'four typed arrays': 4 },
  async setup(host) {
    const [ours, theirs] = written
      ? []
      : [await heapBytesEach(host, makeVectors), await heapBytesEach(host, makeArrays)];
    // Neither pays for collecting what the other made.
    const timed = (make) => ({
      async time() {
        await host.collect();
        const start = performance.now();
        make(written);
        return (performance.now() - start) * 1e6;
      },
    });
    return {
      contenders: { 'parallel-vec': timed(makeVectors), 'four typed arrays': timed(makeArrays) },
      check: () =>
        checkSame('a new column', makeVectors(written).at(-1).columns.value, makeArrays(written).at(-1).value),
      figures: () =>
        written
          ? []
          : [
              { label: 'JS heap a vector', value: ours, unit: 'B', limit: theirs / 3 },
              { label: 'JS heap for four typed arrays', value: theirs, unit: 'B' },
            ],
    };
  },
});

const bundle = {
  name: 'import, minified and gzipped',
  setup: (host) => ({
    figures: async () => [
      {
        label: 'ParallelVec, f32',
        value: (await host.ask('bundleSize', 'ParallelVec, f32')) / 1000,
        unit: 'kB',
        limit: 30,
      },
      {
        label: 'with vectorize',
        value: (await host.ask('bundleSize', 'ParallelVec, f32', true)) / 1000,
        unit: 'kB',
        limit: 110,
      },
      {
        label: 'with simd and kernel',
        value: (await host.ask('bundleSize', 'ParallelVec, f32, simd, kernel')) / 1000,
        unit: 'kB',
      },
    ],
  }),
};

const plugin = {
  name: 'a small three.js scene, built by esbuild',
  setup: (host) => ({
    async figures() {
      const [plain, tagged] = [[], []];
      for (let round = 0; round < 3; round++) {
        plain.push(await host.ask('buildScene', false));
        tagged.push(await host.ask('buildScene', true));
      }
      const timeOf = (builds) => median(builds.map(({ time }) => time));
      return [
        { label: 'gzipped, without the plugin', value: plain[0].bytes / 1000, unit: 'kB' },
        { label: 'the plugin adds', value: (tagged[0].bytes - plain[0].bytes) / 1000, unit: 'kB', limit: 8 },
        { label: 'building, without the plugin', value: timeOf(plain), unit: 'ms' },
        { label: 'the plugin adds to that', value: timeOf(tagged) - timeOf(plain), unit: 'ms' },
      ];
    },
  }),
};

export default [smallVectors(false), smallVectors(true), bundle, plugin];
