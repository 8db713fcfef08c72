// How the samplers of a set lay out their lanes and values. Curves of one mode, wrap and size go together, so that the
// loops over them branch on none of these.
import { Clock, Group, hasTangents, isBezier, Limit, type Mode, strideOf, Wrap } from './keys.ts';
import type { Table } from './table.ts';

/** With its lanes, a batch's values have to fit an arena's scratch area. */
const MAX_VALUES = 32768;

/** The curves of one wasm call. */
export interface Batch {
  readonly mode: Mode;
  readonly wrap: Wrap;
  readonly size: number;
  /** The numbers in one key. */
  readonly stride: number;
  readonly groupBytes: number;
  readonly curves: number;
  /** The byte offset and the bytes of its lanes. */
  readonly lanes: number;
  readonly laneBytes: number;
  /** The index of its first value. */
  readonly output: number;
}

export interface Plan {
  /** In order of output, because each may write a little past its own values. Constant curves come before them all. */
  readonly batches: readonly Batch[];
  readonly laneBytes: number;
  readonly valueCount: number;
}

/** The byte offset of a batch's `index`th lane from its first. */
export function laneOffset(index: number, groupBytes: number): number {
  return (index >> 2) * groupBytes + 4 * (index & 3);
}

/** The bytes of a group of four lanes, without a clock. */
export function bytesBeforeClock(mode: Mode, size: number): number {
  if (size > 1 || !hasTangents(mode)) return Group.Short;
  return isBezier(mode) ? Group.WithHandles : Group.WithTangents;
}

/** Also fills in the table's `lane` and `output`. */
export function makePlan(table: Table, rows: number): Plan {
  let valueCount = 0;
  const kinds = new Map<number, number[]>();
  for (let row = 0; row < rows; row++) {
    if (table.count[row] === 0) continue;
    if (table.constant[row]) {
      table.output[row] = valueCount;
      valueCount += table.size[row];
      continue;
    }
    const kind = (table.size[row] << 8) | (table.wrap[row] << 4) | table.mode[row];
    const members = kinds.get(kind);
    if (members) members.push(row);
    else kinds.set(kind, [row]);
  }

  let lanes = 0;
  const batches: Batch[] = [];
  for (const members of kinds.values()) {
    const mode: Mode = table.mode[members[0]];
    const size = table.size[members[0]];
    const wrap: Wrap = table.wrap[members[0]];
    const groupBytes = bytesBeforeClock(mode, size) + (wrap === Wrap.Clamp ? 0 : Clock.Bytes);
    const most = Math.min(Limit.Batch, Math.floor(MAX_VALUES / size));
    for (let first = 0; first < members.length; first += most) {
      const curves = Math.min(most, members.length - first);
      const laneBytes = Math.ceil(curves / 4) * groupBytes;
      batches.push({
        mode,
        wrap,
        size,
        stride: strideOf(mode, size),
        groupBytes,
        curves,
        lanes,
        laneBytes,
        output: valueCount,
      });
      for (let i = 0; i < curves; i++, valueCount += size) {
        table.lane[members[first + i]] = lanes + laneOffset(i, groupBytes);
        table.output[members[first + i]] = valueCount;
      }
      lanes += laneBytes;
    }
  }
  return { batches, laneBytes: lanes, valueCount };
}
