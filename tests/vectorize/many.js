// Usage: node tests/vectorize/many.js count [first seed] [--f64]
import { F64_PROGRAMS } from './programs-f64.js';
import { trial } from './trial.js';

const [count, first = 0] = process.argv
  .slice(2)
  .filter((word) => word !== '--f64')
  .map(Number);
const family = process.argv.includes('--f64') ? F64_PROGRAMS : undefined;
let failures = 0;
for (let seed = first; seed < first + count; seed++) {
  try {
    trial(seed, false, family);
  } catch (error) {
    failures++;
    console.error(error.message);
  }
}
console.log(`${count - failures} of ${count} programs compiled and agreed with JavaScript`);
process.exitCode = failures > 0 ? 1 : 0;
