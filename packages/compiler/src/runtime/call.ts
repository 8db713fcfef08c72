// What it means to call a kernel, whichever front end made it.
import {
  bitsOfSelection,
  checkOptions,
  countBits,
  type Frame,
  frameOfArgument,
  indicesOfBits,
  type newBits,
  type Place,
  type Span,
} from '../../../core/src/internal.ts';
import type { Binder } from './binding.ts';
import type { Accesses } from './executable.ts';

/** The checked arguments of one call. */
export interface Call {
  readonly frame: Frame;
  readonly rows: number;
  /** Where each of the kernel's leaves lies. */
  readonly places: readonly Place[];
  /** A value for each leaf of the uniforms. */
  readonly uniforms: readonly unknown[];
  /** The bits of the rows to do, if not all. */
  readonly where: Uint8Array | undefined;
}

/** Makes an empty mask for a condition's result. */
export type MakeBits = typeof newBits;

const OPTIONS = ['where'];

export function readCall(what: string, binder: Binder, table: unknown, given: unknown, options?: unknown): Call {
  const frame = frameOfArgument(what, table);
  // The arguments are read first, since their getters could change the rows.
  const uniforms = binder.uniforms(given);
  if (options !== undefined) checkOptions(what, options, OPTIONS);
  const selection = (options as { where?: unknown } | undefined)?.where;
  const where = selection === undefined ? undefined : bitsOfSelection(`${what}: where`, selection, frame);
  return { frame, rows: frame.size(), places: binder.places(frame.layout), uniforms, where };
}

export function refuseOptions(what: string): never {
  throw new TypeError(`${what}: a condition takes no options; combine selections with and()`);
}

export function refuseTest(what: string): never {
  throw new TypeError(`${what}: this kernel cannot test rows: its body returns no condition`);
}

export function spanOfPlace({ parts }: Frame, place: Place, rows: number): Span {
  const { store, start } = parts[place.part];
  return store.span(place, start, rows);
}

/** Marks the rows of each tracked vector that the call wrote to. */
export function markWritten({ fields, writtenCount }: Pick<Accesses, 'fields' | 'writtenCount'>, call: Call): void {
  const { frame, places, rows, where } = call;
  if (!places.some(isTracked)) return;
  frame.parts.forEach(({ store, start }, part) => {
    if (!store.layout.modified || !fields.some((field, k) => k < writtenCount && places[field].part === part)) return;
    if (!where) store.markModified(start, rows);
    else
      for (const row of indicesOfBits(where, countBits(store.block.arena, where))) store.markModified(start + row, 1);
  });
}

function isTracked(place: Place): boolean {
  return place.marks >= 0;
}
