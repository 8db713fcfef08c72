// The whole simulation. It needs no page.
import { ParallelVec } from 'parallel-vec';
import { type Engine, kernelEngine } from './engine.ts';
import { objectEngine } from './object-engine.ts';
import { type Life, type Particles, particle } from './particles.ts';
import { LIFE, SPIN } from './settings.ts';
import { typedArrayEngine } from './typed-array-engine.ts';

const ENGINES = { kernel: kernelEngine, typedArrays: typedArrayEngine, objects: objectEngine };

export type EngineName = keyof typeof ENGINES;

export class Fountain {
  /** How many particles are alive once births and deaths are in balance. */
  population: number;
  /** For the particles that are still to be born. */
  life: Life = LIFE;

  readonly #particles: Particles = new ParallelVec(particle);
  #engine: Engine = kernelEngine(this.#particles);
  #owed: number = 0;
  #turn: number = 0;
  #seed: number = 0;

  constructor(population: number) {
    this.population = population;
  }

  /** The particles as they are now. It is always the same vector, whichever engine runs. */
  publish(): Particles {
    this.#engine.publish();
    return this.#particles;
  }

  /** Hands the particles, as they are, to another engine. */
  use(name: EngineName): void {
    this.#engine = ENGINES[name](this.publish());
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
