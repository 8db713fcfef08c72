// Crowds against three.js, from two clips and a weight down to each character's skinning matrices.
import { WebIO } from '@gltf-transform/core';
import { Heap } from 'parallel-vec';
import { Crowd, rigFromGltf } from 'parallel-vec/crowd';
import { fadeOf, loadModel, startOf, threeCrowd } from '../crowd-three.js';
import { checkSame, count } from '../support.js';

const THREE = 'three.js mixers';
const ONE_THREAD = 'one thread';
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

/** Plays a few frames, and compares the characters that `theirs` has. */
function checkAgainst(ours, theirs, characters, { name, joints, size }) {
  for (let frame = 0; frame < 3; frame++) {
    ours.frame();
    theirs.frame(DT);
  }
  for (let i = 0; i < characters; i++) {
    const scaled = (matrices) => matrices.map((value, at) => (at % 16 < 12 ? value : value / size));
    const matrices = ours.crowd.matrices.subarray(16 * joints * i, 16 * joints * (i + 1));
    checkSame(name, scaled(matrices), scaled(theirs.matricesOf(i)), 1e-4);
  }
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

export default [
  againstThree(KNIGHTS, 500, 25),
  againstThree(FOXES, 500),
  larger(KNIGHTS, 5000, 500),
  larger(FOXES, 5000, 500),
  threaded(KNIGHTS, 500),
  threaded(KNIGHTS, 5000),
];
