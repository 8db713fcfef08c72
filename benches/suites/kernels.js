// The programs of kernels/, against plain JS and against ISPC.
import * as blur from '../kernels/blur.js';
import * as ourBlur from '../kernels/blur.vectorized.js';
import { KERNELS } from '../kernels.js';
import { checkSame } from '../support.js';

const JS = 'JS loop';
/** ISPC's targets. The first has the vector width of WebAssembly. */
const [SSE4, AVX2] = ['sse4-i32x4', 'avx2-i32x8'];
const labelOf = (target) => `ISPC ${target}`;

/** What the harness measured of each kernel's contenders, for the mean. */
const measured = [];

const race = (name, target) => ({
  name,
  unit: 'step',
  targets: { [JS]: target },
  turnMs: 60,
  async setup(host) {
    const { ours, plain, size, check } = KERNELS[name];
    const [program, baseline] = [ours(size), plain(size)];
    const contenders = { vectorize: program.step, [JS]: baseline.step };
    const executables = [];
    for (const target of [SSE4, AVX2]) {
      const executable = await host.ask('buildIspc', name, target);
      if (!executable) continue;
      executables.push(executable);
      contenders[labelOf(target)] = { time: () => host.ask('timeIspc', executable, name, size) };
    }
    return {
      contenders,
      async check() {
        program.step();
        baseline.step();
        check(program.state(), baseline.state(), size);
        for (const executable of executables)
          check(await host.ask('resultOfIspc', executable, name, size), baseline.state(), size);
      },
      figures(timed) {
        measured.push(timed);
        return [];
      },
    };
  },
});

const mean = {
  name: 'the geometric mean of the five',
  setup() {
    if (measured.length < Object.keys(KERNELS).length) return { skipped: 'not all five have run' };
    const figures = measured[0].slice(1).map(({ name }, k) => ({
      label: `against ${name}`,
      value: measured.reduce((product, timed) => product * timed[k + 1].ratio, 1) ** (1 / measured.length),
      unit: '×',
      target: name === labelOf(SSE4) ? 0.65 : undefined,
    }));
    return { figures: () => figures };
  },
};

const blurring = (side) => ({
  name: `blur, ${side} × ${side} bytes, there and back`,
  unit: 'step',
  targets: { [JS]: 3 },
  turnMs: 60,
  setup() {
    const [program, baseline] = [ourBlur.createBlur(side), blur.createBlur(side)];
    function check() {
      program.step();
      baseline.step();
      checkSame('the pixels', program.state().a, baseline.state().a);
    }
    return { contenders: { vectorize: program.step, [JS]: baseline.step }, check };
  },
});

export default [
  race('mandelbrot', 3.6),
  race('blackscholes', 6.5),
  race('binomial', 5),
  race('noise', 1.3),
  race('stencil', 3),
  mean,
  blurring(1024),
];
