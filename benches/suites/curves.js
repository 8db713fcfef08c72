// Curves against three.js's interpolants, called directly: no mixer, no bindings, and one class in each loop.
import { WebIO } from '@gltf-transform/core';
import { f32, Heap, ParallelVec } from 'parallel-vec';
import { CurveSet, curvesFromGltf } from 'parallel-vec/curves';
import { InterpolateBezier, NumberKeyframeTrack, QuaternionKeyframeTrack, VectorKeyframeTrack } from 'three';
import { checkSame, count, randomSource, specialized } from '../support.js';

const THREE = 'three.js interpolants';
const TOLERANCE = 1e-5;
const CURVES = 10_000;
const SECONDS = 4;
const FRAMES = 60 * SECONDS;

/** What `make` returns, and the bytes that it keeps: JS objects, plus array buffers or else the blocks in `heap`. */
async function weigh(host, make, heap) {
  const before = await host.memory();
  const made = make();
  const after = await host.memory();
  return [made, after.heap - before.heap + (heap ? heap.stats().usedBytes : after.buffers - before.buffers)];
}

function bytesACurve(curves, ours, theirs) {
  return [
    { label: 'a curve in a set and a sampler', value: ours / curves, unit: 'B' },
    { label: "a curve in three.js's track and interpolant", value: theirs / curves, unit: 'B' },
  ];
}

/** Each curve has key times of its own, so their segments end on different frames. */
function randomCurves(keys) {
  const random = randomSource(keys);
  return Array.from({ length: CURVES }, () => ({
    times: new Float32Array(keys).map((_, key) => (key === 0 ? 0 : ((key - random() * 0.9) * SECONDS) / (keys - 1))),
    values: new Float32Array(keys).map(() => random() * 2 - 1),
  }));
}

const ORDERS = {
  'played forwards': (frame) => frame / 60,
  'played backwards': (frame) => SECONDS - frame / 60,
  'seeking at random': (_, random) => random() * SECONDS,
};

const scalars = (keys, order, target) => ({
  name: `${count(CURVES)} scalar curves of ${keys} keys, ${order}`,
  units: CURVES * FRAMES,
  unit: 'sample',
  targets: { [THREE]: target },
  async setup(host) {
    const inputs = randomCurves(keys);
    const heap = new Heap();
    const makeOurs = () => {
      const curves = new CurveSet({ heap });
      for (const input of inputs) curves.add(input);
      curves.shrinkToFit();
      const pose = curves.sampler();
      pose.sample(0);
      return pose;
    };
    const makeTheirs = () => {
      const tracks = inputs.map(({ times, values }) => new NumberKeyframeTrack('.x', times.slice(), values.slice()));
      return { tracks, interpolants: tracks.map((track) => track.createInterpolant()) };
    };
    const [pose, ourBytes] = await weigh(host, makeOurs, heap);
    const [three, theirBytes] = await weigh(host, makeTheirs);
    const { interpolants } = three;

    // One call plays the whole clip, so the jump back to its start is timed too.
    const random = randomSource(1);
    const times = new Float64Array(FRAMES).map((_, frame) => ORDERS[order](frame, random));
    const eachFrame = (body) =>
      `for (let frame = 0; frame < ${FRAMES}; frame++) { const time = times[frame]; ${body} }`;
    const contenders = {
      sample: specialized({ pose, times }, eachFrame('pose.sample(time);')),
      [THREE]: specialized(
        { interpolants, times },
        eachFrame(`for (let i = 0; i < ${CURVES}; i++) interpolants[i].evaluate(time);`),
      ),
    };
    function check() {
      for (const time of times) {
        pose.sample(time);
        const ours = three.tracks.map((_, id) => pose.values[pose.offsetOf(id)]);
        checkSame(
          'scalar curves',
          ours,
          interpolants.map((each) => each.evaluate(time)[0]),
          TOLERANCE,
        );
      }
    }
    return { contenders, check, figures: () => (target ? bytesACurve(CURVES, ourBytes, theirBytes) : []) };
  },
});

/** Handles over 20% to 50% of the segment on one side of each key: relative to the key, and as three.js has them. */
function randomHandles({ times, values }, side, random) {
  const relative = Float32Array.from(
    [...times].flatMap((time, key) => [((times[key + side] ?? time) - time) * (0.2 + 0.3 * random()), random() - 0.5]),
  );
  return { relative, absolute: Float64Array.from(relative, (x, i) => x + (i % 2 ? values : times)[i >> 1]) };
}

/** three.js's interpolants do not wrap, so its loop takes each curve's remainder. */
const edited = (interpolation, wrap) => ({
  name: `${count(CURVES)} scalar curves of 16 keys, ${interpolation}, ${wrap}`,
  units: CURVES * FRAMES,
  unit: 'sample',
  setup() {
    const random = randomSource(2);
    const curves = new CurveSet();
    const inputs = randomCurves(16);
    const interpolants = inputs.map((input) => {
      const track = new NumberKeyframeTrack('.x', input.times, input.values);
      if (interpolation === 'bezier') {
        const [ins, outs] = [-1, 1].map((side) => randomHandles(input, side, random));
        curves.add({ ...input, interpolation, wrap, inHandles: ins.relative, outHandles: outs.relative });
        track.setInterpolation(InterpolateBezier).settings = { inTangents: ins.absolute, outTangents: outs.absolute };
      } else curves.add({ ...input, wrap });
      return track.createInterpolant();
    });
    const pose = curves.sampler();
    const ends = Float64Array.from(inputs, ({ times }) => times.at(-1));
    const start = wrap === 'repeat' ? SECONDS : 0;
    const eachFrame = (body) =>
      `for (let frame = 0; frame < ${FRAMES}; frame++) { const time = ${start} + frame / 60; ${body} }`;
    const theirs = `interpolants[i].evaluate(${wrap === 'repeat' ? 'time % ends[i]' : 'time'});`;
    const contenders = {
      sample: specialized({ pose }, eachFrame('pose.sample(time);')),
      [THREE]: specialized({ interpolants, ends }, eachFrame(`for (let i = 0; i < ${CURVES}; i++) ${theirs}`)),
    };
    function check() {
      for (const time of [0.3, 1.7, 3.1].map((offset) => start + offset)) {
        pose.sample(time);
        const ours = inputs.map((_, id) => pose.values[pose.offsetOf(id)]);
        const expected = interpolants.map((each, i) => each.evaluate(time % ends[i])[0]);
        checkSame(`${interpolation} curves`, ours, expected, TOLERANCE);
      }
    }
    return { contenders, check };
  },
});

/** Like three.js's own loader, it gives tracks that share an accessor one array. */
function tracksOf(animation, arrays) {
  const arrayOf = (accessor) => arrays.get(accessor) ?? arrays.set(accessor, accessor.getArray().slice()).get(accessor);
  return animation.listChannels().map((channel) => {
    const sampler = channel.getSampler();
    const Track = channel.getTargetPath() === 'rotation' ? QuaternionKeyframeTrack : VectorKeyframeTrack;
    return new Track('.property', arrayOf(sampler.getInput()), arrayOf(sampler.getOutput()));
  });
}

function directionOf(value) {
  const length = value.length === 4 ? Math.hypot(...value) : 1;
  return Array.from(value, (x) => x / length);
}

const KNIGHT_CHANNELS = 8712;

const knight = (name, afterSampling, target) => ({
  name: `all of KayKitKnight, ${name}`,
  units: KNIGHT_CHANNELS * FRAMES,
  unit: 'channel',
  targets: { [THREE]: target },
  async setup(host) {
    const bytes = await host.load('gltf/KayKitKnight/Knight.glb');
    if (!bytes) return { skipped: 'the glTF sample files are not in ../shared/gltf' };
    const animations = (await new WebIO().readBinary(bytes)).getRoot().listAnimations();
    const heap = new Heap();
    // A set and a sampler for each clip. The samplers come after all the keys, as characters do in a game.
    const makeOurs = () =>
      animations
        .map((animation) => curvesFromGltf(animation, { heap }).curves)
        .map((curves) => {
          const pose = curves.sampler();
          pose.sample(0);
          return { pose, length: curves.length, duration: curves.duration || 1 };
        });
    const makeTheirs = () => {
      const arrays = new Map();
      const tracks = animations.map((animation) => tracksOf(animation, arrays));
      return { tracks, interpolants: tracks.map((clip) => clip.map((track) => track.createInterpolant())) };
    };
    const [clips, ourBytes] = await weigh(host, makeOurs, heap);
    const [three, theirBytes] = await weigh(host, makeTheirs);
    const sized = (size) => three.interpolants.map((clip) => clip.filter(({ valueSize }) => valueSize === size));

    // Each clip loops at its own length. In f32, a frame that falls on a key does so for both contenders.
    const times = new Float32Array(FRAMES * clips.length).map(
      (_, i) => (Math.floor(i / clips.length) / 60) % clips[i % clips.length].duration,
    );
    const eachClip = (body) => `for (let frame = 0, at = 0; frame < ${FRAMES}; frame++) {
      for (let clip = 0; clip < ${clips.length}; clip++) { const time = times[at++]; ${body} } }`;
    const evaluate = (lists) => `for (let i = 0, list = ${lists}[clip]; i < list.length; i++) list[i].evaluate(time);`;
    const contenders = {
      sample: specialized(
        { clips, times, out: new Float32Array(4) },
        eachClip(`const { pose, length } = clips[clip]; pose.sample(time); ${afterSampling}`),
      ),
      [THREE]: specialized(
        { vectors: sized(3), rotations: sized(4), times },
        eachClip(evaluate('vectors') + evaluate('rotations')),
      ),
    };
    function check() {
      checkSame('channels', [three.tracks.flat().length], [KNIGHT_CHANNELS]);
      times.subarray(0, 70 * clips.length).forEach((time, at) => {
        const { pose } = clips[at % clips.length];
        pose.sample(time);
        for (const [id, interpolant] of three.interpolants[at % clips.length].entries()) {
          checkSame('KayKitKnight', directionOf(pose.get(id)), directionOf(interpolant.evaluate(time)), TOLERANCE);
        }
      });
    }
    return { contenders, check, figures: () => (target ? bytesACurve(KNIGHT_CHANNELS, ourBytes, theirBytes) : []) };
  },
});

const PARTICLES = 100_000;

const overLife = (size, keys) => ({
  name: `evaluate a curve of size ${size} and ${keys} keys at ${count(PARTICLES)} ages`,
  units: PARTICLES,
  setup() {
    const random = randomSource(size);
    const times = new Float32Array(keys).map((_, key) => key / (keys - 1));
    const values = new Float32Array(keys * size).map(random);
    const curves = new CurveSet();
    const id = curves.add({ times, values, size });
    const particles = new ParallelVec(Array(1 + size).fill(f32));
    particles.resize(PARTICLES);
    const [ages, ...outs] = particles.columns;
    ages.set(ages.map(random));
    const interpolant = new NumberKeyframeTrack('.x', times, values).createInterpolant();
    const theirs = Object.fromEntries(outs.map((_, i) => [`out${i}`, new Float32Array(PARTICLES)]));
    const contenders = {
      evaluate: () => curves.evaluate(id, ages, ...outs),
      [THREE]: specialized(
        { interpolant, ages, ...theirs },
        `for (let i = 0; i < ${PARTICLES}; i++) {
          const value = interpolant.evaluate(ages[i]); ${outs.map((_, i) => `out${i}[i] = value[${i}];`).join('')} }`,
      ),
    };
    function check() {
      for (const run of Object.values(contenders)) run();
      for (const [i, out] of outs.entries()) checkSame('evaluate', out, theirs[`out${i}`], TOLERANCE);
    }
    return { contenders, check };
  },
});

// Rotations and Bézier curves come last: until then three.js's shared `evaluate` has seen one class, and is at its fastest.
export default [
  scalars(16, 'played forwards', 10),
  scalars(120, 'played forwards'),
  scalars(16, 'played backwards'),
  scalars(16, 'seeking at random'),
  edited('linear', 'repeat'),
  overLife(1, 4),
  overLife(3, 4),
  overLife(3, 64),
  knight('each clip looping', '', 6),
  knight('with every value copied out by read', 'for (let id = 0; id < length; id++) pose.read(id, out);'),
  edited('bezier', 'clamp'),
];
