// The whole simulation. It needs no page.
import { type Heap, ParallelVec } from 'parallel-vec';
import { type Birds, bird, type Frame, hatch } from './birds.ts';
import { type Engine, vectorizedEngine } from './engine.ts';
import { objectEngine } from './object-engine.ts';
import { ALTITUDE, COMPANY, HEADROOM, RANGE } from './settings.ts';
import { typedArrayEngine } from './typed-array-engine.ts';

const ENGINES = { vectorized: vectorizedEngine, typedArrays: typedArrayEngine, objects: objectEngine };

export type EngineName = keyof typeof ENGINES;

export class Flock {
  #birds: Birds = new ParallelVec(bird);
  #engineName: EngineName = 'vectorized';
  #engine: Engine = vectorizedEngine(this.#birds, this.sight);
  #time: number = 0;

  constructor(population: number) {
    this.population = population;
  }

  get population(): number {
    return this.#birds.length;
  }

  /** The youngest birds leave, or new ones hatch. The others stay as they are. */
  set population(count: number) {
    const birds = this.publish();
    birds.swapRetain(({ id }) => id < count);
    const firstId = birds.length;
    birds.resize(count);
    hatch(birds.range(firstId), { firstId });
    this.#restart();
  }

  /** How far a bird sees. */
  get sight(): number {
    return Math.cbrt((COMPANY * RANGE * RANGE * HEADROOM) / Math.max(this.population, 1));
  }

  /** Where the hawk is, on a path that never quite repeats. */
  get hawk(): Frame['hawk'] {
    const time = this.#time;
    return {
      x: 0.8 * RANGE * Math.sin(0.53 * time),
      y: ALTITUDE + 0.5 * HEADROOM * Math.sin(0.91 * time),
      z: 0.8 * RANGE * Math.cos(0.71 * time),
    };
  }

  /** The birds as they are now. It is the same vector whichever engine runs, until `moveTo`. */
  publish(): Birds {
    this.#engine.publish();
    return this.#birds;
  }

  /** Hands the birds, as they are, to another engine. */
  use(name: EngineName): void {
    this.publish();
    this.#engineName = name;
    this.#restart();
  }

  /** Copies the birds to a vector in `heap`, and goes on with that. */
  moveTo(heap: Heap): void {
    const moved = new ParallelVec(bird, { heap });
    moved.extend(this.publish());
    this.#birds = moved;
    this.#restart();
  }

  /** Advances by `dt` seconds. */
  step(dt: number): void {
    this.#engine.step({ dt, sight: this.sight, hawk: this.hawk });
    this.#time += dt;
  }

  #restart(): void {
    this.#engine = ENGINES[this.#engineName](this.#birds, this.sight);
  }
}
