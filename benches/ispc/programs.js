// Builds and runs the kernels in ISPC. Their inputs are those of the JS versions, and go to main.c as bytes.
import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { optionColumns, shuffledBytes, WAVE_WEIGHTS, waveColumns } from '../kernels/inputs.js';

const here = fileURLToPath(new URL('.', import.meta.url));

function options({ count }) {
  const { price, spot, strike, years, rate, sigma } = optionColumns(count);
  return [Int32Array.of(count), price, spot, strike, years, rate, sigma];
}

/** The arguments of each kernel's `step`, in order: its sizes, the array that holds its result, and any others. */
const ARGUMENTS = {
  mandelbrot: ({ width, height, limit }) => [Int32Array.of(width, height, limit), new Int32Array(width * height)],
  blackscholes: options,
  binomial: options,
  noise: ({ width, height }) => [Int32Array.of(width, height), new Float32Array(width * height), shuffledBytes()],
  stencil({ side }) {
    const { even, odd, speed2 } = waveColumns(side);
    return [Int32Array.of(side), even, odd, speed2, Float32Array.from(WAVE_WEIGHTS)];
  },
};

const made = new Map();

function argumentsOf(name, size) {
  const key = JSON.stringify([name, size]);
  if (!made.has(key)) made.set(key, ARGUMENTS[name](size));
  return made.get(key);
}

function run(executable, mode, arrays) {
  const input = Buffer.concat(arrays.map(({ buffer }) => new Uint8Array(buffer)));
  return execFileSync(executable, [mode, ...arrays.map(({ byteLength }) => String(byteLength))], {
    input,
    maxBuffer: 2 ** 28,
  });
}

/** The path of the built program, or false without ispc, gcc, or a processor that has the target's instructions. */
export function buildIspc(folder, name, target) {
  const ispc = process.env.ISPC || 'ispc';
  if (process.arch !== 'x64' || [ispc, 'gcc'].some((tool) => spawnSync(tool, ['--version']).error)) return false;
  const executable = join(folder, `${name}-${target}`);
  // Wasm has no fused multiply-add, and with one, Mandelbrot's counts would not be those of the f32 model.
  const exact = name === 'mandelbrot' ? ['--opt=disable-fma'] : [];
  const flags = ['-O2', '--pic', '--wno-perf', `--target=${target}`, ...exact];
  execFileSync(ispc, [...flags, join(here, `${name}.ispc`), '-o', `${executable}.o`]);
  const needs = `-DNEEDS="${target.startsWith('avx2') ? 'avx2' : 'sse4.2'}"`;
  execFileSync('gcc', ['-O2', needs, join(here, 'main.c'), `${executable}.o`, '-o', executable, '-lm']);
  return spawnSync(executable, ['supported']).status === 0 && executable;
}

/** The result of one step, as a plain array. */
export function resultOfIspc(executable, name, size) {
  const arrays = argumentsOf(name, size);
  return Array.from(new arrays[1].constructor(new Uint8Array(run(executable, 'result', arrays)).buffer));
}

/** The median nanoseconds a step. */
export function timeIspc(executable, name, size) {
  return Number(run(executable, 'time', argumentsOf(name, size)));
}
