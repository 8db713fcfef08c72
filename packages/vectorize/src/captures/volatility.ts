// A number from outside the body is compiled in as a constant until it is seen to change. Then each call passes it.

/** How much is assumed of a number. */
export const enum Assumption {
  Constant,
  /** It is a whole number that an f32 holds. */
  Small,
  Any,
}

/** After this many specializations, no number is taken for a constant any more. */
const MAX_CONSTANT_SPECIALIZATIONS = 6;

export function isSmall(value: unknown): boolean {
  return Number.isInteger(value) && Math.abs(value as number) <= 2 ** 24 && !Object.is(value, -0);
}

/**
 * Records which outer numbers have changed between calls. The numbers in one object or array form a group, and are
 * expected to change together.
 */
export class Volatility {
  readonly #groups = new Map<string, Assumption>();
  #specializations = 0;

  assumptionAbout(group: string, value: unknown): Assumption {
    const assumption =
      this.#specializations >= MAX_CONSTANT_SPECIALIZATIONS
        ? Assumption.Any
        : (this.#groups.get(group) ?? Assumption.Constant);
    return assumption === Assumption.Small && !isSmall(value) ? Assumption.Any : assumption;
  }

  changed(group: string, value: unknown): void {
    this.#groups.set(
      group,
      Math.max(this.#groups.get(group) ?? Assumption.Small, isSmall(value) ? Assumption.Small : Assumption.Any),
    );
  }

  /** The groups that have been seen to change. */
  get changedGroups(): string[] {
    return [...this.#groups.keys()];
  }

  /** A copy that takes every number outside `groups` for a constant. */
  limitedTo(groups: readonly string[]): Volatility {
    const copy = new Volatility();
    for (const group of groups) copy.#groups.set(group, this.#groups.get(group) as Assumption);
    return copy;
  }

  countSpecialization(): void {
    this.#specializations++;
  }
}
