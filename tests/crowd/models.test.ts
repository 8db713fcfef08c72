import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Crowd } from 'parallel-vec/crowd';
import { Box3, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { backends, backendThatRan, randomSource } from '../support/backends.ts';
import { distance, FOLDER, lacksFiles, matricesOf, readBothWays } from './reference.ts';

describe.skipIf(lacksFiles)('the public models in ../shared/gltf', () => {
  test.each([
    ['Fox/Fox.glb', 24, 3, 40],
    ['KayKitKnight/Knight.glb', 41, 76, 4],
  ])('every clip of %s, alone and blended, gives the matrices of three.js', async (file, joints, clipCount, turns) => {
    const { scene, rigs, show } = await readBothWays(readFileSync(join(FOLDER, file)));
    const size = Math.max(...new Box3().setFromObject(scene).getSize(new Vector3()));
    const { clips } = rigs[0];
    expect([rigs[0].jointCount, clips.length, rigs[0].skipped]).toEqual([joints, clipCount, []]);
    expect(rigs[1].clips).toEqual(clips);

    const random = randomSource(1);
    const poses = clips.flatMap(({ duration }, clip) =>
      Array.from({ length: 2 * turns }, (_, turn) => {
        const fromClip = Math.floor(random() * clipCount);
        const time = duration * ([0, 1][turn] ?? random());
        const fromTime = clips[fromClip].duration * random();
        return { clip, time, fromClip, fromTime, weight: turn < turns ? 1 : random(), loop: 'once' };
      }),
    );
    const crowds = backends.flatMap(({ backend, heap }) =>
      rigs.map((rig) => {
        const crowd = new Crowd(rig, { heap, capacity: poses.length });
        for (const _ of poses) crowd.add();
        for (const [i, pose] of poses.entries()) crowd.set(crowd.idOf(i), pose);
        expect([backendThatRan(() => crowd.update(0)), crowd.backend]).toEqual([backend, backend]);
        return crowd;
      }),
    );

    let worst = 0;
    const world = new Float64Array(16);
    poses.forEach(({ clip, time, fromClip, fromTime, weight }, i) => {
      // A mixer has one action for each clip.
      if (clip === fromClip && weight < 1) return;
      const { boneMatrices, bones } = show([fromClip, fromTime, 1 - weight], [clip, time, weight]);
      for (const crowd of crowds) {
        const id = crowd.idOf(i);
        const { elements } = bones[i % joints].matrixWorld;
        worst = Math.max(worst, distance(matricesOf(crowd, id), boneMatrices, size));
        worst = Math.max(worst, distance(crowd.readJoint(id, i % joints, world), elements, size));
      }
    });
    expect(worst).toBeLessThan(1e-4);
  });
});
