// Curves from a three.js `AnimationClip`.
import {
  type AnimationClip,
  InterpolateDiscrete,
  InterpolateLinear,
  InterpolateSmooth,
  type KeyframeTrack,
  type Mesh,
  type Object3D,
  PropertyBinding,
} from 'three';
import { checkOptions } from '../../core/src/internal.ts';
import { type CurveInput, CurveSet, type CurveSetOptions } from '../../curves/src/index.ts';
import { refusal } from '../../curves/src/internal.ts';
import { show } from './show.ts';

/** A curve, and the track that it came from. The track's `name` says which property it drives. */
export interface ClipChannel {
  readonly id: number;
  readonly track: KeyframeTrack;
}

export interface ClipOptions extends CurveSetOptions {
  /** What the clip is to be played on. With it, tracks for other nodes are skipped, and morph weights are checked. */
  readonly root?: Object3D;
}

export interface ClipCurves {
  readonly curves: CurveSet;
  /** One for each track that is not skipped, in the clip's order. */
  readonly channels: ClipChannel[];
  /** The clip's own, which may differ from the time of its latest key. */
  readonly duration: number;
  /** The tracks whose node is not under `root`. */
  readonly skipped: KeyframeTrack[];
}

type Morphed = Pick<Mesh, 'name' | 'morphTargetInfluences' | 'morphTargetDictionary'>;
type TrackPath = ReturnType<typeof PropertyBinding.parseTrackName>;

/** three.js's `InterpolateBezier`, which its older releases do not export. */
const BEZIER = 2303;

/** Where a Bézier track keeps its handles: a time and a value for each of its own values. */
interface WithHandles {
  readonly settings?: { readonly inTangents?: ArrayLike<number>; readonly outTangents?: ArrayLike<number> } | null;
}

/** How GLTFLoader marks the tracks whose values it leaves in glTF's cubic layout. */
interface Marked {
  readonly createInterpolant?: { readonly isInterpolantFactoryMethodGLTFCubicSpline?: boolean };
}

/** The keys of three.js's smooth spline as cubic keys: a key's tangent is the mean of the slopes on its two sides. */
function withSmoothTangents({ times, values }: KeyframeTrack, size: number): Float64Array {
  const cubic = new Float64Array(3 * values.length);
  // Past an end, or across a jump, there is no slope.
  const slopeAfter = (key: number, at: number): number | undefined =>
    times[key + 1] > times[key] ? (values[at + size] - values[at]) / (times[key + 1] - times[key]) : undefined;
  for (let at = 0; at < values.length; at++) {
    const key = Math.floor(at / size);
    const [before, after] = [slopeAfter(key - 1, at - size), slopeAfter(key, at)];
    const inTangent = at + 2 * size * key;
    cubic[inTangent] = cubic[inTangent + 2 * size] = ((before ?? after ?? 0) + (after ?? before ?? 0)) / 2;
    cubic[inTangent + size] = values[at];
  }
  return cubic;
}

/** three.js's handles, made relative to their keys. `side` is -1 for those before a key, and 1 for those after. */
function handlesOf(
  { times, values }: KeyframeTrack,
  size: number,
  points: ArrayLike<number>,
  side: number,
): Float64Array {
  if (points.length !== 2 * values.length) {
    const name = side < 0 ? 'inTangents' : 'outTangents';
    throw new RangeError(`${values.length} values need ${2 * values.length} numbers in ${name}, got ${points.length}`);
  }
  const handles = new Float64Array(points.length);
  for (let at = 0; at < values.length; at++) {
    const key = Math.floor(at / size);
    // A handle past an end, or across a jump, shapes nothing, and may hold anything.
    if (!(side * (times[key + side] - times[key]) > 0)) continue;
    // Rounded alike, so that a handle on its key is not taken to point the wrong way.
    handles[2 * at] = Math.fround(points[2 * at]) - Math.fround(times[key]);
    handles[2 * at + 1] = points[2 * at + 1] - values[at];
  }
  return handles;
}

/** Without handles, three.js draws straight lines, as handles of no length do. */
function bothHandlesOf(track: KeyframeTrack, size: number): Pick<CurveInput, 'inHandles' | 'outHandles'> {
  const { inTangents, outTangents } = (track as WithHandles).settings ?? {};
  if (!inTangents || !outTangents) return {};
  return { inHandles: handlesOf(track, size, inTangents, -1), outHandles: handlesOf(track, size, outTangents, 1) };
}

function curveOf(track: KeyframeTrack): CurveInput & { size: number } {
  const { times, ValueTypeName: type } = track;
  if (type === 'string') throw new TypeError('a curve cannot hold strings; leave the track out of the clip');
  const values = type === 'bool' ? Array.from(track.values, Number) : track.values;
  const rotation = type === 'quaternion';
  // Where the counts do not divide, any size will do: `add` refuses them, and says why.
  const sizeWith = (parts: number): number => Math.ceil(values.length / Math.max(times.length, 1) / parts) || 1;
  if ((track as Marked).createInterpolant?.isInterpolantFactoryMethodGLTFCubicSpline) {
    return { times, values, rotation, size: sizeWith(3), interpolation: 'cubic' };
  }
  const size = sizeWith(1);
  switch (track.getInterpolation() as number) {
    case InterpolateDiscrete:
      return { times, values, rotation, size, interpolation: 'step' };
    case InterpolateLinear:
      return { times, values, rotation, size, interpolation: 'linear' };
    case InterpolateSmooth:
      return { times, values: withSmoothTangents(track, size), rotation, size, interpolation: 'cubic' };
    case BEZIER:
      return { times, values, rotation, size, interpolation: 'bezier', ...bothHandlesOf(track, size) };
    default:
      throw new TypeError("its interpolation is not discrete, linear, smooth, Bézier or glTF's cubic spline");
  }
}

/** Refuses morph weights that do not fit the node that they are for. */
function checkWeights(node: Morphed, { objectName, propertyName, propertyIndex }: TrackPath, size: number): void {
  if (objectName || propertyName !== 'morphTargetInfluences') return;
  const targets = node.morphTargetInfluences?.length ?? 0;
  const mesh = `node ${show(node.name)} has ${targets} morph targets`;
  if (propertyIndex === undefined) {
    if (size !== targets) throw new RangeError(`it has ${size} weights a key, but ${mesh}`);
  } else if (!(Number(node.morphTargetDictionary?.[propertyIndex] ?? propertyIndex) < targets)) {
    throw new RangeError(`${mesh}, and ${show(propertyIndex)} is not one of them`);
  } else if (size !== 1) {
    throw new RangeError(`it has ${size} weights a key for one morph target of node ${show(node.name)}`);
  }
}

/** Gives `undefined` if `root` lacks the track's node. */
function curveUnder(root: Object3D, track: KeyframeTrack): CurveInput | undefined {
  const path = PropertyBinding.parseTrackName(track.name);
  const node = PropertyBinding.findNode(root, path.nodeName) as Morphed | null;
  if (!node) return undefined;
  const curve = curveOf(track);
  checkWeights(node, path, curve.size);
  return curve;
}

/** A new set with a curve for each track of `clip`. The keys are copied: O(values). */
export function curvesFromClip(clip: AnimationClip, options: ClipOptions = {}): ClipCurves {
  if (!Array.isArray(clip?.tracks)) throw new TypeError(`curvesFromClip needs an AnimationClip, got ${show(clip)}`);
  checkOptions('curvesFromClip', options, ['heap', 'module', 'root']);
  const { root, ...setOptions } = options;
  if (root !== undefined && !root?.isObject3D) {
    throw new TypeError(`curvesFromClip: root must be an Object3D, got ${show(root)}`);
  }
  const curves = new CurveSet(setOptions);
  const channels: ClipChannel[] = [];
  const skipped: KeyframeTrack[] = [];
  for (const track of clip.tracks) {
    try {
      const curve = root ? curveUnder(root, track) : curveOf(track);
      if (curve) channels.push({ id: curves.add(curve), track });
      else skipped.push(track);
    } catch (cause) {
      curves.dispose();
      throw refusal(`curvesFromClip: track ${show(track?.name)}`, cause);
    }
  }
  curves.shrinkToFit();
  return { curves, channels, duration: clip.duration >= 0 ? clip.duration : curves.duration, skipped };
}
