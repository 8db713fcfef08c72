// The whole simulation. It needs no page.
import { type Heap, ParallelVec } from 'parallel-vec';
import { type Cells, cell } from './cells.ts';
import { type Drops, drop, pour } from './drops.ts';
import { type Engine, vectorizedEngine } from './engine.ts';
import { objectEngine } from './object-engine.ts';
import { Paddle } from './paddle.ts';
import { ASPECT, FILL, MOST_TICKS, PADDLE, REST, TICKS_A_SECOND, TOP_SPEED } from './settings.ts';
import { typedArrayEngine } from './typed-array-engine.ts';

const ENGINES = { vectorized: vectorizedEngine, typedArrays: typedArrayEngine, objects: objectEngine };

export type EngineName = keyof typeof ENGINES;

export class Splash {
  readonly paddle: Paddle = new Paddle();
  #drops: Drops = new ParallelVec(drop);
  #cells: Cells = new ParallelVec(cell);
  #heap: Heap | undefined;
  #engineName: EngineName = 'vectorized';
  #engine: Engine = vectorizedEngine(this.#drops, this.#cells, this.width);

  constructor(population: number) {
    this.population = population;
  }

  get population(): number {
    return this.#drops.length;
  }

  /** More drops need a finer grid, so the water starts again, as a wall that is about to collapse. */
  set population(count: number) {
    this.#drops.resize(count);
    const { width, height } = this;
    pour(this.#drops, { across: Math.round(0.8 * width), count });
    this.#cells.clear();
    this.#cells.resize(width * height);
    const { open } = this.#cells.columns;
    for (let row = 1; row < height - 1; row++) open.fill(1, row * width + 1, (row + 1) * width - 1);
    this.#restart();
  }

  /** The tank's size in cells, with its walls. */
  get height(): number {
    return Math.ceil(Math.sqrt(this.population / (REST * FILL * ASPECT))) + 3;
  }

  /** It is odd, which the pressure solver needs. */
  get width(): number {
    return Math.floor(ASPECT * this.height) | 1;
  }

  /** The drops as they are now. It is the same vector whichever engine runs, until `moveTo`. */
  publish(): Drops {
    this.#engine.publish();
    return this.#drops;
  }

  /** Hands the water, as it is, to another engine. */
  use(name: EngineName): void {
    this.publish();
    this.#engineName = name;
    this.#restart();
  }

  /** Copies the water to vectors in `heap`, and goes on with those. */
  moveTo(heap: Heap): void {
    const [drops, cells] = [new ParallelVec(drop, { heap }), new ParallelVec(cell, { heap })];
    drops.extend(this.publish());
    cells.extend(this.#cells);
    this.#drops = drops;
    this.#cells = cells;
    this.#heap = heap;
    this.#restart();
  }

  /** Advances by `dt` seconds, or by the longest stable step. */
  step(dt: number): void {
    const { width, height } = this;
    const ticks = Math.min(dt * TICKS_A_SECOND, MOST_TICKS);
    this.paddle.step(ticks / TICKS_A_SECOND);
    const { x, y, vx, vy } = this.paddle;
    const pace = Math.min(height / TICKS_A_SECOND, TOP_SPEED / Math.hypot(vx, vy));
    const paddle = { x: x * height, y: y * height, vx: vx * pace, vy: vy * pace, radius: PADDLE * height };
    this.#engine.step({ ticks, width, height, paddle });
  }

  #restart(): void {
    this.#engine = ENGINES[this.#engineName](this.#drops, this.#cells, this.width, this.#heap);
  }
}
