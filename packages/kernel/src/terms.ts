// Turns what a kernel's body hands over (expressions, numbers, booleans) into nodes of a checked type.

import { BOOL, type Graph, type Node, nameOf } from '../../compiler/src/index.ts';
import { KINDS, Leaf, NUMBERS, scalar, show, Type, typeOfLeaf } from '../../core/src/internal.ts';

/** A value made of JS numbers alone. It becomes a node once the place where it is used gives it a type. */
class Untyped {
  readonly operands: readonly Untyped[];
  readonly make: (type: Type, operands: Node[]) => Node;
  /** Whether it is the result of arithmetic, and all of that arithmetic can be done in floats. */
  readonly computed: boolean;
  /** Whether it needs an operation that only integers have. */
  readonly whole: boolean;
  /** The node that it has become in each type. */
  readonly nodes: Node[] = [];

  /** `allowed` is the set of types that the operation takes, if this is one. */
  constructor(make: Untyped['make'], operands: readonly Untyped[] = [], allowed?: number) {
    this.make = make;
    this.operands = operands;
    this.whole = !includes(allowed ?? NUMBERS, Type.F64) || operands.some(({ whole }) => whole);
    this.computed = !this.whole && (allowed !== undefined || operands.some(({ computed }) => computed));
  }

  /** It does not recurse, because a JS loop in a body can make a chain of thousands of operations. */
  nodeIn(type: Type): Node {
    const waiting: Untyped[] = [this];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const missing = next.operands.filter(({ nodes }) => !nodes[type]);
      if (missing.length > 0) waiting.push(next, ...missing);
      else
        next.nodes[type] ??= next.make(
          type,
          next.operands.map(({ nodes }) => nodes[type]),
        );
    }
    return this.nodes[type];
  }
}

export type Term = Node | Untyped;

function isUntyped(term: Term): term is Untyped {
  return term instanceof Untyped;
}

function includes(types: number, type: Type): boolean {
  return ((types >> type) & 1) === 1;
}

// Sets of types, with one bit for each type, as in `bulk/operands.ts`.
export const BOOLS: number = 1 << BOOL;
export const WHOLE_NUMBERS = 0b11_1111;

/** The type that kernels compute a leaf in. */
export function typeInKernel(what: string, leaf: unknown, arrays: boolean = false): Type {
  if (leaf instanceof Leaf && (arrays || leaf.count === 0)) {
    const type = leaf.kind === 'bool' ? BOOL : typeOfLeaf(leaf);
    if (type === BOOL || (type >= 0 && type <= Type.F64)) return type;
  }
  const kinds = [...KINDS.slice(0, Type.I64), 'bool'].join(', ');
  throw new TypeError(`${what} is ${leaf instanceof Leaf ? leaf : show(leaf)}, but kernels handle only ${kinds}`);
}

export function literalTerm(what: string, graph: Graph, value: unknown): Term {
  if (typeof value === 'boolean') return graph.constant(BOOL, +value);
  if (typeof value !== 'number') throw new TypeError(`${what} needs an expression or a number, got ${show(value)}`);
  return new Untyped((type) => {
    if (type === BOOL) throw new TypeError(`${what}: expected a bool, got ${value}`);
    return graph.constant(type, scalar(what, value, type) as number);
  });
}

/** The type of the first term that has one. */
export function typeAmong(terms: readonly Term[]): Type | undefined {
  return terms.find((term): term is Node => !isUntyped(term))?.type;
}

export function nodeOf(what: string, term: Term, type: Type): Node {
  const node = isUntyped(term) ? term.nodeIn(type) : term;
  if (node.type === type) return node;
  throw new TypeError(
    `${what}: expected ${nameOf(type)}, got ${nameOf(node.type)}; convert it with .to(${nameOf(type)})`,
  );
}

function checkType(what: string, type: Type, allowed: number): void {
  if (includes(allowed, type)) return;
  const names = Array.from({ length: BOOL + 1 }, (_, code) => code).filter((code) => includes(allowed, code));
  throw new TypeError(`${what} works on ${names.map(nameOf).join(', ')}, got ${nameOf(type)}; convert it with .to()`);
}

/** The terms as nodes of one type, which must be in the set `allowed`. Numbers alone are f64, as in JS. */
export function unify(what: string, terms: readonly Term[], allowed: number): Node[] {
  const type = typeAmong(terms) ?? Type.F64;
  checkType(what, type, allowed);
  return terms.map((term) => nodeOf(what, term, type));
}

/** An operation whose result has the type of its operands. If they are all untyped, so is the result. */
export function operate(what: string, terms: readonly Term[], allowed: number, make: (nodes: Node[]) => Node): Term {
  if (!terms.every(isUntyped)) return make(unify(what, terms, allowed));
  const makeChecked = (type: Type, nodes: Node[]): Node => {
    checkType(what, type, allowed);
    return make(nodes);
  };
  return new Untyped(makeChecked, terms, allowed);
}

export function choose(what: string, graph: Graph, condition: Node, branches: readonly Term[]): Term {
  const make = (type: Type, [a, b]: Node[]): Node => graph.select(type, condition, a, b);
  if (branches.every(isUntyped)) return new Untyped(make, branches);
  const nodes = unify(what, branches, NUMBERS | BOOLS);
  return make(nodes[0].type, nodes);
}

/** Arithmetic on JS numbers alone is done in f64 before it is converted to an integer, so that `literal(7).div(2).mul(2)` is 7. */
export function convert(graph: Graph, term: Term, type: Type): Node {
  if (!isUntyped(term)) return graph.convert(term, type);
  const inDouble = type === BOOL || (term.computed && type !== Type.F32);
  return graph.convert(term.nodeIn(inDouble ? Type.F64 : type), type);
}
