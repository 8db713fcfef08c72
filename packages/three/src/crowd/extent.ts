// How far a model reaches: from each joint, in one pose, and in any pose that a crowd can give it.
import { Box3, Matrix4, Quaternion, Sphere, Vector3 } from 'three';
import type { ReadLayer, RigParts, Travel } from '../../../crowd/src/internal.ts';
import type { Part } from './parts.ts';

/** For rounding, and for skin weights whose sum is a little off. */
const SLACK = 1.01;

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
      const joint = skinIndex.getComponent(vertex, k);
      if (skinWeight.getComponent(vertex, k) === 0 || !spaces[joint]) continue;
      boxes.set(joint, (boxes.get(joint) ?? new Box3()).union(moved.copy(own).applyMatrix4(spaces[joint])));
    }
  }
  return { boxes, after: part.after };
}

/** The middle and the half size of all that a translation or a scale can be, with that many additive layers on top. */
function spanOf({ values, differences }: Travel, additions: number): [middle: Vector3, half: Vector3] {
  const [low, high] = (['low', 'high'] as const).map((end) =>
    new Vector3().fromArray(values[end]).addScaledVector(new Vector3().fromArray(differences[end]), additions),
  );
  return [low.clone().lerp(high, 0.5), high.sub(low).multiplyScalar(0.5)];
}

/** Takes a sphere from a node's space to its parent's, widening it by all that the node can do. */
function sweep(sphere: Sphere, node: number, { hierarchy, motions }: RigParts, layers: readonly ReadLayer[]): Sphere {
  const { center } = sphere;
  const additions = layers.filter(({ isAdditive, nodes }) => isAdditive && nodes.has(node)).length;
  const [scale, scaleSpread] = spanOf(motions[node].scale, additions);
  const [translation, translationSpread] = spanOf(motions[node].translation, additions);
  const stretch = Math.max(...scale.toArray().map((middle, axis) => Math.abs(middle) + scaleSpread.getComponent(axis)));
  sphere.radius = sphere.radius * stretch + scaleSpread.multiply(center).length();
  center.multiply(scale);
  if (motions[node].turns) {
    sphere.radius += center.length();
    center.set(0, 0, 0);
  } else center.applyQuaternion(new Quaternion().fromArray(hierarchy.rests[node].rotation).normalize());
  center.add(translation);
  sphere.radius += translationSpread.length();
  return sphere;
}

/**
 * A sphere around a character in every pose. Sampling the clips would miss what blends and layers make of them, so it
 * lets each node that any clip turns point anywhere.
 */
export function sphereOfAllPoses(extents: readonly Extent[], rig: RigParts, layers: readonly ReadLayer[]): Sphere {
  const { joints, parents, needed } = rig.hierarchy;
  const whole = new Sphere();
  for (const { boxes, after } of extents) {
    // The entry −1 is the space above the roots.
    const spheres = new Map<number, Sphere>();
    const include = (node: number, sphere: Sphere): unknown =>
      spheres.set(node, spheres.get(node)?.union(sphere) ?? sphere);
    for (const [joint, box] of boxes) include(joints[joint], box.getBoundingSphere(new Sphere()));
    for (const node of [...needed].reverse()) {
      const sphere = spheres.get(node);
      if (sphere) include(parents[node], sweep(sphere, node, rig, layers));
    }
    const top = spheres.get(-1);
    if (top) whole.union(top.applyMatrix4(after));
  }
  whole.radius = Math.max(whole.radius, 0) * SLACK;
  return whole;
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
