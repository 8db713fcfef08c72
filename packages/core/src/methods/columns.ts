// Column views. They are made on first use, and kept until the rows or the block change.
import { columnView } from '../memory/span.ts';
import { refuseWrite } from '../rows/leaves.ts';
import { build } from '../schema/shape.ts';
import { type Frame, leafBox, leafSpan, Window } from '../store/frame.ts';
import { liveArray } from '../store/live-array.ts';
import { type Store, WHOLE } from '../store/store.ts';

interface Views {
  rows?: number;
  columns?: unknown;
  /** For a window: the sum of its stores' generations, which only ever rise. */
  generation?: number;
  capacityColumns?: unknown;
  /** Those of slices, views and zips. They are kept here so that they go when the block does. */
  windows?: WeakMap<Frame, Views>;
}

/** Notes that the block has views, so that it is not reused while one lives. */
function viewsOf(store: Store): Views {
  store.more.views ??= {};
  return store.more.views;
}

function viewsOfWindow(window: Window): Views {
  let generation = 0;
  for (const { store } of window.parts) generation += store.more.generation;
  const owner = viewsOf(window.parts[0].store);
  owner.windows ??= new WeakMap();
  let views = owner.windows.get(window);
  if (views?.generation !== generation) {
    views = { generation };
    owner.windows.set(window, views);
  }
  return views;
}

function makeColumns(frame: Frame, rows: number): unknown {
  const { layout, parts } = frame;
  return build(
    layout.shape,
    (shape) => {
      const place = layout.places[shape.first];
      const { store, count } = parts[place.part];
      if (!place.boxed) {
        viewsOf(store);
        return columnView(leafSpan(frame, shape.first, rows), store.block, shape.leaf.kind === 'bool');
      }
      const [box, start] = leafBox(frame, shape.first);
      if (count === WHOLE && !shape.leaf.readOnly) return box;
      const write = (index: number, value: unknown): void => {
        if (shape.leaf.readOnly) refuseWrite(shape);
        frame.size();
        box[start + index] = value;
      };
      return liveArray(rows, (index) => box[start + index], write);
    },
    true,
  );
}

export function columnsOf(frame: Frame): unknown {
  const rows = frame.size();
  const views = frame instanceof Window ? viewsOfWindow(frame) : viewsOf(frame as Store);
  if (views.rows !== rows) {
    views.columns = makeColumns(frame, rows);
    views.rows = rows;
  }
  return views.columns;
}

export function capacityColumnsOf(store: Store): unknown {
  store.size();
  const views = viewsOf(store);
  views.capacityColumns ??= makeColumns(store, store.capacity);
  return views.capacityColumns;
}
