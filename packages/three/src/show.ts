/** A short description of a wrong argument. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 200));
  if (Object(value) !== value) return String(value);
  return `an instance of ${Object.getPrototypeOf(value)?.constructor?.name || 'Object'}`;
}
