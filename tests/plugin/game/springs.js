// Syntax that a build for ES2017 lowers, and names that a bundler moves. It is loaded on demand, so it gets a chunk.
import { mat4, quat, vec3 } from 'gl-matrix';
import { f32 } from 'parallel-vec';
import { noise2 } from 'parallel-vec/math';
import { vectorize } from 'parallel-vec/vectorize';
import shape, * as shapes from './shapes.js';
import { Spark } from './shared.ts';
import wobble from './wobble.cjs';

const STIFFNESS = 3;

class Spring {
  static REST = 0.5;
  static #made = 1;
  stretch = 0;
  #stiffness = STIFFNESS;

  constructor(length) {
    this.stretch = length - Spring.REST * Spring.#made;
  }
  get force() {
    return -this.#scaled(this.stretch);
  }
  #scaled(x) {
    return this.#stiffness * x;
  }
  stiffen(by) {
    this.#stiffness *= by;
    this.#stiffness++;
    return this;
  }
}

class DampedSpring extends Spring {
  damping = shapes.DAMPING;

  constructor(length, speed) {
    super(length);
    this.speed = speed;
  }
  get force() {
    return super.force - this.damping * this.speed;
  }
}

const anchor = new DampedSpring(2, 1).stiffen(3);

export const pull = vectorize(Spark, { dt: f32 }, (s, { dt }) => {
  const spring = new DampedSpring(s.pos.y, s.vel.y).stiffen(2);
  if (spring instanceof Spring) s.vel.y += (spring.force + anchor.force) * dt;
});

const tuning = { wind: { x: 1, y: 0, z: -2 } };

export const blow = vectorize(Spark, {}, (s) => {
  const { y, ...flat } = { ...tuning.wind, ...s.vel, x: s.vel.x + (tuning.gust?.x ?? 0.25) };
  s.vel = { ...flat, y: y ** 2 };
  s.size ||= shape(s.age) + shapes.gain * shapes.curves.bump(s.age) + wobble(s.age) + noise2(s.age, 1);
});

const mixOf = (a, b, share) => (t) => a(t) * (1 - share) + b(t) * share;
const blended = mixOf(shape, (t) => t * STIFFNESS, 0.25);

export const turn = vectorize(Spark, {}, (s) => {
  const rotation = quat.fromEuler(quat.create(), 0, 90 * blended(s.age), 30);
  const matrix = mat4.rotate(mat4.create(), mat4.fromQuat(mat4.create(), rotation), s.age, [1, 0, 0]);
  const [x, ...rest] = vec3.transformMat4(vec3.create(), vec3.fromValues(s.pos.x, s.pos.y, s.pos.z), matrix);
  s.pos = { x, y: rest[0], z: Math.max(...rest) };
});

export { setGain } from './shapes.js';
