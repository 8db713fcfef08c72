// The compiled forms of one body. Each holds for some values of its outer names, and for some kinds of grid.

import type { Outside } from '../outer/outside.ts';
import { currentValues, noteChanges } from '../outer/readings.ts';
import { Volatility } from '../outer/volatility.ts';
import type { Definition } from '../source/definition.ts';
import { MAX_FORMS } from '../source/limits.ts';
import { Refusal } from '../source/refusal.ts';
import { translate } from '../translation/translate.ts';
import type { Grids } from '../translation/uniforms.ts';
import { Compiled } from './compiled.ts';

interface Form {
  readonly grids: string;
  readonly outside: Outside;
  readonly outcome: Compiled | Refusal;
}

export interface Current {
  readonly outcome: Compiled | Refusal;
  /** The values that the form reads from outside the body. */
  readonly outer: readonly unknown[];
  /** Whether a refusal may pass once more of the program has run. */
  readonly isEarly?: boolean;
}

export class Forms {
  readonly #definition: Definition;
  readonly #volatility = new Volatility();
  /** The latest first, since it assumes the least. */
  readonly #forms: Form[] = [];

  constructor(definition: Definition) {
    this.#definition = definition;
  }

  /** The form that holds now. It is compiled if need be. */
  current(grids: Grids): Current {
    const key = grids.some(Boolean) ? JSON.stringify(grids) : '';
    for (const { grids: own, outside, outcome } of this.#forms) {
      const outer = own === key && currentValues(outside.readings);
      if (outer) return { outcome, outer };
    }
    if (this.#forms.length === MAX_FORMS) {
      return {
        outcome: new Refusal(
          `has been compiled for ${MAX_FORMS} sets of outer values`,
          'pass what changes as uniforms',
        ),
        outer: [],
      };
    }
    const { outside, outcome } = this.#add(key, grids);
    return { outcome, outer: outside.values, isEarly: outside.isIncomplete };
  }

  #add(key: string, grids: Grids): Form {
    const [latest] = this.#forms;
    if (latest) noteChanges(latest.outside.readings, this.#volatility);
    let translation = translate(this.#definition, grids, this.#volatility);
    if (latest && translation.outcome instanceof Refusal) {
      // A number that has changed may be one that must be known when compiling, such as an array's length.
      const fixed = translate(this.#definition, grids, undefined);
      if (!(fixed.outcome instanceof Refusal)) translation = fixed;
    }
    const { outside, outcome } = translation;
    const form = {
      grids: key,
      outside,
      outcome: outcome instanceof Refusal ? outcome : new Compiled(this.#definition, outcome, outside.values),
    };
    this.#forms.unshift(form);
    this.#volatility.countForm();
    return form;
  }
}
