// Row access without generated code, for hosts that forbid it.

import { setBit } from '../bulk/bit-mask.ts';
import { flatten } from '../schema/check.ts';
import { build, type Shape } from '../schema/shape.ts';
import type { Source } from '../store/frame.ts';
import { type Layout, Plan } from '../store/layout.ts';
import type { Store } from '../store/store.ts';
import { RowIterator } from './iterator.ts';
import { assign, checkRow, finishHandles, liveElements, loadLeaf, refuseWrite, storeLeaf } from './leaves.ts';
import type { HandleAccess, ValueAccess } from './types.ts';

export function plainValues(layout: Layout): ValueAccess {
  const { shape } = layout;
  const read: Maker = (source, index) => build(shape, (leaf) => loadLeaf(layout, leaf.first, source, index));
  return {
    read,
    copies: (frame) =>
      new RowIterator(frame, frame.start, frame.start + frame.size(), 1, (i) => read(frame.source, i)) as never,
    write(source, index, row) {
      assign(layout, shape, source, index, row);
      // A row with no leaves is marked too.
      if (layout instanceof Plan) (source as Store).markModified(index, 1);
    },
    push(store, row) {
      const values = flatten(shape, row, []);
      const index = store.addRows('push', 1);
      for (let k = 0; k < values.length; k++) storeLeaf(layout, k, store, index, values[k]);
      store.markInserted(index, 1);
    },
  };
}

type Maker = (source: Source, index: number) => unknown;

/** What reading `shape` through a handle gives. */
function makerOf(layout: Layout, shape: Shape, live: boolean): Maker {
  if (shape.leaf) {
    const load = live && shape.leaf.count ? liveElements : loadLeaf;
    return (source, index) => load(layout, shape.first, source, index);
  }
  const children = shape.children.map((child) => makerOf(layout, child, live));
  if (shape.tuple && !live) return (source, index) => children.map((child) => child(source, index));

  class Handle {
    readonly #source: Source;
    readonly #index: number;

    constructor(source: Source, index: number) {
      this.#source = source;
      this.#index = index;
    }

    static {
      shape.children.forEach((child, k) => {
        Object.defineProperty(Handle.prototype, shape.keys[k], {
          get(this: Handle): unknown {
            if (child.leaf || (child.tuple && !live)) checkRow(layout, this.#source, this.#index);
            return children[k](this.#source, this.#index);
          },
          set(this: Handle, value: unknown): void {
            if (!live) refuseWrite(child);
            assign(layout, child, this.#source, this.#index, value);
          },
        });
      });
    }
  }
  finishHandles(Handle.prototype, shape);
  return (source, index) => new Handle(source, index);
}

export function plainHandles(layout: Layout): HandleAccess {
  const handle = makerOf(layout, layout.shape, true);
  const peek = makerOf(layout, layout.shape, false);
  const access: HandleAccess = {
    handle,
    peek,
    rows: (frame, from, to, step) => new RowIterator(frame, from, to, step, (i) => handle(frame.source, i)) as never,
    each(frame, count, callback) {
      let i = 0;
      for (const row of access.rows(frame, frame.start, frame.start + count, 1)) callback(row as never, i++);
      frame.size();
    },
    test({ source, start }, count, callback, bits) {
      for (let i = 0; i < count; i++) if (callback(peek(source, start + i) as never, i)) setBit(bits, i);
    },
    find({ source, start }, count, callback) {
      for (let i = 0; i < count; i++) if (callback(peek(source, start + i) as never, i)) return i;
      return -1;
    },
  };
  return access;
}
