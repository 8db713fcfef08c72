// Finds rows by id in constant time.
import { isBigInt, isFloat, type Type } from '../schema/elements.ts';

/** Ids as `Map` compares them, or integers of up to 32 bits. */
export type Ids = ArrayLike<unknown>;

/** Gives each distinct id a slot, a small number under which the caller keeps what it knows of that id. */
export interface IdIndex {
  readonly slots: number;
  slotsOf(ids: Ids): Uint32Array;
}

function mapIndex(total: number): IdIndex {
  const slotOf = new Map<unknown, number>();
  return {
    slots: total,
    slotsOf: (ids) =>
      Uint32Array.from(ids, (id) => {
        if (!slotOf.has(id)) slotOf.set(id, slotOf.size);
        return slotOf.get(id) as number;
      }),
  };
}

/** Open addressing, at most half full. `words` is 2 for 64-bit ids. */
function hashIndex(total: number, words: number): IdIndex {
  const shift = Math.clz32(Math.max(total, 1)) - 1;
  const slots = 2 ** (32 - shift);
  const keys = new Int32Array(slots * words);
  const taken = new Uint8Array(slots);
  // A multiplier that nobody can know beforehand keeps the time linear whatever the ids are.
  const factor = (Math.random() * 2 ** 32) | 1;
  const stir = (word: number): number => {
    const product = Math.imul(word, factor);
    return Math.imul(product ^ (product >>> 15), 0x9e3779b1);
  };
  return {
    slots,
    slotsOf(ids) {
      const wide = ids as BigInt64Array;
      const values =
        words === 2
          ? new Int32Array(wide.buffer, wide.byteOffset, 2 * ids.length)
          : new Int32Array(ids as ArrayLike<number>);
      const found = new Uint32Array(ids.length);
      for (let row = 0; row < found.length; row++) {
        const low = values[row * words];
        const high = values[row * words + words - 1];
        let slot = stir(stir(high) + low) >>> shift;
        while (taken[slot] && (keys[slot * words] !== low || keys[slot * words + words - 1] !== high))
          slot = (slot + 1) % slots;
        taken[slot] = 1;
        keys[slot * words] = low;
        keys[slot * words + words - 1] = high;
        found[row] = slot;
      }
      return found;
    },
  };
}

/** An index with room for `total` ids of `type`, which is -1 for boxed ones. */
export function idIndex(type: Type, total: number): IdIndex {
  return type < 0 || isFloat(type) ? mapIndex(total) : hashIndex(total, isBigInt(type) ? 2 : 1);
}
