import { ParallelVec } from 'parallel-vec';
import { emit, expire, type Frame, move, type Particles, particle } from './particles.ts';

/** A way to run the simulation. It starts from the rows of the vector that it is made with. */
export interface Engine {
  /** Emits, applies the forces, ages and expires. */
  step(frame: Frame): void;
  /** Brings that vector up to date, for drawing. */
  publish(): void;
}

/** The engine to copy: the other two are there to be compared with. */
export function vectorizedEngine(particles: Particles): Engine {
  return {
    step(frame) {
      emit(particles, frame);
      move(particles, frame);
      expire(particles);
    },
    publish() {},
  };
}

/** What an engine that keeps the particles in storage of its own has to do. */
export interface Storage {
  append(particles: Particles): void;
  /** Applies the forces, ages and expires. */
  advance(dt: number): void;
  publish(): void;
}

/** Only its new particles come from `emit`, so that all engines get the same ones. */
export function plainEngine(particles: Particles, { append, advance, publish }: Storage): Engine {
  const born = new ParallelVec(particle);
  append(particles);
  return {
    step(frame) {
      born.clear();
      emit(born, frame);
      append(born);
      advance(frame.dt);
    },
    publish,
  };
}
