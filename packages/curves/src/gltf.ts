// Curves from a glTF-Transform `Animation`. Its types are described here by shape, so that it need not be installed.
import { show } from '../../core/src/internal.ts';
import { CurveSet } from './curve-set.ts';
import { refusal } from './internal.ts';
import type { CurveInput, CurveSetOptions, Interpolation } from './types.ts';

interface Accessor {
  getArray(): ArrayLike<number> | null;
  getComponentType(): number;
  getNormalized(): boolean;
}

interface AnimationSampler {
  getInput(): Accessor | null;
  getOutput(): Accessor | null;
  getInterpolation(): string;
}

/** The part of a node that says how many morph weights it has. */
interface MorphedNode {
  getName?(): string;
  getMesh?(): { listPrimitives(): readonly { listTargets(): readonly unknown[] }[] } | null;
}

/** What `curvesFromGltf` uses of a glTF-Transform `Animation`. */
export interface GltfAnimation<Node> {
  listChannels(): readonly {
    getTargetNode(): Node | null;
    getTargetPath(): string | null;
    getSampler(): AnimationSampler | null;
  }[];
}

/** A curve, and the property of a node that it drives. */
export interface GltfChannel<Node> {
  readonly id: number;
  readonly node: Node;
  readonly path: 'translation' | 'rotation' | 'scale' | 'weights';
}

/** A channel that has no curve, because it has no node or its path is one that only an extension defines. */
export interface GltfSkipped<Node> {
  /** Its place in `animation.listChannels()`. */
  readonly index: number;
  readonly node: Node | null;
  readonly path: string | null;
}

export interface GltfCurves<Node> {
  readonly curves: CurveSet;
  readonly channels: GltfChannel<Node>[];
  /** The time of the latest key of any channel, skipped ones included. */
  readonly duration: number;
  readonly skipped: GltfSkipped<Node>[];
}

type Path = GltfChannel<unknown>['path'];

const PATHS: readonly unknown[] = ['translation', 'rotation', 'scale', 'weights'];

const INTERPOLATIONS: Readonly<Record<string, Interpolation | undefined>> = {
  STEP: 'step',
  LINEAR: 'linear',
  CUBICSPLINE: 'cubic',
};

/** What stands for 1 in a normalized i8, u8, i16 and u16, by glTF's `componentType`. */
const UNITS: Readonly<Record<number, number | undefined>> = { 5120: 127, 5121: 255, 5122: 32767, 5123: 65535 };

function numbersOf(name: string, accessor: Accessor | null): ArrayLike<number> {
  const array = accessor?.getArray();
  if (!accessor || !array) throw new TypeError(`its sampler has no ${name}`);
  const unit = accessor.getNormalized() ? UNITS[accessor.getComponentType()] : undefined;
  return unit ? Float32Array.from(array, (integer) => Math.max(integer / unit, -1)) : array;
}

/** A node without geometry takes any number of weights. */
function checkWeights(node: MorphedNode, weights: number): void {
  const primitives = node.getMesh?.()?.listPrimitives() ?? [];
  const targets = primitives.reduce((most, primitive) => Math.max(most, primitive.listTargets().length), 0);
  if (primitives.length === 0 || weights === targets) return;
  const mesh = `the mesh of node ${show(node.getName?.())}`;
  throw new RangeError(`it has ${weights} weights a key, but ${mesh} has ${targets} morph targets`);
}

/** The time of the last key of a channel that is not otherwise read, or 0. */
function endOf(sampler: AnimationSampler | null): number {
  const times = sampler?.getInput()?.getArray() ?? [];
  return Number.isFinite(times[times.length - 1]) ? times[times.length - 1] : 0;
}

function curveOf(sampler: AnimationSampler | null, node: MorphedNode, path: Path): CurveInput {
  if (!sampler) throw new TypeError('it has no sampler');
  // A sampler made in code may have none set, and glTF's default is linear.
  const name = sampler.getInterpolation() ?? 'LINEAR';
  const interpolation = INTERPOLATIONS[name];
  if (!interpolation) throw new TypeError(`interpolation must be STEP, LINEAR or CUBICSPLINE, got ${show(name)}`);
  const times = numbersOf('input', sampler.getInput());
  const values = numbersOf('output', sampler.getOutput());
  const rotation = path === 'rotation';
  if (path !== 'weights') return { times, values, interpolation, rotation, size: rotation ? 4 : 3 };
  const weights = values.length / Math.max(times.length, 1) / (interpolation === 'cubic' ? 3 : 1);
  checkWeights(node, weights);
  // Where the counts do not divide, any size will do: `add` refuses them, and says why.
  return { times, values, interpolation, size: Math.ceil(weights) || 1 };
}

/**
 * A new set with a curve for each channel of a glTF-Transform `Animation`. Channels with no node, or with a path that
 * only an extension defines, are listed as skipped. The keys are copied: O(values).
 */
export function curvesFromGltf<Node>(animation: GltfAnimation<Node>, options?: CurveSetOptions): GltfCurves<Node> {
  if (typeof animation?.listChannels !== 'function') {
    throw new TypeError(
      `curvesFromGltf needs an Animation, one of document.getRoot().listAnimations(), got ${show(animation)}`,
    );
  }
  const curves = new CurveSet(options);
  const channels: GltfChannel<Node>[] = [];
  const skipped: GltfSkipped<Node>[] = [];
  let skippedEnd = 0;
  for (const [index, channel] of animation.listChannels().entries()) {
    const node = channel.getTargetNode();
    const path = channel.getTargetPath() as Path;
    if (!node || !PATHS.includes(path)) {
      skipped.push({ index, node, path });
      skippedEnd = Math.max(skippedEnd, endOf(channel.getSampler()));
      continue;
    }
    try {
      channels.push({ id: curves.add(curveOf(channel.getSampler(), node, path)), node, path });
    } catch (cause) {
      curves.dispose();
      throw refusal(`curvesFromGltf: channel ${index} (${path})`, cause);
    }
  }
  curves.shrinkToFit();
  return { curves, channels, duration: Math.max(curves.duration, skippedEnd), skipped };
}
