// Curves from a three.js `AnimationClip`.
import {
  type AnimationClip,
  InterpolateDiscrete,
  InterpolateLinear,
  InterpolateSmooth,
  type KeyframeTrack,
} from 'three';
import { type CurveInput, CurveSet, type CurveSetOptions } from '../../curves/src/index.ts';
import { show } from './show.ts';

/** A curve, and the track that it came from. The track's `name` says which property it drives. */
export interface ClipChannel {
  readonly id: number;
  readonly track: KeyframeTrack;
}

export interface ClipCurves {
  readonly curves: CurveSet;
  /** One for each track, in the clip's order. */
  readonly channels: ClipChannel[];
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

function curveOf(track: KeyframeTrack): CurveInput {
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
  switch (track.getInterpolation()) {
    case InterpolateDiscrete:
      return { times, values, rotation, size, interpolation: 'step' };
    case InterpolateLinear:
      return { times, values, rotation, size, interpolation: 'linear' };
    case InterpolateSmooth:
      return { times, values: withSmoothTangents(track, size), rotation, size, interpolation: 'cubic' };
    default:
      throw new TypeError("its interpolation is not discrete, linear, smooth or glTF's cubic spline");
  }
}

/** A new set with a curve for each track of `clip`. The keys are copied: O(values). */
export function curvesFromClip(clip: AnimationClip, options?: CurveSetOptions): ClipCurves {
  if (!Array.isArray(clip?.tracks)) throw new TypeError(`curvesFromClip needs an AnimationClip, got ${show(clip)}`);
  const curves = new CurveSet(options);
  const channels = clip.tracks.map((track) => {
    try {
      return { id: curves.add(curveOf(track)), track };
    } catch (cause) {
      curves.dispose();
      const Refusal = cause instanceof RangeError ? RangeError : TypeError;
      const reason = (cause as Error).message.replace(/^add: /, '');
      throw new Refusal(`curvesFromClip: track ${show(track?.name)}: ${reason}`, { cause });
    }
  });
  curves.shrinkToFit();
  return { curves, channels };
}
