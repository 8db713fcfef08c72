import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Document, NodeIO } from '@gltf-transform/core';
import { Heap } from 'parallel-vec';
import { curvesFromGltf } from 'parallel-vec/curves';
import { DiscreteInterpolant, LinearInterpolant, QuaternionLinearInterpolant } from 'three';
import { describe, expect, test } from 'vitest';
import { backends, backendThatRan, randomSource } from '../support/backends.ts';
import { checkClose, checkPose, specValue, tour } from './reference.ts';

const FOLDER = fileURLToPath(new URL('../../../shared/gltf', import.meta.url));

const MODELS = [
  'AnimatedMorphCube',
  'Animation_Node',
  'Animation_NodeMisc',
  'Animation_SamplerType',
  'BlenderCubic',
  'Fox',
  'InterpolationTest',
  'KayKitKnight',
];

function readDocument(file) {
  if (file.endsWith('.glb')) return new NodeIO().read(file);
  // The texture images are not there to be read.
  const { images, textures, materials, ...json } = JSON.parse(readFileSync(file, 'utf8'));
  for (const { primitives } of json.meshes ?? []) for (const primitive of primitives) delete primitive.material;
  const resources = Object.fromEntries(json.buffers.map(({ uri }) => [uri, readFileSync(join(dirname(file), uri))]));
  return new NodeIO().readJSON({ json, resources });
}

/** A channel as the reference wants it, decoded by glTF-Transform. */
function curveOfChannel(channel) {
  const sampler = channel.getSampler();
  const output = sampler.getOutput();
  const times = sampler.getInput().getArray();
  const values = Array.from({ length: output.getCount() }, (_, i) => output.getElement(i, [])).flat();
  const interpolation = { STEP: 'step', LINEAR: 'linear', CUBICSPLINE: 'cubic' }[sampler.getInterpolation()];
  const size = values.length / times.length / (interpolation === 'cubic' ? 3 : 1);
  return { times, values, size, interpolation, rotation: channel.getTargetPath() === 'rotation' };
}

function interpolantOf({ times, values, size, interpolation, rotation }) {
  if (interpolation === 'cubic') return undefined;
  const linear = rotation ? QuaternionLinearInterpolant : LinearInterpolant;
  return new (interpolation === 'step' ? DiscreteInterpolant : linear)(times, values, size);
}

/** Returns the number of channels checked. */
function checkAnimation(animation, label) {
  const given = animation.listChannels().filter((channel) => channel.getTargetNode());
  const inputs = given.map(curveOfChannel);
  const interpolants = inputs.map(interpolantOf);
  const players = backends.map(({ backend, heap }) => {
    const { curves, channels } = curvesFromGltf(animation, { heap });
    expect(channels.map(({ path }) => path)).toEqual(given.map((channel) => channel.getTargetPath()));
    expect(channels.every(({ node }, i) => node === given[i].getTargetNode())).toBe(true);
    const pose = curves.sampler();
    const moves = inputs.some(({ values, size }) => values.some((value, i) => value !== values[i % size]));
    if (moves) expect(backendThatRan(() => pose.sample(0))).toBe(backend);
    return { backend, pose, channels };
  });

  for (const time of inputs.length > 0 ? tour(randomSource(1), inputs) : []) {
    for (const { pose } of players) pose.sample(time);
    inputs.forEach((input, i) => {
      const bySpec = specValue(input, time);
      const byThree = interpolants[i]?.evaluate(time);
      for (const { backend, pose, channels } of players) {
        const value = pose.get(channels[i].id);
        checkClose(value, bySpec, input.rotation, () => `${label}, channel ${i} at ${time} on ${backend}`);
        if (byThree) checkClose(value, byThree, input.rotation, () => `${label}, channel ${i} at ${time}, by three.js`);
      }
    });
  }
  return inputs.length;
}

test.for(MODELS)('every channel of %s agrees with the spec and with three.js', async (model, context) => {
  if (!existsSync(FOLDER)) {
    if (process.env.CI === 'true') throw new Error('The glTF sample files are needed in ../shared/gltf');
    context.skip('the glTF sample files are not in ../shared/gltf');
  }
  let channels = 0;
  for (const name of readdirSync(join(FOLDER, model)).filter((file) => /\.(glb|gltf)$/.test(file))) {
    const document = await readDocument(join(FOLDER, model, name));
    for (const animation of document.getRoot().listAnimations()) {
      channels += checkAnimation(animation, `${name}, ${animation.getName()}`);
    }
  }
  expect(channels).toBeGreaterThan(0);
});

/** An animation with a channel for each of `specs`. */
function animationOf(...specs) {
  const document = new Document();
  const buffer = document.createBuffer();
  const accessor = (array, type) => document.createAccessor('', buffer).setType(type).setArray(array);
  const animation = document.createAnimation();
  for (const { path, times = [0, 1], values, interpolation = 'LINEAR', sparse = false, hasNode = true } of specs) {
    const output = accessor(values, { weights: 'SCALAR', rotation: 'VEC4' }[path] ?? 'VEC3');
    output.setNormalized(!(values instanceof Float32Array)).setSparse(sparse);
    const input = accessor(Float32Array.from(times), 'SCALAR');
    const sampler = document.createAnimationSampler().setInput(input).setOutput(output).setInterpolation(interpolation);
    const channel = document.createAnimationChannel().setSampler(sampler).setTargetPath(path);
    animation.addSampler(sampler).addChannel(channel.setTargetNode(hasNode ? document.createNode() : null));
  }
  return { document, animation };
}

describe('generated animations', () => {
  test.each([Int8Array, Uint8Array, Int16Array, Uint16Array, Float32Array])(
    'outputs in a %o, through a .glb',
    async (Type) => {
      const random = randomSource(Type.BYTES_PER_ELEMENT);
      const numbers = (length) => Type.from({ length }, () => (Type === Float32Array ? random() : random() * 65536));
      const specs = ['STEP', 'LINEAR', 'CUBICSPLINE'].flatMap((interpolation) => {
        const count = interpolation === 'CUBICSPLINE' ? 9 : 3;
        const common = { times: [0.25, 0.5, 1], interpolation };
        return [
          { ...common, path: 'rotation', values: numbers(4 * count) },
          { ...common, path: 'weights', values: numbers(61 * count) },
          { ...common, path: 'weights', values: numbers(8 * count).map((x, i) => (i % 7 ? 0 : x)), sparse: true },
        ];
      });
      const io = new NodeIO();
      const document = await io.readBinary(await io.writeBinary(animationOf(...specs).document));
      expect(checkAnimation(document.getRoot().listAnimations()[0], Type.name)).toBe(9);
    },
  );

  test.each([
    [Int8Array.of(-128, -127, 0, 127), [-1, -1, 0, 1]],
    [Uint8Array.of(0, 51, 255, 255), [0, Math.fround(0.2), 1, 1]],
    [Int16Array.of(-32768, -32767, 0, 32767), [-1, -1, 0, 1]],
    [Uint16Array.of(0, 13107, 65535, 65535), [0, Math.fround(0.2), 1, 1]],
  ])('the ends of the normalized range of %o', (values, expected) => {
    const { curves } = curvesFromGltf(animationOf({ path: 'weights', times: [0], values }).animation);
    expect(curves.sampler().get(0)).toEqual(expected);
  });

  test('channels with no node or with the path of an extension are listed as skipped, and count in the duration', () => {
    const values = Float32Array.of(0, 0, 0, 2, 4, 6);
    const specs = [
      { path: 'scale', values, hasNode: false },
      { path: 'pointer', values, times: [0, 3] },
      { path: 'translation', values },
    ];
    const { animation } = animationOf(...specs);
    const { curves, channels, duration, skipped } = curvesFromGltf(animation);
    expect([duration, curves.duration]).toEqual([3, 1]);
    expect(skipped.map(({ index, path }) => `${index} ${path}`)).toEqual(['0 scale', '1 pointer']);
    expect(skipped[0].node).toBe(null);
    expect(skipped[1].node).toBe(animation.listChannels()[1].getTargetNode());
    expect(channels.map(({ id, path }) => [id, path])).toEqual([[0, 'translation']]);
    checkPose(curves.sampler(), 0, { times: [0, 1], values, size: 3 }, 0);
  });

  test('with nothing skipped, the duration is that of the curves', () => {
    const { animation } = animationOf({ path: 'scale', times: [1, 2.5], values: new Float32Array(6) });
    expect(curvesFromGltf(animation)).toMatchObject({ duration: 2.5, skipped: [] });
    expect(curvesFromGltf(animationOf().animation)).toMatchObject({ duration: 0, skipped: [] });
  });

  test.each([
    ['LINEAR', 2],
    ['CUBICSPLINE', 6],
  ])('%s morph weights must fit the mesh, or are refused with its node named', (interpolation, numbersAWeight) => {
    const heap = new Heap();
    function load(numbers, targets) {
      const { animation, document } = animationOf({
        path: 'weights',
        values: new Float32Array(numbers),
        interpolation,
      });
      const primitive = document.createPrimitive();
      for (let i = 0; i < targets; i++) primitive.addTarget(document.createPrimitiveTarget());
      animation
        .listChannels()[0]
        .getTargetNode()
        .setName('Face')
        .setMesh(document.createMesh().addPrimitive(primitive));
      return curvesFromGltf(animation, { heap }).curves;
    }
    for (const [weights, targets] of [
      [3, 2],
      [1, 2],
      [4, 2],
      [2.5, 3],
      [1, 0],
    ]) {
      const message = `it has ${weights} weights a key, but the mesh of node "Face" has ${targets} morph targets`;
      expect(() => load(weights * numbersAWeight, targets)).toThrow(`curvesFromGltf: channel 0 (weights): ${message}`);
    }
    expect(heap.stats().usedBytes).toBe(0);
    expect(load(2 * numbersAWeight, 2).get(0).size).toBe(2);
  });

  test('a sampler made in code with no interpolation is linear', () => {
    const { animation, document } = animationOf({ path: 'weights', values: Float32Array.of(0, 1) });
    const [input, output] = document.getRoot().listAccessors().toReversed();
    animation.listChannels()[0].setSampler(document.createAnimationSampler().setInput(input).setOutput(output));
    expect(curvesFromGltf(animation).curves.get(0).interpolation).toBe('linear');
  });

  test.each([
    [{ path: 'scale', times: [1, 0], values: new Float32Array(6) }, '(scale): curve 1, key 1: time 0 is before 1'],
    [{ path: 'weights', values: new Float32Array(5) }, '(weights): curve 1, key 1 is incomplete'],
    [{ path: 'weights', times: [], values: new Float32Array(0) }, '(weights): curve 1 has no key'],
    [
      { path: 'rotation', values: new Float32Array(8).fill(Number.NaN) },
      '(rotation): curve 1, key 0: values[0] must be finite',
    ],
    [{ path: 'scale', values: null }, '(scale): its sampler has no output'],
    [
      { path: 'scale', values: new Float32Array(6), interpolation: 'BEZIER' },
      '(scale): interpolation must be STEP, LINEAR or CUBICSPLINE, got "BEZIER"',
    ],
  ])('bad channel %# is refused by name', (spec, message) => {
    const { animation } = animationOf({ path: 'scale', values: new Float32Array(6) }, spec);
    expect(() => curvesFromGltf(animation)).toThrow(`curvesFromGltf: channel 1 ${message}`);
  });

  test('a document is not an animation', () => {
    expect(() => curvesFromGltf(new Document())).toThrow(
      'needs an Animation, one of document.getRoot().listAnimations()',
    );
  });
});
