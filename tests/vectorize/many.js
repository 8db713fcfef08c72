// Usage: node tests/vectorize/many.js count [first seed] [--f64 | --objects | --careless | --indices | --writes | --arrays]
import { F64_PROGRAMS } from './programs-f64.js';
import { CARELESS_PROGRAMS, OBJECT_PROGRAMS } from './programs-objects.js';
import { arraysTrial } from './tables/arrays.js';
import { indicesTrial } from './tables/indices.js';
import { writesTrial } from './tables/writes.js';
import { trial } from './trial.js';

const TRIALS = {
  '--f64': (seed) => trial(seed, false, F64_PROGRAMS),
  '--objects': (seed) => trial(seed, false, OBJECT_PROGRAMS),
  '--careless': (seed) => trial(seed, false, CARELESS_PROGRAMS),
  '--indices': (seed) => indicesTrial(seed).backend,
  '--writes': (seed) => writesTrial(seed).backend,
  '--arrays': (seed) => arraysTrial(seed).backend,
};

const words = process.argv.slice(2);
const [count, first = 0] = words.filter((word) => !(word in TRIALS)).map(Number);
const run = TRIALS[words.find((word) => word in TRIALS)] ?? trial;
// Careless programs are meant to fall back.
console.warn = () => {};
const outcomes = {};
let failures = 0;
for (let seed = first; seed < first + count; seed++) {
  try {
    const outcome = run(seed);
    outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
  } catch (error) {
    failures++;
    console.error(error.message);
  }
}
console.log(`${count - failures} of ${count} programs agreed with JavaScript:`, outcomes);
process.exitCode = failures > 0 ? 1 : 0;
