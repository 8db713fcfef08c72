// The colours that `setColorAt` gives the characters in one mesh. They multiply the crowd's own.
import { type Color, DynamicDrawUsage, InstancedBufferAttribute, type InstancedMesh } from 'three';
import type { Crowd } from '../../../crowd/src/index.ts';
import type { Follower } from '../../../crowd/src/internal.ts';

export function instanced(array: Float32Array, itemSize: number): InstancedBufferAttribute {
  return new InstancedBufferAttribute(array, itemSize).setUsage(DynamicDrawUsage);
}

export class Tints implements Follower {
  readonly #mesh: InstancedMesh;
  readonly #crowd: Crowd;
  /** By the characters' indices in the crowd. The mesh shows these themselves while nothing multiplies or culls them. */
  #own: InstancedBufferAttribute | null = null;
  #product: InstancedBufferAttribute | undefined;
  /** What the mesh was last given. Anything else there is the user's, and replaces `#own`. */
  #shown: InstancedBufferAttribute | null = null;
  /** Below this, an index has had a character. A colour that is set above it waits for its character. */
  #used: number;

  constructor(mesh: InstancedMesh, crowd: Crowd) {
    this.#mesh = mesh;
    this.#crowd = crowd;
    this.#used = crowd.length;
    // three.js's own would lose a colour past the end of its array, and knows nothing of culling.
    mesh.setColorAt = (index: number, color: Color) => {
      const own = this.#reserve();
      own.setXYZ(index, color.r, color.g, color.b).needsUpdate = true;
      if (!mesh.instanceColor) this.show(own);
      return mesh;
    };
    mesh.getColorAt = (index: number, color: Color) => {
      const own = this.#current();
      return own && index < own.count ? color.fromBufferAttribute(own, index) : color.setRGB(1, 1, 1);
    };
  }

  added(row: number): void {
    if (row < this.#used && this.#current()) this.#reserve().setXYZ(row, 1, 1, 1).needsUpdate = true;
    this.#used = Math.max(this.#used, row + 1);
  }

  moved(from: number, to: number): void {
    if (!this.#current()) return;
    const own = this.#reserve();
    own.copyAt(to, own, from).needsUpdate = true;
  }

  /** What the mesh should show, where `colors` has the crowd's own for the `count` characters of `rows`, or of all. */
  combine(
    colors: InstancedBufferAttribute | null,
    rows: Uint32Array | undefined,
    count: number,
  ): InstancedBufferAttribute | null {
    if (!this.#current()) return colors;
    const own = this.#reserve();
    if (!colors) return own;
    if (this.#product?.count !== colors.count) this.#product = instanced(new Float32Array(3 * colors.count), 3);
    const { array } = this.#product;
    for (let i = 0; i < count; i++) {
      const from = 3 * (rows ? rows[i] : i);
      for (let k = 0; k < 3; k++) array[3 * i + k] = colors.array[3 * i + k] * own.array[from + k];
    }
    this.#product.needsUpdate = true;
    return this.#product;
  }

  show(attribute: InstancedBufferAttribute | null): void {
    this.#shown = this.#mesh.instanceColor = attribute;
  }

  #current(): InstancedBufferAttribute | null {
    if (this.#mesh.instanceColor !== this.#shown) this.#own = this.#shown = this.#mesh.instanceColor;
    return this.#own;
  }

  /** The colours as three floats each, with room for the crowd's capacity. New ones are white. */
  #reserve(): InstancedBufferAttribute {
    const old = this.#current();
    const { capacity } = this.#crowd;
    if (old && old.count >= capacity && old.itemSize === 3 && old.array instanceof Float32Array) return old;
    this.#own = instanced(new Float32Array(3 * capacity).fill(1), 3);
    for (let i = 0; old && i < old.count; i++) this.#own.setXYZ(i, old.getX(i), old.getY(i), old.getZ(i));
    return this.#own;
  }
}
