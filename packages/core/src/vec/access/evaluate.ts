// The one place where text becomes code.
import type { SourceText } from './source-text.ts';

/** Runs `body` with the text's `layout` and `shapes`, and each member of `scope`, as variables. */
export function evaluate<T>({ layout, shapes }: SourceText, body: string, scope: object): T {
  const all = { layout, shapes, ...scope };
  return new Function('scope', `"use strict";var{${Object.keys(all)}}=scope;${body}`)(all);
}
