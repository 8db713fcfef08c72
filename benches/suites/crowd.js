// Crowds against three.js: from clips and weights down to skinning matrices, and all the CPU's work in a game's frame.
import { WebIO } from '@gltf-transform/core';
import { array, f32, Heap, ParallelVec, u32 } from 'parallel-vec';
import { Crowd, rigFromGltf } from 'parallel-vec/crowd';
import { bindCrowd, rigFromModel } from 'parallel-vec/three';
import { PerspectiveCamera } from 'three';
import { fadeOf, instancedCrowd, loadModel, startOf, threeCrowd } from '../crowd-three.js';
import { checkSame, count, randomSource, specialized } from '../support.js';

const THREE = 'three.js mixers';
const ONE_THREAD = 'one thread';
const POSING_ALL = 'posing all';
const JS_LOOP = 'JS loop with indexOf';
const DT = 1 / 60;
const ABSENT = { skipped: 'the glTF sample files are not in ../shared/gltf' };

/** `size` is the model's longest side. */
const KNIGHTS = {
  name: 'knights',
  file: 'KayKitKnight/Knight.glb',
  clips: ['Walking_A', 'Running_A'],
  joints: 41,
  size: 2.7,
};
const FOXES = { name: 'foxes', file: 'Fox/Fox.glb', clips: ['Walk', 'Run'], joints: 24, size: 154 };

async function rigOf(bytes) {
  const root = (await new WebIO().readBinary(bytes)).getRoot();
  return rigFromGltf(root.listSkins()[0], root.listAnimations());
}

/** The same frames as `threeCrowd` plays, with the weights steered in the same way. */
function ourCrowd(rig, [fromClip, clip], characters, heap) {
  const crowd = new Crowd(rig, { heap, capacity: characters });
  for (let i = 0; i < characters; i++) crowd.add({ clip, time: startOf(i), fromClip, fromTime: startOf(i) });
  let time = 0;
  const frame = () => {
    time += DT;
    const { weight } = crowd.columns;
    for (let i = 0; i < weight.length; i++) weight[i] = fadeOf(i, time);
    crowd.update(DT);
  };
  return { crowd, frame };
}

function checkPose(ours, theirs, i, { name, joints, size }) {
  const scaled = (matrices) => matrices.map((value, at) => (at % 16 < 12 ? value : value / size));
  const matrices = ours.crowd.matrices.subarray(16 * joints * i, 16 * joints * (i + 1));
  checkSame(name, scaled(matrices), scaled(theirs.matricesOf(i)), 1e-4);
}

/** Plays a few frames, and compares the characters that `theirs` has. */
function checkAgainst(ours, theirs, characters, model) {
  for (let frame = 0; frame < 3; frame++) {
    ours.frame();
    theirs.frame(DT);
  }
  for (let i = 0; i < characters; i++) checkPose(ours, theirs, i, model);
}

const named = (model, characters, rest) => ({
  name: `${count(characters)} ${model.name}, ${rest}`,
  units: characters * model.joints,
  unit: 'joint',
});

const againstThree = (model, characters, target) => ({
  ...named(model, characters, 'two clips blended'),
  targets: { [THREE]: target },
  turnMs: 100,
  async setup(host) {
    const bytes = await host.load(`gltf/${model.file}`);
    if (!bytes) return ABSENT;
    const [rig, loaded] = [await rigOf(bytes), await loadModel(bytes)];
    const heap = new Heap();
    const empty = new Crowd(rig, { heap, capacity: 16 });
    const emptyBytes = heap.stats().usedBytes;
    empty.dispose();
    const ours = ourCrowd(rig, model.clips, characters, heap);
    const before = await host.memory();
    const theirs = threeCrowd(loaded, model.clips, characters);
    const after = await host.memory();
    const ourBytes = (heap.stats().usedBytes - emptyBytes) / (ours.crowd.capacity - 16);
    const theirBytes = (after.heap + after.buffers - before.heap - before.buffers) / characters;
    return {
      contenders: { update: ours.frame, [THREE]: () => theirs.frame(DT) },
      check: () => checkAgainst(ours, theirs, characters, model),
      figures: () => [
        { label: 'a character', value: ourBytes, unit: 'B' },
        { label: 'a character in three.js', value: theirBytes, unit: 'B' },
        { label: `the keys of all ${rig.clips.length} clips`, value: (emptyBytes - 16 * ourBytes) / 1000, unit: 'kB' },
      ],
    };
  },
});

/** Whether the time a joint holds once the matrices outgrow the nearer caches. */
const larger = (model, characters, fewer) => ({
  ...named(model, characters, `against ten frames of ${count(fewer)}`),
  async setup(host) {
    const bytes = await host.load(`gltf/${model.file}`);
    if (!bytes) return ABSENT;
    const [rig, loaded] = [await rigOf(bytes), await loadModel(bytes)];
    const [many, few] = [characters, fewer].map((each) => ourCrowd(rig, model.clips, each, new Heap()));
    const asManyJoints = () => {
      for (let done = 0; done < characters; done += fewer) few.frame();
    };
    return {
      contenders: { update: many.frame, [`${count(fewer)} ${model.name}`]: asManyJoints },
      check: () => checkAgainst(many, threeCrowd(loaded, model.clips, 20), 20, model),
    };
  },
});

const threaded = (model, characters) => ({
  ...named(model, characters, 'on two threads'),
  targets: { [ONE_THREAD]: 1.6 },
  async setup(host) {
    const bytes = await host.load(`gltf/${model.file}`);
    if (!bytes) return ABSENT;
    const heap = new Heap({ threads: 2 });
    await heap.ready;
    if (heap.threads < 2) return { skipped: heap.reason };
    const rig = await rigOf(bytes);
    const [two, one] = [heap, new Heap()].map((each) => ourCrowd(rig, model.clips, characters, each));
    function check() {
      two.frame();
      one.frame();
      checkSame('threads', two.crowd.matrices, one.crowd.matrices);
    }
    return { contenders: { update: two.frame, [ONE_THREAD]: one.frame }, check, dispose: () => heap.dispose() };
  },
});

/** Wraps the setup of a case that needs the knight as three.js loads it, and its rig. */
const withKnight = (setup) => async (host) => {
  const bytes = await host.load(`gltf/${KNIGHTS.file}`);
  if (!bytes) return ABSENT;
  const loaded = await loadModel(bytes);
  return setup(loaded, rigFromModel(loaded.scene, loaded.animations));
};

const layered = (characters) => ({
  ...named(KNIGHTS, characters, 'with a layer playing'),
  targets: { [THREE]: 40 },
  turnMs: 100,
  setup: withKnight((loaded, rig) => {
    const clips = ['Walking_A', '1H_Melee_Attack_Chop'];
    const crowd = new Crowd(rig, { heap: new Heap(), layers: { arms: { from: 'spine' } } });
    for (let i = 0; i < characters; i++) {
      crowd.play(crowd.add({ clip: clips[0], time: startOf(i) }), clips[1], { layer: 'arms', time: startOf(i) });
    }
    const ours = { crowd, frame: () => crowd.update(DT) };
    const theirs = threeCrowd(loaded, clips, characters, 'spine');
    return {
      contenders: { update: ours.frame, [THREE]: () => theirs.frame(DT) },
      check: () => checkAgainst(ours, theirs, characters, KNIGHTS),
    };
  }),
});

const Enemy = { actor: u32, pos: { x: f32, y: f32, z: f32 }, heading: f32, size: f32, tint: array(f32, 3) };
const PLACED = { id: 'actor', position: 'pos', yaw: 'heading', scale: 'size' };

/** Walking knights all round a camera that sees a tenth of them, and a vector of enemies in another order. */
function battle(rig, characters) {
  const heap = new Heap();
  const crowd = new Crowd(rig, { heap, capacity: characters });
  const random = randomSource(1);
  const rows = Array.from({ length: characters }, (_, i) => {
    const [angle, radius] = [2 * Math.PI * random(), 300 * Math.sqrt(random())];
    const pos = { x: radius * Math.sin(angle), y: 0, z: radius * Math.cos(angle) };
    const actor = crowd.add({ clip: 'Walking_A', time: startOf(i) });
    return { actor, pos, heading: 20 * random() - 10, size: 0.8 + 0.4 * random(), tint: [random(), random(), 1] };
  });
  const enemies = ParallelVec.from(
    Enemy,
    rows.sort((a, b) => a.heading - b.heading),
    { heap },
  );
  crowd.place(enemies, PLACED);
  const camera = new PerspectiveCamera(19, 16 / 9, 0.1, 1000);
  camera.position.y = 2;
  return { crowd, enemies, camera };
}

/** What a game would write in place of `place`. `row` is the code that finds the character of enemy `i`. */
function placingLoop({ crowd, enemies }, placement, row, color) {
  const { actor, pos, heading, size, tint } = enemies.columns;
  const copyTint = 'for (let k = 0; k < 3; k++) color[3 * row + k] = tint[3 * i + k];';
  return specialized(
    { crowd, placement, color, actor, ...pos, heading, size, tint },
    `for (let i = 0; i < actor.length; i++) {
      const row = ${row}, at = 16 * row, sin = size[i] * Math.sin(heading[i]), cos = size[i] * Math.cos(heading[i]);
      placement[at] = placement[at + 10] = cos; placement[at + 2] = -sin; placement[at + 8] = sin; placement[at + 5] = size[i];
      placement[at + 12] = x[i]; placement[at + 13] = y[i]; placement[at + 14] = z[i];
      ${color ? copyTint : ''}
    }`,
  );
}

const placing = (characters) => ({
  name: `place for ${count(characters)} knights`,
  units: characters,
  targets: { [JS_LOOP]: 3 },
  setup: withKnight((_, rig) => {
    const [ours, theirs] = [0, 1].map(() => battle(rig, characters));
    const { placement, color } = theirs.crowd.columns;
    const fields = { ...PLACED, color: 'tint' };
    const place = () => ours.crowd.place(ours.enemies, fields);
    const loop = placingLoop(theirs, placement, 'crowd.indexOf(actor[i])', color);
    function check() {
      for (const { enemies } of [ours, theirs]) enemies.columns.heading.reverse();
      place();
      loop();
      checkSame('placement', ours.crowd.columns.placement, placement, 1e-6);
      checkSame('color', ours.crowd.columns.color, color);
    }
    return { contenders: { place, [JS_LOOP]: loop }, check };
  }),
});

const culled = (characters) => ({
  name: `${count(characters)} knights, a tenth in sight`,
  units: characters,
  unit: 'character',
  targets: { [POSING_ALL]: 5 },
  turnMs: 100,
  setup: withKnight((loaded, rig) => {
    const [{ crowd, camera }, { crowd: all }] = [0, 1].map(() => battle(rig, characters));
    const binding = bindCrowd(crowd, loaded.scene, { cameras: [camera] });
    const frame = () => {
      crowd.advance(DT);
      binding.update();
    };
    function check() {
      frame();
      all.update(DT);
      const { count: seen, instanceMatrix, skeleton } = binding.meshes[0];
      const size = 16 * KNIGHTS.joints;
      const xs = all.columns.placement.filter((_, at) => at % 16 === 12);
      checkSame('the share in sight', [seen / characters], [0.1], 0.01);
      for (let i = 0; i < seen; i++) {
        const at = size * xs.indexOf(instanceMatrix.array[16 * i + 12]);
        checkSame(
          'pose',
          skeleton.boneTexture.image.data.subarray(size * i, size * (i + 1)),
          all.matrices.subarray(at, at + size),
        );
      }
    }
    return {
      contenders: { 'advance and binding.update': frame, [POSING_ALL]: () => all.update(DT) },
      check,
      figures: () => [{ label: 'in sight', value: binding.meshes[0].count, unit: 'characters' }],
    };
  }),
});

const wholeFrame = (characters) => ({
  name: `a frame of ${count(characters)} knights: placing, culling and posing`,
  units: characters,
  unit: 'character',
  turnMs: 100,
  setup: withKnight((loaded, rig) => {
    const ours = battle(rig, characters);
    const { crowd, enemies, camera } = ours;
    const binding = bindCrowd(crowd, loaded.scene, { cameras: [camera] });
    const theirs = instancedCrowd(loaded, 'Walking_A', characters, camera);
    const placeTheirs = placingLoop(ours, theirs.placements, `actor[i] - ${crowd.idOf(0)}`);
    const contenders = {
      crowd() {
        crowd.place(enemies, PLACED);
        crowd.advance(DT);
        binding.update();
      },
      '@three.ez/instanced-mesh'() {
        placeTheirs();
        theirs.frame(DT);
      },
    };
    function check() {
      for (const frame of Object.values(contenders)) frame();
      checkSame('placement', crowd.columns.placement, theirs.placements.subarray(0, 16 * characters), 1e-6);
      checkSame('the share in sight', [theirs.mesh.count / characters], [0.1], 0.015);
      for (const i of theirs.mesh.instanceIndex.array.subarray(0, theirs.mesh.count))
        checkPose(ours, theirs, i, KNIGHTS);
    }
    const figures = () => [
      { label: 'posed', value: binding.meshes[0].count, unit: 'characters' },
      { label: 'posed by @three.ez/instanced-mesh', value: theirs.mesh.count, unit: 'characters' },
    ];
    return { contenders, check, figures };
  }),
});

export default [
  againstThree(KNIGHTS, 500, 25),
  againstThree(FOXES, 500),
  layered(500),
  placing(5000),
  culled(5000),
  wholeFrame(5000),
  larger(KNIGHTS, 5000, 500),
  larger(FOXES, 5000, 500),
  threaded(KNIGHTS, 500),
  threaded(KNIGHTS, 5000),
];
