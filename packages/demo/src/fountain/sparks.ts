// The particles as three.js points, and their reflection in the floor.
import { type Binding, bindGeometry } from 'parallel-vec/three';
import { AdditiveBlending, BufferGeometry, Group, Points, ShaderMaterial } from 'three';
import { createLooks, type Looks, paint } from './looks.ts';
import type { Particles } from './particles.ts';

const vertexShader = /* glsl */ `
  attribute float size;
  attribute vec3 color;
  uniform float diameter;
  uniform float brightness;
  varying vec3 light;

  void main() {
    vec4 world = modelMatrix * vec4(position, 1.0);
    gl_Position = projectionMatrix * viewMatrix * world;
    // A point cannot be smaller than a pixel, so a smaller one is dimmed instead.
    float pixels = size * diameter * projectionMatrix[1][1] / gl_Position.w;
    gl_PointSize = clamp(pixels, 1.5, 32.0);
    float covered = min(pixels / gl_PointSize, 1.0);
    // The jets overlap at the nozzle, where they would add up to a glare.
    float nozzle = smoothstep(-0.3, 3.0, length(position));
    float reflected = modelMatrix[1][1] < 0.0 ? 0.2 * exp(0.55 * world.y) : 1.0;
    light = color * brightness * covered * covered * nozzle * reflected;
  }`;

const fragmentShader = /* glsl */ `
  varying vec3 light;

  void main() {
    gl_FragColor = vec4(light * (1.0 - smoothstep(0.1, 0.6, length(gl_PointCoord - 0.5))), 1.0);
  }`;

export class Sparks extends Group {
  readonly #geometry = new BufferGeometry();
  readonly #looks: Looks = createLooks();
  readonly #uniforms = { diameter: { value: 0 }, brightness: { value: 0 } };
  #particles: Particles | undefined;
  #bindings: readonly Binding[] = [];

  constructor() {
    super();
    const shaders = { vertexShader, fragmentShader, uniforms: this.#uniforms };
    const material = new ShaderMaterial({
      ...shaders,
      blending: AdditiveBlending,
      transparent: true,
      depthWrite: false,
    });
    const reflection = new Points(this.#geometry, material);
    reflection.scale.y = -1;
    this.add(new Points(this.#geometry, material), reflection);
  }

  #bind(particles: Particles): void {
    for (const binding of this.#bindings) binding.dispose();
    this.#particles = particles;
    this.#bindings = [
      bindGeometry(this.#geometry, particles, { position: ['x', 'y', 'z'] }),
      bindGeometry(this.#geometry, this.#looks, { size: 'size', color: 'color' }),
    ];
  }

  /** Call it once a frame, with the height of the canvas in pixels. */
  update(particles: Particles, height: number): void {
    if (particles !== this.#particles) this.#bind(particles);
    paint(this.#looks, particles);
    for (const binding of this.#bindings) binding.update();

    // The more particles, the smaller and dimmer each, so that the picture stays about as bright.
    const crowd = Math.max(particles.length, 1000) / 100_000;
    this.#uniforms.diameter.value = 0.018 * height * crowd ** -0.25;
    this.#uniforms.brightness.value = 0.7 * crowd ** -0.35;
  }
}
