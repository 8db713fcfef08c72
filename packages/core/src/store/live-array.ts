import { show } from '../schema/messages.ts';

const indexOf = (key: string | symbol, length: number): number => {
  const index = typeof key === 'string' ? Number(key) : -1;
  return Number.isInteger(index) && index >= 0 && index < length && String(index) === key ? index : -1;
};

export const INSPECT: symbol = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

/** An array of fixed length whose items live elsewhere. */
export function liveArray(
  length: number,
  read: (index: number) => unknown,
  write: (index: number, value: unknown) => void,
): unknown[] {
  const target: unknown[] = [];
  // Node prints a proxy's target, not the proxy.
  Object.defineProperty(target, INSPECT, {
    configurable: true,
    value: () => Array.from({ length }, (_, i) => read(i)),
  });
  const refuse = (_: unknown, key: string | symbol): never => {
    throw new RangeError(`This array has the fixed length ${length}; ${show(key)} cannot be added or changed`);
  };
  return new Proxy<unknown[]>(target, {
    get(array, key) {
      const index = indexOf(key, length);
      return index >= 0 ? read(index) : key === 'length' ? length : Reflect.get(array, key);
    },
    set(array, key, value) {
      const index = indexOf(key, length);
      if (index < 0) refuse(array, key);
      write(index, value);
      return true;
    },
    has: (array, key) => indexOf(key, length) >= 0 || key in array,
    ownKeys: () => [...Array.from({ length }, (_, i) => String(i)), 'length'],
    getOwnPropertyDescriptor(array, key) {
      const index = indexOf(key, length);
      if (index < 0) return Reflect.getOwnPropertyDescriptor(array, key);
      return { value: read(index), writable: true, enumerable: true, configurable: true };
    },
    defineProperty: refuse,
    deleteProperty: refuse,
  });
}
