// A sphere around each character that holds in any pose of the clips that it plays.
//
// Sampling the clips would miss what blends and layers make of them. So each node that any clip turns may point anywhere,
// and may have any scale that the clips give it. Translations are counted clip by clip, since one clip may travel far.
import { Quaternion, Sphere, Vector3 } from 'three';
import type { Motion, ReadLayer, RigParts } from '../../../crowd/src/internal.ts';
import type { Extent } from './extent.ts';

/** For rounding, and for skin weights whose sum is a little off. */
const SLACK = 1.01;

export interface Reach {
  /** It holds while every node has its rest translation. */
  readonly sphere: Sphere;
  /** For the base and then each layer, what each clip adds to the radius. The entry 0 is for no clip. */
  readonly additions: readonly Float64Array[];
}

/** All that a node's scale can be: a middle, how far it can be from that, and the most that it stretches any length. */
interface Scaling {
  readonly middle: Vector3;
  readonly spread: Vector3;
  readonly stretch: number;
}

function scalingOf({ scales, growths }: Motion, additiveLayers: number): Scaling {
  const [low, high] = (['low', 'high'] as const).map((end) =>
    new Vector3().fromArray(scales[end]).addScaledVector(new Vector3().fromArray(growths[end]), additiveLayers),
  );
  const stretch = Math.max(...[...low, ...high].map(Math.abs));
  return { middle: low.clone().lerp(high, 0.5), spread: high.sub(low).multiplyScalar(0.5), stretch };
}

/** Takes a sphere from a node's space to its parent's, widening it by all the turns and scales that the node can have. */
function sweep(sphere: Sphere, node: number, { hierarchy, motions }: RigParts, scaling: Scaling): Sphere {
  const { center } = sphere;
  const { rotation, translation } = hierarchy.rests[node];
  sphere.radius = sphere.radius * scaling.stretch + center.clone().multiply(scaling.spread).length();
  center.multiply(scaling.middle);
  if (motions[node].turns) {
    sphere.radius += center.length();
    center.set(0, 0, 0);
  } else center.applyQuaternion(new Quaternion().fromArray(rotation).normalize());
  center.add(new Vector3().fromArray(translation));
  return sphere;
}

/** How far a clip's translations can carry a vertex, on the base or a layer. `nodes` has children before parents. */
function travelOf(
  clip: number,
  layer: ReadLayer | undefined,
  nodes: readonly number[],
  { hierarchy: { parents }, motions }: RigParts,
  scalings: readonly Scaling[],
): number {
  const travels = new Map<number, number>();
  for (const node of nodes) {
    const shift = layer?.nodes.has(node) === false ? undefined : motions[node].shifts.get(clip);
    const own = (layer?.isAdditive ? shift?.fromFirst : shift?.fromRest) ?? 0;
    const travel = own + scalings[node].stretch * (travels.get(node) ?? 0);
    travels.set(parents[node], Math.max(travels.get(parents[node]) ?? 0, travel));
  }
  return travels.get(-1) ?? 0;
}

/** O(nodes × (meshes + clips × layers)). */
export function reachOf(extents: readonly Extent[], rig: RigParts, layers: readonly ReadLayer[]): Reach {
  const { joints, parents, needed } = rig.hierarchy;
  const scalings = rig.motions.map((motion, node) =>
    scalingOf(motion, layers.filter(({ isAdditive, nodes }) => isAdditive && nodes.has(node)).length),
  );
  const upwards = [...needed].reverse();
  const whole = new Sphere();
  const drawn = new Set<number>();
  for (const { boxes, after } of extents) {
    // The entry −1 is the space above the roots.
    const spheres = new Map<number, Sphere>();
    const include = (node: number, sphere: Sphere): unknown =>
      spheres.set(node, spheres.get(node)?.union(sphere) ?? sphere);
    for (const [joint, box] of boxes) include(joints[joint], box.getBoundingSphere(new Sphere()));
    for (const node of upwards) {
      const sphere = spheres.get(node);
      if (!sphere) continue;
      include(parents[node], sweep(sphere, node, rig, scalings[node]));
      drawn.add(node);
    }
    const top = spheres.get(-1);
    if (top) whole.union(top.applyMatrix4(after));
  }
  whole.radius = Math.max(whole.radius, 0) * SLACK;

  const nodes = upwards.filter((node) => drawn.has(node));
  const factor = SLACK * Math.max(...extents.map(({ after }) => after.getMaxScaleOnAxis()));
  const additions = [undefined, ...layers].map((layer) =>
    rig.baked.durations.map((_, code) => factor * travelOf(code - 1, layer, nodes, rig, scalings)),
  );
  return { sphere: whole, additions };
}
