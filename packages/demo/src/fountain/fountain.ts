// The whole simulation. It needs no page.
import { type Heap, ParallelVec } from 'parallel-vec';
import { type Engine, vectorizedEngine } from './engine.ts';
import { objectEngine } from './object-engine.ts';
import { type Life, type Particles, particle } from './particles.ts';
import { LIFE, SPIN } from './settings.ts';
import { typedArrayEngine } from './typed-array-engine.ts';

const ENGINES = { vectorized: vectorizedEngine, typedArrays: typedArrayEngine, objects: objectEngine };

export type EngineName = keyof typeof ENGINES;

export class Fountain {
  /** How many particles are alive once births and deaths are in balance. */
  population: number;
  /** For the particles that are still to be born. */
  life: Life = LIFE;

  #particles: Particles = new ParallelVec(particle);
  #engineName: EngineName = 'vectorized';
  #engine: Engine = vectorizedEngine(this.#particles);
  #owed: number = 0;
  #turn: number = 0;
  #seed: number = 0;

  constructor(population: number) {
    this.population = population;
  }

  /** The particles as they are now. It is the same vector whichever engine runs, until `moveTo`. */
  publish(): Particles {
    this.#engine.publish();
    return this.#particles;
  }

  /** Hands the particles, as they are, to another engine. */
  use(name: EngineName): void {
    this.#engine = ENGINES[name](this.publish());
    this.#engineName = name;
  }

  /** Copies the particles to a vector in `heap`, and goes on with that. */
  moveTo(heap: Heap): void {
    const moved = new ParallelVec(particle, { heap });
    moved.extend(this.publish());
    this.#particles = moved;
    this.#engine = ENGINES[this.#engineName](moved);
  }

  /** Advances by `dt` seconds. */
  step(dt: number): void {
    const { life } = this;
    const meanLife = (life.shortest + life.longest) / 2;
    this.#owed += (this.population / meanLife) * dt;
    const births = Math.floor(this.#owed);
    this.#owed -= births;
    // Both wrap, so that they fit their uniforms however long the fountain runs.
    this.#turn = (this.#turn + SPIN * dt) % (2 * Math.PI);
    this.#seed = (this.#seed + 1) >>> 0;
    this.#engine.step({ dt, births, life, turn: this.#turn, seed: this.#seed });
  }
}
