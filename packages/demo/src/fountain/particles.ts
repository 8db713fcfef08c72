// What a particle is, and the functions that launch, move and expire it.
import { f32, type ParallelVec, u32 } from 'parallel-vec';
import { mix, random } from 'parallel-vec/math';
import { vectorize } from 'parallel-vec/vectorize';
import { BOUNCE, DRAG, GRAVITY, JETS, LAUNCH_SPEED, NOD, SPIN, SPRAY, SWIRL, TILT } from './settings.ts';

/** `age` runs from 0 to 1, at `pace` a second, so it is also the time at which to sample the curves. */
export const particle = { x: f32, y: f32, z: f32, vx: f32, vy: f32, vz: f32, age: f32, pace: f32 };

export type Particles = ParallelVec<typeof particle>;

/** The range of lifetimes, in seconds. */
export interface Life {
  readonly shortest: number;
  readonly longest: number;
}

/** What one step needs to know. */
export interface Frame {
  readonly dt: number;
  /** How many particles start in this step. */
  readonly births: number;
  /** The angle of the first jet. */
  readonly turn: number;
  readonly seed: number;
  readonly life: Life;
}

const launch = vectorize(
  particle,
  { dt: f32, turn: f32, seed: u32, life: { shortest: f32, longest: f32 } },
  (p, { dt, turn, seed, life }, index) => {
    // `Math.random()` would do, but these are the same for every engine. No particle draws more than 8.
    let stream = seed << 3;
    const draw = () => random(index, stream++);

    // Births are spread over the step, or each step's would fly as one clump.
    const headStart = draw() * dt;
    const turned = turn - headStart * SPIN;
    const jet = Math.floor(draw() * JETS) * ((2 * Math.PI) / JETS);
    const heading = jet + turned;
    // Each jet nods up and down, out of step with its neighbours.
    const tilt = TILT + NOD * Math.sin(3 * jet + 2 * turned);
    // Squaring keeps most particles near the middle of their jet, and leaves a mist around it.
    const spray = SPRAY * draw() ** 2;
    const jitter = () => (2 * draw() - 1) * spray;

    p.vx = (Math.cos(heading) * tilt + jitter()) * LAUNCH_SPEED;
    p.vz = (Math.sin(heading) * tilt + jitter()) * LAUNCH_SPEED;
    p.vy = (Math.cos(tilt) + jitter()) * LAUNCH_SPEED;
    p.x = p.vx * headStart;
    p.y = p.vy * headStart;
    p.z = p.vz * headStart;
    p.pace = 1 / mix(life.shortest, life.longest, draw());
  },
  { strict: true },
);

/** Adds a step's new particles at the end, with age 0. */
export function emit(particles: Particles, frame: Frame): void {
  const start = particles.length;
  particles.resize(start + frame.births);
  launch(particles.range(start), frame);
}

/** Forces, the floor, motion and age, in one pass over the columns. */
export const move = vectorize(
  particle,
  { dt: f32 },
  (p, { dt }) => {
    const swirl = (SWIRL * dt) / (p.x * p.x + p.z * p.z + 1);
    const kept = 1 - DRAG * dt;
    p.vx = (p.vx + p.z * swirl) * kept;
    p.vz = (p.vz - p.x * swirl) * kept;
    p.vy = (p.vy - GRAVITY * dt) * kept;
    if (p.y + p.vy * dt < 0) p.vy *= -BOUNCE;

    p.x += p.vx * dt;
    p.y += p.vy * dt;
    p.z += p.vz * dt;
    p.age += p.pace * dt;
  },
  { strict: true },
);

const isAlive = vectorize({ age: f32 }, {}, (p) => p.age < 1, { strict: true });

/** Few expire in a step and order does not matter, so gaps are filled from the end; `retain` would move every row. */
export function expire(particles: Particles): void {
  particles.swapRetain(isAlive);
}
