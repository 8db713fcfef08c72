// The values of all variables and properties at one place in the body, for the lanes that get there.
import type { Graph } from '../../../core/src/internal.ts';
import { bool } from '../numbers/comparison.ts';
import { areOpposite, or } from '../numbers/logic.ts';
import { chooseValue } from './choice.ts';
import { extend, lanesBetween, type Path, parting } from './path.ts';
import { type Holder, unusable, type Value } from './value.ts';

export type Slots = ReadonlyMap<string, Value>;

export const SOMETIMES_THERE: Value = /* @__PURE__ */ unusable(
  'is there for some rows, or in some turns of a loop, and not in others',
  'give an object or array all its parts when it is made',
);

const NO_SLOTS: Slots = /* @__PURE__ */ new Map();

export class State {
  path: Path;
  readonly #holders = new Map<Holder, Slots>();
  /** The holders whose slots no other state shares. */
  readonly #own = new Set<Holder>();

  constructor(path: Path) {
    this.path = path;
  }

  holders(): IterableIterator<[Holder, Slots]> {
    return this.#holders.entries();
  }

  slotsOf(holder: Holder): Slots {
    return this.#holders.get(holder) ?? NO_SLOTS;
  }

  get(holder: Holder, key: string): Value | undefined {
    return this.#holders.get(holder)?.get(key);
  }

  set(holder: Holder, key: string, value: Value): void {
    if (!this.#own.has(holder)) this.fill(holder, this.slotsOf(holder));
    (this.#holders.get(holder) as Map<string, Value>).set(key, value);
  }

  /** Replaces all of a holder's slots. */
  fill(holder: Holder, slots: Iterable<readonly [string, Value]>): void {
    this.#holders.set(holder, new Map(slots));
    this.#own.add(holder);
  }

  copy(path: Path = this.path): State {
    const copy = new State(path);
    for (const [holder, slots] of this.#holders) if (!holder.gone) copy.#holders.set(holder, slots);
    this.#own.clear();
    return copy;
  }

  /** Takes in the lanes of another state, which came by another way. */
  join(g: Graph, other: State): this {
    const start = parting(this.path, other.path);
    const [mine, theirs] = [lanesBetween(g, start, this.path), lanesBetween(g, start, other.path)];
    // Either condition tells the two apart, and the shorter path has the simpler one.
    const mineFirst = (this.path?.depth ?? 0) <= (other.path?.depth ?? 0);
    const pick = (a: Value = SOMETIMES_THERE, b: Value = SOMETIMES_THERE): Value =>
      mineFirst ? chooseValue(g, mine, a, b) : chooseValue(g, theirs, b, a);
    for (const [holder, slots] of other.#holders) {
      const own = this.#holders.get(holder);
      if (holder.gone || own === slots) continue;
      const keys = new Set([...(own ?? NO_SLOTS).keys(), ...slots.keys()]);
      this.fill(holder, own ? Array.from(keys, (key) => [key, pick(own.get(key), slots.get(key))]) : slots);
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
