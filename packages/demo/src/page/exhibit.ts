// What a page gives to the code that all pages share.
import type { Backend, Heap } from 'parallel-vec';
import type { Object3D, PerspectiveCamera } from 'three';

/** What the controls steer. Its `step` is all that is timed. */
export interface Simulation<EngineName extends string> {
  population: number;
  /** Hands the state, as it is, to another engine. */
  use(engine: EngineName): void;
  /** Moves the state to another heap, which is how it gains or loses threads. */
  moveTo(heap: Heap): void;
  /** Advances by `dt` seconds. */
  step(dt: number): void;
}

/** Where the camera starts, and what it orbits. */
export interface View {
  readonly from: readonly [number, number, number];
  readonly at: readonly [number, number, number];
  /** For a simulation that needs to know what is in sight. The stage sets it up and moves it. */
  readonly camera?: PerspectiveCamera;
  /** Keeps the camera still, for a page that has its own use for the pointer. */
  readonly fixed?: boolean;
}

export interface Figures {
  /** How many were simulated. */
  readonly length: number;
  readonly backend: Backend | undefined;
}

export interface Exhibit<EngineName extends string> {
  /** What is counted, as in `{ one: 'bird', many: 'Birds' }`. */
  readonly noun: { readonly one: string; readonly many: string };
  readonly population: { readonly least: number; readonly most: number; readonly first: number };
  /** The label of each engine. The first is the library's, and the only one with threads. */
  readonly engines: Readonly<Record<EngineName, string>>;
  readonly simulation: Simulation<EngineName>;
  readonly view: View;
  readonly subject: Object3D;
  /** Brings `subject` up to date after a step, for a canvas of that height in pixels. */
  update(height: number): Figures;
}
