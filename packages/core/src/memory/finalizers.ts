/** A registry, where the host has them. Everything that uses one must still be right if it never calls back. */
export function finalizers<Held>(callback: (held: Held) => void): FinalizationRegistry<Held> | undefined {
  return typeof FinalizationRegistry === 'function' ? new FinalizationRegistry(callback) : undefined;
}
