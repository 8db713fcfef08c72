// What the parts of one fallback call share: the row that it is at, and the means to throw and to undo.

import { type LeafShape, type Shape, show, showField } from '../../../core/src/internal.ts';
import type { Definition } from '../definition.ts';
import type { Backup } from '../run/backup.ts';
import { storedLeaves } from '../writable/values.ts';

export class Progress {
  readonly definition: Definition;
  /** The row that the body is running on. */
  row: number = 0;
  /** Columns as they were before their first write. It is set only for a call that may have to be undone. */
  backup: Backup | undefined;
  /** Set once the body has tried a write that compiled code refuses before it runs any row. */
  wasRefused: boolean = false;

  constructor(definition: Definition) {
    this.definition = definition;
  }

  /** Starts a message, which goes on to say what the row does, as in "returns no number". */
  message(problem: string): string {
    return `${this.definition.label}: row ${this.row} ${problem}`;
  }

  badIndex(name: string, index: unknown, length: number, verb: string = 'reads'): RangeError {
    const problem = Number.isInteger(index) ? `its length is ${length}` : 'that is no whole number';
    return new RangeError(this.message(`${verb} ${name} at index ${show(index)}, but ${problem}`));
  }

  /** Runs one of a `TableWriter`'s checks. */
  check(check: () => void): void {
    try {
      check();
    } catch (error) {
      this.wasRefused = true;
      throw error;
    }
  }

  /** `storedLeaves`, with the row in its errors. `table` is the name of the uniform that is written, if one is. */
  storedLeaves(shape: Shape, value: unknown, table?: string): unknown[] {
    try {
      return storedLeaves(shape, value);
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
      throw new TypeError(this.message(`stores a bad value${table ? ` in ${table}` : ''}: ${error.message}`));
    }
  }

  /** With `checkFinite`, throws if storing `value` in the leaf would store NaN or an infinity. */
  checkFinite({ leaf, path }: LeafShape, value: unknown, table?: string): void {
    if (!this.definition.checkFinite || (leaf.kind !== 'f32' && leaf.kind !== 'f64')) return;
    for (const element of leaf.count ? (value as unknown[]) : [value]) {
      const stored = leaf.kind === 'f32' ? Math.fround(element as number) : Number(element);
      if (Number.isFinite(stored)) continue;
      const place = table && !path.length ? table : `${showField(path)}${table ? ` of ${table}` : ''}`;
      throw new RangeError(this.message(`stores ${stored} in ${place}`));
    }
  }
}
