// From a function to its syntax tree.
import {
  type AnyNode,
  type ArrowFunctionExpression,
  type Class,
  type FunctionDeclaration,
  type FunctionExpression,
  parse,
} from 'acorn';
import { MAX_SOURCE } from '../limits.ts';
import { Refusal } from '../refusal.ts';

export type FunctionNode = ArrowFunctionExpression | FunctionExpression | FunctionDeclaration;

export interface Source {
  /** The text that the tree's positions refer to. */
  readonly text: string;
  readonly node: FunctionNode;
}

export interface ClassSource {
  readonly text: string;
  readonly node: Class;
}

const parsed = /* @__PURE__ */ new WeakMap<object, Source | ClassSource>();

/** A method's source is no expression by itself, so it is also tried inside an object. */
const FRAMES = [
  ['(', '\n)'],
  ['({', '\n})'],
];

const OPTIONS = {
  ecmaVersion: 'latest',
  allowImportExportEverywhere: true,
  allowSuperOutsideMethod: true,
  checkPrivateFields: false,
} as const;

/** Parses a function, a method or a class. If it cannot, it gives the parser's errors. */
function parseDefinition(code: string): Source | ClassSource | unknown[] {
  const errors: unknown[] = [];
  for (const [before, after] of FRAMES) {
    const text = before + code + after;
    try {
      const [statement] = parse(text, OPTIONS).body;
      let node: AnyNode = statement.type === 'ExpressionStatement' ? statement.expression : statement;
      if (node.type === 'ObjectExpression' && node.properties[0].type === 'Property') node = node.properties[0].value;
      if (node.type === 'ArrowFunctionExpression' || node.type === 'FunctionExpression') return { text, node };
      if (node.type === 'ClassExpression') return { text, node };
    } catch (error) {
      errors.push(error);
    }
  }
  return errors;
}

function isFunctionSource(source: Source | ClassSource | unknown[]): source is Source {
  return !Array.isArray(source) && source.node.type !== 'ClassExpression';
}

export function parseText(code: string): Source | undefined {
  const source = parseDefinition(code);
  return isFunctionSource(source) ? source : undefined;
}

const texts = /* @__PURE__ */ new WeakMap<object, string>();

export function textOf(fn: object): string {
  if (!texts.has(fn)) texts.set(fn, Function.prototype.toString.call(fn));
  return texts.get(fn) as string;
}

export function isNative(fn: object): boolean {
  return /\[native code\]\s*\}\s*$/.test(textOf(fn).slice(-40));
}

export function isClassSyntax(fn: object): boolean {
  return /^class\b(?!\s*\()/.test(textOf(fn));
}

function definitionSourceOf(fn: object): Source | ClassSource {
  const known = parsed.get(fn);
  if (known) return known;
  const code = textOf(fn);
  if (code.length > MAX_SOURCE) {
    throw new Refusal(`has ${code.length} characters of source, and ${MAX_SOURCE} are allowed`, 'split it up', code);
  }
  const source = parseDefinition(code);
  if (!Array.isArray(source)) {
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
  if (source.some((error) => /stack|recursion/i.test(String(error))))
    throw new Refusal('is nested too deeply to be parsed', 'split its longest expression into statements', code);
  throw new Refusal('is no plain function', 'use an arrow function or a function declaration', code);
}

export function sourceOf(fn: object): Source {
  const source = definitionSourceOf(fn);
  if (isFunctionSource(source)) return source;
  throw new Refusal('calls a class as a function', 'write new before it');
}

/** `type` must be written with `class`. */
export function classSourceOf(type: object): ClassSource {
  return definitionSourceOf(type) as ClassSource;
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
