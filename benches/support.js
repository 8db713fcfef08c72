// What suites share.

export const count = (n) => n.toLocaleString('en-US');

export function randomSource(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (Math.imul(state ^ (state >>> 16), 0x45d9f3b) >>> 0) / 2 ** 32;
  };
}

/** Throws unless two lists agree, within `tolerance` (relative above 1). */
export function checkSame(what, actual, expected, tolerance = 0) {
  if (actual.length !== expected.length) throw new Error(`${what}: ${actual.length} values against ${expected.length}`);
  for (let i = 0; i < actual.length; i++) {
    const [a, b] = [actual[i], expected[i]];
    if (a === b || Math.abs(Number(a - b)) <= tolerance * Math.max(1, Math.abs(Number(b)))) continue;
    throw new Error(`${what}: value ${i} is ${a} against ${b}`);
  }
}

let made = 0;

const OWN_CLASS = Symbol('own class');

/**
 * A function with `body`, in which each key of `scope` is a constant. It shares no type feedback with any other, so it
 * is as fast as one written by hand for this case alone.
 */
export function specialized(scope, body) {
  // Column views extend the hidden class of plain typed arrays, which makes V8 check it in loops. A baseline must not
  // pay for that, so its arrays get a class that nothing extends.
  for (const value of Object.values(scope)) {
    if (ArrayBuffer.isView(value) && Object.getOwnPropertySymbols(value).length === 0) value[OWN_CLASS] = true;
  }
  // The number defeats the engine's cache of compiled text.
  return new Function('scope', `const {${Object.keys(scope)}} = scope; return () => {${body}} // ${made++}`)(scope);
}
