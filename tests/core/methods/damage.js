// Damages snapshots and JSON that the library wrote, opens them, and prints what came of it. The test runs it in a process
// with little memory and time.
import { deepStrictEqual } from 'node:assert';
import { array, boxed, f32, Heap, ParallelVec, u8 } from 'parallel-vec';
import * as fixture from '../../fixtures/version-1.js';

const rounds = Number(process.argv[2]);
const SAMPLES = [
  [fixture.schema, fixture.rows],
  [array(f32, 40), [new Array(40).fill(-0)]],
  [{ constructor: boxed(), n: [u8] }, [1, 2, 3].map((n) => ({ constructor: `${n}`, n: [n] }))],
  [{}, [{}, {}]],
];
const EXTREMES = [null, true, '', '1', 'NaN', [], {}, { length: 2 ** 31 }, 0, -1, 0.5, 2 ** 31, 2 ** 32 - 1, 1e308];

/** How engines word their own errors. */
const UNCLEAR =
  /Cannot (read|convert)|is not (a function|iterable)|Invalid .*length|out(side)? .* bounds|call stack|alloc/;

let state = 1;
function below(limit) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return Math.floor((state / 2 ** 32) * limit);
}
const pick = (list) => list[below(list.length)];

function damageBytes(bytes) {
  const at = below(bytes.length);
  const kind = below(8);
  if (kind === 0) return bytes.slice(0, at);
  if (kind === 1) return Uint8Array.from([...bytes.slice(0, at), ...bytes.slice(at + below(12))]);
  if (kind < 5) bytes[at] ^= 1 << below(8);
  else bytes[at] = kind < 7 ? pick('0123456789-e.').charCodeAt(0) : below(256);
  return bytes;
}

/** Damages the text of `value` until the parser lets it through: the rest never reaches the library. */
function damageText(value) {
  for (;;) {
    try {
      return JSON.parse(new TextDecoder().decode(damageBytes(new TextEncoder().encode(JSON.stringify(value)))));
    } catch {}
  }
}

/** Changed bytes seldom change a value's type, so this does. */
function damageValue(value) {
  const keys = typeof value === 'object' && value !== null ? Object.keys(value) : [];
  if (keys.length === 0 || below(8) === 0) return structuredClone(pick(EXTREMES));
  const key = pick(keys);
  if (below(6) === 0) Reflect.deleteProperty(value, key);
  else value[key] = damageValue(value[key]);
  return value;
}

function damageSnapshot(snapshot) {
  const { buffer, ids, ...rest } = snapshot;
  const kind = below(4);
  if (kind === 0) return { ...snapshot, buffer: damageBytes(new Uint8Array(buffer)).buffer };
  if (kind === 1) return { buffer, ids, ...damageText(rest) };
  if (kind === 2 || !ids) return damageValue(snapshot);
  const bytes = damageBytes(new Uint8Array(ids.buffer));
  return { ...snapshot, ids: new Float64Array(bytes.buffer, 0, bytes.length >> 3) };
}

const FORMS = {
  fromSnapshot: (vec) => damageSnapshot(structuredClone(vec.snapshot())),
  fromJSON: (vec) => pick([damageText, damageValue])(JSON.parse(JSON.stringify(vec))),
};

/** What opens is a sound vector, whatever its values are. */
function checkSound(vec, stored, ids) {
  deepStrictEqual(vec.length, stored.length);
  if (vec.length > 100) return;
  deepStrictEqual(ParallelVec.from(vec.schema, vec.toArray()).equals(vec), true);
  for (let i = 0; ids && i < vec.length; i++) deepStrictEqual(vec.indexOf(vec.idOf(i)), i);
}

const heap = new Heap();
const outcome = { opened: 0, refused: 0, unclear: [] };
for (const [schema, rows] of SAMPLES) {
  for (let round = 0; round < rounds; round++) {
    const ids = round % 2 === 0;
    const vec = ParallelVec.from(schema, rows, { ids });
    for (const [read, damaged] of Object.entries(FORMS)) {
      const stored = damaged(vec);
      let opened;
      try {
        opened = ParallelVec[read](schema, stored, { heap, ids });
      } catch ({ message }) {
        outcome.refused++;
        if (!message.startsWith(`${read}: `) || UNCLEAR.test(message)) outcome.unclear.push(message);
        continue;
      }
      checkSound(opened, stored, ids);
      opened.dispose();
      outcome.opened++;
    }
    vec.dispose();
  }
}
const { usedBytes } = heap.stats();
console.log(JSON.stringify({ ...outcome, usedBytes, megabytes: process.resourceUsage().maxRSS / 1024 }));
