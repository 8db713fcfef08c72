// Guards: all that a compiled body assumes about values outside it. Each call reads those values again, and checks them.
import type { Volatility } from './volatility.ts';

export interface Guard {
  /** The index of the guard whose value `get` takes, or -1. */
  readonly parent: number;
  /** It stays the same when the body is compiled again. */
  readonly name: string;
  /** Reads the value. `all` has the values of the guards before this one. */
  readonly get: (parent: never, all: readonly unknown[]) => unknown;
  readonly holds: (now: unknown, all: readonly unknown[]) => boolean;
  /** Set if `get` only reads this property, so long as the parent is the same object as when compiling. */
  readonly key?: string;
  /** Set if `holds` only asks that the value be the same object as that of the guard with this index. */
  readonly twin?: number;
  /** For a number or boolean: the name of the group of those that are expected to change along with it. */
  readonly group?: string;
}

/** Stands for a value that could not be read, such as a `const` whose line has not run yet. */
export const UNREADABLE: unique symbol = /* @__PURE__ */ Symbol('unreadable');

export function isScalarValue(value: unknown): boolean {
  return typeof value === 'number' || typeof value === 'boolean';
}

export function attempt(get: Guard['get'], parent: unknown, all: readonly unknown[]): unknown {
  try {
    return get(parent as never, all);
  } catch {
    return UNREADABLE;
  }
}

/** The values now, if all that was assumed of them holds. */
export function currentValues(guards: readonly Guard[]): unknown[] | undefined {
  const values: unknown[] = [];
  for (const { parent, get, holds } of guards) {
    const value = attempt(get, parent < 0 ? undefined : values[parent], values);
    if (!holds(value, values)) return undefined;
    values.push(value);
  }
  return values;
}

/** The index of the first guard that fails, or -1. */
export function firstBroken(guards: readonly Guard[]): number {
  const values: unknown[] = [];
  return guards.findIndex(({ parent, get, holds }, k) => {
    values[k] = attempt(get, values[parent], values);
    return !holds(values[k], values);
  });
}

export function noteChanges(guards: readonly Guard[], volatility: Volatility): void {
  const values: unknown[] = [];
  for (const { parent, get, holds, group } of guards) {
    const value = attempt(get, values[parent], values);
    if (group !== undefined && isScalarValue(value) && !holds(value, values)) volatility.changed(group, value);
    values.push(value);
  }
}
