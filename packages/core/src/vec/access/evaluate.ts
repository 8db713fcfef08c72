// Where text becomes code. The one other place is the `inside` of a class of handles.
import type { SourceText } from './source-text.ts';

let made = 0;

/** Equal texts would share what the engine has learnt from running one of them. */
export function unique(code: string): string {
  return `${code}\n//${made++}`;
}

/** Runs `body` with the text's `layout` and `shapes`, and each member of `scope`, as variables. */
export function evaluate<T>({ layout, shapes }: SourceText, body: string, scope: object): T {
  const all = { layout, shapes, ...scope };
  return new Function('scope', unique(`"use strict";var{${Object.keys(all)}}=scope;${body}`))(all);
}
