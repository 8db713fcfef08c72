// An outer array of objects, read as a table: each call gathers the properties that the body uses into columns. So one
// compiled body serves however many objects there are, and whatever numbers they hold.

import { SIZES, spanOf, Type } from '../../../core/src/internal.ts';
import type { Inputs } from '../values/inputs.ts';
import type { Capture } from '../values/value.ts';
import type { Captures } from './captures.ts';
import { accessorOf } from './descriptors.ts';

/** What the objects at one path of properties have in common. */
type Kind = 'number' | 'boolean' | 'object' | 'inherited' | 'mixed';

function kindOfProperty(object: object, key: string): Kind {
  if (!Object.hasOwn(object, key)) return 'inherited';
  const value: unknown = accessorOf(object, key, 'get') ? undefined : Reflect.get(object, key);
  const type = typeof value;
  return type === 'number' || type === 'boolean' || (type === 'object' && value !== null) ? type : 'mixed';
}

/** The prototype that all of `values` have, if they are objects. */
function commonPrototype(values: readonly unknown[]): object | undefined {
  const prototypeOf = (value: unknown): unknown => typeof value === 'object' && value && Object.getPrototypeOf(value);
  const first = prototypeOf(values[0]);
  // Unlike `every`, `findIndex` visits holes.
  return first && values.findIndex((value) => prototypeOf(value) !== first) < 0 ? (first as object) : undefined;
}

/** The objects of an array, or those at one path of properties below each of them. */
export class ElementTable {
  readonly #captures: Captures;
  readonly #inputs: Inputs;
  readonly #array: Capture;
  readonly #path: readonly string[];
  readonly #properties = new Map<string, ElementTable | ElementColumn | 'inherited' | undefined>();
  /** Unset unless they are objects of one class. */
  readonly prototype: object | undefined;

  constructor(captures: Captures, inputs: Inputs, array: Capture, path: readonly string[] = []) {
    this.#captures = captures;
    this.#inputs = inputs;
    this.#array = array;
    this.#path = path;
    this.prototype = this.#assume('prototype', commonPrototype);
  }

  #objectsIn(array: unknown): Record<string, unknown>[] {
    return this.#path.reduce(
      (objects, key) => objects.map((object) => object[key] as never),
      array as Record<string, unknown>[],
    );
  }

  #assume<T>(step: string, get: (objects: object[], all: readonly unknown[]) => T): T {
    const name = `each ${JSON.stringify(this.#path)} ${step}`;
    return this.#captures.assume(this.#array, name, (array, all) => get(this.#objectsIn(array), all));
  }

  /** `undefined` means that the objects differ in what they hold there. */
  property(key: string): ElementTable | ElementColumn | 'inherited' | undefined {
    if (!this.#properties.has(key)) this.#properties.set(key, this.#classify(key));
    return this.#properties.get(key);
  }

  #classify(key: string): ElementTable | ElementColumn | 'inherited' | undefined {
    const kind = this.#assume(`kind of ${key}`, (objects) => {
      const first = kindOfProperty(objects[0], key);
      return objects.every((object) => kindOfProperty(object, key) === first) ? first : 'mixed';
    });
    if (kind === 'inherited' || kind === 'mixed') return kind === 'inherited' ? kind : undefined;
    if (kind === 'object') {
      const table = new ElementTable(this.#captures, this.#inputs, this.#array, [...this.#path, key]);
      return table.prototype && table;
    }
    const column = this.#inputs.column(SIZES[Type.F64], ({ outer }) => {
      const objects = this.#objectsIn(outer[this.#array.guard]);
      const numbers = new Float64Array(objects.length);
      for (let k = 0; k < objects.length; k++) numbers[k] = objects[k][key] as number;
      return spanOf('vectorize', numbers);
    });
    return { kind, column };
  }

  /** Whether `object` is none of those that the table reads. */
  assumeWithout(object: Capture): boolean {
    const tables = [...this.#properties.values()].filter((property) => property instanceof ElementTable);
    const isAbsent = this.#assume(
      `without ${object.guard}`,
      (objects, all) => !objects.includes(all[object.guard] as object),
    );
    return isAbsent && tables.every((table) => table.assumeWithout(object));
  }
}

export interface ElementColumn {
  readonly kind: 'number' | 'boolean';
  readonly column: number;
}
