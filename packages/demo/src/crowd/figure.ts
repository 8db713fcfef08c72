// A figure of sixteen bones, 1.8 tall and facing along z, as a loader would give it.
import {
  Bone,
  BoxGeometry,
  type BufferGeometry,
  Color,
  CylinderGeometry,
  Float32BufferAttribute,
  Group,
  MeshStandardMaterial,
  Skeleton,
  SkinnedMesh,
  SphereGeometry,
} from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';

export const HIP_HEIGHT = 0.95;

/** Each character's own colour multiplies these. */
const [SHIRT, TROUSERS, SHOES] = [0xffffff, 0x9a9aa8, 0x4a4a55];

interface Part {
  readonly name: string;
  readonly parent?: string;
  /** Where the joint lies in its parent. */
  readonly at: readonly [number, number, number];
  /** With the joint at the origin. */
  readonly shape: BufferGeometry;
  readonly color: number;
}

/** It hangs from its joint, and reaches a little past both ends, so that a bend leaves no gap. */
function limb(top: number, bottom: number, length: number): BufferGeometry {
  return new CylinderGeometry(top, bottom, length + 0.06, 5).translate(0, -length / 2, 0);
}

function trunk(top: number, bottom: number, height: number, middle: number): BufferGeometry {
  return new CylinderGeometry(top, bottom, height, 6).scale(1.15, 1, 0.7).translate(0, middle, 0);
}

function side(name: string, x: number): Part[] {
  const shoe = new BoxGeometry(0.11, 0.08, 0.26).translate(0, -0.03, 0.06);
  return [
    { name: `arm${name}`, parent: 'chest', at: [0.26 * x, 0.24, 0], shape: limb(0.07, 0.055, 0.28), color: SHIRT },
    { name: `forearm${name}`, parent: `arm${name}`, at: [0, -0.28, 0], shape: limb(0.055, 0.04, 0.25), color: SHIRT },
    { name: `hand${name}`, parent: `forearm${name}`, at: [0, -0.26, 0], shape: limb(0.055, 0.04, 0.06), color: SHIRT },
    { name: `thigh${name}`, parent: 'hips', at: [0.1 * x, -0.04, 0], shape: limb(0.1, 0.075, 0.43), color: TROUSERS },
    { name: `shin${name}`, parent: `thigh${name}`, at: [0, -0.43, 0], shape: limb(0.075, 0.05, 0.4), color: TROUSERS },
    { name: `foot${name}`, parent: `shin${name}`, at: [0, -0.41, 0], shape: shoe, color: SHOES },
  ];
}

function parts(): Part[] {
  const head = new SphereGeometry(0.14, 7, 5).scale(1, 1.12, 1).translate(0, 0.17, 0.01);
  return [
    { name: 'hips', at: [0, HIP_HEIGHT, 0], shape: trunk(0.16, 0.18, 0.18, 0), color: TROUSERS },
    { name: 'spine', parent: 'hips', at: [0, 0.08, 0], shape: trunk(0.18, 0.16, 0.22, 0.09), color: SHIRT },
    { name: 'chest', parent: 'spine', at: [0, 0.17, 0], shape: trunk(0.22, 0.18, 0.3, 0.14), color: SHIRT },
    { name: 'head', parent: 'chest', at: [0, 0.29, 0], shape: head, color: SHIRT },
    ...side('Left', 1),
    ...side('Right', -1),
  ];
}

/** A part's shape where the bone is at rest, with all its vertices following that bone. */
function skinned({ shape, color }: Part, bone: Bone, joint: number): BufferGeometry {
  const everywhere = (values: number[]): Float32BufferAttribute =>
    new Float32BufferAttribute(Array(shape.attributes.position.count).fill(values).flat(), values.length);
  return shape
    .applyMatrix4(bone.matrixWorld)
    .setAttribute('color', everywhere(new Color(color).toArray()))
    .setAttribute('skinIndex', everywhere([joint, 0, 0, 0]))
    .setAttribute('skinWeight', everywhere([1, 0, 0, 0]));
}

export interface Figure {
  readonly model: Group;
  readonly skeleton: Skeleton;
}

export function createFigure(): Figure {
  const model = new Group();
  const list = parts();
  const bones = list.map(({ name, parent, at }) => {
    const bone = Object.assign(new Bone(), { name });
    bone.position.set(...at);
    (parent ? model.getObjectByName(parent) : model)?.add(bone);
    return bone;
  });
  model.updateMatrixWorld();

  const geometry = mergeGeometries(list.map((part, joint) => skinned(part, bones[joint], joint)));
  const mesh = new SkinnedMesh(geometry, new MeshStandardMaterial({ vertexColors: true, roughness: 0.7 }));
  mesh.bind(new Skeleton(bones));
  return { model: model.add(mesh), skeleton: mesh.skeleton };
}
