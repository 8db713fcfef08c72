// Where row access is turned from text into code.
import { hasRow, loadLeaf, rowGone } from './leaves.ts';
import type { SourceText } from './source-text.ts';

let made = 0;

/** Runs `body` with what a `SourceText` can refer to, and each member of `scope`, as variables. */
export function evaluate<T>({ layout, shapes }: SourceText, body: string, scope: object): T {
  const all = { layout, shapes, hasRow, loadLeaf, rowGone, ...scope };
  // Without the number, equal texts would share what the engine has learnt from running one of them.
  return new Function('scope', `"use strict";var{${Object.keys(all)}}=scope;${body}\n//${made++}`)(all);
}
