// What a call may do to a `writable` uniform. Compiled code and the fallback both ask here before they write.

import { type Frame, leavesOf, type Place, type Shape, Store, showField } from '../../../core/src/internal.ts';
import { type Extent, extentsOverlap } from './extents.ts';
import { PushedRows } from './pushed-rows.ts';

/** One column by which a call's data reaches the body. */
export interface Route {
  /** How errors refer to it, as in "field x of the uniform points". */
  readonly name: string;
  readonly extent: Extent;
}

/** What the writers of one call have in common. */
export interface CallWrites {
  readonly label: string;
  /** The declared fields of the call's rows, and those of every `column`, `table` and `nearby`. */
  readonly routes: readonly Route[];
  /** The vectors that could not grow when the call began, such as the one whose `retain` makes the call. */
  readonly locked: readonly Store[];
  /** The rows pushed so far, by vector. */
  readonly pushed: Map<Store, PushedRows>;
}

export class TableWriter {
  readonly #call: CallWrites;
  readonly #name: string;
  readonly #shape: Shape;
  readonly #routes: readonly Route[];
  readonly #frame: Frame | undefined;
  readonly #places: readonly Place[];
  #pushed: PushedRows | undefined;

  /** `routes` are the uniform's own, one for each leaf of `shape`. A `column` has no frame. */
  constructor(
    call: CallWrites,
    name: string,
    shape: Shape,
    routes: readonly Route[],
    frame?: Frame,
    places: readonly Place[] = [],
  ) {
    this.#call = call;
    this.#name = name;
    this.#shape = shape;
    this.#routes = routes;
    this.#frame = frame;
    this.#places = places;
  }

  /** Another way by which the column of this leaf reaches the body, if there is one. */
  aliasOf(leaf: number): Route | undefined {
    const own = this.#routes[leaf];
    return this.#call.routes.find((other) => other !== own && extentsOverlap(own.extent, other.extent));
  }

  /** Throws a `TypeError` unless the body may write this leaf. */
  checkWrite(leaf: number): void {
    const start = `${this.#call.label}: the body writes ${this.#routes[leaf].name}`;
    if (leavesOf(this.#shape)[leaf].leaf.readOnly) throw new TypeError(`${start}, which it declares read-only`);
    const alias = this.aliasOf(leaf);
    if (!alias) return;
    throw new TypeError(
      `${start}, but that column also reaches the body as ${alias.name}; declare it in one place only`,
    );
  }

  /** Why rows cannot be pushed to this table, if they cannot. */
  get pushProblem(): string | undefined {
    const frame = this.#frame;
    if (!(frame instanceof Store)) return 'which is not a whole vector; pass a ParallelVec, not a slice, view or zip';
    const missing = frame.layout.leaves.find(({ first }) => !this.#places.includes(frame.layout.places[first]));
    if (missing) return `whose vector also has ${showField(missing.path)}; declare all its fields`;
    return undefined;
  }

  /** Throws unless the body may push to this table. */
  checkPush(): void {
    if (this.#pushed) return;
    const { label, pushed } = this.#call;
    const problem = this.pushProblem;
    if (problem) throw new TypeError(`${label}: the body pushes to ${this.#name}, ${problem}`);
    const store = this.#frame as Store;
    if (this.#call.locked.includes(store)) {
      throw new TypeError(
        `${label}: the body pushes to ${this.#name}, whose rows are being tested or compared; push to another vector`,
      );
    }
    // Two uniforms that are given one vector share a list, which keeps their rows in the order of pushing.
    this.#pushed = pushed.get(store) ?? new PushedRows(`${label}: push to ${this.#name}`, store);
    pushed.set(store, this.#pushed);
  }

  /** Notes a row, to be appended when the call ends. `values` is what `storedLeaves` gave for it. */
  push(values: readonly unknown[]): void {
    this.checkPush();
    this.#pushed?.add(this.#places, values);
  }

  /** Notes `count` rows. Each record holds all the elements of the declared leaves, in order, with a bool as 0 or 1. */
  pushRecords(records: Float64Array, count: number): void {
    this.checkPush();
    this.#pushed?.addRecords(this.#places, records, count);
  }
}

/** Appends the pushed rows to their vectors: to all of them, or to none. */
export function appendPushedRows({ pushed }: CallWrites): void {
  for (const rows of pushed.values()) rows.reserve();
  for (const rows of pushed.values()) rows.append();
}
