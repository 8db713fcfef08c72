// What the random programs on tables and arrays have in common.
import { f32, f64, i8, i16, i32, u8, u16, u32 } from 'parallel-vec';
import { randomSource } from '../../support/random.js';
import { ARRAYS } from '../trial.js';

export { ARRAYS };

export const LEAVES = { i8, u8, i16, u16, i32, u32, f32, f64 };

export function chooser(seed) {
  const random = randomSource(Math.imul(seed + 1, 0x9e3779b9));
  const below = (count) => Math.floor(random() * count);
  const pick = (...items) => items[below(items.length)];
  return { random, below, pick, one: (...makers) => pick(...makers)(), chance: (share) => random() < share };
}

/** What the model throws for a bad index. */
export class BadIndex extends Error {}

export function checked(index, length) {
  if (!Number.isInteger(index) || index < 0 || index >= length) throw new BadIndex();
  return index;
}

/** A typed array that refuses bad indices, as a `column` does. */
export function guarded(array, onWrite = () => {}) {
  return new Proxy(array, {
    get: (_, key) => (key === 'length' ? array.length : array[checked(Number(key), array.length)]),
    set(_, key, value) {
      array[checked(Number(key), array.length)] = value;
      onWrite(Number(key));
      return true;
    },
  });
}

/** The row that `run` throws at, or -1. */
export function rowOfError(run) {
  try {
    run();
    return -1;
  } catch (error) {
    const row = error instanceof RangeError && /row (\d+) (reads|writes)/.exec(error.message)?.[1];
    if (!row) throw error;
    return Number(row);
  }
}

export function expectSame(what, actual, wanted) {
  const at = Array.from({ length: Math.max(actual.length, wanted.length) }).findIndex(
    (_, k) => !Object.is(actual[k], wanted[k]),
  );
  if (at >= 0) throw new Error(`${what} at ${at}: got ${actual[at]}, but JavaScript gives ${wanted[at]}`);
}

/** Runs a comparison, and adds the seed and the program to any error. */
export function quoting(seed, source, compare) {
  try {
    return compare();
  } catch (error) {
    throw new Error(`Seed ${seed}: ${error.message}\n${source}`, { cause: error });
  }
}
