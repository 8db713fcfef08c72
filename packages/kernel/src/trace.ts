// Runs a kernel's body once, on expressions, to learn what it computes.

import { BOOL, Graph, type Node, NodeOp, nameOf, type Program, programOf, random } from '../../compiler/src/index.ts';
import {
  build,
  type LeafShape,
  leavesOf,
  type Shape,
  show,
  showField,
  showPath,
  Type,
} from '../../core/src/internal.ts';
import type { Access } from './aliases.ts';
import { TracedRow, watched } from './arguments.ts';
import { divisionFault } from './division.ts';
import { Expr, expressionOf } from './expression.ts';
import { nodeOf, typeAmong, typeInKernel, unify, WHOLE_NUMBERS } from './terms.ts';
import type { KernelTools } from './types.ts';
import { tracing } from './usage.ts';

export interface Trace {
  readonly accesses: readonly Access[];
  readonly program: Program;
  /** Finds the rows where `program` would divide an integer by zero. */
  readonly divisorTest: Program | undefined;
}

/** The uniforms must fit in the scratch area, beside any rows that are copied there. */
const MAX_UNIFORMS = 4096;

function storedType(type: Type): Type {
  return type === BOOL ? Type.U8 : type;
}

function toolsOf(graph: Graph): KernelTools {
  return {
    index: expressionOf(graph, graph.node(NodeOp.Index, Type.U32, [])),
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
  if (term && 'type' in term && term.type === BOOL && !assigned.has(term)) {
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
    return graph.convert(graph.node(NodeOp.Field, storedType(type), [], first), type);
  });
  let uniformCount = 0;
  const uniformOf = ({ leaf, path }: LeafShape): unknown => {
    const type = typeInKernel(`kernel: the uniform ${showPath(path)}`, leaf, true);
    if (uniformCount + (leaf.count || 1) > MAX_UNIFORMS) {
      throw new RangeError(`kernel: the uniforms may hold ${MAX_UNIFORMS} values; ${showPath(path)} goes past that`);
    }
    const next = (): unknown =>
      expressionOf(graph, graph.convert(graph.node(NodeOp.Uniform, Type.F64, [], uniformCount++), type));
    return leaf.count ? Array.from({ length: leaf.count }, next) : next();
  };
  const row = new TracedRow(graph, fields, initial);
  const given = [row.view(), watched('uniform', build(uniforms, uniformOf)), watched('tool', toolsOf(graph))];
  const condition = tracing(graph, () => conditionOf(graph, body(...given), row.assigned));
  const writes = row
    .nodes()
    .flatMap((node, field) =>
      node === initial[field] ? [] : { field, node: graph.convert(node, storedType(node.type)) },
    );
  const fault = divisionFault(graph, condition ? [condition] : writes.map(({ node }) => node));
  const program = programOf(graph, { writes, condition }, { uniformCount });
  return {
    program,
    accesses: row.accesses,
    divisorTest: fault && programOf(graph, { condition: fault }, { uniformCount }),
  };
}
