// Rings of people who go round in turn one way and the other, while bursts of running pass outwards. Every third
// one waves. It needs no page.
import type { Heap } from 'parallel-vec';
import { Crowd } from 'parallel-vec/crowd';
import { rigFromModel } from 'parallel-vec/three';
import { Color, MathUtils, Matrix4 } from 'three';
import { ARM, crowdEngine, type Engine, mixerEngine } from './engines.ts';
import { createFigure, type Figure } from './figure.ts';
import { createClips, RUN, WALK, WAVING_ARM } from './gaits.ts';

export type EngineName = 'crowd' | 'mixers';

const layers = { [ARM.layer]: { from: WAVING_ARM } };

const INNER_RADIUS = 3;
const LANE_WIDTH = 1.1;
const HEADWAY = 1.5;

/** The characters from `first` on, in places that are evenly spaced round a circle. */
export interface Ring {
  readonly first: number;
  readonly places: number;
  readonly radius: number;
  angle: number;
}

/** From 0 to 1, and far from its neighbours'. */
const scatter = (i: number): number => (i * 0.6180339887) % 1;

export class Parade {
  readonly figure: Figure = createFigure();
  readonly rings: Ring[] = [];
  /** Poses the crowd after its clocks have moved. A page replaces it, to pose only those in sight. */
  pose = (crowd: Crowd): void => crowd.update(0);

  readonly #clips = createClips();
  readonly #placement = new Matrix4();
  #crowd = new Crowd(rigFromModel(this.figure.model, this.#clips), { layers });
  #engineName: EngineName = 'crowd';
  #engine: Engine = this.#createEngine();
  #time: number = 0;

  constructor(population: number) {
    this.population = population;
  }

  get population(): number {
    return this.#crowd.length;
  }

  /** The outermost characters leave, or new ones join. The others stay as they are. */
  set population(count: number) {
    const crowd = this.publish();
    while (crowd.length > count) crowd.remove(crowd.idOf(crowd.length - 1));
    const { rings } = this;
    for (let first = rings.reduce((sum, { places }) => sum + places, 0); first < count; ) {
      const radius = INNER_RADIUS + LANE_WIDTH * rings.length;
      const places = Math.floor((2 * Math.PI * radius) / HEADWAY);
      rings.push({ first, places, radius, angle: rings.length });
      first += places;
    }
    for (const [index, { first, places }] of rings.entries()) {
      while (crowd.length < Math.min(first + places, count)) this.#add(index);
    }
    this.#engine.prepare();
  }

  /** The crowd as it is now. It is the same one whichever engine runs, until `moveTo`. */
  publish(): Crowd {
    this.#engine.publish();
    return this.#crowd;
  }

  /** Hands the characters, as they are, to another engine. */
  use(name: EngineName): void {
    this.publish();
    this.#engineName = name;
    this.#restart();
  }

  /** Copies the characters to a crowd in `heap`, and goes on with that. */
  moveTo(heap: Heap): void {
    const old = this.publish();
    this.#crowd = new Crowd(old.rig, { heap, capacity: old.length, layers });
    for (let i = 0; i < old.length; i++) {
      const id = old.idOf(i);
      this.#crowd.set(this.#crowd.add(old.get(id)), old.get(id, ARM));
    }
    old.dispose();
    this.#restart();
  }

  /** Advances by `dt` seconds: decides where each character is and how it moves, and then poses it. */
  step(dt: number): void {
    this.#time += dt;
    for (const [index, ring] of this.rings.entries()) this.#steerRing(ring, index % 2 ? -1 : 1, dt);
    this.#engine.animate(dt);
  }

  /** The hue goes round the colour wheel from ring to ring. */
  #add(ring: number): void {
    const i = this.#crowd.length;
    const time = scatter(i);
    const color = new Color().setHSL(0.12 - ring / 42 + 0.03 * time, 0.85, 0.42 + 0.2 * scatter(3 * i)).toArray();
    const id = this.#crowd.add({ fromClip: 'Walk', fromTime: time, clip: 'Run', time, color });
    if (i % 3 === 0) this.#crowd.play(id, 'Wave', { ...ARM, time: scatter(5 * i) });
  }

  #createEngine(): Engine {
    if (this.#engineName === 'mixers') return mixerEngine(this.#crowd, this.figure, this.#clips);
    return crowdEngine(this.#crowd, (crowd) => this.pose(crowd));
  }

  #restart(): void {
    this.#engine = this.#createEngine();
    this.#engine.prepare();
  }

  #steerRing(ring: Ring, direction: number, dt: number): void {
    const { first, places, radius } = ring;
    const { weight, speed, placement } = this.#crowd.columns;
    // Never all of one clip, so that both engines always blend two.
    const running = 0.02 + 0.96 * MathUtils.smoothstep(Math.sin(radius / 3.5 - 0.6 * this.#time), -0.3, 0.8);
    const cadence = MathUtils.lerp(WALK.cadence, RUN.cadence, running);
    ring.angle += (direction * dt * cadence * MathUtils.lerp(WALK.stride, RUN.stride, running)) / radius;

    const end = Math.min(first + places, this.#crowd.length);
    weight.fill(running, first, end);
    speed.fill(cadence, first, end);
    for (let i = first; i < end; i++) {
      const angle = ring.angle + (2 * Math.PI * (i - first + 0.4 * scatter(7 * i))) / places;
      this.#placement.makeRotationY(angle + (direction * Math.PI) / 2);
      this.#placement.setPosition(radius * Math.sin(angle), 0, radius * Math.cos(angle)).toArray(placement, 16 * i);
    }
  }
}
