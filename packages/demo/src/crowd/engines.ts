// Two ways to get from the characters' times and weights to their matrices.
import type { Crowd } from 'parallel-vec/crowd';
import { type AnimationAction, type AnimationClip, AnimationMixer, type Bone, Skeleton } from 'three';
import type { Figure } from './figure.ts';

export interface Engine {
  /** Follows the crowd's length. */
  prepare(): void;
  /** Moves the clips on, and makes the matrices. */
  animate(dt: number): void;
  /** Leaves the outcome in the crowd, which is what gets drawn. */
  publish(): void;
}

/** The layer on which characters wave. */
export const ARM = { layer: 'arm' } as const;

/** A mixer averages its actions, so one with this weight hides the gaits on the bones that it moves. */
const OVERRIDING = 1e7;

/** `pose` makes the matrices of those who need them. */
export function crowdEngine(crowd: Crowd, pose: (crowd: Crowd) => void): Engine {
  return {
    prepare() {},
    animate(dt) {
      crowd.advance(dt);
      pose(crowd);
    },
    publish() {},
  };
}

interface Puppet {
  readonly skeleton: Skeleton;
  readonly mixer: AnimationMixer;
  readonly walk: AnimationAction;
  readonly run: AnimationAction;
  readonly wave: AnimationAction | undefined;
}

/** Bones alone, so that three.js visits no node that skinning does not need. */
function createPuppet({ skeleton }: Figure, clips: AnimationClip[], crowd: Crowd, id: number): Puppet {
  const root = skeleton.bones[0].clone();
  const bones = skeleton.bones.map(({ name }) => root.getObjectByName(name) as Bone);
  const mixer = new AnimationMixer(root);
  const play = (clip: AnimationClip, time: number): AnimationAction =>
    Object.assign(mixer.clipAction(clip).play(), { time });
  const [walk, run] = clips.slice(0, 2).map((clip) => play(clip, crowd.get(id).time));
  const arm = crowd.get(id, ARM);
  const wave = arm.clip ? play(clips[2], arm.time).setEffectiveWeight(OVERRIDING) : undefined;
  return { skeleton: new Skeleton(bones, skeleton.boneInverses), mixer, walk, run, wave };
}

/** A skeleton and an `AnimationMixer` for each character, as three.js has it. All are posed, in sight or not. */
export function mixerEngine(crowd: Crowd, figure: Figure, clips: AnimationClip[]): Engine {
  const puppets: Puppet[] = [];
  let isAhead = false;
  // After this the binding has nobody to pose, so it leaves the mixers' matrices alone.
  crowd.update(0);
  return {
    prepare() {
      puppets.splice(crowd.length);
      while (puppets.length < crowd.length)
        puppets.push(createPuppet(figure, clips, crowd, crowd.idOf(puppets.length)));
    },
    animate(dt) {
      const { weight, speed } = crowd.columns;
      for (let i = 0; i < puppets.length; i++) {
        const { skeleton, mixer, walk, run, wave } = puppets[i];
        walk.weight = 1 - weight[i];
        run.weight = weight[i];
        if (wave) wave.timeScale = 1 / speed[i];
        mixer.update(dt * speed[i]);
        skeleton.bones[0].updateMatrixWorld();
        skeleton.update();
      }
      isAhead = true;
    },
    publish() {
      if (!isAhead) return;
      isAhead = false;
      const { matrices, columns, rig } = crowd;
      for (const [i, { skeleton, run, wave }] of puppets.entries()) {
        matrices.set(skeleton.boneMatrices as Float32Array, 16 * rig.jointCount * i);
        columns.time[i] = columns.fromTime[i] = run.time;
        if (wave) crowd.set(crowd.idOf(i), { ...ARM, time: wave.time });
      }
    },
  };
}
