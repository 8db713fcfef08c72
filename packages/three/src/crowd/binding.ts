// Draws a crowd: its matrices are the bone texture, and its placements the instance matrices.
import { Group, type InstancedMesh, type Intersection, type Object3D, type Ray, type Raycaster } from 'three';
import { Crowd } from '../../../crowd/src/index.ts';
import { partsOf, stageOf } from '../../../crowd/src/internal.ts';
import { show } from '../show.ts';
import { Batch } from './batch.ts';
import { Culler } from './culler.ts';
import { extentOf } from './extent.ts';
import { type CrowdBindingOptions, checkModel, readOptions } from './options.ts';
import { type Part, partsOfModel } from './parts.ts';
import { type Bounds, pick } from './picker.ts';
import { reachOf } from './reach.ts';

/** The tie between a crowd and the meshes that show it. */
export interface CrowdBinding {
  /** Add this to the scene. Placements are relative to it. */
  readonly object: Group;
  /** Its children: one for each mesh of the model, with the same name and material, and then those of each level. */
  readonly meshes: readonly InstancedMesh[];
  /**
   * Call it once a frame, after `crowd.advance` or `crowd.update` and before rendering. It culls, poses those in sight
   * who are not posed yet, and marks them for upload. O(characters + those in sight × joints).
   */
  update(): void;
  /** The id of the character that a `Raycaster` hit, or `undefined` if the intersection is not with this crowd. */
  idOf(intersection: Intersection | undefined): number | undefined;
  /** Frees the GPU memory of the matrices, and takes `object` out of the scene. The crowd and the model stay. */
  dispose(): void;
}

class MeshBinding implements CrowdBinding {
  readonly object: Group = new Group();
  readonly meshes: readonly InstancedMesh[];
  #crowd: Crowd | undefined;
  /** The parts and the batch of each level. The first is the model itself. */
  readonly #parts: readonly Part[][];
  #batches: readonly Batch[];
  readonly #culler: Culler | undefined;
  readonly #hits = new WeakMap<Intersection, { readonly id: number; readonly ray: Ray }>();
  #bounds: Bounds | undefined;
  /** A view of the matrices of each index of the crowd, since making one for every copy would allocate. */
  #poses: Float32Array[] = [];

  constructor(crowd: Crowd, model: Object3D, options: CrowdBindingOptions) {
    const { cameras, levels } = readOptions(options);
    this.#crowd = crowd;
    this.#parts = [
      partsOfModel('bindCrowd', crowd.rig, model, false),
      ...levels.map((level) => partsOfModel(level.where, crowd.rig, level.model, true)),
    ];
    const distances = levels.map(({ distance }) => distance);
    if (cameras.length > 0) this.#culler = new Culler(cameras, this.object, this.#boundsIn(crowd).reach, distances);
    this.#batches = this.#parts.map((parts) => new Batch(crowd, parts));
    this.meshes = this.#batches.flatMap(({ meshes }) => meshes);
    this.object.add(...this.meshes);
    for (const mesh of this.meshes) mesh.raycast = (raycaster, hits) => this.#raycast(mesh, raycaster, hits);
    this.object.raycast = (raycaster, hits) => {
      const mesh = this.meshes.find(({ layers }) => layers.test(raycaster.layers));
      if (mesh) this.#raycast(mesh, raycaster, hits);
      // This spares the meshes the same search, unless the user has added other children.
      return this.object.children.length > this.meshes.length;
    };
    this.update();
  }

  update(): void {
    const crowd = this.#crowd;
    if (!crowd) throw new Error('update: the binding has been disposed');
    const stage = stageOf(crowd);
    const culler = this.#culler;
    if (!culler) {
      stage.poseAll(crowd.length);
      this.#batches[0].showAll();
      return;
    }
    if (this.#poses.length !== crowd.capacity) this.#viewPoses(crowd);
    culler.update(crowd.columns.placement, stage);
    for (let level = 0; level < this.#batches.length; level++) {
      stage.poseSome(culler.rows[level], culler.counts[level]);
      this.#batches[level].showSome(culler.rows[level], culler.counts[level], this.#poses);
    }
  }

  idOf(intersection: Intersection | undefined): number | undefined {
    return intersection && this.#hits.get(intersection)?.id;
  }

  dispose(): void {
    for (const batch of this.#batches) batch.dispose();
    this.#crowd = undefined;
    this.#batches = this.#poses = [];
    this.object.removeFromParent().clear();
  }

  /** A crowd's matrices move only when its capacity changes. */
  #viewPoses({ matrices: { buffer, byteOffset }, capacity, rig }: Crowd): void {
    const size = 16 * rig.jointCount;
    this.#poses = Array.from(
      { length: capacity },
      (_, row) => new Float32Array(buffer, byteOffset + 4 * size * row, size),
    );
  }

  /** They take a pass over all vertices, so a crowd that is neither culled nor picked does without. */
  #boundsIn(crowd: Crowd): Bounds {
    if (!this.#bounds) {
      const rig = partsOf('bindCrowd', crowd.rig);
      const extents = this.#parts.map((parts) => parts.map((part) => extentOf(part, rig)));
      this.#bounds = {
        extents: extents[0],
        reach: reachOf(extents.flat(), rig, stageOf(crowd).setup.layers),
      };
    }
    return this.#bounds;
  }

  /** A character is hit once, however many of the meshes are asked. */
  #raycast(mesh: InstancedMesh, raycaster: Raycaster, hits: Intersection[]): void {
    const crowd = this.#crowd;
    if (!crowd || hits.some((hit) => this.#hits.get(hit)?.ray.equals(raycaster.ray))) return;
    const ray = raycaster.ray.clone();
    pick(crowd, this.#boundsIn(crowd), this.object, mesh, raycaster, (hit, id) => {
      this.#hits.set(hit, { id, ray });
      hits.push(hit);
    });
  }
}

/**
 * Draws each character of `crowd` as `model`, at its placement, with one call for each of the model's visible meshes. It
 * needs `WebGLRenderer`. The model need not be in a scene.
 */
export function bindCrowd(crowd: Crowd, model: Object3D, options: CrowdBindingOptions = {}): CrowdBinding {
  if (!(crowd instanceof Crowd)) throw new TypeError(`bindCrowd needs a Crowd, got ${show(crowd)}`);
  checkModel('bindCrowd', model);
  return new MeshBinding(crowd, model, options);
}
