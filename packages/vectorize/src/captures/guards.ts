// All that a compiled body assumes about values outside it. Each call reads them again, and checks that it still holds.
import type { Volatility } from './volatility.ts';

export interface Guard {
  /** The reading that it is made from, or -1. */
  readonly parent: number;
  /** It stays the same when the body is compiled again. */
  readonly name: string;
  readonly get: (parent: never, all: readonly unknown[]) => unknown;
  readonly holds: (now: unknown, all: readonly unknown[]) => boolean;
  /** For a number or boolean: those that are expected to change along with it. */
  readonly group?: string;
}

/** What stands for a value whose reading threw, as that of a `const` does before its line has run. */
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
