// `for…of`, as Babel writes it for old browsers.

import type { ForStatement, TryStatement } from 'acorn';
import type { Context } from '../evaluate/context.ts';
import { iterate } from '../loops/iteration.ts';
import { refuse } from '../refusal.ts';
import { UNDEFINED, type Value } from '../values/value.ts';

/** Babel turns `for…of` into `try { for (items.s(); !(step = items.n()).done; ) … } catch … finally …`. */
export function forOfByBabel(cx: Context, { block }: TryStatement): void {
  const labels: string[] = [];
  let [loop] = block.body;
  for (; loop?.type === 'LabeledStatement'; loop = loop.body) labels.push(loop.label.name);
  const { text } = cx.activation.closure.source;
  const head = loop?.type === 'ForStatement' ? text.slice(loop.start, loop.body.start).replace(/\s/g, '') : '';
  const [, items, step] = /^for\(([\w$]+)\.s\(\);!\(([\w$]+)=\1\.n\(\)\)\.done;\)$/.exec(head) ?? [];
  if (!items || block.body.length > 1 || !cx.scopes.find(items)) refuse('catches errors', 'test the values with if');
  iterate(cx, { site: loop.start, labels }, cx.scopes.read(items) as Value, (item) => {
    cx.scopes.assign(step, cx.make([['value', item]], { is: 'object' }));
    cx.execute((loop as ForStatement).body);
    if (cx.reachable) cx.scopes.assign(step, UNDEFINED);
  });
}
