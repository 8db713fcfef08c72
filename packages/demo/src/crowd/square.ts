// What is drawn: those of the crowd who are in sight, in one call, and their light.
import type { Crowd } from 'parallel-vec/crowd';
import { bindCrowd, type CrowdBinding } from 'parallel-vec/three';
import { type Camera, DirectionalLight, Group, HemisphereLight, type Object3D } from 'three';

/** From the parade's metres to the stage's units. */
const SCALE = 0.42;

export class Square extends Group {
  readonly #model: Object3D;
  readonly #camera: Camera;
  #shown: { readonly crowd: Crowd; readonly binding: CrowdBinding } | undefined;

  constructor(model: Object3D, camera: Camera) {
    super();
    this.#model = model;
    this.#camera = camera;
    const sun = new DirectionalLight(0xffe2c0, 2.6);
    sun.position.set(-22, 20, 14);
    this.add(sun, new HemisphereLight(0xb8c8ff, 0x30283a, 0.9));
    this.scale.setScalar(SCALE);
  }

  /** Culls, poses and shows the parade's crowd, which is another one after each change of heap. */
  update(crowd: Crowd): void {
    if (this.#shown?.crowd !== crowd) {
      this.#shown?.binding.dispose();
      this.#shown = { crowd, binding: bindCrowd(crowd, this.#model, { cameras: [this.#camera] }) };
      this.add(this.#shown.binding.object);
    }
    this.#shown.binding.update();
  }
}
