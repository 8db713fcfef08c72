// Finds the arena that does a call's work, and room in it for what the call has to bring along.
import { type Arena, type Block, Scratch, type Span } from '../../../core/src/internal.ts';

export interface Workspace {
  readonly host: Arena;
  readonly address: number;
  /** To be freed after the call. There is none where the scratch area is enough. */
  readonly block: Block | undefined;
}

/** Whole cache lines, so that no two threads write to one. */
export function padded(bytes: number): number {
  return 64 * Math.ceil(bytes / 64);
}

/** Workspace in the scratch area from `start`, if it leaves `spare` bytes of that, or else among the arena's blocks. */
export function roomIn(host: Arena, bytes: number, start: number, spare: number = 0): Workspace | undefined {
  if (start + bytes + spare <= Scratch.End) return { host, address: start, block: undefined };
  const block = host.dedicated ? undefined : host.allocate(bytes, false);
  return block && { host, address: block.address, block };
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
