// Checks written as reads of typed arrays, which give `undefined` when the check fails. An `if` whose other side has
// never run leaves an exit in the loop that it is inlined into, and V8 takes no work out of such a loop. A read that
// has never been out of range leaves none.

/** Has index 0 alone. A buffer and a hidden class of its own let V8 treat it as a constant. */
export const one: Uint8Array = Object.assign(new Uint8Array(new ArrayBuffer(1)), { probe: true });

/** An expression that is true if the row `i` is at most `last`. `array` must have more elements than that. */
export function isAtMost(last: string, array: string): string {
  return `${array}[${last}-i]!==undefined`;
}

/** The same as `isAtMost` of `length - 1`, in less bytecode, for a length of at most 2^31. */
export function isBelow(length: string, array: string): string {
  return `${array}[~(i-${length})]!==undefined`;
}

/** An expression that is true if `flag`, which is 0 or 1, is 0. `one` must be in scope. */
export function isZero(flag: string): string {
  return `one[${flag}]!==undefined`;
}
