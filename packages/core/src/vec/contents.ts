// `assert.deepStrictEqual` and its kin see only an object's own properties, and would find any two vectors equal.

const CONTENTS = /* @__PURE__ */ Symbol('contents');

/** Returns a function that gives an object an own property, whose value `read` works out when a comparison asks. */
export function contentsBy<T extends object>(read: (object: T) => unknown): (object: T) => void {
  const property = {
    enumerable: true,
    get(this: T): unknown {
      try {
        return read(this);
      } catch (error) {
        // What is disposed or stale can still be compared and printed.
        return (error as Error).message;
      }
    },
  };
  return (object) => Object.defineProperty(object, CONTENTS, property);
}
