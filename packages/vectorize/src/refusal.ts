/** Code is quoted up to this length. */
const LONGEST_QUOTE = 80;

export function quoted(code: string): string {
  const line = code.slice(0, 4 * LONGEST_QUOTE).replace(/\s+/g, ' ');
  return `\`${line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}…` : line}\``;
}

/** Why a body cannot be compiled. It then runs as JavaScript. */
export class Refusal extends Error {
  #quote: string | undefined;
  readonly #problem: string;
  readonly #remedy: string;

  /** `problem` is said of the code that is quoted before it, as in "is async". */
  constructor(problem: string, remedy: string, code?: string) {
    super(problem);
    this.#problem = problem;
    this.#remedy = remedy;
    if (code !== undefined) this.locate(code);
  }

  /** Says which code was refused, unless that is known. `helper` is the name of the function that holds it. */
  locate(code: string, helper?: string): this {
    this.#quote ??= helper ? `${quoted(code)} in ${helper}` : quoted(code);
    return this;
  }

  /** Says that no one place is to blame. */
  ofWholeBody(): this {
    this.#quote = 'the body';
    return this;
  }

  get reason(): string {
    return `${this.#quote ?? 'the body'} ${this.#problem}; ${this.#remedy}`;
  }
}

export function refuse(problem: string, remedy: string): never {
  throw new Refusal(problem, remedy);
}

/** A rule for what can never be compiled. */
export function refusing(problem: string, remedy: string): () => never {
  return () => refuse(problem, remedy);
}
