// The objects that a kernel's body is given.

import type { Graph, Node } from '../../compiler/src/index.ts';
import { checkContainer, type Path, type Shape, showField, showPath } from '../../core/src/internal.ts';
import type { Access } from './aliases.ts';
import { Expr, expressionOf } from './expression.ts';
import { nodeOf } from './terms.ts';
import { expectUse } from './usage.ts';

type Members = Record<string | symbol, unknown>;

/**
 * Proxy traps that expect each expression which is read by name to be used. A spread or a loop reads members that the
 * body may not need, so once an object has been enumerated, its reads are no longer watched.
 */
function watchReads(
  nameOf: (key: string | number) => string,
): Required<Pick<ProxyHandler<Members>, 'get' | 'ownKeys'>> {
  let isEnumerated = false;
  return {
    get(target, key) {
      const [value, tuple] = [target[key], Array.isArray(target)];
      isEnumerated ||= tuple && key === 'length';
      if (value instanceof Expr && !isEnumerated) expectUse(value, nameOf(tuple ? Number(key) : String(key)));
      return value;
    },
    ownKeys(target) {
      isEnumerated = true;
      return Reflect.ownKeys(target);
    },
  };
}

/** A frozen copy of the uniforms or the tools, whose reads are watched. */
export function watched(kind: string, value: unknown, path: Path = []): unknown {
  if (value instanceof Expr || typeof value !== 'object' || value === null) return value;
  const copy: object = Array.isArray(value)
    ? value.map((member, k) => watched(kind, member, [...path, k]))
    : Object.fromEntries(Object.entries(value).map(([key, member]) => [key, watched(kind, member, [...path, key])]));
  return new Proxy(
    Object.freeze(copy) as Members,
    watchReads((key) => `the ${kind} ${showPath([...path, key])}`),
  );
}

/** A leaf of the row with its current value, or a record or tuple with the object that the body sees. */
type Part = { readonly node: Node; readonly view?: undefined } | { readonly members: Part[]; readonly view: object };

function nodesOf(part: Part): Node[] {
  return part.view ? part.members.flatMap(nodesOf) : [part.node];
}

/**
 * The row. Assigning to a record copies the values into a new one, so an earlier `const old = p.pos` keeps what it had,
 * as it would with plain objects.
 */
export class TracedRow {
  /** Every node that the body has assigned. */
  readonly assigned: Set<Node> = new Set();
  /** In the order in which the body made them. */
  readonly accesses: Access[] = [];
  readonly #graph: Graph;
  readonly #root: Part;

  /** `initial` has a node for each leaf. */
  constructor(graph: Graph, shape: Shape, initial: readonly Node[]) {
    const start = (part: Shape): Part =>
      part.leaf ? { node: initial[part.first] } : this.#record(part, part.children.map(start));
    this.#graph = graph;
    this.#root = start(shape);
  }

  /** What the body is given. */
  view(): unknown {
    return this.#read(this.#root);
  }

  /** What each leaf holds now. */
  nodes(): Node[] {
    return nodesOf(this.#root);
  }

  #read(part: Part): unknown {
    return part.view ? part.view : expressionOf(this.#graph, part.node);
  }

  /** What takes the place of `old` when `value` is assigned. A record that is assigned to its own place stays. */
  #replace(shape: Shape, old: Part, value: unknown): Part {
    const what = `kernel: ${showField(shape.path)}`;
    if (shape.leaf?.readOnly) throw new TypeError(`${what} is declared read-only`);
    if (!old.view) return { node: nodeOf(what, Expr.termOf(what, this.#graph, value), old.node.type) };
    checkContainer(shape.path, value, shape.tuple ? shape.keys.length : undefined);
    const members = shape.children.map((child, k) =>
      this.#replace(child, old.members[k], (value as Members)[shape.keys[k]]),
    );
    return value === old.view ? old : this.#record(shape, members);
  }

  #record(shape: Shape, members: Part[]): Part {
    const fields = (shape.tuple ? [] : {}) as Members;
    shape.children.forEach((child, k) => {
      Object.defineProperty(fields, shape.keys[k], {
        enumerable: true,
        get: () => {
          if (child.leaf) this.accesses.push({ field: child.first, kind: 'read' });
          return this.#read(members[k]);
        },
        set: (value) => {
          const before = nodesOf(members[k]);
          members[k] = this.#replace(child, members[k], value);
          nodesOf(members[k]).forEach((node, leaf) => {
            this.assigned.add(node);
            this.accesses.push({ field: child.first + leaf, kind: node === before[leaf] ? 'keep' : 'change' });
          });
        },
      });
    });
    const refuse = (key: string | symbol): never => {
      throw new TypeError(`kernel: ${showField([...shape.path, String(key)])} is not among the kernel's fields`);
    };
    const { get, ownKeys } = watchReads((key) => showField([...shape.path, key]));
    const view = new Proxy(fields, {
      get: (target, key, receiver) =>
        typeof key === 'symbol' || key in target ? get(target, key, receiver) : refuse(key),
      set: (target, key, value) => (Object.hasOwn(target, key) ? Reflect.set(target, key, value) : refuse(key)),
      ownKeys,
    });
    return { members, view };
  }
}
