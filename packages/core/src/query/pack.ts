import { permuteRows } from '../methods/moving.ts';
import { keyLeaf } from '../methods/ordering.ts';
import { show, showField } from '../schema/messages.ts';
import type { KeyField } from '../schema/types.ts';
import { type Frame, leafValues } from '../store/frame.ts';
import type { Store } from '../store/store.ts';
import { frameOf, type WholeRows } from '../vec/table.ts';
import { ParallelSlice } from '../vec/vec.ts';
import { slotsOf } from './id-index.ts';

/** The fields that every one of `Sources` can be ordered by. */
export type SharedKey<Sources extends readonly WholeRows[]> = Sources extends readonly [
  WholeRows<infer S>,
  ...infer Rest extends readonly WholeRows[],
]
  ? KeyField<S> & (Rest extends readonly [] ? unknown : SharedKey<Rest>)
  : KeyField<Sources[number]['schema']>;

function framesOf(sources: unknown): Frame[] {
  if (!Array.isArray(sources)) throw new TypeError(`pack needs an array of vectors, got ${show(sources)}`);
  const frames = Array.from(sources, (source, k) => {
    if (source instanceof ParallelSlice) return frameOf(source);
    throw new TypeError(`pack moves rows, so source ${k} must be a vector or a slice, got ${show(source)}`);
  });
  frames.forEach((frame, k) => {
    (frame.source as Store).checkUnlocked('pack');
    const meets = (other: Frame): boolean =>
      other.source === frame.source &&
      other.start < frame.start + frame.size() &&
      frame.start < other.start + other.size();
    const earlier = frames.slice(0, k).findIndex(meets);
    if (earlier >= 0) throw new RangeError(`pack: sources ${earlier} and ${k} share rows`);
  });
  return frames;
}

/** Each source's slot for each row, and how many sources have each slot's id. */
function indexIds(frames: readonly Frame[], field: unknown): [slots: readonly Int32Array[], holders: Uint32Array] {
  const leaves = frames.map((frame, k) => keyLeaf(`pack: source ${k}`, frame, field));
  const { leaf, path, first } = leaves[0];
  const other = leaves.findIndex((each) => each.leaf.kind !== leaf.kind);
  if (other > 0) {
    throw new TypeError(
      `pack: ${showField(path)} is ${leaf.kind} in source 0, but ${leaves[other].leaf.kind} in source ${other}`,
    );
  }
  const ids = frames.map((frame, k) => leafValues(frame, leaves[k].first, frame.size()));
  const { count, lists } = slotsOf(frames[0].layout.places[first].type, ids);
  const holders = new Uint32Array(count);
  const lastHolder = new Uint32Array(count);
  lists.forEach((own, k) => {
    for (let row = 0; row < own.length; row++) {
      const slot = own[row];
      if (lastHolder[slot] === k + 1) {
        throw new RangeError(
          `pack: source ${k} has the id ${show(ids[k][row])} twice, in rows ${own.indexOf(slot)} and ${row}`,
        );
      }
      lastHolder[slot] = k + 1;
      holders[slot]++;
    }
  });
  return [lists, holders];
}

/**
 * Moves the rows whose `field` holds an id found in every source to the front of each, in the order that they have in
 * the first, and returns how many they are. The other rows keep their order. O(rows × columns); views stay valid.
 */
export function pack<const Sources extends readonly WholeRows[]>(
  sources: Sources,
  field: NoInfer<SharedKey<Sources>>,
): number {
  const frames = framesOf(sources);
  if (frames.length === 0) return 0;
  const [slots, holders] = indexIds(frames, field);
  // Each shared id's place at the front, plus one.
  const ranks = new Uint32Array(holders.length);
  let shared = 0;
  for (let row = 0, own = slots[0]; row < own.length; row++)
    if (holders[own[row]] === frames.length) ranks[own[row]] = ++shared;
  frames.forEach((frame, k) => {
    const own = slots[k];
    const order = new Uint32Array(own.length);
    let moved = false;
    for (let row = 0, rest = shared; row < own.length; row++) {
      const to = ranks[own[row]] ? ranks[own[row]] - 1 : rest++;
      order[to] = row;
      moved ||= to !== row;
    }
    if (moved) permuteRows('pack', frame.source as Store, frame.start, order);
  });
  return shared;
}
