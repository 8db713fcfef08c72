// Turns what a kernel's body hands over (expressions, numbers, booleans) into nodes of a checked type.

import { scalar } from '../bulk/operands.ts';
import { BOOL, type Graph, type Node, nameOf } from '../compiler/graph/graph.ts';
import { KINDS, Type } from '../schema/elements.ts';
import { Leaf, typeOfLeaf } from '../schema/leaf.ts';
import { show } from '../schema/messages.ts';

/** A node or, for a value made of JS numbers alone, a way to make one once its type is known. */
export type Term = Node | ((type: Type) => Node);

// Sets of types, a bit a code, as in `simd/operands.ts`.
export const BOOLS: number = 1 << BOOL;
export const WHOLE_NUMBERS = 0b11_1111;

/** The graph of the body that is running. */
let current: Graph | undefined;

export function tracing<T>(graph: Graph, body: () => T): T {
  const outer = current;
  current = graph;
  try {
    return body();
  } finally {
    current = outer;
  }
}

export function checkCurrent(what: string, graph: Graph): void {
  if (graph !== current) throw new Error(`${what}: an expression can be used only inside the kernel body that made it`);
}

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
  return (type) => {
    if (type === BOOL) throw new TypeError(`${what}: expected a bool, got ${value}`);
    return graph.constant(type, scalar(what, value, type) as number);
  };
}

/** The type of the first term that has one. */
export function typeAmong(terms: readonly Term[]): Type | undefined {
  return terms.find((term) => typeof term !== 'function')?.type;
}

export function nodeOf(what: string, term: Term, type: Type): Node {
  const node = typeof term === 'function' ? term(type) : term;
  if (node.type === type) return node;
  throw new TypeError(
    `${what}: expected ${nameOf(type)}, got ${nameOf(node.type)}; convert it with .to(${nameOf(type)})`,
  );
}

/** The terms as nodes of one type, which must be in the set `allowed`. Numbers alone are f32. */
export function unify(what: string, terms: readonly Term[], allowed: number): Node[] {
  const type = typeAmong(terms) ?? Type.F32;
  if ((allowed >> type) & 1) return terms.map((term) => nodeOf(what, term, type));
  const names = Array.from({ length: BOOL + 1 }, (_, code) => code).filter((code) => (allowed >> code) & 1);
  throw new TypeError(`${what} works on ${names.map(nameOf).join(', ')}, got ${nameOf(type)}; convert it with .to()`);
}
