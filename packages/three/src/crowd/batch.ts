// The meshes of one level, and what they share: the bone texture, the placements and the colours.
import { DataTexture, FloatType, type InstancedBufferAttribute, type InstancedMesh, RGBAFormat } from 'three';
import type { Crowd } from '../../../crowd/src/index.ts';
import { CAPACITY_STEP, followersOf } from '../../../crowd/src/internal.ts';
import { Bones, crowdMesh } from './mesh.ts';
import type { Part } from './parts.ts';
import { instanced, Tints } from './tints.ts';

/** Every GPU in use takes textures this wide. */
const WIDEST = 4096;

function isWhite(colors: Float32Array): boolean {
  for (let i = 0; i < colors.length; i++) if (colors[i] !== 1) return false;
  return true;
}

export class Batch {
  readonly meshes: readonly InstancedMesh[];
  readonly #crowd: Crowd;
  readonly #parts: readonly Part[];
  readonly #bones = new Bones();
  readonly #tints: readonly Tints[];
  /** The colours that each mesh is about to get. */
  readonly #next: (InstancedBufferAttribute | null)[];
  /** The characters in one row of the texture. It divides every capacity. */
  readonly #across: number;
  #height = 0;
  /** What the texture shows the start of: the crowd's own matrices, or a copy of those in sight. */
  #texels: Float32Array = new Float32Array(0);
  #placements = instanced(new Float32Array(0), 16);
  #colors: InstancedBufferAttribute | null = null;

  constructor(crowd: Crowd, parts: readonly Part[]) {
    this.#crowd = crowd;
    this.#parts = parts;
    this.meshes = parts.map((part) => crowdMesh(part, this.#bones, crowd.rig.jointCount));
    this.#tints = this.meshes.map((mesh) => new Tints(mesh, crowd));
    this.#next = this.meshes.map(() => null);
    for (const tints of this.#tints) followersOf(crowd).add(tints);
    let across = CAPACITY_STEP;
    while (across > 1 && 4 * crowd.rig.jointCount * across > WIDEST) across /= 2;
    this.#across = across;
  }

  /** Shows every character. The texture is the crowd's own memory. */
  showAll(): void {
    const { matrices, columns, length, capacity, rig } = this.#crowd;
    const needed = Math.max(1, Math.ceil(length / this.#across));
    const hasMoved = this.#texels.buffer !== matrices.buffer || this.#texels.byteOffset !== matrices.byteOffset;
    if (hasMoved) this.#texels = new Float32Array(matrices.buffer, matrices.byteOffset, 16 * rig.jointCount * capacity);
    if (hasMoved || this.#height < needed || this.#height > 1.25 * needed + 1) {
      this.#resize(Math.min(Math.ceil(1.1 * needed), capacity / this.#across));
    }
    this.#placements.array.set(columns.placement);
    // A crowd that stays white needs no colours in its shaders.
    if (!this.#colors && !isWhite(columns.color))
      this.#colors = instanced(new Float32Array(3 * this.#placements.count), 3);
    this.#colors?.array.set(columns.color);
    this.#publish(undefined, length);
  }

  /** Shows the first `count` characters of `rows`. `poses` has a view of the matrices of each index of the crowd. */
  showSome(rows: Uint32Array, count: number, poses: readonly Float32Array[]): void {
    const { columns, rig } = this.#crowd;
    const size = 16 * rig.jointCount;
    const needed = Math.max(1, Math.ceil(count / this.#across));
    // The count swings as the camera turns, so there is more room to spare than for a whole crowd.
    if (this.#height < needed || this.#height > 2 * needed + 2) {
      const height = Math.ceil(1.25 * needed);
      const length = height * this.#across * size;
      if (this.#texels.length < length) this.#texels = new Float32Array(2 * length);
      this.#resize(height);
    }
    this.#colors ??= instanced(new Float32Array(3 * this.#placements.count), 3);
    const { placement, color } = columns;
    const texels = this.#texels;
    const placements = this.#placements.array;
    const colors = this.#colors.array;
    for (let i = 0; i < count; i++) {
      const row = rows[i];
      texels.set(poses[row], i * size);
      for (let k = 0; k < 16; k++) placements[16 * i + k] = placement[16 * row + k];
      for (let k = 0; k < 3; k++) colors[3 * i + k] = color[3 * row + k];
    }
    this.#publish(rows, count);
  }

  dispose(): void {
    this.#bones.dispose();
    this.#bones.boneTexture = new DataTexture();
    for (const tints of this.#tints) followersOf(this.#crowd).delete(tints);
    for (const mesh of this.meshes) {
      mesh.count = 0;
      mesh.dispose();
    }
    for (const { source, geometry } of this.#parts) if (geometry !== source.geometry) geometry.dispose();
  }

  /** Textures and attributes are uploaded whole and cannot be resized, so they are replaced. */
  #resize(height: number): void {
    const room = height * this.#across;
    const width = 4 * this.#crowd.rig.jointCount * this.#across;
    this.#height = height;
    this.#bones.dispose();
    this.#bones.boneTexture = new DataTexture(
      this.#texels.subarray(0, 4 * width * height),
      width,
      height,
      RGBAFormat,
      FloatType,
    );
    this.#placements = instanced(new Float32Array(16 * room), 16);
    this.#colors &&= instanced(new Float32Array(3 * room), 3);
  }

  #publish(rows: Uint32Array | undefined, count: number): void {
    const { meshes } = this;
    let hasChanged = false;
    for (let i = 0; i < meshes.length; i++) {
      this.#next[i] = this.#tints[i].combine(this.#colors, rows, count);
      hasChanged ||= meshes[i].instanceColor !== this.#next[i] || meshes[i].instanceMatrix !== this.#placements;
      meshes[i].count = count;
    }
    if (hasChanged) this.#attach();
    this.#bones.boneTexture.needsUpdate = this.#placements.needsUpdate = true;
    if (this.#colors) this.#colors.needsUpdate = true;
  }

  /** three.js frees only the buffers of attributes that are attached, and binds buffers again only for a new attribute. */
  #attach(): void {
    this.#placements = instanced(this.#placements.array as Float32Array, 16);
    for (const [i, mesh] of this.meshes.entries()) {
      mesh.dispatchEvent({ type: 'dispose' });
      mesh.instanceMatrix = this.#placements;
      this.#tints[i].show(this.#next[i]);
    }
  }
}
