// When a thorough collection finds no instance of a class, V8 drops its hidden class, and with it the optimized code
// of every loop that has used one, users' loops too. So classes whose instances come and go each keep an unused one.
const specimens = /* @__PURE__ */ new WeakMap<object, object>();

/** Keeps `instance` for as long as its class lives. It must not refer to an arena. */
export function keepSpecimen(instance: object): void {
  specimens.set(Object.getPrototypeOf(instance), instance);
}
