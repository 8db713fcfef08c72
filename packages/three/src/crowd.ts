// Draws a crowd: its matrices are the bone texture, and its placements the instance matrices.
import {
  DataTexture,
  DynamicDrawUsage,
  FloatType,
  Group,
  InstancedBufferAttribute,
  type InstancedMesh,
  type Object3D,
  RGBAFormat,
} from 'three';
import { Crowd } from '../../crowd/src/index.ts';
import { CAPACITY_STEP, partsOf } from '../../crowd/src/internal.ts';
import { Bones, crowdMesh } from './crowd-mesh.ts';
import { type Part, partsOfModel } from './crowd-parts.ts';
import { show } from './show.ts';
import { growColors } from './targets.ts';

/** The tie between a crowd and the meshes that show it. */
export interface CrowdBinding {
  /** Add this to the scene. Placements are relative to it. */
  readonly object: Group;
  /** Its children: one for each mesh of the model, with the same name and material. */
  readonly meshes: readonly InstancedMesh[];
  /** Call it once a frame, after `crowd.update` and before rendering. It marks the crowd for upload. O(characters). */
  update(): void;
  /** Frees the GPU memory of the matrices, and takes `object` out of the scene. The crowd and the model stay. */
  dispose(): void;
}

/** Every GPU in use takes textures this wide. */
const WIDEST = 4096;

class MeshBinding implements CrowdBinding {
  readonly object: Group = new Group();
  readonly meshes: readonly InstancedMesh[];
  #crowd: Crowd | undefined;
  readonly #parts: readonly Part[];
  readonly #bones = new Bones(new DataTexture());
  /** The characters in one row of the texture. It divides every capacity. */
  readonly #across: number;
  #placements = new InstancedBufferAttribute(new Float32Array(0), 16);

  constructor(crowd: Crowd, model: Object3D) {
    this.#crowd = crowd;
    this.#parts = partsOfModel(model, partsOf('bindCrowd', crowd.rig).inverseBinds);
    this.meshes = this.#parts.map((part) => crowdMesh(part, this.#bones, crowd.rig.jointCount));
    this.object.add(...this.meshes);
    let across = CAPACITY_STEP;
    while (across > 1 && 4 * crowd.rig.jointCount * across > WIDEST) across /= 2;
    this.#across = across;
    this.update();
  }

  update(): void {
    const crowd = this.#crowd;
    if (!crowd) throw new Error('update: the binding has been disposed');
    this.#updateTexture(crowd);
    this.#updatePlacements(crowd);
    for (const mesh of this.meshes) mesh.count = crowd.length;
  }

  dispose(): void {
    if (!this.#crowd) return;
    this.#crowd = undefined;
    this.#bones.boneTexture.dispose();
    this.#bones.boneTexture = new DataTexture();
    for (const mesh of this.meshes) {
      mesh.count = 0;
      mesh.dispose();
    }
    for (const { source, geometry } of this.#parts) if (geometry !== source.geometry) geometry.dispose();
    this.object.removeFromParent().clear();
  }

  /** A texture is uploaded whole and cannot be resized, so it is replaced when it is too short or a quarter too long. */
  #updateTexture({ matrices, length, capacity, rig }: Crowd): void {
    const needed = Math.max(1, Math.ceil(length / this.#across));
    const { data, height } = this.#bones.boneTexture.image;
    const hasMoved = data?.buffer !== matrices.buffer || data.byteOffset !== matrices.byteOffset;
    if (hasMoved || height < needed || height > 1.25 * needed + 1) {
      const width = 4 * rig.jointCount * this.#across;
      const rows = Math.min(Math.ceil(1.1 * needed), capacity / this.#across);
      const texels = new Float32Array(matrices.buffer, matrices.byteOffset, 4 * width * rows);
      this.#bones.boneTexture.dispose();
      this.#bones.boneTexture = new DataTexture(texels, width, rows, RGBAFormat, FloatType);
    }
    this.#bones.boneTexture.needsUpdate = true;
  }

  #updatePlacements({ columns, length, capacity }: Crowd): void {
    if (this.#placements.count !== capacity) {
      this.#placements = new InstancedBufferAttribute(new Float32Array(16 * capacity), 16).setUsage(DynamicDrawUsage);
      for (const mesh of this.meshes) {
        // three.js frees only the buffer of an attribute that is still attached.
        mesh.dispatchEvent({ type: 'dispose' });
        mesh.instanceMatrix = this.#placements;
        growColors(mesh, capacity);
      }
    }
    // To WebGL, a range of no values means the whole array.
    if (length === 0) return;
    this.#placements.array.set(columns.placement);
    this.#placements.clearUpdateRanges();
    this.#placements.addUpdateRange(0, 16 * length);
    this.#placements.needsUpdate = true;
  }
}

/**
 * Draws each character of `crowd` as `model`, at its placement, with one call for each of the model's visible meshes:
 * those that are skinned, and those that hang from a bone. It needs `WebGLRenderer`. The model need not be in a scene.
 */
export function bindCrowd(crowd: Crowd, model: Object3D): CrowdBinding {
  if (!(crowd instanceof Crowd)) throw new TypeError(`bindCrowd needs a Crowd, got ${show(crowd)}`);
  if (!model?.isObject3D) throw new TypeError(`bindCrowd: the model must be an Object3D, got ${show(model)}`);
  return new MeshBinding(crowd, model);
}
