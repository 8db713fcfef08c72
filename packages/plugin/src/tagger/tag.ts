// Works out the edits that tag a file's functions and classes with their outer names. No edit adds a line.
import { type AnyNode, type Class, type ObjectExpression, type Program, type Property, parse } from 'acorn';
import { findLibrary, type Span } from './library-marks.ts';
import { prologue, REGISTRY, TAG_FUNCTION } from './registry.ts';
import { analyse, type Closure } from './scopes.ts';
import { namesToList, reachable } from './select.ts';

/** Replaces a span, which is usually empty, by a text. */
export interface Edit extends Span {
  readonly text: string;
}

/** White space and comments, and then an operator or a bracket. */
const CONTINUES_A_CALL = /(?:\s|\/\/.*$|\/\*(?:[^*]|\*(?!\/))*\*\/)*(?:[([`+*-]|\/(?![/*]))/my;

/** The private field that holds a class's tag. */
const FIELD = `#${REGISTRY}`;

/** Keeps tags out of coverage reports. */
const NOT_COVERED = '/*istanbul ignore next*/';

function parseFile(code: string): Program {
  const options = { ecmaVersion: 'latest', allowReturnOutsideFunction: true, allowAwaitOutsideFunction: true } as const;
  try {
    return parse(code, { ...options, sourceType: 'module' });
  } catch (asModule) {
    try {
      return parse(code, { ...options, allowAwaitOutsideFunction: false, sourceType: 'script' });
    } catch (asScript) {
      // The attempt that got further had the right kind of file.
      throw (asScript as { pos: number }).pos > (asModule as { pos: number }).pos ? asScript : asModule;
    }
  }
}

function keyOf({ key, computed }: { key: AnyNode; computed?: boolean }): string | undefined {
  if (key.type === 'Literal') return String(key.value);
  if (computed) return undefined;
  return key.type === 'PrivateIdentifier' ? `#${key.name}` : (key as { name?: string }).name;
}

/** The name that JavaScript gives an anonymous function from where it stands. It would not reach through a call. */
function inferredName({ node, ancestors: [parent] }: Closure): string | undefined {
  if ('id' in node && node.id) return undefined;
  const nameOf = (target: AnyNode): string | undefined => (target.type === 'Identifier' ? target.name : undefined);
  if (parent.type === 'VariableDeclarator') return nameOf(parent.id);
  if (parent.type === 'AssignmentPattern' || parent.type === 'AssignmentExpression') return nameOf(parent.left);
  if (parent.type === 'PropertyDefinition' || parent.type === 'Property') return keyOf(parent);
  return parent.type === 'ExportDefaultDeclaration' ? 'default' : undefined;
}

/** Whether a property still holds its function once the whole object is made. */
function isFinal(property: Property, { properties }: ObjectExpression): boolean {
  const later = properties.slice(properties.indexOf(property) + 1);
  const pairs = (other: { kind: string }): boolean => property.kind !== 'init' && other.kind !== 'init';
  const mayReplace = (other: AnyNode): boolean =>
    other.type !== 'Property' || keyOf(other) === undefined || (keyOf(other) === keyOf(property) && !pairs(other));
  return !later.some(mayReplace);
}

function firstStatementOf(block: AnyNode): AnyNode | undefined {
  const holdsStatements = block.type === 'Program' || block.type === 'BlockStatement' || block.type === 'StaticBlock';
  return holdsStatements ? block.body.find((statement) => !('directive' in statement)) : undefined;
}

/** Gathers the edits of one file. */
class Tags {
  readonly #edits: (Edit & { readonly order: number })[] = [];
  /** The functions that a block declares share a tag, as do those in an object literal. */
  readonly #groups = new Map<AnyNode, { readonly members: string[]; readonly names: string[] }>();
  readonly #code: string;
  /** What goes before each piece of code that is added. */
  readonly #hint: string;
  readonly #tag: string;

  constructor(code: string, hint: string) {
    this.#code = code;
    this.#hint = hint;
    this.#tag = `(${hint}${TAG_FUNCTION})`;
  }

  /** Sorted lists have more in common, and so compress better. */
  #list(names: readonly string[]): string {
    const readers = [...new Set(names)].sort().map((name) => (name[0] === '#' ? `o=>o.${name}` : `()=>${name}`));
    return `${this.#hint}()=>[${readers}]`;
  }

  statement(at: number, text: string, order = 0): void {
    this.#insert(at, `;${this.#hint}${text}`, order);
  }

  /** At one position, expressions end from the inside out, then come statements, then expressions start. */
  #insert(at: number, text: string, order = 0): void {
    this.#edits.push({ start: at, end: at, text, order });
  }

  #wrap({ start, end }: Span, before: string, after: string): void {
    this.#insert(start, before, 1 + 1 / end);
    this.#insert(end, after, -1 - start);
  }

  #join(holder: AnyNode, member: string, names: readonly string[]): void {
    if (!this.#groups.has(holder)) this.#groups.set(holder, { members: [], names: [] });
    this.#groups.get(holder)?.members.push(member);
    this.#groups.get(holder)?.names.push(...names);
  }

  #expression(closure: Closure, rest: string): void {
    const [{ node }, [parent]] = [closure, closure.ancestors];
    // Under a computed key, a wrapped function would lose its name.
    if ('key' in parent && keyOf(parent) === undefined) return;
    const name = inferredName(closure);
    if (name === '__proto__') return;
    const isWord = /^[a-z_$][\w$]*$/i.test(name ?? '');
    const [key, access] = isWord ? [name, `.${name}`] : [JSON.stringify(name), `[${JSON.stringify(name)}]`];
    const [before, after] = name === undefined ? ['', ''] : [`{${key}:`, `}${access}`];
    // `new` would take the tag for the constructor.
    const [open, close] = parent.type === 'NewExpression' || parent.type === 'MemberExpression' ? '()' : ['', ''];
    this.#wrap(node, `${open}${this.#tag}(${before}`, `${after},${rest})${close}`);
    // A line that could not continue the function could continue the call.
    CONTINUES_A_CALL.lastIndex = node.end;
    const needsEnd = node.type === 'ArrowFunctionExpression' && CONTINUES_A_CALL.test(this.#code);
    if (needsEnd || node.type === 'ClassDeclaration') this.#insert(node.end, ';', -0.5);
  }

  /** Static fields work in more browsers than static blocks do, but a coverage report counts them despite any hint. */
  #staticMember(call: string): string {
    return this.#hint ? `static{${this.#hint}${call}}` : `static ${FIELD}=${call};`;
  }

  #class(closure: Closure, node: AnyNode & Class, list: string): void {
    const fields = node.body.body.filter((part) => part.type !== 'MethodDefinition');
    if (fields.some((part) => part.type !== 'StaticBlock' && keyOf(part) === FIELD)) return;
    // Private fields can be named only inside the class. Static ones may call `vectorize`, so the tag runs before them.
    if (fields.some((part) => part.type === 'StaticBlock' || part.static || part.key.type === 'PrivateIdentifier'))
      this.#insert(node.body.start + 1, this.#staticMember(`${this.#tag}(this,${list},0)`));
    else if (node.type === 'ClassDeclaration' && node.id)
      this.statement(node.end, `${this.#tag}(${node.id.name},${list},0);`, -1);
    else this.#expression(closure, `${list},0`);
  }

  /** `export default function () {}` is hoisted, but has no variable to reach it by. */
  #nameDefault(node: AnyNode, program: AnyNode): string {
    const name = `${REGISTRY}Default`;
    this.#insert(this.#code.indexOf('function', node.start) + 'function'.length, ` ${name}`);
    const restore = `globalThis.Object.defineProperty(${name},"name",{value:"default"});`;
    this.statement((firstStatementOf(program) as AnyNode).start, restore);
    return name;
  }

  #property(closure: Closure, property: Property, names: readonly string[]): void {
    const [object, key] = [closure.ancestors[1] as ObjectExpression, keyOf(property)];
    if (key === undefined || key === '__proto__') return;
    if (isFinal(property, object)) this.#join(object, key, names);
    else if (!property.method && property.kind === 'init') this.#expression(closure, this.#list(names));
  }

  add(closure: Closure, names: readonly string[]): void {
    const [{ node }, [parent, grandparent]] = [closure, closure.ancestors];
    if (node.type === 'ClassDeclaration' || node.type === 'ClassExpression')
      this.#class(closure, node, this.#list(names));
    else if (parent.type === 'Property' && parent.value === node) this.#property(closure, parent as Property, names);
    else if (node.type !== 'FunctionDeclaration') this.#expression(closure, this.#list(names));
    else {
      const block = parent.type.startsWith('Export') ? grandparent : parent;
      if (firstStatementOf(block)) this.#join(block, node.id?.name ?? this.#nameDefault(node, block), names);
    }
  }

  finish(): Edit[] {
    for (const [holder, { members, names }] of this.#groups) {
      const list = this.#list(names);
      if (holder.type === 'ObjectExpression') {
        const keys = members.length === holder.properties.length ? 1 : JSON.stringify([...new Set(members)]);
        this.#wrap(holder, `(${this.#tag}(`, `,${list},${keys}))`);
      } else {
        // Declarations are hoisted, so their tag goes first in their block.
        const tag = members.length === 1 ? `${members},${list}` : `[${members}],${list},1`;
        this.statement((firstStatementOf(holder) as AnyNode).start, `${this.#tag}(${tag});`);
      }
    }
    return this.#edits.sort((a, b) => a.start - b.start || a.order - b.order);
  }
}

/** The lists of a file that was tagged before need no tags of their own. */
function isInTag(code: string, { ancestors: [parent] }: Closure, lists: Set<AnyNode>): boolean {
  if (parent.type !== 'CallExpression' || parent.callee.type !== 'LogicalExpression') return false;
  if (code.slice(parent.callee.left.start, parent.callee.left.end) !== `globalThis.${REGISTRY}`) return false;
  lists.add(parent.arguments[1]);
  return true;
}

/** The edits that take the library's marks out of a chunk. */
export function unmark(code: string): Edit[] {
  return findLibrary(code).marks.map((mark) => ({ ...mark, text: '0' }));
}

/**
 * The edits for a module or a chunk, in order. It throws if the code cannot be parsed. `isModule` says that it is
 * about to run in a dev server or in Node, where size does not matter and private fields work.
 */
export function tag(code: string, isModule = false): Edit[] {
  const program = parseFile(code);
  const { closures, hasPrivateNames } = analyse(program);
  const library = findLibrary(code).spans;
  const lists = new Set<AnyNode>();
  const isTaggable = (closure: Closure): boolean =>
    !library.some(({ start, end }) => closure.node.start > start && closure.node.start < end) &&
    !isInTag(code, closure, lists) &&
    !lists.has(closure.ancestors[1]) &&
    !closure.resolve('globalThis');
  const tags = new Tags(code, isModule ? NOT_COVERED : '');
  tags.statement(firstStatementOf(program)?.start ?? 0, prologue(isModule || hasPrivateNames));
  for (const closure of reachable(closures.filter(isTaggable))) {
    const names = namesToList(closure, code);
    if (names) tags.add(closure, names);
  }
  const edits = tags.finish();
  // A stable sort keeps an insertion before a mark that starts at the same position.
  return [...(edits.length > 1 ? edits : []), ...unmark(code)].sort((a, b) => a.start - b.start);
}
