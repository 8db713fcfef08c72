// What differs between rows that are vertices, instances of a geometry, and instances of an InstancedMesh.
import {
  BufferAttribute,
  type BufferGeometry,
  InstancedBufferAttribute,
  type InstancedBufferGeometry,
  type InstancedMesh,
  MathUtils,
  REVISION,
} from 'three';
import { instancePlaces, type Places, vertexPlaces } from './bounds.ts';
import type { Layout } from './spec.ts';

export interface Target {
  readonly Attribute: typeof BufferAttribute;
  readonly layouts: readonly Layout[];
  /** What three.js culls and sorts by. */
  readonly owner: BufferGeometry | InstancedMesh;
  /** Undefined if only a shader knows where the rows are. */
  readonly places: Places | undefined;
  /** Puts an attribute in its place, or empties the place. */
  attach(name: string, attribute: BufferAttribute | undefined): void;
  /** Frees the GPU buffers of the attributes that are attached now. The next render uploads those that remain. */
  release(): void;
  /** Follows `release` when the attributes are about to hold `capacity` rows. */
  makeRoom?(capacity: number): void;
  draw(length: number): void;
  /** Draws nothing, although the attributes that the material reads are gone. */
  hide(): void;
}

const RELEASE = /* @__PURE__ */ Number.parseInt(REVISION, 10);

/** The draw range that each hidden geometry had, for when it is bound again. */
const hiddenRanges = /* @__PURE__ */ new WeakMap<BufferGeometry, { start: number; count: number }>();

/**
 * WebGPURenderer loses the whole frame if a geometry lacks an attribute that it once drew, even with nothing to draw.
 * So it is left a blank one, which is inherited: it is not listed, and gives way to one that is set later.
 */
function removeAttribute(geometry: BufferGeometry, name: string): void {
  const removed = geometry.attributes[name] as BufferAttribute | undefined;
  geometry.deleteAttribute(name);
  // WebGLRenderer stops listening once the geometry has been disposed of.
  const isWatched = (geometry as { _listeners?: { dispose?: unknown[] } })._listeners?.dispose?.length;
  if (!removed || !isWatched) return;
  const { array, itemSize, normalized } = removed;
  const zeros = new (array.constructor as Float32ArrayConstructor)(4 * itemSize);
  const value = new (removed.constructor as typeof BufferAttribute)(zeros, itemSize, normalized);
  const inherited = Object.getPrototypeOf(geometry.attributes);
  const blanks = inherited === Object.prototype ? {} : inherited;
  Object.setPrototypeOf(geometry.attributes, Object.defineProperty(blanks, name, { value, writable: true }));
}

function attributesOf(geometry: BufferGeometry): Pick<Target, 'attach' | 'release'> {
  return {
    attach: (name, attribute) => (attribute ? geometry.setAttribute(name, attribute) : removeAttribute(geometry, name)),
    // WebGLRenderer frees buffers only by the geometry. This also resets the instance limit that it caches.
    release: () => geometry.dispose(),
  };
}

export function vertexTarget(geometry: BufferGeometry, layouts: readonly Layout[]): Target {
  return {
    ...attributesOf(geometry),
    Attribute: BufferAttribute,
    layouts,
    owner: geometry,
    places: layouts.some(({ name, itemSize }) => name === 'position' && itemSize <= 4)
      ? vertexPlaces(geometry)
      : undefined,
    draw(length) {
      // With an index the range counts indices, about which the rows say nothing.
      if (geometry.index === null) geometry.setDrawRange(0, length);
      else if (hiddenRanges.has(geometry) && geometry.drawRange.count === 0) {
        Object.assign(geometry.drawRange, hiddenRanges.get(geometry));
      }
      hiddenRanges.delete(geometry);
    },
    hide() {
      if (!hiddenRanges.has(geometry)) hiddenRanges.set(geometry, { ...geometry.drawRange });
      geometry.setDrawRange(0, 0);
    },
  };
}

export function instanceTarget(geometry: InstancedBufferGeometry, layouts: readonly Layout[]): Target {
  const draw = (length: number): void => {
    geometry.instanceCount = length;
  };
  return {
    ...attributesOf(geometry),
    Attribute: InstancedBufferAttribute,
    layouts,
    owner: geometry,
    places: undefined,
    draw,
    hide: () => draw(0),
  };
}

function isMeshOwn({ name }: Layout): boolean {
  return name === 'instanceMatrix' || name === 'instanceColor';
}

function checkMeshLayouts(mesh: InstancedMesh, layouts: readonly Layout[]): void {
  const [matrix, color] = ['instanceMatrix', 'instanceColor'].map((own) => layouts.find(({ name }) => name === own));
  if (matrix?.itemSize !== 16 || matrix.kind !== 'f32') {
    const remedy = 'bind an InstancedBufferGeometry to do without';
    throw new TypeError(`bindInstances: an InstancedMesh needs "instanceMatrix" bound to array(f32, 16); ${remedy}`);
  }
  if (color ? color.itemSize !== 3 : mesh.instanceColor !== null) {
    throw new TypeError('bindInstances: an InstancedMesh with colours needs "instanceColor" bound to 3 values a row');
  }
}

/** Older releases of WebGPURenderer wrap the arrays of a mesh's own attributes in new ones, and lose something. */
function readableByWebGPU(layout: Layout): Layout {
  const { name, normalized, kind } = layout;
  return {
    ...layout,
    // The wrapper is never normalized.
    asFractions: RELEASE < 187 && name === 'instanceColor' && normalized && kind !== 'f32',
    // The wrapper gets each range a frame late, and so misses new rows.
    uploadsWhole: RELEASE >= 181 && RELEASE < 186 && isMeshOwn(layout),
  };
}

/**
 * Before r186, WebGPURenderer builds a mesh's arrays into its shader, and builds that again only when a property of
 * the material changes. Disposing of the material would do, but would make WebGLRenderer compile again as well.
 */
function rebuildShaders({ material }: InstancedMesh): void {
  const instanceBuffers = MathUtils.generateUUID();
  for (const each of [material].flat()) Object.assign(each, { instanceBuffers, needsUpdate: true });
}

/** Before r187, WebGPURenderer cannot bind an empty array of matrices. */
function noMatrices(empty: InstancedBufferAttribute | undefined): InstancedBufferAttribute {
  if (RELEASE < 187) return new InstancedBufferAttribute(new Float32Array(16), 16);
  return empty ?? new InstancedBufferAttribute(new Float32Array(0), 16);
}

/** Colours that `setColorAt` made are no column, so they are copied. New ones are white, as three.js has them. */
function growColors(mesh: InstancedMesh, capacity: number): void {
  const old = mesh.instanceColor;
  if (!old || old.count >= capacity || !(old.array instanceof Float32Array)) return;
  const array = new Float32Array(capacity * old.itemSize).fill(1);
  array.set(old.array);
  old.dispose?.();
  mesh.instanceColor = new InstancedBufferAttribute(array, old.itemSize).setUsage(old.usage);
}

export function meshTarget(mesh: InstancedMesh, layouts: readonly Layout[]): Target {
  checkMeshLayouts(mesh, layouts);
  const geometry = attributesOf(mesh.geometry);
  const usesGeometry = !layouts.every(isMeshOwn);
  const bindsColors = layouts.some(({ name }) => name === 'instanceColor');
  const draw = (length: number): void => {
    mesh.count = length;
  };
  return {
    Attribute: InstancedBufferAttribute,
    layouts: layouts.map(readableByWebGPU),
    owner: mesh,
    places: instancePlaces(mesh),
    attach(name, attribute?: BufferAttribute) {
      const instanced = attribute as InstancedBufferAttribute | undefined;
      if (name === 'instanceColor') mesh.instanceColor = instanced ?? null;
      else if (name !== 'instanceMatrix') geometry.attach(name, attribute);
      else mesh.instanceMatrix = instanced && instanced.count > 0 ? instanced : noMatrices(instanced);
    },
    release() {
      // The event alone: `mesh.dispose()` would also drop the mesh's morph texture.
      mesh.dispatchEvent({ type: 'dispose' });
      if (usesGeometry) geometry.release();
      if (RELEASE < 186) rebuildShaders(mesh);
    },
    makeRoom(capacity) {
      if (!bindsColors) growColors(mesh, capacity);
    },
    draw,
    hide: () => draw(0),
  };
}
