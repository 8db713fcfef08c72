/**
 * Engines inline only so much into one function, and take what comes before a loop ahead of the accessors in it. They
 * do not look through a proxy.
 */
export function neverInlined<F extends object>(work: F): F {
  return new Proxy(work, {});
}
