// The values of all variables and properties at one place in the body, for the lanes that get there.

import { areOpposite, type Graph, or } from '../../../compiler/src/index.ts';
import { bool } from '../numbers/comparison.ts';
import { chooseValue } from './choice.ts';
import { commonAncestor, extend, lanesBetween, type Path } from './path.ts';
import { type SlotOwner, unusable, type Value } from './value.ts';

export type Slots = ReadonlyMap<string, Value>;

export const SOMETIMES_THERE: Value = /* @__PURE__ */ unusable(
  'is there for some rows, or in some iterations of a loop, and not in others',
  'give an object or array all its parts when it is made',
);

const NO_SLOTS: Slots = /* @__PURE__ */ new Map();

export class State {
  path: Path;
  readonly #owners = new Map<SlotOwner, Slots>();
  /** The owners whose slots no other state shares. */
  readonly #own = new Set<SlotOwner>();

  constructor(path: Path) {
    this.path = path;
  }

  owners(): IterableIterator<[SlotOwner, Slots]> {
    return this.#owners.entries();
  }

  slotsOf(owner: SlotOwner): Slots {
    return this.#owners.get(owner) ?? NO_SLOTS;
  }

  get(owner: SlotOwner, key: string): Value | undefined {
    return this.#owners.get(owner)?.get(key);
  }

  set(owner: SlotOwner, key: string, value: Value): void {
    if (!this.#own.has(owner)) this.fill(owner, this.slotsOf(owner));
    (this.#owners.get(owner) as Map<string, Value>).set(key, value);
  }

  /** Replaces all of a owner's slots. */
  fill(owner: SlotOwner, slots: Iterable<readonly [string, Value]>): void {
    this.#owners.set(owner, new Map(slots));
    this.#own.add(owner);
  }

  copy(path: Path = this.path): State {
    const copy = new State(path);
    for (const [owner, slots] of this.#owners) if (!owner.gone) copy.#owners.set(owner, slots);
    this.#own.clear();
    return copy;
  }

  /** Takes in the lanes of another state, which came by another way. */
  join(g: Graph, other: State): this {
    const start = commonAncestor(this.path, other.path);
    const [mine, theirs] = [lanesBetween(g, start, this.path), lanesBetween(g, start, other.path)];
    // LaneUnion condition tells the two apart, and the shorter path has the simpler one.
    const mineFirst = (this.path?.depth ?? 0) <= (other.path?.depth ?? 0);
    const pick = (a: Value = SOMETIMES_THERE, b: Value = SOMETIMES_THERE): Value =>
      mineFirst ? chooseValue(g, mine, a, b) : chooseValue(g, theirs, b, a);
    for (const [owner, slots] of other.#owners) {
      const own = this.#owners.get(owner);
      if (owner.gone || own === slots) continue;
      const keys = new Set([...(own ?? NO_SLOTS).keys(), ...slots.keys()]);
      this.fill(owner, own ? Array.from(keys, (key) => [key, pick(own.get(key), slots.get(key))]) : slots);
    }
    const both = mineFirst ? or(g, mine, theirs) : or(g, theirs, mine);
    this.path = areOpposite(mine, theirs) ? start : extend(start, bool(both));
    return this;
  }
}

/** The latest are joined first, which undoes their branches from the inside out. */
export function joinAll(g: Graph, states: readonly State[]): State | undefined {
  return states.length > 0 ? states.reduceRight((later, earlier) => earlier.join(g, later)) : undefined;
}
