// Prints the bytes of JS heap that a frame of sampling and reading takes, once the engine has optimized it.
import { getHeapSpaceStatistics } from 'node:v8';
import { Heap } from 'parallel-vec';
import { CurveSet } from 'parallel-vec/curves';
import { fillArena } from './arenas.js';

const FRAMES = 20_000;

const [backend, place] = process.argv.slice(2);
const heap = new Heap({ backend });
const curves = new CurveSet({ heap });
for (const [interpolation, parts] of Object.entries({ step: 1, linear: 1, cubic: 3, bezier: 1 })) {
  for (const size of [1, 3, 4]) {
    const values = Array.from({ length: 5 * parts * size }, (_, i) => Math.sin(i));
    const wrap = { 1: 'repeat', 3: 'mirror' }[size];
    const curve = { times: [0.5, 3.5, 7.5, 8.5, 20.5], values, size, interpolation, rotation: size === 4 };
    curves.add(curve);
    if (wrap) curves.add({ ...curve, wrap });
  }
}
const { buffer } = curves.sampler().values;
if (place === 'far') globalThis.fillers = fillArena(heap);
const pose = curves.sampler();
const out = new Float32Array(4);

// The times are whole, so that the caller has no fraction to box; the keys lie between them.
function play() {
  for (let frame = 0; frame < FRAMES; frame++) {
    pose.sample(frame % 23);
    pose.read(frame % 9, out);
  }
}

const used = () => getHeapSpaceStatistics().find((space) => space.space_name === 'new_space').space_used_size;
let bytes = Infinity;
for (let round = 0; round < 50 && bytes >= 1; round++) {
  gc();
  const before = used();
  play();
  // A collection in between would hide what was allocated, but the young generation has room for far more.
  bytes = Math.abs(used() - before) / FRAMES;
}
console.log(JSON.stringify({ bytes, backend: pose.backend, isFar: pose.values.buffer !== buffer }));
