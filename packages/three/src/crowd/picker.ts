// Rays against characters: first the sphere of each, and then the box around its present pose.
import { type Intersection, Matrix4, type Object3D, Ray, type Raycaster, Sphere, Vector3 } from 'three';
import type { Crowd } from '../../../crowd/src/index.ts';
import { partsOf, stageOf } from '../../../crowd/src/internal.ts';
import { boxOfPose, type Extent } from './extent.ts';
import type { Reach } from './reach.ts';

export interface Bounds {
  /** Those of the main model. */
  readonly extents: readonly Extent[];
  /** It holds for every level. */
  readonly reach: Reach;
}

/** Gives `note` an intersection with `mesh`, and the id, for each character that the ray hits. */
export function pick(
  crowd: Crowd,
  { extents, reach }: Bounds,
  space: Object3D,
  mesh: Object3D,
  { ray, near, far }: Raycaster,
  note: (hit: Intersection, id: number) => void,
): void {
  const rig = partsOf('raycast', crowd.rig);
  const { placement } = crowd.columns;
  const [matrix, around, own] = [new Matrix4(), new Sphere(), new Ray()];
  const local = ray.clone().applyMatrix4(matrix.copy(space.matrixWorld).invert());
  const additions = new Float64Array(crowd.length);
  stageOf(crowd).sumOverClips(reach.additions, crowd.length, additions);
  for (let row = 0; row < crowd.length; row++) {
    matrix.fromArray(placement, 16 * row);
    around.copy(reach.sphere).radius += additions[row];
    if (!local.intersectsSphere(around.applyMatrix4(matrix)) || matrix.determinant() === 0) continue;
    stageOf(crowd).poseOne(row);
    const box = boxOfPose(extents, rig, crowd.matrices, 16 * crowd.rig.jointCount * row);
    const point = own.copy(local).applyMatrix4(matrix.clone().invert()).intersectBox(box, new Vector3());
    if (!point || box.isEmpty()) continue;
    const distance = point.applyMatrix4(matrix).applyMatrix4(space.matrixWorld).distanceTo(ray.origin);
    if (distance >= near && distance <= far) note({ distance, point, object: mesh, instanceId: row }, crowd.idOf(row));
  }
}
