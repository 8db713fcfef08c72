// Keeps three.js attributes in step with a vector.
import {
  type BufferAttribute,
  type BufferGeometry,
  DynamicDrawUsage,
  InstancedBufferAttribute,
  type InstancedBufferGeometry,
  type InstancedMesh,
} from 'three';
import { ParallelSlice, ParallelView, type Schema, simd } from '../../core/src/index.ts';
import type { Rows } from '../../core/src/internal.ts';
import { checkOptions, warnOnce } from '../../core/src/internal.ts';
import { Bounds } from './bounds.ts';
import { type Feed, feedOf } from './feed.ts';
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

interface BindOptions {
  /** Measures the rows at each `update`, in SIMD and O(rows), so that three.js can cull them. */
  readonly bounds?: boolean;
}

class RowBinding implements Binding {
  #rows: Rows | undefined;
  readonly #target: Target;
  readonly #bounds: Bounds;
  #feeds: Feed[] = [];
  #attributes: BufferAttribute[] = [];
  #generation: number = -1;
  #capacity: number = -1;
  #drawn: number = 0;

  constructor(rows: Rows, target: Target, exactBounds: boolean) {
    this.#rows = rows;
    this.#target = target;
    this.#bounds = new Bounds(target.owner, target.places, exactBounds);
    this.update();
  }

  update(): void {
    const rows = this.#rows;
    if (!rows) throw new Error('update: the binding has been disposed');
    const { length } = rows;
    this.#warnOfShortAttributes();
    if (rows instanceof ParallelSlice) {
      if (rows.generation !== this.#generation) this.#replaceAttributes(rows.capacity, rows.capacityColumns);
      this.#generation = rows.generation;
    } else if (length > this.#capacity) {
      this.#replaceAttributes(Math.max(length, 2 * this.#capacity), undefined);
    }
    this.#target.draw(length);
    this.#drawn = length;
    // To WebGL, a range of no values means the whole array.
    if (length > 0) this.#upload(rows, length);
    this.#bounds.update(length, (rows as ParallelView<Schema>).backend);
  }

  dispose(): void {
    if (!this.#rows) return;
    this.#release();
    for (const { name } of this.#target.layouts) this.#target.attach(name, undefined);
    this.#target.hide();
    this.#bounds.dispose();
    this.#rows = undefined;
    this.#feeds = [];
    this.#attributes = [];
  }

  #upload(rows: Rows, length: number): void {
    this.#attributes.forEach((attribute, i) => {
      const feed = this.#feeds[i];
      const count = length * attribute.itemSize;
      feed.refresh(rows, length);
      // WebGPURenderer swaps 8- and 16-bit integers that are not normalized for a 32-bit copy.
      if (attribute.array.BYTES_PER_ELEMENT > feed.array.BYTES_PER_ELEMENT) {
        simd.convert(attribute.array.subarray(0, count) as Uint32Array, feed.array.subarray(0, count));
      }
      attribute.clearUpdateRanges();
      if (!this.#target.layouts[i].uploadsWhole) attribute.addUpdateRange(0, count);
      attribute.needsUpdate = true;
    });
  }

  /** Judges the frame before, since the user may lengthen their own attributes between `update` and the render. */
  #warnOfShortAttributes(): void {
    const { owner, Attribute } = this.#target;
    const rowsAreInstances = Attribute === InstancedBufferAttribute;
    const { attributes } = 'geometry' in owner ? owner.geometry : owner;
    for (const name in attributes) {
      const {
        count,
        isInstancedBufferAttribute = false,
        meshPerAttribute = 1,
      } = attributes[name] as InstancedBufferAttribute;
      if (isInstancedBufferAttribute === rowsAreInstances && count * meshPerAttribute < this.#drawn) {
        warnOnce(
          `attribute ${show(name)} is shorter than the bound rows; make it a field and bind it, so that it grows`,
        );
      }
    }
  }

  #release(): void {
    this.#target.release();
    // WebGPURenderer frees buffers by the attribute. Older releases of three.js lack the method.
    for (const attribute of this.#attributes) attribute.dispose?.();
  }

  /** A GPU buffer cannot be resized, and three.js frees only those of attributes that are still attached. */
  #replaceAttributes(capacity: number, capacityColumns: unknown): void {
    this.#feeds = this.#target.layouts.map((layout) => feedOf(layout, capacity, capacityColumns));
    this.#capacity = capacity;
    this.#release();
    this.#target.makeRoom?.(capacity);
    this.#attributes = this.#target.layouts.map(({ name, itemSize, normalized, asFractions }, i) => {
      const attribute = new this.#target.Attribute(this.#feeds[i].array, itemSize, normalized && !asFractions);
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

function bind(what: string, rows: Rows, target: Target, options: BindOptions): Binding {
  checkOptions(what, options, ['bounds']);
  const { bounds = false } = options;
  if (typeof bounds !== 'boolean') throw new TypeError(`${what}: bounds must be a boolean, got ${show(bounds)}`);
  if (bounds && !target.places) {
    const needs = 'vertices with "position" bound, or an InstancedMesh';
    throw new TypeError(`${what}: bounds needs ${needs}; otherwise assign the geometry a boundingSphere yourself`);
  }
  return new RowBinding(rows, target, bounds);
}

/**
 * Makes each row a vertex of `geometry`. A vector's scalar and `array` fields are bound with no copy; several fields,
 * such as `['x', 'y', 'z']`, are interleaved in SIMD at each `update`.
 */
export function bindGeometry<S extends Schema>(
  geometry: BufferGeometry,
  rows: Rows<S>,
  attributes: NoInfer<AttributeSpec<S>>,
  options: BindOptions = {},
): Binding {
  if (!geometry?.isBufferGeometry) throw new TypeError(`bindGeometry needs a BufferGeometry, got ${show(geometry)}`);
  return bind('bindGeometry', rows, vertexTarget(geometry, layoutsOf('bindGeometry', rows, attributes)), options);
}

/**
 * Makes each row an instance, with attributes as in `bindGeometry`. On an `InstancedMesh`, `instanceMatrix` and
 * `instanceColor` are the mesh's own, and other attributes go to its geometry.
 */
export function bindInstances<S extends Schema>(
  target: InstancedBufferGeometry | InstancedMesh,
  rows: Rows<S>,
  attributes: NoInfer<AttributeSpec<S>>,
  options: BindOptions = {},
): Binding {
  const [geometry, mesh] = [target as InstancedBufferGeometry, target as InstancedMesh];
  if (!geometry?.isInstancedBufferGeometry && !mesh?.isInstancedMesh) {
    throw new TypeError(`bindInstances needs an InstancedBufferGeometry or an InstancedMesh, got ${show(target)}`);
  }
  const layouts = layoutsOf('bindInstances', rows, attributes);
  const instances = mesh.isInstancedMesh ? meshTarget(mesh, layouts) : instanceTarget(geometry, layouts);
  return bind('bindInstances', rows, instances, options);
}
