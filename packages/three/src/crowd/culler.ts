// Sorts the characters that are in sight into levels. Most are turned away by one or two planes.
import type { Camera, Light, Object3D } from 'three';
import type { Stage } from '../../../crowd/src/internal.ts';
import type { Reach } from './reach.ts';
import { Sight, VOLUME } from './sight.ts';

export class Culler {
  /** For each level, the indices of its characters, and how many there are. */
  rows: Uint32Array[];
  readonly counts: Uint32Array;
  readonly #sight: Sight;
  readonly #eye: Object3D;
  readonly #object: Object3D;
  readonly #reach: Reach;
  /** What each character's clips add to the radius. */
  #additions = new Float64Array(0);
  /** The square of the distance at which each level ends. */
  readonly #ends: Float64Array;

  /** `distances` rise, and has one for each level but the first. */
  constructor(viewers: readonly (Camera | Light)[], object: Object3D, reach: Reach, distances: readonly number[]) {
    this.#sight = new Sight(viewers, object);
    this.#eye = viewers[0];
    this.#object = object;
    this.#reach = reach;
    this.#ends = Float64Array.from([...distances, Infinity], (distance) => distance * distance);
    this.counts = new Uint32Array(this.#ends.length);
    this.rows = Array.from(this.#ends, () => new Uint32Array(0));
  }

  update(placements: Float32Array, stage: Stage): void {
    if (this.rows[0].length < stage.capacity) this.#grow(stage.capacity);
    stage.sumOverClips(this.#reach.additions, placements.length >> 4, this.#additions);
    this.#sight.update();
    this.counts.fill(0);
    const seen = this.#cull(placements);
    if (this.counts.length === 1) this.counts[0] = seen;
    else this.#sort(placements, seen);
  }

  #grow(capacity: number): void {
    this.rows = this.rows.map(() => new Uint32Array(capacity));
    this.#additions = new Float64Array(capacity);
  }

  /** Lists all who are in sight as the first level's, and gives their number. */
  #cull(m: Float32Array): number {
    const { planes, length } = this.#sight;
    const { center, radius } = this.#reach.sphere;
    const additions = this.#additions;
    const { x: cx, y: cy, z: cz } = center;
    const rows = this.rows[0];
    let seen = 0;
    for (let at = 0; at < m.length; at += 16) {
      const x = m[at] * cx + m[at + 4] * cy + m[at + 8] * cz + m[at + 12];
      const y = m[at + 1] * cx + m[at + 5] * cy + m[at + 9] * cz + m[at + 13];
      const z = m[at + 2] * cx + m[at + 6] * cy + m[at + 10] * cz + m[at + 14];
      const xx = m[at] * m[at] + m[at + 1] * m[at + 1] + m[at + 2] * m[at + 2];
      const yy = m[at + 4] * m[at + 4] + m[at + 5] * m[at + 5] + m[at + 6] * m[at + 6];
      const zz = m[at + 8] * m[at + 8] + m[at + 9] * m[at + 9] + m[at + 10] * m[at + 10];
      const least = -(radius + additions[at >> 4]) * Math.sqrt(Math.max(xx, yy, zz));
      for (let volume = 0; volume < length; volume += VOLUME) {
        let p = volume;
        // A plane at infinity is NaN, and turns nobody away.
        while (p < volume + VOLUME && !(planes[p] * x + planes[p + 1] * y + planes[p + 2] * z + planes[p + 3] < least))
          p += 4;
        if (p < volume + VOLUME) continue;
        rows[seen++] = at >> 4;
        break;
      }
    }
    return seen;
  }

  /** Distances are in the scene's units, from the first camera to a placement's origin. */
  #sort(m: Float32Array, seen: number): void {
    const { rows, counts } = this;
    const world = this.#object.matrixWorld.elements;
    const eye = this.#eye.matrixWorld.elements;
    for (let i = 0; i < seen; i++) {
      const row = rows[0][i];
      const at = 16 * row + 12;
      let squares = 0;
      for (let k = 0; k < 3; k++) {
        const gap =
          world[k] * m[at] + world[4 + k] * m[at + 1] + world[8 + k] * m[at + 2] + world[12 + k] - eye[12 + k];
        squares += gap * gap;
      }
      let level = 0;
      while (squares > this.#ends[level]) level++;
      rows[level][counts[level]++] = row;
    }
  }
}
