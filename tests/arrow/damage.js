// Changes and cuts the bytes of each file that it is given, loads them, and prints what came of it. The test runs it in a
// process with little memory and time.
import { readFileSync } from 'node:fs';
import { fromArrowIPC, schemaOfArrow } from 'parallel-vec/arrow';

const { files, rounds } = JSON.parse(readFileSync(0, 'utf8'));
const EXTREMES = [0, 1, -1, -8, 2 ** 16, 2 ** 27, 2 ** 31 - 1, -(2 ** 31)];

/** How engines word their own errors. */
const UNCLEAR = /undefined|is not a function|Invalid .*length|outside the bounds|should be a multiple|call stack|alloc/;

let state = 1;
function below(limit) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return Math.floor((state / 2 ** 32) * limit);
}

function damage(bytes) {
  const at = below(bytes.length);
  const kind = below(16);
  if (kind === 0) return bytes.subarray(0, at);
  if (kind === 1) return Buffer.concat([bytes.subarray(0, at), bytes.subarray(at + 8 * below(8))]);
  if (kind < 7) bytes[at] ^= 1 << below(8);
  else if (kind < 11) bytes[at] = below(256);
  else if (at + 4 <= bytes.length) bytes.writeInt32LE(EXTREMES[below(EXTREMES.length)], at & ~3);
  return bytes;
}

const outcome = { loaded: 0, refused: 0, unclear: [] };
for (const [name, base64] of Object.entries(files)) {
  const whole = Buffer.from(base64, 'base64');
  const schema = schemaOfArrow(whole);
  for (let round = 0; round < rounds; round++) {
    let bytes = damage(Buffer.from(whole));
    while (below(4) === 0) bytes = damage(bytes);
    try {
      fromArrowIPC(round % 4 === 0 ? schemaOfArrow(bytes) : schema, bytes, { narrow: true }).dispose();
      outcome.loaded++;
    } catch ({ message }) {
      outcome.refused++;
      const isClear = /^(fromArrowIPC|schemaOfArrow)/.test(message) && !UNCLEAR.test(message);
      if (!isClear) outcome.unclear.push(`${name}, round ${round}: ${message}`);
    }
  }
}
console.log(JSON.stringify({ ...outcome, megabytes: process.resourceUsage().maxRSS / 1024 }));
