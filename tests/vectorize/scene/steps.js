// Bodies as a game would have them, for build tools to rewrite.
import { mat4, quat, vec3 } from 'gl-matrix';
import { array, bool, f32, f64, u8, u32 } from 'parallel-vec';
import { clamp, curlNoise3, noise2, ramp, random, smoothstep } from 'parallel-vec/math';
import { column, nearby, table, vectorize } from 'parallel-vec/vectorize';
import { drag } from './drag.js';
import { glow } from './glow.js';
import * as world from './world.js';
import { FADE, FLOOR, GRAVITY, PALETTE, reflect, wind } from './world.js';

const VECTOR = [f32, f32, f32];
const MOVING = { pos: VECTOR, vel: VECTOR };

export const SPHERE = { centre: VECTOR, radius: f32 };
export const PARTICLE = {
  ...MOVING,
  spin: array(f32, 4),
  matrix: array(f32, 16),
  age: f32,
  light: f32,
  colour: u32,
  friends: u8,
  hit: bool,
  seed: { x: f64, y: f64 },
  turns: u32,
};

const tuning = { rate: 0.5 };
const UP = [0, 1, 0];

/** `options` are added to those of each step. */
export function makeSteps(options) {
  const spawn = vectorize(
    PARTICLE,
    {},
    (p, _, index) => {
      const between = (stream, low, high) => low + (high - low) * random(index, stream);
      const size = (value) => (typeof value === 'object' ? Math.hypot(...value) : value);
      p.pos = [0, 1, 2].map((axis) => between(axis, -2, 2));
      p.vel = [between(3, -1, 1), ...[4, 5].map((stream) => between(stream, -3, 3))];
      p.seed = { ...p.seed, x: between(6, -2, 0.5), y: between(7, -1, 1) };
      p.age = between(8, size(0), 1.5 * size(UP));
      quat.setAxisAngle(p.spin, UP, between(9, 0, Math.PI));
    },
    { uses: () => [random, quat, UP], ...options },
  );

  const move = vectorize(
    { ...MOVING, age: f32 },
    { dt: f32 },
    (p, { dt }) => {
      const swirl = curlNoise3([0, 0, 0], ...p.pos);
      vec3.scaleAndAdd(p.vel, p.vel, swirl, tuning.rate * dt);
      p.vel[0] = drag(p.vel[0], dt) + wind * dt;
      p.vel[1] -= GRAVITY * dt;
      vec3.scaleAndAdd(p.pos, p.pos, p.vel, dt);
      if (p.pos[1] < FLOOR.height) {
        p.pos[1] = FLOOR.height;
        world.reflect(p.vel, UP, FLOOR.bounce);
      }
      p.age += dt;
    },
    { uses: () => [curlNoise3, vec3, tuning, drag, wind, GRAVITY, FLOOR, world, UP], ...options },
  );

  const collide = vectorize(
    { ...MOVING, hit: bool },
    { spheres: table(SPHERE), heights: column(f32) },
    (p, { spheres, heights }) => {
      p.hit = false;
      for (const { centre, radius } of spheres) {
        const away = vec3.sub([], p.pos, centre);
        if (vec3.length(away) > radius) continue;
        p.hit = reflect(p.vel, vec3.normalize(away, away));
        break;
      }
      const cell = clamp(Math.floor(p.pos[0] + 2), 0, heights.length - 1);
      p.pos[1] = Math.max(p.pos[1], heights[cell]);
    },
    { uses: () => [vec3, reflect, clamp], ...options },
  );

  const flock = vectorize(
    { ...MOVING, friends: u8 },
    { others: nearby(MOVING), reach: f32 },
    function steer(p, { others, reach }) {
      const [x, ...rest] = p.pos;
      const heading = new Float32Array(3);
      let count = 0;
      for (const other of others.within(reach, x, ...rest)) {
        vec3.add(heading, heading, other.vel);
        count++;
      }
      vec3.lerp(p.vel, p.vel, vec3.scale(heading, heading, 1 / count), 0.1);
      p.friends = count - 1;
    },
    { uses: () => [vec3], ...options },
  );

  const paint = vectorize(
    { pos: VECTOR, age: f32, light: f32, colour: u32, hit: bool },
    {},
    (p) => {
      function channel(colour, shift) {
        return (colour >>> shift) & 255;
      }
      const flicker = smoothstep(-1, 1, noise2(p.pos[0], p.age)) ** 2;
      p.light = glow(p.age) * ramp(p.age, FADE.times, FADE.values) * flicker * tuning.rate;
      const base = PALETTE[Math.floor(p.age * 4)] ?? 0;
      switch (p.hit ? 0 : 1 + (base & 64)) {
        case 0:
          p.colour = 0xffffffff;
          break;
        case 1:
          p.colour = base;
          break;
        default:
          p.colour = channel(base, 16) | (channel(base, 8) << 8) | (channel(base, 0) << 16);
      }
    },
    { uses: () => [smoothstep, noise2, glow, ramp, FADE, tuning, PALETTE], ...options },
  );

  const pose = vectorize(
    { pos: VECTOR, spin: PARTICLE.spin, matrix: PARTICLE.matrix },
    { dt: f32 },
    ({ pos, spin, matrix }, { dt }) => {
      quat.normalize(spin, quat.rotateX(spin, spin, dt));
      mat4.fromRotationTranslationScale(matrix, spin, pos, [1, 2, 1]);
    },
    { uses: () => [quat, mat4], ...options },
  );

  const mandelbrot = vectorize(
    { seed: PARTICLE.seed, turns: u32 },
    {},
    (p) => {
      let { x, y } = p.seed;
      for (p.turns = 0; p.turns < 100 && x * x + y * y <= 4; p.turns++) {
        [x, y] = [x * x - y * y + p.seed.x, 2 * x * y + p.seed.y];
      }
    },
    options,
  );

  const measure = vectorize(
    { ...MOVING, hit: bool },
    {},
    ({ pos: [left, top], vel, hit }) => ({ left, top, hits: hit, energy: vec3.sqrLen(vel) / 2 + GRAVITY * top }),
    { uses: () => [vec3, GRAVITY], reduce: { left: 'min', top: 'max', hits: 'sum', energy: 'sum' }, ...options },
  );

  const isYoung = vectorize({ age: f32 }, {}, (p) => p.age < FADE.times.at(-1), { uses: () => [FADE], ...options });

  return { spawn, move, collide, flock, paint, pose, mandelbrot, measure, isYoung };
}
