// Runs a kernel's body once, on expressions, to learn what it computes.

import { BOOL, Extra, Graph, type Node, nameOf } from '../compiler/graph/graph.ts';
import { divisionFault, random } from '../compiler/graph/lowering.ts';
import { type Program, programOf } from '../compiler/graph/program.ts';
import { checkContainer } from '../schema/check.ts';
import { Type } from '../schema/elements.ts';
import { show, showField, showPath } from '../schema/messages.ts';
import { build, type LeafShape, leavesOf, type Shape } from '../schema/shape.ts';
import { Expr, expressionOf } from './expression.ts';
import { nodeOf, tracing, typeAmong, typeInKernel, unify, WHOLE_NUMBERS } from './terms.ts';
import type { KernelTools } from './types.ts';

export interface Trace {
  readonly program: Program;
  /** Finds the rows where `program` would divide an integer by zero. */
  readonly guard: Program | undefined;
}

/** They share the scratch area with staged rows. */
const MAX_UNIFORMS = 4096;

function storedType(type: Type): Type {
  return type === BOOL ? Type.U8 : type;
}

/** The object that the body knows as its row. Its fields read and replace `current`, which has a node for each leaf. */
function rowOf(graph: Graph, shape: Shape, current: Node[], assigned: Set<Node>): unknown {
  const collect = (part: Shape, value: unknown, into: Node[]): Node[] => {
    const what = `kernel: ${showField(part.path)}`;
    if (part.leaf?.readOnly) throw new TypeError(`${what} is declared read-only`);
    if (part.leaf) into.push(nodeOf(what, Expr.termOf(what, graph, value), current[part.first].type));
    else checkContainer(part.path, value, part.tuple ? part.keys.length : undefined);
    for (const [k, child] of part.children.entries())
      collect(child, (value as Record<string, unknown>)[part.keys[k]], into);
    return into;
  };
  if (shape.leaf) return expressionOf(graph, current[shape.first]);
  const row = shape.tuple ? [] : {};
  shape.children.forEach((child, k) => {
    Object.defineProperty(row, shape.keys[k], {
      enumerable: true,
      get: () => rowOf(graph, child, current, assigned),
      set(value) {
        for (const [k, node] of collect(child, value, []).entries()) {
          current[child.first + k] = node;
          assigned.add(node);
        }
      },
    });
  });
  const refuse = (key: string | symbol): never => {
    throw new TypeError(`kernel: ${showField([...shape.path, String(key)])} is not among the kernel's fields`);
  };
  return new Proxy(row, {
    get: (target, key) => (typeof key === 'symbol' || key in target ? Reflect.get(target, key) : refuse(key)),
    set: (target, key, value) => (Object.hasOwn(target, key) ? Reflect.set(target, key, value) : refuse(key)),
  });
}

function toolsOf(graph: Graph): KernelTools {
  return {
    index: expressionOf(graph, graph.node(Extra.Index, Type.U32, [])),
    literal: (value: unknown) => expressionOf<never>(graph, Expr.termOf('kernel: literal', graph, value)),
    random(seed) {
      const what = 'kernel: the seed of random';
      const term = Expr.termOf(what, graph, Number.isSafeInteger(seed) ? (seed as number) >>> 0 : seed);
      const [node] = unify(what, [nodeOf(what, term, typeAmong([term]) ?? Type.U32)], WHOLE_NUMBERS);
      return expressionOf(graph, random(graph, node));
    },
  };
}

/** What the body returned, if that makes it a condition kernel. */
function conditionOf(graph: Graph, result: unknown, assigned: ReadonlySet<Node>): Node | undefined {
  const term = result instanceof Expr ? Expr.termOf('kernel', graph, result) : undefined;
  // An arrow function returns what it assigned.
  if (typeof term === 'object' && term.type === BOOL && !assigned.has(term)) {
    if (assigned.size === 0) return term;
    throw new TypeError('kernel: the body writes fields and returns a condition; a kernel does one or the other');
  }
  if (assigned.size > 0 && !(result instanceof Promise)) return undefined;
  const got = term ? nameOf(typeAmong([term]) ?? Type.F32) : show(result);
  throw new TypeError(
    `kernel: the body must assign to fields, as in p.x = p.x.add(1), or return a condition; got ${got}`,
  );
}

export function trace(fields: Shape, uniforms: Shape, body: (...args: unknown[]) => unknown): Trace {
  const graph = new Graph();
  const initial = leavesOf(fields).map(({ leaf, path, first }) => {
    const type = typeInKernel(`kernel: ${showField(path)}`, leaf);
    return graph.convert(graph.node(Extra.Field, storedType(type), [], first), type);
  });
  let uniformCount = 0;
  const uniformOf = ({ leaf, path }: LeafShape): unknown => {
    const type = typeInKernel(`kernel: the uniform ${showPath(path)}`, leaf, true);
    if (uniformCount + (leaf.count || 1) > MAX_UNIFORMS) {
      throw new RangeError(`kernel: the uniforms may hold ${MAX_UNIFORMS} values; ${showPath(path)} goes past that`);
    }
    const next = (): unknown =>
      expressionOf(graph, graph.convert(graph.node(Extra.Uniform, Type.F64, [], uniformCount++), type));
    return leaf.count ? Object.freeze(Array.from({ length: leaf.count }, next)) : next();
  };
  const current = [...initial];
  const assigned = new Set<Node>();
  const given = [rowOf(graph, fields, current, assigned), build(uniforms, uniformOf, true), toolsOf(graph)];
  const condition = tracing(graph, () => conditionOf(graph, body(...given), assigned));
  const writes = current.flatMap((node, field) =>
    node === initial[field] ? [] : { field, node: graph.convert(node, storedType(node.type)) },
  );
  const fault = divisionFault(graph, condition ? [condition] : writes.map(({ node }) => node));
  const program = programOf(graph, { writes, condition }, { uniformCount });
  return { program, guard: fault && programOf(graph, { condition: fault }, { uniformCount }) };
}
