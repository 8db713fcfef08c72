// Gives each distinct id a slot: a small number under which the caller keeps what it knows of that id.
import { isBigInt, isFloat, type Type } from '../schema/elements.ts';

export interface Slots {
  /** Every slot is below this. */
  readonly count: number;
  /** For each list of ids, the slot of each. */
  readonly lists: readonly Int32Array[];
}

type Ids = ArrayLike<unknown>;

function totalOf(lists: readonly Ids[]): number {
  return lists.reduce((total, ids) => total + ids.length, 0);
}

function byMap(given: readonly Ids[]): Slots {
  const slotOf = new Map<unknown, number>();
  const lists = given.map((ids) =>
    Int32Array.from(ids, (id) => {
      if (!slotOf.has(id)) slotOf.set(id, slotOf.size);
      return slotOf.get(id) as number;
    }),
  );
  return { count: slotOf.size, lists };
}

/** Ids that lie close together, as counters give them, are their own slots. It changes `lists` only if they do. */
function byOffset(lists: readonly Int32Array[]): Slots | undefined {
  let [low, high] = [2 ** 31 - 1, -(2 ** 31)];
  for (const ids of lists) {
    for (let row = 0; row < ids.length; row++) {
      low = Math.min(low, ids[row]);
      high = Math.max(high, ids[row]);
    }
  }
  if (high < low || high - low > 2 * totalOf(lists)) return undefined;
  for (const ids of lists) for (let row = 0; row < ids.length; row++) ids[row] -= low;
  return { count: high - low + 1, lists };
}

/** Open addressing, at most half full. Each id is `words` 32-bit words. */
function byHash(given: readonly Int32Array[], words: number): Slots {
  const total = totalOf(given) / words;
  const shift = Math.clz32(Math.max(total, 1)) - 1;
  /** A slot plus one, or 0. */
  const table = new Int32Array(2 ** (32 - shift));
  const keys = new Int32Array(total * words);
  // A multiplier that nobody can know beforehand keeps the time linear whatever the ids are.
  const factor = (Math.random() * 2 ** 32) | 1;
  const stir = (word: number): number => {
    const product = Math.imul(word, factor);
    return Math.imul(product ^ (product >>> 15), 0x9e3779b1);
  };
  let count = 0;
  const lists = given.map((ids) => {
    const slots = new Int32Array(ids.length / words);
    for (let row = 0; row < slots.length; row++) {
      const low = ids[row * words];
      const high = ids[(row + 1) * words - 1];
      let at = stir(stir(high) + low) >>> shift;
      while (table[at] && (keys[(table[at] - 1) * words] !== low || keys[table[at] * words - 1] !== high)) {
        at = (at + 1) & (table.length - 1);
      }
      if (!table[at]) {
        keys[count * words] = low;
        keys[++count * words - 1] = high;
        table[at] = count;
      }
      slots[row] = table[at] - 1;
    }
    return slots;
  });
  return { count, lists };
}

/** `type` is that of the ids, and -1 for boxed ones. Those and floats are compared as `Map` compares keys. */
export function slotsOf(type: Type, given: readonly Ids[]): Slots {
  if (type < 0 || isFloat(type)) return byMap(given);
  if (isBigInt(type)) {
    const wordsOf = ({ buffer, byteOffset, length }: BigInt64Array): Int32Array =>
      new Int32Array(buffer, byteOffset, 2 * length);
    return byHash((given as BigInt64Array[]).map(wordsOf), 2);
  }
  const copies = given.map((ids) => new Int32Array(ids as ArrayLike<number>));
  return byOffset(copies) ?? byHash(copies, 1);
}
