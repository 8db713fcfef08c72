// The values of all variables and properties at one place in the body, for the lanes that get there.

import { areOpposite, type Graph, or } from '../../../compiler/src/index.ts';
import { bool } from '../numbers/comparison.ts';
import { chooseValue, SOMETIMES_THERE } from './choice.ts';
import { commonAncestor, extend, lanesBetween, type Path } from './path.ts';
import { type LocalObject, type SlotOwner, UNDEFINED, type Value } from './value.ts';

export type Slots = ReadonlyMap<string, Value>;

const NO_SLOTS: Slots = /* @__PURE__ */ new Map();

/** What stands for a slot in the lanes that lack it. An array may be longer in some lanes than in others. */
function absent(owner: SlotOwner, key: string): Value {
  const isElement = (owner as LocalObject).is === 'array' && /^\d+$/.test(key);
  return owner.blank ?? (isElement ? UNDEFINED : SOMETIMES_THERE);
}

export class State {
  path: Path;
  /** Set if all its lanes have thrown. They go on with the others, but their values no longer matter. */
  hasThrown: boolean = false;
  readonly #owners = new Map<SlotOwner, Slots>();
  /** The owners whose slots no other state shares, so that they can be written without a copy. */
  readonly #own = new Set<SlotOwner>();

  constructor(path: Path) {
    this.path = path;
  }

  owners(): IterableIterator<[SlotOwner, Slots]> {
    return this.#owners.entries();
  }

  slotsOf(owner: SlotOwner): Slots {
    for (const watcher of owner.readWatchers?.values() ?? []) watcher();
    return this.#owners.get(owner) ?? NO_SLOTS;
  }

  /** Whether these are the owner's very slots, as they are if nothing has written them since a copy. */
  holds(owner: SlotOwner, slots: Slots): boolean {
    return this.#owners.get(owner) === slots;
  }

  get(owner: SlotOwner, key: string): Value | undefined {
    for (const watcher of owner.readWatchers?.values() ?? []) watcher(key);
    return this.#owners.get(owner)?.get(key) ?? owner.blank;
  }

  set(owner: SlotOwner, key: string, value: Value): void {
    if (!this.#own.has(owner)) this.fill(owner, this.#owners.get(owner) ?? NO_SLOTS);
    (this.#owners.get(owner) as Map<string, Value>).set(key, value);
  }

  /** Replaces all of an owner's slots. */
  fill(owner: SlotOwner, slots: Iterable<readonly [string, Value]>): void {
    this.#owners.set(owner, new Map(slots));
    this.#own.add(owner);
  }

  copy(path: Path = this.path): State {
    const copy = new State(path);
    copy.hasThrown = this.hasThrown;
    for (const [owner, slots] of this.#owners) if (!owner.gone) copy.#owners.set(owner, slots);
    this.#own.clear();
    return copy;
  }

  /** Merges in the lanes of another state, which reached this place by a different path. */
  join(g: Graph, other: State): this {
    const start = commonAncestor(this.path, other.path);
    const [mine, theirs] = [lanesBetween(g, start, this.path), lanesBetween(g, start, other.path)];
    // Either condition tells the two apart, and the shorter path has the simpler one.
    const mineFirst = (this.path?.depth ?? 0) <= (other.path?.depth ?? 0);
    const pick = (a: Value, b: Value): Value => (mineFirst ? chooseValue(g, mine, a, b) : chooseValue(g, theirs, b, a));
    for (const [owner, slots] of other.#owners) {
      const own = this.#owners.get(owner);
      if (owner.gone || own === slots) continue;
      const isOneSided = this.hasThrown !== other.hasThrown && !owner.outlivesThrow;
      if (!own || (isOneSided && this.hasThrown)) this.fill(owner, slots);
      else if (!isOneSided) {
        const keys = new Set([...own.keys(), ...slots.keys()]);
        const at = (side: Slots, key: string): Value => side.get(key) ?? absent(owner, key);
        this.fill(
          owner,
          Array.from(keys, (key) => [key, pick(at(own, key), at(slots, key))]),
        );
      }
    }
    this.hasThrown &&= other.hasThrown;
    const both = mineFirst ? or(g, mine, theirs) : or(g, theirs, mine);
    this.path = areOpposite(mine, theirs) ? start : extend(start, bool(both));
    return this;
  }
}

/** Joins the latest states first, which closes nested branches from the inside out. */
export function joinAll(g: Graph, states: readonly State[]): State | undefined {
  return states.length > 0 ? states.reduceRight((later, earlier) => earlier.join(g, later)) : undefined;
}
