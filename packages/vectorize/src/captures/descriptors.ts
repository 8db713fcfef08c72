// Looks at a real object's properties without running its getters.

export interface Described {
  /** The object itself, or the prototype that has the property. */
  readonly holder: object;
  readonly descriptor: PropertyDescriptor;
}

export function describe(object: object, key: PropertyKey): Described | undefined {
  for (let holder: object | null = object; holder; holder = Object.getPrototypeOf(holder)) {
    const descriptor = Object.getOwnPropertyDescriptor(holder, key);
    if (descriptor) return { holder, descriptor };
  }
  return undefined;
}

export function shareBytes(a: ArrayBufferView, b: ArrayBufferView): boolean {
  return (
    a.buffer === b.buffer && a.byteOffset < b.byteOffset + b.byteLength && b.byteOffset < a.byteOffset + a.byteLength
  );
}

const LOOK_UP = { get: '__lookupGetter__', set: '__lookupSetter__' } as const;

/** The getter or setter that `describe` would find, with no descriptor made. */
export function accessorOf(object: object, key: string, kind: 'get' | 'set'): unknown {
  return (Reflect.get(Object.prototype, LOOK_UP[kind]) as (key: string) => unknown).call(object, key);
}
