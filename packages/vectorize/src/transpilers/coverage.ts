// The counters that Istanbul adds, and so jest, nyc and vitest: `cov_1a2b().s[3]++`, or `.f[3]` or `.b[3][1]`.
import type { AnyNode } from 'acorn';

function withoutIndex(node: AnyNode): AnyNode | undefined {
  return node.type === 'MemberExpression' && node.computed && node.property.type === 'Literal'
    ? node.object
    : undefined;
}

/** The variable that holds a file's counters, if the expression has a counter's shape. */
export function countersIn(node: AnyNode): string | undefined {
  const row = node.type === 'UpdateExpression' ? withoutIndex(node.argument) : undefined;
  const table = row && (withoutIndex(row) ?? row);
  if (table?.type !== 'MemberExpression' || table.computed || table.property.type !== 'Identifier') return undefined;
  const isCounter = /^[fsb]$/.test(table.property.name) && table.object.type === 'CallExpression';
  const { callee } = table.object as { callee?: AnyNode };
  return isCounter && callee?.type === 'Identifier' ? callee.name : undefined;
}
