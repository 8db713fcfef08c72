// What is drawn: the whole crowd in one call, and its light.
import type { Crowd } from 'parallel-vec/crowd';
import { bindCrowd, type CrowdBinding } from 'parallel-vec/three';
import { Color, DirectionalLight, Group, HemisphereLight } from 'three';
import { type Parade, scatter } from './parade.ts';

/** From the parade's metres to the stage's units. */
const SCALE = 0.42;

export class Square extends Group {
  readonly #parade: Parade;
  #shown: { readonly crowd: Crowd; readonly binding: CrowdBinding; painted: number } | undefined;

  constructor(parade: Parade) {
    super();
    this.#parade = parade;
    const sun = new DirectionalLight(0xffe2c0, 2.6);
    sun.position.set(-22, 20, 14);
    this.add(sun, new HemisphereLight(0xb8c8ff, 0x30283a, 0.9));
    this.scale.setScalar(SCALE);
  }

  /** Shows the parade's crowd, which is another one after each change of heap. */
  update(crowd: Crowd): void {
    if (this.#shown?.crowd !== crowd) {
      this.#shown?.binding.dispose();
      this.#shown = { crowd, binding: bindCrowd(crowd, this.#parade.figure.model), painted: 0 };
      this.add(this.#shown.binding.object);
    }
    const shown = this.#shown;
    shown.binding.update();
    if (shown.painted < crowd.length) this.#paint(shown.binding, crowd.length);
    shown.painted = crowd.length;
  }

  /** The hue goes round the colour wheel from ring to ring. */
  #paint({ meshes: [mesh] }: CrowdBinding, length: number): void {
    const color = new Color();
    for (const [index, { first, places }] of this.#parade.rings.entries()) {
      for (let i = first; i < Math.min(first + places, length); i++) {
        mesh.setColorAt(i, color.setHSL(0.12 - index / 42 + 0.03 * scatter(i), 0.85, 0.42 + 0.2 * scatter(3 * i)));
      }
    }
    if (mesh.instanceColor) mesh.instanceColor.needsUpdate = true;
  }
}
