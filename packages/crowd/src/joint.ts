import { show } from '../../core/src/internal.ts';
import type { RigParts } from './rig/rig.ts';
import type { Stage } from './stage.ts';

/** Writes a joint's world matrix to `out`, by taking the inverse bind matrix back out of its skinning matrix. */
export function readJointOf(
  { binds, joints, baked }: RigParts,
  stage: Stage,
  row: number,
  joint: string | number,
  out: { [index: number]: number; readonly length: number },
): void {
  const bind = 16 * joints.find('readJoint', joint);
  if (typeof out !== 'object' || !(out?.length >= 16)) {
    throw new TypeError(`readJoint: out must be an array with room for 16 numbers, got ${show(out)}`);
  }
  if (!Number.isFinite(binds[bind])) {
    throw new RangeError(
      `readJoint: the inverse bind matrix of joint ${show(joint)} flattens space, so it hides the pose`,
    );
  }
  stage.poseOne(row);
  const { f32 } = stage.arena;
  const skinning = stage.matrices + 16 * row * baked.jointCount + bind;
  for (let i = 0; i < 16; i++) {
    let sum = 0;
    for (let k = 0; k < 4; k++) sum += f32[skinning + 4 * k + (i & 3)] * binds[bind + (i & 12) + k];
    out[i] = sum;
  }
}
