// A number from outside the body is compiled in as a constant until it is seen to change. Then each call passes it.

/** How much is assumed of a number. */
export const enum Trust {
  Constant,
  /** It is a whole number that an f32 holds. */
  Small,
  Any,
}

/** After so many compiled forms, no number is taken for a constant any more. */
const PATIENCE = 6;

export function isSmall(value: unknown): boolean {
  return Number.isInteger(value) && Math.abs(value as number) <= 2 ** 24 && !Object.is(value, -0);
}

/** What has been learnt over the calls of one body. Numbers in one object or array form a group, and change together. */
export class Volatility {
  readonly #groups = new Map<string, Trust>();
  #forms = 0;

  trustIn(group: string, value: unknown): Trust {
    const trust = this.#forms >= PATIENCE ? Trust.Any : (this.#groups.get(group) ?? Trust.Constant);
    return trust === Trust.Small && !isSmall(value) ? Trust.Any : trust;
  }

  changed(group: string, value: unknown): void {
    this.#groups.set(group, Math.max(this.#groups.get(group) ?? Trust.Small, isSmall(value) ? Trust.Small : Trust.Any));
  }

  countForm(): void {
    this.#forms++;
  }
}
