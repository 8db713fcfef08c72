import { emit, expire, type Frame, move, type Particles } from './particles.ts';

/** A way to run the simulation. It starts from the rows of the vector that it is made with. */
export interface Engine {
  /** Emits, applies the forces, ages and expires. */
  step(frame: Frame): void;
  /** Brings that vector up to date, for drawing. */
  publish(): void;
}

/** The engine to copy: the other two are there to be compared with. */
export function kernelEngine(particles: Particles): Engine {
  return {
    step(frame) {
      emit(particles, frame);
      move(particles, frame);
      expire(particles);
    },
    publish() {},
  };
}
