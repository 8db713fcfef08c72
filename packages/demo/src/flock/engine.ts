import { Grid } from 'parallel-vec';
import { type Birds, type Frame, fly } from './birds.ts';

/** A way to run the simulation. It starts from the rows of the vector that it is made with. */
export interface Engine {
  /** Sorts the birds into cells, finds their neighbours, steers and moves. */
  step(frame: Frame): void;
  /** Brings that vector up to date, for drawing. */
  publish(): void;
}

/** The engine to copy: the other two are there to be compared with. */
export function vectorizedEngine(birds: Birds, sight: number): Engine {
  const flock = new Grid(birds, { position: ['x', 'y', 'z'], cellSize: sight });
  return {
    step(frame) {
      flock.update();
      fly(birds, { flock, frame });
    },
    publish() {},
  };
}
