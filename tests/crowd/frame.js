// Runs a game's frame in a process of its own, and prints the bytes that one takes once the engine has warmed up.
import { getHeapSpaceStatistics } from 'node:v8';
import { array, f32, Heap, ParallelVec, u32 } from 'parallel-vec';
import { Crowd } from 'parallel-vec/crowd';
import { bindCrowd, rigFromModel } from 'parallel-vec/three';
import { DirectionalLight, PerspectiveCamera, Scene } from 'three';
import { worm } from './worm.js';

const FRAMES = 2000;
const FIELDS = { id: 'actor', position: 'pos', yaw: 'heading', scale: 'size', color: 'tint' };

const { scene: model, animations } = worm();
const layers = { top: { from: 'bone1' }, plus: { additive: true } };
const crowd = new Crowd(rigFromModel(model, animations), { heap: new Heap({ backend: process.argv[2] }), layers });
const enemies = new ParallelVec({
  actor: u32,
  pos: { x: f32, y: f32, z: f32 },
  heading: f32,
  size: f32,
  tint: array(f32, 3),
});
for (let i = 0; i < 7; i++) {
  const actor = crowd.add({ clip: 'Walk', speed: 0.37, loop: i % 2 ? 'once' : 'repeat' });
  for (const layer in layers) crowd.play(actor, 'Run', { layer, speed: 0.21, fade: 1e9 });
  enemies.push({ actor, pos: { x: 0.5, y: 0, z: 20 - 10 * i }, heading: i / 3, size: 1.5, tint: [1, 0.5, 0] });
}
const levels = [{ distance: 25, model: worm().scene }];
const sun = new DirectionalLight();
sun.position.set(0.5, 9, -10.5);
sun.target.position.z = -10;
const bindings = [
  bindCrowd(crowd, model, { cameras: [new PerspectiveCamera(), sun.shadow.camera], levels }),
  bindCrowd(crowd, model),
];

new Scene().add(sun, sun.target, bindings[0].object);

let ended = 0;

function frame() {
  crowd.place(enemies, FIELDS);
  // The step is whole, so that the caller has no fraction to box; the speeds are not.
  crowd.advance(1);
  ended += crowd.finished.length;
  bindings[0].update();
  bindings[1].update();
}

const used = () => getHeapSpaceStatistics().find((space) => space.space_name === 'new_space').space_used_size;
let bytes = Infinity;
for (let round = 0; round < 100 && bytes >= 4; round++) {
  gc();
  const before = used();
  for (let i = 0; i < FRAMES; i++) frame();
  bytes = Math.abs(used() - before) / FRAMES;
}
console.log(
  JSON.stringify({ bytes, ended, backend: crowd.backend, counts: bindings[0].meshes.map(({ count }) => count) }),
);
