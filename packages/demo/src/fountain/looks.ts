// Size and colour over a particle's life.
import { array, f32, ParallelVec } from 'parallel-vec';
import { CurveSet } from 'parallel-vec/curves';
import type { Particles } from './particles.ts';

const curves = new CurveSet();

const sizeOverLife = curves.add({ times: [0, 0.1, 0.7, 1], values: [0.5, 1, 1.2, 0] });

const COLOR_KEYS = [
  { time: 0, rgb: [1, 0.7, 0.35] },
  { time: 0.18, rgb: [1, 0.32, 0.04] },
  { time: 0.42, rgb: [0.9, 0.05, 0.25] },
  { time: 0.65, rgb: [0.16, 0.12, 1] },
  { time: 1, rgb: [0, 0.8, 0.9] },
];

const colorOverLife = curves.add({
  times: COLOR_KEYS.map(({ time }) => time),
  values: COLOR_KEYS.flatMap(({ rgb }) => rgb),
  size: 3,
});

const look = { size: f32, color: array(f32, 3) };

/** A row for each particle. They are a vector of their own, so that expiry does not have to move them. */
export type Looks = ParallelVec<typeof look>;

export function createLooks(): Looks {
  return new ParallelVec(look);
}

export function paint(looks: Looks, particles: Particles): void {
  looks.resize(particles.length);
  const { age } = particles.columns;
  curves.evaluate(sizeOverLife, age, looks.columns.size);
  curves.evaluate(colorOverLife, age, looks.columns.color);
}
