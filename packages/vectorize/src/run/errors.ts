// Puts a body's name in the errors that its calls throw.
import { WHAT } from '../definition.ts';

const UNNAMED = `${WHAT}:`;

/**
 * The same error, starting with the body's label. Code that knows no `Definition` starts its messages with
 * "vectorize:", and its errors pass through here on their way out.
 */
export function withLabel(label: string, error: unknown): unknown {
  if (label === WHAT || !(error instanceof Error) || !error.message.startsWith(UNNAMED)) return error;
  const message = `${label}:${error.message.slice(UNNAMED.length)}`;
  // An error's stack keeps its first message, so a new error is better where one can be made.
  const Class = [Error, TypeError, RangeError].find((each) => each === error.constructor);
  return Class ? new Class(message) : Object.assign(error, { message });
}
