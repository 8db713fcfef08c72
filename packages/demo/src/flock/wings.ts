// The birds as three.js instances, and their reflection in the floor.
import { type Binding, bindInstances } from 'parallel-vec/three';
import {
  AdditiveBlending,
  DoubleSide,
  Float32BufferAttribute,
  Group,
  InstancedBufferGeometry,
  Mesh,
  ShaderMaterial,
} from 'three';
import type { Birds } from './birds.ts';

/** Two swept wings. x is sideways and z is ahead. */
const SHAPE = [-1, 1].flatMap((side) => [0, 0, 1, 0, 0, -0.3, 0.9 * side, 0, -0.8]);

const vertexShader = /* glsl */ `
  attribute vec3 place;
  attribute vec3 velocity;
  attribute uint id;
  uniform float size;
  uniform float time;
  varying vec3 light;

  // The fountain's colours, around the compass.
  const vec3 HUES[5] = vec3[](vec3(1, 0.4, 0.06), vec3(0.9, 0.05, 0.25), vec3(0.2, 0.12, 1), vec3(0, 0.6, 0.8), vec3(1, 0.4, 0.06));

  void main() {
    vec3 ahead = normalize(velocity);
    vec3 side = normalize(cross(vec3(0, 1, 0), ahead) + vec3(1e-6, 0, 0));
    float flap = 0.7 * abs(position.x) * sin(14.0 * time + float(id % 1024u));
    vec3 corner = mat3(side, cross(ahead, side), ahead) * vec3(position.x, flap, position.z);
    vec4 world = modelMatrix * vec4(place + size * corner, 1.0);
    gl_Position = projectionMatrix * viewMatrix * world;

    float compass = 1.999 * (1.0 + atan(ahead.z, ahead.x) / 3.1416);
    vec3 color = mix(HUES[int(compass)], HUES[int(compass) + 1], fract(compass));
    float reflected = modelMatrix[1][1] < 0.0 ? 0.2 * exp(0.4 * world.y) : 1.0;
    light = color * (0.45 + 0.25 * position.z) * reflected;
  }`;

const fragmentShader = /* glsl */ `
  varying vec3 light;

  void main() {
    gl_FragColor = vec4(light, 1.0);
  }`;

export class Wings extends Group {
  readonly #geometry = new InstancedBufferGeometry().setAttribute('position', new Float32BufferAttribute(SHAPE, 3));
  readonly #uniforms = { size: { value: 0 }, time: { value: 0 } };
  #birds: Birds | undefined;
  #binding: Binding | undefined;

  constructor() {
    super();
    const material = new ShaderMaterial({
      vertexShader,
      fragmentShader,
      uniforms: this.#uniforms,
      side: DoubleSide,
      forceSinglePass: true,
      blending: AdditiveBlending,
      transparent: true,
      depthWrite: false,
    });
    const reflection = new Mesh(this.#geometry, material);
    reflection.scale.y = -1;
    this.add(new Mesh(this.#geometry, material), reflection);
  }

  /** Call it once a frame, with the time in seconds. */
  update(birds: Birds, time: number): void {
    if (birds !== this.#birds) {
      this.#binding?.dispose();
      this.#birds = birds;
      this.#binding = bindInstances(this.#geometry, birds, {
        place: ['x', 'y', 'z'],
        velocity: ['vx', 'vy', 'vz'],
        id: 'id',
      });
    }
    this.#binding?.update();
    // The more birds, the smaller each, so that the picture stays about as bright.
    this.#uniforms.size.value = 0.07 * (Math.max(birds.length, 1) / 20_000) ** -0.4;
    this.#uniforms.time.value = time;
  }
}
