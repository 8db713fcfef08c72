// Usage: node tests/vectorize/many.js count [first seed] [--f64 | --objects | --careless]
import { F64_PROGRAMS } from './programs-f64.js';
import { CARELESS_PROGRAMS, OBJECT_PROGRAMS } from './programs-objects.js';
import { trial } from './trial.js';

const FAMILIES = { '--f64': F64_PROGRAMS, '--objects': OBJECT_PROGRAMS, '--careless': CARELESS_PROGRAMS };

const words = process.argv.slice(2);
const [count, first = 0] = words.filter((word) => !(word in FAMILIES)).map(Number);
const family = FAMILIES[words.find((word) => word in FAMILIES)];
// Careless programs are meant to fall back.
console.warn = () => {};
const outcomes = {};
let failures = 0;
for (let seed = first; seed < first + count; seed++) {
  try {
    const outcome = trial(seed, false, family);
    outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
  } catch (error) {
    failures++;
    console.error(error.message);
  }
}
console.log(`${count - failures} of ${count} programs agreed with JavaScript:`, outcomes);
process.exitCode = failures > 0 ? 1 : 0;
