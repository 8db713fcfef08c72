// The graph as text, a node a line.
import { Op } from '../../../core/src/internal.ts';
import { BOOL, isConstant, type Node, nameOf } from './graph.ts';
import type { Program } from './program.ts';

// biome-ignore format: a table
const NAMES: Readonly<Partial<Record<Op, string>>> = {
  [Op.Add]: 'add', [Op.Sub]: 'sub', [Op.Mul]: 'mul', [Op.Div]: 'div', [Op.Min]: 'min', [Op.Max]: 'max',
  [Op.Abs]: 'abs', [Op.Neg]: 'neg', [Op.Sqrt]: 'sqrt', [Op.Floor]: 'floor', [Op.Ceil]: 'ceil',
  [Op.And]: 'and', [Op.Or]: 'or', [Op.Xor]: 'xor', [Op.Not]: 'not', [Op.ShiftLeft]: 'shl', [Op.ShiftRight]: 'shr',
  [Op.Select]: 'select', [Op.Lt]: 'lt', [Op.Le]: 'le', [Op.Eq]: 'eq', [Op.Ne]: 'ne',
};

/** The operations whose value is the number of something, which is shown even when it is 0. */
const NUMBERED = /^(uniform|field|total|lookup|load|read|write|push)/;

/** Constants are written where they are used. Nodes within a loop are indented, and uniform ones start with `$`. */
export function printProgram(program: Program): string {
  const nodes = program.nodes.filter((node) => !isConstant(node));
  const names = new Map(nodes.map((node, k) => [node, `${node.varying ? '%' : '$'}${k}`]));
  const name = (node: Node): string =>
    names.get(node) ?? (Object.is(node.value, -0) ? '-0' : String(node.type === BOOL ? node.value === 1 : node.value));
  const lines = nodes.map((node) => {
    const op = typeof node.op === 'string' ? node.op : (NAMES[node.op] as string);
    const value = node.value || NUMBERED.test(op) ? `#${node.value}` : '';
    const indent = '  '.repeat(node.nest?.depth ?? 0);
    return `${indent}${name(node)} = ${nameOf(node.type)} ${op}${value} ${node.args.map(name).join(' ')}`.trimEnd();
  });
  const say = (label: string, node: Node | undefined): unknown => node && lines.push(`${label} ${name(node)}`);
  for (const { holds } of program.preconditions ?? []) say('requires', holds);
  for (const [k, end] of (program.runEnds ?? []).entries()) say(`run#${k + 1} ends at`, end);
  say('fault if', program.fault?.when);
  say('one row at a time if', program.clash);
  say('after', program.token);
  for (const { field, element, node } of program.writes)
    say(`field#${field}${element === undefined ? '' : `[${element}]`} :=`, node);
  for (const { column, row, offset, path, values, op } of program.scatters ?? []) {
    say(`scatter#${column} ${name(row)} ${offset} ${op ? NAMES[op] : 'set'} ${values.map(name).join(' ')} if`, path);
  }
  for (const [k, { next }] of program.totals.entries()) say(`total#${k} :=`, next);
  say('passes if', program.condition);
  return lines.join('\n');
}
