// The compiled specializations of one body. Each holds for some values of its outer names, and for some kinds of grid.

import type { Captures } from '../captures/captures.ts';
import { type Checker, checkerOf } from '../captures/checker.ts';
import { noteChanges } from '../captures/guards.ts';
import { Volatility } from '../captures/volatility.ts';
import type { Definition } from '../definition.ts';
import { MAX_SPECIALIZATIONS } from '../limits.ts';
import { Refusal } from '../refusal.ts';
import { type Translation, translate } from '../translation/translate.ts';
import type { TableKinds } from '../translation/uniforms.ts';
import { CompiledBody } from './compiled.ts';

/** How often a body is translated in search of the numbers that must be constants. */
const MAX_TRIES = 9;

interface Specialization {
  readonly kinds: string;
  readonly captures: Captures;
  readonly check: Checker;
  readonly outcome: CompiledBody | Refusal;
}

export interface Current {
  readonly outcome: CompiledBody | Refusal;
  /** The values that the specialization reads from outside the body. */
  readonly outer: readonly unknown[];
  /** The names whose meaning the specialization guessed. */
  readonly guesses?: ReadonlySet<string>;
  /** Whether a refusal may go away once more of the program has run. */
  readonly isEarly?: boolean;
}

export class SpecializationCache {
  readonly #definition: Definition;
  readonly #volatility = new Volatility();
  /** The latest first, since it assumes the least. Refusals come last, so that none hides one that compiled. */
  readonly #specializations: Specialization[] = [];

  constructor(definition: Definition) {
    this.#definition = definition;
  }

  /** The specialization that holds now. It is compiled if need be. */
  current(kinds: TableKinds): Current {
    const key = kinds.some(Boolean) ? JSON.stringify(kinds) : '';
    for (const { kinds: own, captures, check, outcome } of this.#specializations) {
      const outer = own === key && check();
      if (outer) return { outcome, outer, guesses: captures.guesses };
    }
    if (this.#specializations.length === MAX_SPECIALIZATIONS) {
      const problem = `has been compiled for ${MAX_SPECIALIZATIONS} sets of outer values, and ${this.#specializations[0].captures.whatChanged()} has changed again`;
      return { outcome: new Refusal(problem, 'pass what changes as uniforms'), outer: [] };
    }
    const { captures, outcome } = this.#add(key, kinds);
    return { outcome, outer: captures.values, guesses: captures.guesses, isEarly: captures.isIncomplete };
  }

  /**
   * Some numbers must be known when compiling, such as the length of a local array. This takes those for constants
   * though they have changed, and finds them by halving the list of those that have.
   */
  #withConstants(kinds: TableKinds): Translation | undefined {
    const attempt = (groups: readonly string[]): Translation | undefined => {
      const translation = translate(this.#definition, kinds, this.#volatility.limitedTo(groups));
      return translation.outcome instanceof Refusal ? undefined : translation;
    };
    let best = attempt([]);
    const passed: string[] = [];
    const pending = [this.#volatility.changedGroups];
    for (let tries = 0; best && tries < MAX_TRIES && pending.length > 0; tries++) {
      const groups = pending.shift() as string[];
      const better = attempt([...passed, ...groups]);
      const half = groups.length >> 1;
      if (better) passed.push(...groups);
      else if (half > 0) pending.push(groups.slice(0, half), groups.slice(half));
      best = better ?? best;
    }
    return best;
  }

  #add(key: string, kinds: TableKinds): Specialization {
    const earlier = this.#specializations;
    for (const { captures } of earlier) noteChanges(captures.guards, this.#volatility);
    const translation = translate(this.#definition, kinds, this.#volatility);
    const mayBeTooGeneral = earlier.length > 0 && translation.outcome instanceof Refusal;
    const { captures, outcome } = (mayBeTooGeneral && this.#withConstants(kinds)) || translation;
    const specialization = {
      kinds: key,
      captures,
      check: checkerOf(captures.guards, captures.values),
      outcome: outcome instanceof Refusal ? outcome : new CompiledBody(this.#definition, outcome, captures.values),
    };
    earlier.splice(outcome instanceof Refusal ? earlier.length : 0, 0, specialization);
    this.#volatility.countSpecialization();
    return specialization;
  }
}
