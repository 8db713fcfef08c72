// What a particle is, and the kernels that launch, move and expire it.
import { f32, kernel, type ParallelVec, u32 } from 'parallel-vec';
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

const JET_ANGLE = (2 * Math.PI) / JETS;

const launchUniforms = { dt: f32, turn: f32, seed: u32, life: { shortest: f32, longest: f32 } };

const launch = kernel(particle, launchUniforms, (p, { dt, turn, seed, life }, { random, literal }) => {
  // Births are spread over the step, or each step's would fly as one clump.
  const headStart = random(seed).mul(dt);
  const turned = turn.sub(headStart.mul(SPIN));
  const jet = random(seed).mul(JETS).floor().mul(JET_ANGLE);
  const heading = jet.add(turned);
  // Each jet nods up and down, out of step with its neighbours.
  const tilt = jet.mul(3).add(turned.mul(2)).sin().mulAdd(NOD, TILT);
  // Squaring keeps most particles near the middle of their jet, and leaves a mist around it.
  const stray = random(seed);
  const jitter = () => random(seed).mulAdd(2, -1).mul(stray.mul(stray).mul(SPRAY));

  p.vx = heading.cos().mulAdd(tilt, jitter()).mul(LAUNCH_SPEED);
  p.vz = heading.sin().mulAdd(tilt, jitter()).mul(LAUNCH_SPEED);
  p.vy = tilt.cos().add(jitter()).mul(LAUNCH_SPEED);
  p.x = p.vx.mul(headStart);
  p.y = p.vy.mul(headStart);
  p.z = p.vz.mul(headStart);
  p.pace = literal(1).div(life.shortest.lerp(life.longest, random(seed)));
});

/** Adds a step's new particles at the end, with age 0. */
export function emit(particles: Particles, frame: Frame): void {
  const start = particles.length;
  particles.resize(start + frame.births);
  launch(particles.range(start), frame);
}

/** Forces, the floor, motion and age, in one pass over the columns. */
export const move = kernel(particle, { dt: f32 }, (p, { dt }) => {
  const swirl = dt.mul(SWIRL).div(p.x.mul(p.x).add(p.z.mul(p.z)).add(1));
  const kept = dt.mulAdd(-DRAG, 1);
  p.vx = p.vx.add(p.z.mul(swirl)).mul(kept);
  p.vz = p.vz.sub(p.x.mul(swirl)).mul(kept);
  p.vy = p.vy.sub(dt.mul(GRAVITY)).mul(kept);

  const lands = p.vy.mulAdd(dt, p.y).lt(0);
  p.vy = lands.select(p.vy.mul(-BOUNCE), p.vy);

  p.x = p.vx.mulAdd(dt, p.x);
  p.y = p.vy.mulAdd(dt, p.y);
  p.z = p.vz.mulAdd(dt, p.z);
  p.age = p.pace.mulAdd(dt, p.age);
});

const isAlive = kernel({ age: f32 }, {}, (p) => p.age.lt(1));

/** Few expire in a step and order does not matter, so gaps are filled from the end; `retain` would move every row. */
export function expire(particles: Particles): void {
  particles.swapRetain(isAlive);
}
