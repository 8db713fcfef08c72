// Usage: node tests/vectorize/many.js count [first seed]
import { trial } from './trial.js';

const [count, first = 0] = process.argv.slice(2).map(Number);
let failures = 0;
for (let seed = first; seed < first + count; seed++) {
  try {
    trial(seed);
  } catch (error) {
    failures++;
    console.error(error.message);
  }
}
console.log(`${count - failures} of ${count} programs compiled and agreed with JavaScript`);
process.exitCode = failures > 0 ? 1 : 0;
