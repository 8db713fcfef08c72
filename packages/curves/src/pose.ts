// A sampler's memory under one plan: a block of lanes, then values. It is replaced when the plan is.
import { type Arena, type Block, columnView, Scratch, Span, Type } from '../../core/src/internal.ts';
import { Clock, Lane, Limit, Wrap } from './keys.ts';
import type { Kernels } from './module.ts';
import { exact, samplePlain } from './plain.ts';
import { type Batch, bytesBeforeClock, type Plan } from './plan.ts';
import type { CurveStore } from './store.ts';

/** The kernel writes whole v128s, so up to three numbers past the last value. */
const SPILL = 12;

/** Where a batch is staged: after the part of the scratch area that the kernel uses. */
const STAGE = Scratch.Stage + 4 * Limit.Batch;

/** The views that carry a batch to the scratch area of the keys' arena and back. Making them there would allocate. */
interface Transfer {
  readonly lanes: Uint8Array;
  readonly stagedLanes: Uint8Array;
  readonly stagedValues: Uint8Array;
}

/** Beside the keys if there is room, since nothing then needs staging. */
function allocateNear(arena: Arena, bytes: number): Block {
  const size = Math.ceil(bytes / 16) * 16;
  return (arena.dedicated ? undefined : arena.allocate(size, true)) ?? arena.owner.allocate(size, true);
}

export class Pose {
  readonly plan: Plan;
  /** The values start at `floats[first]`. */
  readonly floats: Float32Array;
  readonly first: number;
  readonly #store: CurveStore;
  readonly #kernels: Kernels | undefined;
  readonly #block: Block;
  readonly #transfers: readonly Transfer[] | undefined;
  #editsSeen: number;
  #view: Float32Array | undefined;

  constructor(store: CurveStore) {
    const { plan, table, arena } = store;
    this.plan = plan;
    this.#store = store;
    this.#kernels = store.kernels;
    this.#block = allocateNear(arena, plan.laneBytes + 4 * plan.valueCount + SPILL);
    this.floats = this.#block.arena.f32;
    this.first = (this.#block.address + plan.laneBytes) >>> 2;
    this.#editsSeen = store.edits.length;
    if (this.#kernels && this.#block.arena !== arena)
      this.#transfers = plan.batches.map((batch) => this.#transferOf(batch));

    for (let row = 0; row < store.rows; row++) {
      if (table.count[row] === 0) continue;
      if (!table.constant[row]) this.#resetLane(row);
      else {
        const value = store.base + table.start[row] + 1;
        for (let i = 0; i < table.size[row]; i++)
          this.floats[this.first + table.output[row] + i] = arena.f32[value + i];
      }
    }
  }

  /** A view of the values that, like a column's, keeps its block from being reused. */
  get view(): Float32Array {
    if (!this.#view) {
      const { arena } = this.#block;
      const span = new Span(arena, arena.buffer, 4 * this.first, this.plan.valueCount, Type.F32);
      this.#view = columnView(span, this.#block, false) as unknown as Float32Array;
    }
    return this.#view;
  }

  /** Forgets the segments of the curves that have been edited. */
  catchUp(): void {
    const { edits } = this.#store;
    while (this.#editsSeen < edits.length) this.#resetLane(edits[this.#editsSeen++]);
  }

  /** Samples every curve at `clock[0]`, which is within the range of f32. */
  sample(clock: Float64Array): void {
    const { arena, base } = this.#store;
    const { arena: home, address: lanes } = this.#block;
    const { batches } = this.plan;
    const kernels = this.#kernels;
    const values = 4 * this.first;
    if (!kernels) {
      exact[0] = clock[0];
      for (let i = 0; i < batches.length; i++) samplePlain(batches[i], arena.f32, base, home, lanes, values);
      return;
    }
    arena.f64[Scratch.Values / 8] = clock[0];
    for (let i = 0; i < batches.length; i++) {
      const batch = batches[i];
      const { mode, wrap, size, stride, curves } = batch;
      const out = values + 4 * batch.output;
      const transfer = this.#transfers?.[i];
      if (transfer) {
        arena.u8.set(transfer.lanes, STAGE);
        kernels.sample(mode, wrap, size, 4 * stride, 4 * base, STAGE, curves, STAGE + batch.laneBytes);
        transfer.lanes.set(transfer.stagedLanes);
        home.u8.set(transfer.stagedValues, out);
      } else kernels.sample(mode, wrap, size, 4 * stride, 4 * base, lanes + batch.lanes, curves, out);
    }
  }

  /** Gives the block back once no view of it is held. */
  retire(): void {
    this.#block.arena.retire(this.#block, this.#view !== undefined);
  }

  free(): void {
    this.#block.arena.free(this.#block);
  }

  /** A segment from 0 up to 0 holds no time, so the next sample looks for the right one. */
  #resetLane(row: number): void {
    const { table } = this.#store;
    const { u32 } = this.#block.arena;
    const lane = this.#block.address + table.lane[row];
    u32[(lane + Lane.Start) >>> 2] = 0;
    u32[(lane + Lane.End) >>> 2] = 0;
    u32[(lane + Lane.Cursor) >>> 2] = 0;
    u32[(lane + Lane.First) >>> 2] = 4 * table.start[row];
    u32[(lane + Lane.Count) >>> 2] = table.count[row];
    if (table.wrap[row] === Wrap.Clamp) return;
    const keys = this.#store.keysOf(row);
    const clock = lane + bytesBeforeClock(table.mode[row], table.size[row]);
    this.floats[(clock + Clock.First) >>> 2] = keys[0];
    this.floats[(clock + Clock.Last) >>> 2] = keys[keys.length - this.#store.strideOf(row)];
  }

  #transferOf({ lanes, laneBytes, curves, size }: Batch): Transfer {
    const { buffer } = this.#store.arena;
    return {
      lanes: new Uint8Array(this.#block.arena.buffer, this.#block.address + lanes, laneBytes),
      stagedLanes: new Uint8Array(buffer, STAGE, laneBytes),
      stagedValues: new Uint8Array(buffer, STAGE + laneBytes, 4 * curves * size),
    };
  }
}
