// From a function to its syntax tree.
import {
  type AnyNode,
  type ArrowFunctionExpression,
  type FunctionDeclaration,
  type FunctionExpression,
  parse,
} from 'acorn';
import { MAX_SOURCE } from '../limits.ts';
import { Refusal } from '../refusal.ts';

export type FunctionNode = ArrowFunctionExpression | FunctionExpression | FunctionDeclaration;

export interface Source {
  /** What the tree's positions count in. */
  readonly text: string;
  readonly node: FunctionNode;
}

const parsed = /* @__PURE__ */ new WeakMap<object, Source>();

/** A method's source is no expression by itself. */
const FRAMES = [
  ['(', '\n)'],
  ['({', '\n})'],
];

export function parseText(code: string): Source | undefined {
  for (const [before, after] of FRAMES) {
    const text = before + code + after;
    try {
      const options = { ecmaVersion: 'latest', allowImportExportEverywhere: true, checkPrivateFields: false } as const;
      const [statement] = parse(text, options).body;
      let node: AnyNode = statement.type === 'ExpressionStatement' ? statement.expression : statement;
      if (node.type === 'ObjectExpression' && node.properties[0].type === 'Property') node = node.properties[0].value;
      if (node.type === 'ArrowFunctionExpression' || node.type === 'FunctionExpression') return { text, node };
    } catch {
      // The next frame may fit.
    }
  }
  return undefined;
}

export function textOf(fn: object): string {
  return Function.prototype.toString.call(fn);
}

export function isNative(fn: object): boolean {
  return /\[native code\]\s*\}\s*$/.test(textOf(fn));
}

export function sourceOf(fn: object): Source {
  const known = parsed.get(fn);
  if (known) return known;
  const code = textOf(fn);
  if (code.length > MAX_SOURCE) {
    throw new Refusal(`has ${code.length} characters of source, and ${MAX_SOURCE} are allowed`, 'split it up', code);
  }
  const source = parseText(code);
  if (source) {
    parsed.set(fn, source);
    return source;
  }
  if (isNative(fn)) {
    const isBound = (fn as { name?: unknown }).name?.toString().startsWith('bound ');
    throw new Refusal(
      'is a bound or native function, whose source cannot be read',
      isBound ? 'use a plain function' : 'work out what you need before the call, and pass it as a uniform',
    );
  }
  throw new Refusal('is no plain function', 'use an arrow function or a function declaration', code);
}

/** The string that a node spells out. Some minifiers put every string in backticks. */
export function stringOf(node: AnyNode): string | undefined {
  if (node.type === 'Literal') return typeof node.value === 'string' ? node.value : undefined;
  const isPlain = node.type === 'TemplateLiteral' && node.expressions.length === 0;
  return isPlain ? (node.quasis[0].value.cooked as string) : undefined;
}

/** The dotted name that a chain of plain property accesses spells, such as `module.vec3`. */
export function pathOf(node: AnyNode): string | undefined {
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'ThisExpression') return 'this';
  if (node.type !== 'MemberExpression' || node.optional) return undefined;
  const { object, property, computed } = node;
  const literal = property.type === 'Literal' ? property.value : stringOf(property);
  const key = computed ? JSON.stringify(literal) : pathOf(property);
  const head = key && pathOf(object);
  return head ? `${head}.${key}` : undefined;
}
