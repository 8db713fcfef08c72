// Keeps three.js attributes in step with a vector.
import {
  type BufferAttribute,
  type BufferGeometry,
  DynamicDrawUsage,
  type InstancedBufferGeometry,
  type InstancedMesh,
} from 'three';
import { ParallelSlice, ParallelView, type Schema } from '../../core/src/index.ts';
import { type Feed, feedOf, type Rows } from './feed.ts';
import { show } from './show.ts';
import { type AttributeSpec, type Layout, readSpec } from './spec.ts';
import { instanceTarget, meshTarget, type Target, vertexTarget } from './targets.ts';

/** The tie between some rows and the attributes that show them. */
export interface Binding {
  /**
   * Call it once a frame, after changing the rows and before rendering. It sets how many rows are drawn and marks them
   * for upload; after growth it first frees the GPU buffers and replaces the attributes. O(1) for each attribute that
   * is a column itself, and O(rows) for each that is copied.
   */
  update(): void;
  /** Frees the GPU buffers, removes the attributes and draws nothing. The rows are left as they are. */
  dispose(): void;
}

class RowBinding implements Binding {
  #rows: Rows | undefined;
  readonly #target: Target;
  readonly #layouts: readonly Layout[];
  #feeds: Feed[] = [];
  #attributes: BufferAttribute[] = [];
  #generation: number = -1;
  #capacity: number = -1;

  constructor(rows: Rows, target: Target, layouts: readonly Layout[]) {
    this.#rows = rows;
    this.#target = target;
    this.#layouts = layouts;
    this.update();
    target.neverCull();
  }

  update(): void {
    const rows = this.#rows;
    if (!rows) throw new Error('update: the binding has been disposed');
    const { length } = rows;
    if (rows instanceof ParallelSlice) {
      if (rows.generation !== this.#generation) this.#replaceAttributes(rows.capacity, rows.capacityColumns);
      this.#generation = rows.generation;
    } else if (length > this.#capacity) {
      this.#replaceAttributes(Math.max(length, 2 * this.#capacity), undefined);
    }
    this.#target.draw(length);
    // To WebGL, a range of no values means the whole array.
    if (length === 0) return;
    this.#attributes.forEach((attribute, i) => {
      this.#feeds[i].refresh(rows, length);
      attribute.clearUpdateRanges();
      attribute.addUpdateRange(0, length * attribute.itemSize);
      attribute.needsUpdate = true;
    });
  }

  dispose(): void {
    if (!this.#rows) return;
    this.#release();
    for (const { name } of this.#layouts) this.#target.attach(name, undefined);
    this.#target.draw(0);
    this.#rows = undefined;
    this.#feeds = [];
    this.#attributes = [];
  }

  #release(): void {
    this.#target.release();
    // WebGPURenderer frees buffers by the attribute. Older releases of three.js lack the method.
    for (const attribute of this.#attributes) attribute.dispose?.();
  }

  /** A GPU buffer cannot be resized, and three.js frees only those of attributes that are still attached. */
  #replaceAttributes(capacity: number, capacityColumns: unknown): void {
    this.#feeds = this.#layouts.map((layout) => feedOf(layout, capacity, capacityColumns));
    this.#capacity = capacity;
    this.#release();
    this.#attributes = this.#layouts.map(({ name, itemSize, normalized }, i) => {
      const attribute = new this.#target.Attribute(this.#feeds[i].array, itemSize, normalized);
      const previous: BufferAttribute | undefined = this.#attributes[i];
      attribute.setUsage(previous?.usage ?? DynamicDrawUsage);
      if (previous) attribute.gpuType = previous.gpuType;
      this.#target.attach(name, attribute);
      return attribute;
    });
  }
}

function layoutsOf(what: string, rows: Rows, spec: unknown): Layout[] {
  if (rows instanceof ParallelView) return readSpec(what, rows.schema, spec);
  throw new TypeError(`${what} needs a vector, slice, view or zip, got ${show(rows)}`);
}

/**
 * Makes each row a vertex of `geometry`. A vector's scalar and `array` fields are bound with no copy; several fields,
 * such as `['x', 'y', 'z']`, are interleaved in SIMD at each `update`.
 */
export function bindGeometry<S extends Schema>(
  geometry: BufferGeometry,
  rows: Rows<S>,
  attributes: NoInfer<AttributeSpec<S>>,
): Binding {
  if (!geometry?.isBufferGeometry) throw new TypeError(`bindGeometry needs a BufferGeometry, got ${show(geometry)}`);
  return new RowBinding(rows, vertexTarget(geometry), layoutsOf('bindGeometry', rows, attributes));
}

/**
 * Makes each row an instance, with attributes as in `bindGeometry`. On an `InstancedMesh`, `instanceMatrix` and
 * `instanceColor` are the mesh's own, and other attributes go to its geometry.
 */
export function bindInstances<S extends Schema>(
  target: InstancedBufferGeometry | InstancedMesh,
  rows: Rows<S>,
  attributes: NoInfer<AttributeSpec<S>>,
): Binding {
  const [geometry, mesh] = [target as InstancedBufferGeometry, target as InstancedMesh];
  if (!geometry?.isInstancedBufferGeometry && !mesh?.isInstancedMesh) {
    throw new TypeError(`bindInstances needs an InstancedBufferGeometry or an InstancedMesh, got ${show(target)}`);
  }
  const layouts = layoutsOf('bindInstances', rows, attributes);
  return new RowBinding(rows, mesh.isInstancedMesh ? meshTarget(mesh, layouts) : instanceTarget(geometry), layouts);
}
