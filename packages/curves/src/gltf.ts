// Curves from a glTF-Transform `Animation`. Its types are described here by shape, so that it need not be installed.
import { show } from '../../core/src/internal.ts';
import { CurveSet } from './curve-set.ts';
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

export interface GltfCurves<Node> {
  readonly curves: CurveSet;
  readonly channels: GltfChannel<Node>[];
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

function curveOf(sampler: AnimationSampler | null, path: Path): CurveInput {
  if (!sampler) throw new TypeError('it has no sampler');
  // A sampler made in code may have none set, and glTF's default is linear.
  const name = sampler.getInterpolation() ?? 'LINEAR';
  const interpolation = INTERPOLATIONS[name];
  if (!interpolation) throw new TypeError(`interpolation must be STEP, LINEAR or CUBICSPLINE, got ${show(name)}`);
  const times = numbersOf('input', sampler.getInput());
  const values = numbersOf('output', sampler.getOutput());
  const rotation = path === 'rotation';
  // Where the counts do not divide, any size will do: `add` refuses them, and says why.
  const weights = Math.ceil(values.length / Math.max(times.length, 1) / (interpolation === 'cubic' ? 3 : 1)) || 1;
  return { times, values, interpolation, rotation, size: path === 'weights' ? weights : rotation ? 4 : 3 };
}

/**
 * A new set with a curve for each channel of a glTF-Transform `Animation`. Channels with no node, or with a path that
 * only an extension defines, are left out. The keys are copied: O(values).
 */
export function curvesFromGltf<Node>(animation: GltfAnimation<Node>, options?: CurveSetOptions): GltfCurves<Node> {
  if (typeof animation?.listChannels !== 'function') {
    throw new TypeError(
      `curvesFromGltf needs an Animation, one of document.getRoot().listAnimations(), got ${show(animation)}`,
    );
  }
  const curves = new CurveSet(options);
  const channels: GltfChannel<Node>[] = [];
  for (const [index, channel] of animation.listChannels().entries()) {
    const node = channel.getTargetNode();
    const path = channel.getTargetPath() as Path;
    if (!node || !PATHS.includes(path)) continue;
    try {
      channels.push({ id: curves.add(curveOf(channel.getSampler(), path)), node, path });
    } catch (cause) {
      curves.dispose();
      const Refusal = cause instanceof RangeError ? RangeError : TypeError;
      const reason = (cause as Error).message.replace(/^add: /, '');
      throw new Refusal(`curvesFromGltf: channel ${index} (${path}): ${reason}`, { cause });
    }
  }
  curves.shrinkToFit();
  return { curves, channels };
}
