// What differs between rows that are vertices, instances of a geometry, and instances of an InstancedMesh.
import {
  BufferAttribute,
  type BufferGeometry,
  InstancedBufferAttribute,
  type InstancedBufferGeometry,
  type InstancedMesh,
  Sphere,
} from 'three';
import type { Layout } from './spec.ts';

export interface Target {
  readonly Attribute: typeof BufferAttribute;
  /** Puts an attribute in its place, or empties the place. */
  attach(name: string, attribute: BufferAttribute | undefined): void;
  /** Frees the GPU buffers of the attributes that are attached now. The next render uploads those that remain. */
  release(): void;
  draw(length: number): void;
  /** three.js would measure once, spare room and all, and go on culling by that after the rows had moved. */
  neverCull(): void;
}

function neverCull(bounded: BufferGeometry | InstancedMesh): void {
  bounded.boundingSphere = new Sphere(undefined, Infinity);
  bounded.boundingBox = null;
}

export function vertexTarget(geometry: BufferGeometry): Target {
  return {
    Attribute: BufferAttribute,
    attach: (name, attribute) => (attribute ? geometry.setAttribute(name, attribute) : geometry.deleteAttribute(name)),
    // WebGLRenderer frees buffers only by the geometry. This also resets the instance limit that it caches.
    release: () => geometry.dispose(),
    draw(length) {
      // With an index the range counts indices, about which the rows say nothing.
      if (geometry.index === null) geometry.setDrawRange(0, length);
    },
    neverCull: () => neverCull(geometry),
  };
}

export function instanceTarget(geometry: InstancedBufferGeometry): Target {
  return {
    ...vertexTarget(geometry),
    Attribute: InstancedBufferAttribute,
    draw(length) {
      geometry.instanceCount = length;
    },
  };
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

export function meshTarget(mesh: InstancedMesh, layouts: readonly Layout[]): Target {
  checkMeshLayouts(mesh, layouts);
  const geometry = vertexTarget(mesh.geometry);
  const usesGeometry = layouts.some(({ name }) => name !== 'instanceMatrix' && name !== 'instanceColor');
  return {
    Attribute: InstancedBufferAttribute,
    attach(name, attribute?: BufferAttribute) {
      const instanced = attribute as InstancedBufferAttribute | undefined;
      if (name === 'instanceColor') mesh.instanceColor = instanced ?? null;
      else if (name !== 'instanceMatrix') geometry.attach(name, attribute);
      else mesh.instanceMatrix = instanced ?? new InstancedBufferAttribute(new Float32Array(0), 16);
    },
    release() {
      // The event alone: `mesh.dispose()` would also drop the mesh's morph texture.
      mesh.dispatchEvent({ type: 'dispose' });
      if (usesGeometry) geometry.release();
    },
    draw(length) {
      mesh.count = length;
    },
    neverCull: () => neverCull(mesh),
  };
}
