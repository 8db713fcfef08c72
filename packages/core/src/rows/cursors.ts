// A cursor is what a generated row handle holds: its source, and a typed array for each column of a store.

import { ARRAYS } from '../schema/elements.ts';
import type { Source } from '../store/frame.ts';
import type { Plan } from '../store/layout.ts';
import { type Cursor, Store } from '../store/store.ts';
import { evaluate } from './evaluate.ts';
import { SourceText } from './source-text.ts';

/** The source is not enumerable, so that tools that walk a handle do not go through a whole arena. */
function withSource<T extends object>(cursor: T, source: Source): T {
  return Object.defineProperty(cursor, 's', { value: source });
}

function cursorClass(plan: Plan): object {
  const columns = plan.stored.map(
    ({ offset, type }, k) =>
      `this.k${offset}=s.block?s.span(layout.stored[${k}],0,s.capacity).elements():new ARRAYS[${type}](0);`,
  );
  return evaluate(new SourceText(plan), `return class{follow(){const s=this.s;${columns.join('')}}}`, { ARRAYS });
}

/** A zip has no one block to follow, so its handles find the columns through the source. */
export function makeCursor(source: Source): object {
  if (!(source instanceof Store)) {
    source.cursor = withSource({}, source);
    return source.cursor;
  }
  source.layout.cursors ??= cursorClass(source.layout);
  const cursor = withSource(new (source.layout.cursors as new () => Cursor)(), source);
  cursor.follow();
  source.more.cursor = cursor;
  return cursor;
}
