// The drops as three.js points, with their reflection in the floor, the glass and the paddle.
import { type Binding, bindGeometry } from 'parallel-vec/three';
import {
  AdditiveBlending,
  BoxGeometry,
  BufferGeometry,
  type Camera,
  EdgesGeometry,
  Group,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  MeshBasicMaterial,
  Plane,
  Points,
  Raycaster,
  RingGeometry,
  ShaderMaterial,
  type Vector2,
  Vector3,
} from 'three';
import type { Drops } from './drops.ts';
import { ASPECT, GRAVITY, PADDLE } from './settings.ts';
import type { Splash } from './splash.ts';

/** The tank's height on the stage. Inside this group it is 1. */
export const HEIGHT = 9;

const vertexShader = /* glsl */ `
  attribute vec2 velocity;
  attribute float dye;
  uniform float cell;
  uniform float diameter;
  uniform float fastest;
  varying vec3 light;

  void main() {
    vec4 world = modelMatrix * vec4(position.xy * cell, 0.0, 1.0);
    gl_Position = projectionMatrix * viewMatrix * world;
    // A point cannot be smaller than a pixel, so a smaller one is dimmed instead.
    float pixels = diameter * projectionMatrix[1][1] / gl_Position.w;
    gl_PointSize = clamp(pixels, 1.5, 32.0);
    float covered = min(pixels / gl_PointSize, 1.0);
    vec3 water = mix(vec3(0.16, 0.02, 0.5), vec3(0.0, 0.1, 0.6), smoothstep(0.0, 0.45, dye));
    water = mix(water, vec3(0.0, 0.42, 0.5), smoothstep(0.45, 1.0, dye));
    float speed = length(velocity) / fastest;
    vec3 foam = mix(vec3(1.0, 0.16, 0.5), vec3(1.6, 1.0, 0.4), smoothstep(0.5, 1.0, speed));
    float reflected = modelMatrix[1][1] < 0.0 ? 0.25 * exp(1.1 * world.y) : 1.0;
    light = 0.16 * mix(water, foam, smoothstep(0.25, 0.8, speed)) * covered * covered * reflected;
  }`;

const fragmentShader = /* glsl */ `
  varying vec3 light;

  void main() {
    gl_FragColor = vec4(light * (1.0 - smoothstep(0.1, 0.6, length(gl_PointCoord - 0.5))), 1.0);
  }`;

export class Tank extends Group {
  readonly #geometry = new BufferGeometry();
  readonly #uniforms = { cell: { value: 0 }, diameter: { value: 0 }, fastest: { value: 0 } };
  readonly #ring = new Mesh(new RingGeometry(0.96 * PADDLE, PADDLE, 64), new MeshBasicMaterial({ color: 0xffb347 }));
  #drops: Drops | undefined;
  #binding: Binding | undefined;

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
    const box = new BoxGeometry(ASPECT, 1, 0.06).translate(ASPECT / 2, 0.5, 0);
    const glass = new LineSegments(new EdgesGeometry(box), new LineBasicMaterial({ color: 0x46507c }));
    this.add(new Points(this.#geometry, material), reflection, glass, this.#ring);
    this.scale.setScalar(HEIGHT);
    this.position.x = (-HEIGHT * ASPECT) / 2;
  }

  /** Where in the tank's plane a point of the screen lies, given from -1 to 1. */
  pointUnder(screen: Vector2, camera: Camera): Vector3 | null {
    const caster = new Raycaster();
    caster.setFromCamera(screen, camera);
    const hit = caster.ray.intersectPlane(new Plane(new Vector3(0, 0, 1)), new Vector3());
    return hit && this.worldToLocal(hit);
  }

  /** Call it once a frame, with the height of the canvas in pixels. */
  update(splash: Splash, height: number): void {
    const drops = splash.publish();
    if (drops !== this.#drops) {
      this.#binding?.dispose();
      this.#binding = bindGeometry(this.#geometry, drops, { position: ['x', 'y'], velocity: ['vx', 'vy'], dye: 'dye' });
      this.#drops = drops;
    }
    this.#binding?.update();
    this.#ring.position.set(splash.paddle.x, splash.paddle.y, 0.002);

    this.#uniforms.cell.value = 1 / splash.height;
    this.#uniforms.diameter.value = (0.7 * HEIGHT * height) / splash.height;
    // About the speed of a drop that has fallen the whole way.
    this.#uniforms.fastest.value = Math.sqrt(1.5 * GRAVITY * splash.height);
  }
}
