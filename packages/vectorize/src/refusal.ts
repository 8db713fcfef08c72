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

  /** `problem` continues a sentence that starts with the quoted code, as in "is async". */
  constructor(problem: string, remedy: string, code?: string) {
    super(problem);
    this.#problem = problem;
    this.#remedy = remedy;
    if (code !== undefined) this.locate(code);
  }

  /** Sets the code to quote, unless that is already set. `helper` is the name of the function that holds it. */
  locate(code: string, helper?: string): this {
    this.#quote ??= helper ? `${quoted(code)} in ${helper}` : quoted(code);
    return this;
  }

  /** Blames the whole body, and quotes no code. */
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

/** Makes a function that always refuses. */
export function refusing(problem: string, remedy: string): () => never {
  return () => refuse(problem, remedy);
}
