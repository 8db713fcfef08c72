// The figure's clips. Each gait is one stride, a second long and starting with the same foot, so that they blend well.
import {
  AnimationClip,
  Euler,
  type KeyframeTrack,
  Quaternion,
  QuaternionKeyframeTrack,
  VectorKeyframeTrack,
} from 'three';
import { HIP_HEIGHT } from './figure.ts';

/** Angles are in radians. */
interface Gait {
  /** The ground that one stride covers, and the strides in a second. */
  readonly stride: number;
  readonly cadence: number;
  readonly swing: number;
  readonly knee: number;
  readonly elbow: number;
  readonly lean: number;
  /** How far the hips rise when the legs are apart. */
  readonly leap: number;
}

export const WALK: Gait = { stride: 1.35, cadence: 0.85, swing: 0.42, knee: 0.9, elbow: 0.3, lean: 0.03, leap: -0.06 };
export const RUN: Gait = { stride: 2.7, cadence: 1.4, swing: 0.8, knee: 1.8, elbow: 1.5, lean: 0.22, leap: 0.05 };

const KEYS = 24;
const TIMES = Array.from({ length: KEYS + 1 }, (_, key) => key / KEYS);

/** Values for each key, from the angle that the stride has reached. */
const keyed = (valuesAt: (phase: number) => number[]): number[] =>
  TIMES.flatMap((time) => valuesAt(2 * Math.PI * time));

function turning(bone: string, anglesAt: (phase: number) => [number, number, number]): KeyframeTrack {
  const values = keyed((phase) => new Quaternion().setFromEuler(new Euler(...anglesAt(phase))).toArray());
  return new QuaternionKeyframeTrack(`${bone}.quaternion`, TIMES, values);
}

/** `x` is 1 on the left and −1 on the right, which is half a stride behind. */
function limbs({ swing, knee, elbow, lean }: Gait, side: string, x: number): KeyframeTrack[] {
  const forward = (phase: number): number => x * Math.sin(phase);
  const lifted = (phase: number): number => ((1 + x * Math.cos(phase + 0.5)) / 2) ** 2;
  return [
    turning(`thigh${side}`, (phase) => [-swing * forward(phase) - lean - 0.2 * knee * lifted(phase), 0, 0]),
    turning(`shin${side}`, (phase) => [0.08 + knee * lifted(phase), 0, 0]),
    turning(`foot${side}`, (phase) => [-0.3 * swing * forward(phase), 0, 0]),
    turning(`arm${side}`, (phase) => [swing * forward(phase), 0, 0.1 * x]),
    turning(`forearm${side}`, (phase) => [-elbow + 0.2 * forward(phase), 0, 0]),
    turning(`hand${side}`, (phase) => [0.2 * forward(phase - 0.8), 0, 0]),
  ];
}

function clipOf(name: string, gait: Gait): AnimationClip {
  const { swing, lean, leap } = gait;
  const heights = keyed((phase) => [0, HIP_HEIGHT + leap * Math.sin(phase) ** 2, 0]);
  return new AnimationClip(name, 1, [
    new VectorKeyframeTrack('hips.position', TIMES, heights),
    turning('hips', (phase) => [0, -0.2 * swing * Math.sin(phase), 0]),
    turning('spine', (phase) => [lean, 0.2 * swing * Math.sin(phase), 0]),
    turning('chest', (phase) => [lean / 2, 0.3 * swing * Math.sin(phase), 0]),
    turning('head', (phase) => [-lean, -0.3 * swing * Math.sin(phase), 0]),
    ...limbs(gait, 'Left', 1),
    ...limbs(gait, 'Right', -1),
  ]);
}

/** The arm that waves, from the shoulder down. */
export const WAVING_ARM = 'armRight';

function wave(): AnimationClip {
  return new AnimationClip('Wave', 1, [
    turning(WAVING_ARM, (phase) => [0, 0, -2.5 + 0.15 * Math.sin(2 * phase)]),
    turning('forearmRight', (phase) => [0, 0, -0.45 + 0.5 * Math.sin(2 * phase)]),
    turning('handRight', (phase) => [0, 0, 0.3 * Math.sin(2 * phase - 0.8)]),
  ]);
}

export function createClips(): AnimationClip[] {
  return [clipOf('Walk', WALK), clipOf('Run', RUN), wave()];
}
