// What compiled loops need of a grid. None of it is public.
import { Runs } from '../../../../../assembly/grid/codes.ts';
import { READ, stream } from '../../bulk/stream.ts';
import type { Arena } from '../../memory/arena.ts';
import { inlinedModule, instantiate, type ModuleFor } from '../../memory/module.ts';
import type { Span } from '../../memory/span.ts';
import { type Path, show } from '../../schema/messages.ts';
import type { Schema } from '../../schema/types.ts';
import type { Place } from '../../store/layout.ts';
import type { Store } from '../../store/store.ts';
import type { ParallelVec } from '../../vec/vec.ts';
import { KERNEL_BYTES, type Kernels } from './generated/kernels.ts';
import { sorters } from './sorter.ts';

export const searchModule: ModuleFor = /* @__PURE__ */ inlinedModule(KERNEL_BYTES);

/** The most runs that `findRunsF32` and `findRunsF64` give. */
export const MAX_RUNS: number = Runs.Most;

/** The bytes that they may write at `out`. */
export const RUNS_BYTES: number = Runs.Bytes;

/** A grid that is up to date. Its spans hold until its next `update` or `dispose`. */
export interface GridState {
  readonly vec: ParallelVec<Schema>;
  readonly store: Store;
  readonly dimensions: 2 | 3;
  /** The position field of each axis, and its column in `store`. */
  readonly paths: readonly Path[];
  readonly places: readonly Place[];
  /** The bytes that `findRuns` reads. They can be copied to any arena. */
  readonly index: Span;
  /** Each position column as it was at `update`, in its own type, and in the arena of `index`. */
  readonly copies: readonly Span[];
}

export function isGrid(value: object): boolean {
  return sorters.has(value);
}

/** Throws unless `value` is a grid that is up to date. It allocates nothing. */
export function gridState(what: string, value: unknown): GridState {
  const sorter = sorters.get(value as object);
  if (!sorter) throw new TypeError(`${what} needs a Grid, got ${show(value)}`);
  sorter.current(what);
  return sorter;
}

const instances = /* @__PURE__ */ new WeakMap<Arena, Kernels>();

function searchOf(arena: Arena): Kernels | undefined {
  const module = arena.kernels && !instances.has(arena) && searchModule(arena);
  if (module && arena.memory) instances.set(arena, instantiate(module, arena.memory));
  return instances.get(arena);
}

function sameWords(arena: Arena, a: number, b: number, bytes: number): boolean {
  const kernels = searchOf(arena);
  if (kernels) return kernels.sameWords(a, b, bytes) !== 0;
  const { u32 } = arena;
  for (let i = 0; i < bytes / 4; i++) if (u32[a / 4 + i] !== u32[b / 4 + i]) return false;
  return true;
}

function sameAcrossArenas(host: Arena, column: Span, copy: Span): boolean {
  let same = true;
  stream(host, [column, copy], [READ, READ], copy.length, (at, rows) => {
    same &&= sameWords(host, at[0], at[1], rows * copy.size);
  });
  return same;
}

/** Whether the position columns still have the bits of their copies. O(rows). */
export function positionsUnchanged({ store, places, copies }: GridState): boolean {
  const { arena } = store.block;
  for (let axis = 0; axis < copies.length; axis++) {
    const copy = copies[axis];
    const same =
      copy.arena === arena
        ? sameWords(arena, store.addressOf(places[axis], 0), copy.address, copy.length * copy.size)
        : sameAcrossArenas(arena, store.span(places[axis], 0, copy.length), copy);
    if (!same) return false;
  }
  return true;
}
