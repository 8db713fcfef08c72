// How far a model reaches: from each joint, and in one pose.
import { Box3, Matrix4, Vector3 } from 'three';
import type { RigParts } from '../../../crowd/src/internal.ts';
import { componentOf, type Part } from './parts.ts';

/** For each joint that moves any vertex of a part, the box around those vertices, in the joint's own space. */
export interface Extent {
  readonly boxes: ReadonlyMap<number, Box3>;
  readonly after: Matrix4;
}

/** The box that one vertex stays in while each morph weight is from 0 to 1, or as far beyond as it is now. */
function boxOfVertex({ source, geometry }: Part, vertex: number, box: Box3): Box3 {
  const base = new Vector3().fromBufferAttribute(geometry.attributes.position, vertex);
  box.set(base, base);
  for (const [index, target] of (geometry.morphAttributes.position ?? []).entries()) {
    const shift = new Vector3().fromBufferAttribute(target, vertex);
    if (!geometry.morphTargetsRelative) shift.sub(base);
    const weight = source.morphTargetInfluences?.[index] ?? 0;
    const least = shift.clone().multiplyScalar(Math.min(weight, 0));
    shift.multiplyScalar(Math.max(weight, 1));
    box.min.add(least.clone().min(shift));
    box.max.add(least.max(shift));
  }
  return box;
}

/** O(vertices). */
export function extentOf(part: Part, { hierarchy }: RigParts): Extent {
  const { position, skinIndex, skinWeight } = part.geometry.attributes;
  const spaces = hierarchy.joints.map((_, joint) =>
    new Matrix4().fromArray(hierarchy.inverseBinds, 16 * joint).multiply(part.before),
  );
  const boxes = new Map<number, Box3>();
  const [own, moved] = [new Box3(), new Box3()];
  for (let vertex = 0; vertex < position.count; vertex++) {
    boxOfVertex(part, vertex, own);
    for (let k = 0; k < skinIndex.itemSize; k++) {
      const joint = componentOf(skinIndex, vertex, k);
      if (componentOf(skinWeight, vertex, k) === 0 || !spaces[joint]) continue;
      boxes.set(joint, (boxes.get(joint) ?? new Box3()).union(moved.copy(own).applyMatrix4(spaces[joint])));
    }
  }
  return { boxes, after: part.after };
}

/** The box around a character whose skinning matrices start at `start`. */
export function boxOfPose(
  extents: readonly Extent[],
  { binds }: RigParts,
  matrices: Float32Array,
  start: number,
): Box3 {
  const [whole, part] = [new Box3(), new Box3()];
  const [world, bind] = [new Matrix4(), new Matrix4()];
  for (const { boxes, after } of extents) {
    for (const [joint, box] of boxes) {
      if (!Number.isFinite(binds[16 * joint])) continue;
      world.fromArray(matrices, start + 16 * joint).multiply(bind.fromArray(binds, 16 * joint));
      whole.union(part.copy(box).applyMatrix4(world.premultiply(after)));
    }
  }
  return whole;
}
