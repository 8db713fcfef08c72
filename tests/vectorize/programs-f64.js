// Random programs for `precision: 'f64'`. Their f32 values are as exact as any other number, so they may be large or
// tiny, go through any operator, and decide branches and indices. The results are compared bit for bit.
import { Writer } from './programs.js';

// biome-ignore format: a list
const SINGLES = [
  0, -0, 1, -1, 0.1, 0.5, 1 - 2 ** -24, 1 + 2 ** -23, 2 ** 23 + 1, 2 ** 24, 2 ** 31, -(2 ** 31), 2 ** 32, 1.7e12, 3.4e38, -3e38,
  1e-20, 1e-38, 1e-45, -1e-45, Infinity, Number.NaN,
];
// biome-ignore format: a list
const CONSTANTS = [
  '0.1', '1e9', '1e-9', '(1 - 1e-9)', '1e-30', '1e-45', '1e-100', '1e30', '3.5e38', '16777217', '(2 ** -24)', 'Number.MIN_VALUE',
];

class DoubleWriter extends Writer {
  /** An f32 field or uniform, or a variable that may have come from one. */
  #single() {
    return this.chance(0.5) ? super.rough(0) : this.pick(['p.f32', 'p.still', 'p.floats[0]', 'p.floats[2]']);
  }

  exact(depth = 3) {
    if (this.chance(0.6)) return super.exact(depth);
    if (depth === 0) return this.chance(0.8) ? this.#single() : this.pick(CONSTANTS);
    const a = () => (this.chance(0.5) ? this.#single() : this.exact(depth - 1));
    const constant = this.pick(CONSTANTS);
    return this.pick([
      () => `(${a()} ${this.pick(['+', '-', '*', '/', '%'])} ${a()})`,
      () => `(${a()} ${this.pick(['+', '-', '*', '/'])} ${a()})`,
      () => `(${a()} + ${constant} - ${constant})`,
      () => `(${a()} * ${constant})`,
      () => `(+(${a()} ${this.pick(['<', '<=', '>', '>=', '==='])} ${constant}))`,
      () => `Math.${this.pick(['fround', 'sqrt', 'sign', 'floor', 'abs'])}(${a()})`,
      () => `${this.pick(['Float32Array', 'Float64Array'])}.of(${a()})[0]`,
      () => `(p.floats[Math.floor(${a()} * ${this.pick(['3', constant])})] ?? 7)`,
      () => `((${a()} >>> ${this.pick([0, 8, 9])}) / 2 ** ${this.pick([24, 32])} * 2 - 1)`,
    ])();
  }

  rough(depth = 3) {
    return this.exact(depth);
  }
}

export const F64_PROGRAMS = {
  Writer: DoubleWriter,
  options: { precision: 'f64' },
  single: (writer, share) =>
    writer.pick([writer.pick(SINGLES), 8 * share - 4, (share - 0.5) * 2 ** (260 * writer.random() - 140)]),
  tolerance: 0,
};
