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

export function crowdEngine(crowd: Crowd): Engine {
  return { prepare() {}, animate: (dt) => crowd.update(dt), publish() {} };
}

interface Puppet {
  readonly skeleton: Skeleton;
  readonly mixer: AnimationMixer;
  readonly walk: AnimationAction;
  readonly run: AnimationAction;
}

/** Bones alone, so that three.js visits no node that skinning does not need. */
function createPuppet({ skeleton }: Figure, clips: AnimationClip[], time: number): Puppet {
  const root = skeleton.bones[0].clone();
  const bones = skeleton.bones.map(({ name }) => root.getObjectByName(name) as Bone);
  const mixer = new AnimationMixer(root);
  const [walk, run] = clips.map((clip) => Object.assign(mixer.clipAction(clip).play(), { time }));
  return { skeleton: new Skeleton(bones, skeleton.boneInverses), mixer, walk, run };
}

/** A skeleton and an `AnimationMixer` for each character, as three.js has it. */
export function mixerEngine(crowd: Crowd, figure: Figure, clips: AnimationClip[]): Engine {
  const puppets: Puppet[] = [];
  let isAhead = false;
  return {
    prepare() {
      const { time } = crowd.columns;
      puppets.splice(crowd.length);
      while (puppets.length < crowd.length) puppets.push(createPuppet(figure, clips, time[puppets.length]));
    },
    animate(dt) {
      const { weight, speed } = crowd.columns;
      for (let i = 0; i < puppets.length; i++) {
        const { skeleton, mixer, walk, run } = puppets[i];
        walk.weight = 1 - weight[i];
        run.weight = weight[i];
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
      for (const [i, { skeleton, run }] of puppets.entries()) {
        matrices.set(skeleton.boneMatrices as Float32Array, 16 * rig.jointCount * i);
        columns.time[i] = columns.fromTime[i] = run.time;
      }
    },
  };
}
