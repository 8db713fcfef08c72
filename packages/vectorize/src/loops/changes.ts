// Finds the variables and properties that a loop changes.

import { SOMETIMES_THERE } from '../values/choice.ts';
import type { State } from '../values/state.ts';
import type { LocalObject, SlotOwner } from '../values/value.ts';
import { type FixpointPass, LoopVariable } from './variables.ts';

/** An array of which fewer elements change is left to the usual passes. */
const PATIENT_ELEMENTS = 6;

/** The slots that a loop changes. */
export class Changes {
  readonly #slots = new Map<SlotOwner, Map<string, LoopVariable>>();

  *[Symbol.iterator](): Iterator<[SlotOwner, string, LoopVariable]> {
    for (const [owner, slots] of this.#slots) for (const [key, carried] of slots) yield [owner, key, carried];
  }

  /** Takes in what one iteration has made of `start`. */
  absorb(entry: State, start: State, end: State, pass: FixpointPass): void {
    for (const [owner, slots] of end.owners()) {
      if (owner.gone || owner.born >= pass.since || start.holds(owner, slots)) continue;
      const known = this.#slots.get(owner) ?? new Map<string, LoopVariable>();
      this.#slots.set(owner, known);
      for (const [key, value] of slots) {
        if (known.has(key) || value === start.get(owner, key)) continue;
        known.set(key, new LoopVariable().absorb(entry.get(owner, key) ?? SOMETIMES_THERE, entry, pass));
        pass.grew = true;
      }
    }
    for (const [owner, key, carried] of this) carried.absorb(end.get(owner, key) ?? SOMETIMES_THERE, end, pass);
  }

  get size(): number {
    return [...this].length;
  }

  /** In a shift register, a change moves on by one element in each pass. This takes it to all the elements at once. */
  spreadWithinArrays(entry: State, end: State, pass: FixpointPass): void {
    for (const [owner, known] of this.#slots) {
      const elements = [...end.slotsOf(owner)].filter(([key]) => key !== 'length');
      if ((owner as Partial<LocalObject>).is !== 'array' || elements.some(([, value]) => value.is !== 'number'))
        continue;
      const changed = elements.filter(([key]) => known.has(key)).slice(0, PATIENT_ELEMENTS);
      if (changed.length < PATIENT_ELEMENTS) continue;
      for (const [key] of elements) {
        const variable =
          known.get(key) ?? new LoopVariable().absorb(entry.get(owner, key) ?? SOMETIMES_THERE, entry, pass);
        known.set(key, variable);
        for (const [, value] of changed) variable.absorb(value, end, pass);
      }
    }
  }
}
