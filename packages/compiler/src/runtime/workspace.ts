// Finds the arena that does a call's work, and memory in it for what the call has to bring along.
import { type Arena, type Block, Scratch, type Span } from '../../../core/src/internal.ts';
import { padded } from './abi.ts';

export interface Workspace {
  readonly host: Arena;
  readonly address: number;
  /** To be freed after the call, if the memory had to be allocated. */
  readonly block: Block | undefined;
}

/** Memory in the scratch area from `start`, if that leaves `spare` bytes of it, or else among the arena's blocks. */
export function workspaceIn(host: Arena, bytes: number, start: number, spare: number = 0): Workspace | undefined {
  if (start + bytes + spare <= Scratch.End) return { host, address: start, block: undefined };
  const block = host.dedicated ? undefined : host.allocate(bytes, false);
  return block && { host, address: block.address, block };
}

/** For each heap, the last arena that was made for one large workspace. Making a memory for each call would be slow. */
const spareArenas = /* @__PURE__ */ new WeakMap<object, WeakRef<Arena>>();

/** Memory in any arena of the heap that `near` belongs to. */
export function newWorkspace(near: Arena, bytes: number): Workspace {
  const spare = spareArenas.get(near.owner)?.deref();
  if (spare && spare.freeBytes >= bytes) return { host: spare, address: Scratch.End, block: undefined };
  const block = near.owner.allocate(bytes, false);
  if (block.arena.dedicated && typeof WeakRef === 'function') spareArenas.set(near.owner, new WeakRef(block.arena));
  return { host: block.arena, address: block.address, block };
}

export function release({ host, block }: Workspace): void {
  if (block) host.free(block);
}

/** The bytes of `spans` that do not lie in `host`. */
export function bytesOutside(host: Arena | undefined, spans: readonly Span[]): number {
  return spans.reduce(
    (bytes, { arena, address, end }) => bytes + (host && arena === host ? 0 : padded(end - address)),
    0,
  );
}

/** Rows that lie elsewhere are copied both ways. */
const ROWS_WEIGHT = 4;

/** Of `home` and the arenas of the looked-up columns, the one that leaves the least to be copied. */
export function cheapestHost(home: Arena, rows: readonly Span[], lookups: readonly Span[]): Arena {
  const costIn = (host: Arena): number => ROWS_WEIGHT * bytesOutside(host, rows) + bytesOutside(host, lookups);
  return lookups.reduce((best, { arena }) => (arena?.kernels && costIn(arena) < costIn(best) ? arena : best), home);
}
