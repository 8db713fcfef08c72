// A cursor says where one store's columns are, in the form that generated row handles read fastest.
import { Gate } from '../memory/gate.ts';
import { ARRAYS, KINDS } from '../schema/elements.ts';
import type { Plan } from '../store/layout.ts';
import type { Cursor, Store } from '../store/store.ts';
import { evaluate } from './evaluate.ts';
import { columnStart, SourceText } from './source-text.ts';

/** It also has the arena's views by kind, and the first index of each column as `o` and its offset. */
export interface GeneratedCursor extends Cursor {
  readonly s: Store;
  /** That of the latest pin to the store, or else one that is never opened. */
  gate: Gate;
}

type CursorClass = new (store: Store) => GeneratedCursor;

function cursorClass(plan: Plan): CursorClass {
  const fields = plan.stored.map(
    (place) => `this.${KINDS[place.type]}=a.${KINDS[place.type]};this.o${place.offset}=${columnStart(place)};`,
  );
  const body = `return class{constructor(s){this.s=s;this.gate=new Gate;this.follow(s.block)}
    follow(b=nowhere){const a=b.arena,o=b.address,n=this.s.stride;${fields.join('')}}}`;
  // Empty arrays of the same types, so that the engine's view of the fields stays as it is.
  const arena = Object.fromEntries(KINDS.map((kind, type) => [kind, new ARRAYS[type](0)]));
  return evaluate(new SourceText(plan), body, { nowhere: { arena, address: 0 }, Gate });
}

export function makeCursor(store: Store): Cursor {
  store.layout.cursors ??= cursorClass(store.layout);
  store.more.cursor = new (store.layout.cursors as CursorClass)(store);
  return store.more.cursor;
}
