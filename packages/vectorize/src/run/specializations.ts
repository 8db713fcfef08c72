// The compiled specializations of one body. Each holds for some values of its outer names, and for some kinds of grid.

import type { Captures } from '../captures/captures.ts';
import { currentValues, noteChanges } from '../captures/guards.ts';
import { Volatility } from '../captures/volatility.ts';
import type { Definition } from '../definition.ts';
import { MAX_SPECIALIZATIONS } from '../limits.ts';
import { Refusal } from '../refusal.ts';
import { translate } from '../translation/translate.ts';
import type { Grids } from '../translation/uniforms.ts';
import { CompiledBody } from './compiled.ts';

interface Specialization {
  readonly grids: string;
  readonly captures: Captures;
  readonly outcome: CompiledBody | Refusal;
}

export interface Current {
  readonly outcome: CompiledBody | Refusal;
  /** The values that the specialization reads from outside the body. */
  readonly outer: readonly unknown[];
  /** The names whose meaning the specialization guessed. */
  readonly guesses?: ReadonlySet<string>;
  /** Whether a refusal may pass once more of the program has run. */
  readonly isEarly?: boolean;
}

export class SpecializationCache {
  readonly #definition: Definition;
  readonly #volatility = new Volatility();
  /** The latest first, since it assumes the least. */
  readonly #specializations: Specialization[] = [];

  constructor(definition: Definition) {
    this.#definition = definition;
  }

  /** The specialization that holds now. It is compiled if need be. */
  current(grids: Grids): Current {
    const key = grids.some(Boolean) ? JSON.stringify(grids) : '';
    for (const { grids: own, captures, outcome } of this.#specializations) {
      const outer = own === key && currentValues(captures.guards);
      if (outer) return { outcome, outer, guesses: captures.guesses };
    }
    if (this.#specializations.length === MAX_SPECIALIZATIONS) {
      return {
        outcome: new Refusal(
          `has been compiled for ${MAX_SPECIALIZATIONS} sets of outer values`,
          'pass what changes as uniforms',
        ),
        outer: [],
      };
    }
    const { captures, outcome } = this.#add(key, grids);
    return { outcome, outer: captures.values, guesses: captures.guesses, isEarly: captures.isIncomplete };
  }

  #add(key: string, grids: Grids): Specialization {
    const [latest] = this.#specializations;
    if (latest) noteChanges(latest.captures.guards, this.#volatility);
    let translation = translate(this.#definition, grids, this.#volatility);
    if (latest && translation.outcome instanceof Refusal) {
      // A number that has changed may be one that must be known when compiling, such as an array's length.
      const fixed = translate(this.#definition, grids, undefined);
      if (!(fixed.outcome instanceof Refusal)) translation = fixed;
    }
    const { captures, outcome } = translation;
    const specialization = {
      grids: key,
      captures,
      outcome: outcome instanceof Refusal ? outcome : new CompiledBody(this.#definition, outcome, captures.values),
    };
    this.#specializations.unshift(specialization);
    this.#volatility.countSpecialization();
    return specialization;
  }
}
