// Finds the writes to a copy of a table's row that nothing reads afterwards. Their author meant to change the table.

import type { Context } from '../evaluate/context.ts';
import { type Origin, quoteOrigin } from '../parse/origin.ts';
import type { LocalObject, TableValue } from '../values/value.ts';

interface WriteSite {
  readonly origin: Origin | undefined;
  readonly table: TableValue;
  /** A loop's body is evaluated several times. It is enough that the value was read after one of them. */
  isRead: boolean;
}

const sitesOf = /* @__PURE__ */ new WeakMap<Context, Map<string, WriteSite>>();

/** Call this after a write to a local object. `key` is `undefined` for an index that is known only at run time. */
export function noteWrite(cx: Context, object: LocalObject, key: string | undefined): void {
  if (!object.copyOf) return;
  const sites = sitesOf.get(cx) ?? new Map<string, WriteSite>();
  sitesOf.set(cx, sites);
  const origin = cx.g.origin as Origin | undefined;
  const id = `${cx.activation.site} ${origin?.node.start}`;
  const site = sites.get(id) ?? { origin, table: object.copyOf, isRead: false };
  sites.set(id, site);
  object.readWatchers ??= new Map();
  object.readWatchers.set(`${id} ${key}`, (read) => {
    if (key === undefined || read === undefined || read === key) site.isRead = true;
  });
}

/** A warning for each lost write, once the whole body has been evaluated. */
export function lostWritesOf(cx: Context): string[] {
  const lost = [...(sitesOf.get(cx)?.values() ?? [])].filter(({ isRead }) => !isRead);
  const warnings = lost.map(
    ({ origin, table: { name, is } }) =>
      `${quoteOrigin(origin)} has no effect: it changes a copy of a row of ${name}, and nothing reads the result. ` +
      `To change the row itself, declare ${name} as writable(${is}(…)), and reach the row by a loop or by row(i).`,
  );
  return [...new Set(warnings)];
}
