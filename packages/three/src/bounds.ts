// three.js measures an object once, spare room and all, and goes on culling and sorting by that after the rows have moved.
import { Box3, type BufferAttribute, type BufferGeometry, type InstancedMesh, Matrix4, Sphere, Vector3 } from 'three';
import { type Backend, boxOfInstances, boxOfPoints } from './measure.ts';

/** Where the rows of a target are. */
export interface Places {
  /** The middle of one row, in a vector that the next call reuses. */
  at(row: number): Vector3;
  box(length: number, backend: Backend): Box3;
  /** Runs one of three.js's own measurements on the first `length` rows alone. */
  within(length: number, measure: () => void): void;
}

/** How many rows are read to find the centre that transparent objects are sorted by. */
const SAMPLES = 32;

const point = /* @__PURE__ */ new Vector3();
const matrix = /* @__PURE__ */ new Matrix4();
const sampled = /* @__PURE__ */ new Box3();

export function vertexPlaces(geometry: BufferGeometry): Places {
  const position = (): BufferAttribute => geometry.attributes.position as BufferAttribute;
  const within: Places['within'] = (length, measure) => {
    const { count } = position();
    Object.assign(position(), { count: length });
    try {
      measure();
    } finally {
      Object.assign(position(), { count });
    }
  };
  return {
    within,
    at(row) {
      const bound = position();
      return point.set(
        bound.getX(row),
        bound.itemSize > 1 ? bound.getY(row) : 0,
        bound.itemSize > 2 ? bound.getZ(row) : 0,
      );
    },
    box(length, backend) {
      if (!geometry.morphAttributes.position) return boxOfPoints(position(), length, backend);
      geometry.computeBoundingBox();
      return geometry.boundingBox as Box3;
    },
  };
}

export function instancePlaces(mesh: InstancedMesh): Places {
  return {
    within: (_, measure) => measure(),
    at(row) {
      const { geometry } = mesh;
      if (!geometry.boundingSphere && geometry.attributes.position) geometry.computeBoundingSphere();
      mesh.getMatrixAt(row, matrix);
      if (!geometry.boundingSphere) return point.setFromMatrixPosition(matrix);
      return point.copy(geometry.boundingSphere.center).applyMatrix4(matrix);
    },
    box(length, backend) {
      const { geometry } = mesh;
      if (!geometry.boundingBox || geometry.boundingBox.isEmpty()) geometry.computeBoundingBox();
      return boxOfInstances(mesh.instanceMatrix, length, backend, geometry.boundingBox as Box3);
    },
  };
}

const MEASUREMENTS = ['computeBoundingBox', 'computeBoundingSphere'] as const;

/** Keeps the bounding box and sphere of a geometry or mesh true to its rows. */
export class Bounds {
  readonly #owner: BufferGeometry | InstancedMesh;
  /** Undefined if only a shader knows. */
  readonly #places: Places | undefined;
  readonly #exact: boolean;
  readonly #sphere: Sphere = new Sphere();
  /** What three.js has measured since the last update. That goes stale, while what the user assigns is theirs. */
  readonly #measured = { computeBoundingBox: true, computeBoundingSphere: true };
  #length: number = 0;

  constructor(owner: BufferGeometry | InstancedMesh, places: Places | undefined, exact: boolean) {
    this.#owner = owner;
    this.#places = places;
    this.#exact = exact;
    for (const name of MEASUREMENTS) {
      const measure = (): void => Object.getPrototypeOf(owner)[name].call(owner);
      owner[name] = () => {
        this.#measured[name] = true;
        if (places) places.within(this.#length, measure);
        else measure();
      };
    }
  }

  update(length: number, backend: Backend): void {
    const [owner, sphere, measured] = [this.#owner, this.#sphere, this.#measured];
    this.#length = length;
    if (this.#exact && this.#places) {
      owner.boundingBox = this.#places.box(length, backend);
      owner.boundingSphere = owner.boundingBox.getBoundingSphere(sphere);
      // A row at NaN or infinity must not hide the others.
      if (!Number.isFinite(sphere.radius)) sphere.radius = Infinity;
    } else {
      if (measured.computeBoundingBox) owner.boundingBox = null;
      if (measured.computeBoundingSphere || !owner.boundingSphere) this.#neverCull();
    }
    if (owner.boundingSphere === sphere && sphere.radius === Infinity) this.#findCentre();
    measured.computeBoundingBox = measured.computeBoundingSphere = false;
  }

  dispose(): void {
    for (const name of MEASUREMENTS) Reflect.deleteProperty(this.#owner, name);
    if (!this.#exact) return;
    this.#owner.boundingBox = null;
    this.#neverCull();
  }

  #neverCull(): void {
    this.#sphere.radius = Infinity;
    this.#owner.boundingSphere = this.#sphere;
  }

  /** From evenly spaced rows, the first and last among them, so that it costs O(1). */
  #findCentre(): void {
    sampled.makeEmpty();
    const count = Math.min(this.#length, SAMPLES);
    for (let i = 0; this.#places && i < count; i++) {
      const place = this.#places.at(Math.round((i * (this.#length - 1)) / Math.max(count - 1, 1)));
      if (Number.isFinite(place.lengthSq())) sampled.expandByPoint(place);
    }
    sampled.getCenter(this.#sphere.center);
  }
}
