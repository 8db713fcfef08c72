// A fault is an error that a row meets, which makes the call throw. Faults are stored like variables, so branches and
// loops need no special rules for them.
import { choose, constantOf, type Fault, type Graph, type Node, or, truth } from '../../../compiler/src/index.ts';
import { Type } from '../../../core/src/internal.ts';
import { type Bool, bool } from '../numbers/comparison.ts';
import { constant, float, type Num, toDouble } from '../numbers/number.ts';
import { knownOn } from '../values/path.ts';
import type { State } from '../values/state.ts';
import type { SlotOwner } from '../values/value.ts';

/** Makes the error, given the row and the two numbers that `raise` recorded. */
export type ErrorMaker = (row: number, index: number, length: number) => Error;

const DETAILS = ['site', 'index', 'length'];

export class Faults {
  readonly #g: Graph;
  readonly owner: SlotOwner = { born: -1, outlivesThrow: true };
  readonly #errorMakers: ErrorMaker[] = [];

  constructor(g: Graph, state: State) {
    this.#g = g;
    this.clear(state);
  }

  clear(state: State): void {
    const zero = float(this.#g.constant(Type.F64, 0));
    state.fill(this.owner, [['when', bool(truth(this.#g, false))], ...DETAILS.map((key) => [key, zero] as const)]);
  }

  /** The lanes that have met a fault. */
  lanesIn(state: State): Bool {
    return state.get(this.owner, 'when') as Bool;
  }

  #detailsIn(state: State): Node[] {
    return DETAILS.map((key) => toDouble(this.#g, state.get(this.owner, key) as Num));
  }

  /** Records a fault in the lanes that have none yet, so that a row reports its first. */
  #add(state: State, when: Node, details: readonly Node[]): void {
    const earlier = this.lanesIn(state).node;
    for (const [k, old] of this.#detailsIn(state).entries()) {
      state.set(this.owner, DETAILS[k], float(choose(this.#g, earlier, old, details[k])));
    }
    state.set(this.owner, 'when', bool(or(this.#g, earlier, when)));
  }

  raise(state: State, when: Node, makeError: ErrorMaker, index: Num = constant(0), length: Num = constant(0)): void {
    if (knownOn(state.path, when) === false) return;
    const details = [constant(this.#errorMakers.push(makeError) - 1), index, length];
    this.#add(
      state,
      when,
      details.map((detail) => toDouble(this.#g, detail)),
    );
  }

  /** Puts back the faults that `before` had when `state` was cleared. They came first, so they win over later ones. */
  restore(state: State, before: State): void {
    const [when, details] = [this.lanesIn(state).node, this.#detailsIn(state)];
    state.fill(this.owner, before.slotsOf(this.owner));
    if (constantOf(when) !== false) this.#add(state, when, details);
  }

  faultOf(state: State): Fault | undefined {
    const when = this.lanesIn(state).node;
    if (constantOf(when) === false) return undefined;
    return {
      when,
      details: this.#detailsIn(state),
      error: (row, [site, index, length]) => this.#errorMakers[site](row, index, length),
    };
  }
}
