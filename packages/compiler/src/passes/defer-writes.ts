// Lets a body that changes tables do four rows together, with the result of doing them one after another.
//
// All reads are made first, and the stores follow lane by lane. That is right unless a lane reads what an earlier store
// should have changed, so the indices are compared, and the four rows are done one at a time if they clash. A value that
// is only added to is never read, and cannot clash. Stores inside loops, and pushes, are too many to put off: the four
// rows are done one at a time if any lane reaches one.

import { Op, SIZES, Type } from '../../../core/src/internal.ts';
import { findAccumulations } from '../analysis/accumulations.ts';
import { splitIndex } from '../analysis/indices.ts';
import { BOOL, type Graph, liveNodes, type Node } from '../ir/graph.ts';
import { choose, constantOf, or, truth } from '../ir/logic.ts';
import type { LoopNode } from '../ir/loop.ts';
import { NodeOp } from '../ir/operations.ts';
import type { Program, Scatter } from '../ir/program.ts';
import { Rewriter } from '../ir/rewrite.ts';

/** A read or a store that is made outside all loops. */
interface Access {
  readonly column: number;
  readonly index: Node;
  readonly offset: number;
}

interface Store extends Access {
  readonly path: Node;
  readonly value: Node;
  readonly op?: Op;
  readonly origin?: object;
}

/** Comparing more pairs of indices than this would cost more than doing the rows one at a time. */
const MAX_PAIRS = 48;

/** Shuffles that move lanes up by one, two and three. A shift fills the gap from a second vector. */
const SHIFTS = [1, 2, 3].map((by) => [0, 1, 2, 3].map((lane) => (lane < by ? 4 : lane - by)));
const ROTATIONS = [1, 2, 3].map((by) => [0, 1, 2, 3].map((lane) => (lane - by) & 3));

class Deferral {
  readonly #g: Graph;
  readonly #program: Program;
  readonly #reads: Access[] = [];
  readonly #stores: Store[] = [];
  /** Pairs of indices that may not be equal within one lane. */
  readonly #apart = new Set<Node>();

  constructor(g: Graph, program: Program) {
    this.#g = g;
    this.#program = program;
  }

  #keepApart(a: Node, b: Node): void {
    const [[x, m], [y, n]] = [splitIndex(a), splitIndex(b)];
    if (x !== y || m === n) this.#apart.add(a.id < b.id ? this.#g.apply(Op.Eq, a, b) : this.#g.apply(Op.Eq, b, a));
  }

  #storesTo({ column, offset }: Access): Store[] {
    return this.#stores.filter((store) => store.column === column && store.offset === offset);
  }

  /** The value that was there before these rows, or the one that this row has stored by the same index. */
  read(access: Access, loaded: Node): Node {
    this.#reads.push(access);
    return this.#storesTo(access).reduce((old, { index, path, value }) => {
      if (index === access.index) return choose(this.#g, path, value, old);
      this.#keepApart(index, access.index);
      return old;
    }, loaded);
  }

  store(store: Store): void {
    const last = this.#storesTo(store).at(-1);
    if (!last || last.index !== store.index || last.op || store.op) {
      this.#stores.push(store);
      return;
    }
    const g = this.#g;
    const value = choose(g, store.path, store.value, last.value);
    this.#stores[this.#stores.indexOf(last)] = { ...store, path: or(g, last.path, store.path), value };
  }

  /** Whether every lane both reads and stores the value. */
  #isUpdated(access: Access): boolean {
    const { column, index, offset } = access;
    const isRead = this.#reads.some((read) => read.column === column && read.index === index && read.offset === offset);
    return isRead && this.#storesTo(access).some((store) => store.index === index && constantOf(store.path));
  }

  /** Comparisons of which one holds if a lane reads what an earlier lane stores. */
  #compare(read: Access, store: Store): Node[] {
    const g = this.#g;
    if (this.#isUpdated(read) && this.#isUpdated(store)) {
      // Any two lanes that meet then clash, whichever comes first, so half as many comparisons do.
      const [a, b] = [read.index, store.index].sort((x, y) => x.id - y.id);
      const rotations = a === b ? ROTATIONS.slice(0, 2) : ROTATIONS;
      return rotations.map((lanes) => g.apply(Op.Eq, b, g.shuffle(Type.I32, a, a, lanes)));
    }
    const none = g.constant(Type.I32, -1);
    const stored = choose(g, store.path, store.index, none);
    return SHIFTS.map((lanes) => g.apply(Op.Eq, read.index, g.shuffle(Type.I32, stored, none, lanes)));
  }

  /** The lanes that read a row to which an earlier lane stores, or `undefined` if there is too much to compare. */
  clash(): Node | undefined {
    const g = this.#g;
    const tests = new Set(this.#apart);
    for (const read of this.#reads) {
      for (const store of this.#storesTo(read)) for (const test of this.#compare(read, store)) tests.add(test);
    }
    if (tests.size > 3 * MAX_PAIRS) return undefined;
    // An `Or` of conditions would be scheduled with branches, where the instruction alone is cheaper.
    const masks = Array.from(tests, (test) => g.node(NodeOp.Bits, Type.I32, [test]));
    return masks.length > 0
      ? g.node(NodeOp.Bits, BOOL, [masks.reduce((a, b) => g.apply(Op.Or, a, b))])
      : truth(g, false);
  }

  /** Joins stores of 32-bit values that lie side by side. It may add pairs of indices to compare, so call it before `clash`. */
  scatters(reread: (access: Access) => Node | undefined): Scatter[] {
    const groups: { first: Store; row: Node; place: number; values: Node[]; indices: Node[] }[] = [];
    for (const store of this.#stores) {
      const { column, index, path, op, value } = store;
      const [row, constant] = splitIndex(index);
      const place = constant * this.#program.strides[column] + store.offset;
      const own = groups.filter(({ first }) => first.column === column);
      // Where the column is read, indices are compared anyway, and a store may move past others that cannot be the same.
      const candidates = this.#reads.some((read) => read.column === column) ? own : own.slice(-1);
      const group = candidates.findLast((each) => each.row === row);
      const joins =
        group?.first.path === path &&
        group.first.op === op &&
        SIZES[value.type] === 4 &&
        group.values.length < 4 &&
        place === group.place + 4 * group.values.length;
      if (joins) {
        for (const later of own.slice(own.indexOf(group) + 1))
          for (const other of later.indices) this.#keepApart(other, index);
        group.values.push(value);
        group.indices.push(index);
      } else groups.push({ first: store, row, place, values: [value], indices: [index] });
    }
    return groups.flatMap(({ first, row, place, values }) => {
      const { column, path, op, origin } = first;
      // Three values are stored with the fourth, if that was read and is never changed.
      const fourth = { ...first, offset: first.offset + 12 };
      const filler = values.length === 3 && !op && this.#storesTo(fourth).length === 0 && reread(fourth);
      const parts = filler
        ? [[...values, filler]]
        : values.length === 3
          ? [values.slice(0, 2), values.slice(2)]
          : [values];
      return parts.map((part, k) => ({ column, row, offset: place + 8 * k, path, values: part, op, origin }));
    });
  }
}

/** Whether a loop's length may depend on a value from a table. On a stale value, such a loop might never end. */
function loopsOnTables({ nodes }: Program): boolean {
  const tests = nodes.flatMap((node) =>
    node.op === NodeOp.Loop && !(node as LoopNode).loop.scan && node.args[1].varying ? node.args[1] : [],
  );
  return liveNodes(tests).some(({ op }) => op === NodeOp.ReadTable);
}

/** The program for four rows together, or `undefined` if its rows are best done one at a time. */
export function deferWrites(program: Program): Program | undefined {
  if (loopsOnTables(program)) return undefined;
  const rewriter = new Rewriter(program);
  const g = rewriter.graph;
  const deferral = new Deferral(g, program);
  const accumulations = findAccumulations(program);
  const readInLoops = new Set(
    program.nodes.filter(({ op, nest }) => op === NodeOp.ReadTable && nest).map(({ value }) => value),
  );
  const loads = new Map<string, Node>();
  const keyOf = ({ column, index, offset }: Access): string => `${column} ${index.id} ${offset}`;
  let isWorthIt = true;

  function rule(node: Node, args: readonly Node[]): Node | undefined {
    const { op, type, value: column } = node;
    const [token] = args;
    if (op === NodeOp.Sequence) return node.args[1].op === NodeOp.ReadTable ? token : undefined;
    if (op === NodeOp.ReadTable) {
      const [, index, offset, length] = args;
      const loaded = g.node(NodeOp.Lookup, type, [index, offset, length], column);
      if (node.nest || accumulations.has(node)) return loaded;
      const access = { column, index, offset: offset.value };
      loads.set(keyOf(access), loaded);
      return deferral.read(access, loaded);
    }
    if (op !== NodeOp.WriteTable && op !== NodeOp.Push) return undefined;
    const [, path, , index, offset, value] = args;
    if (op === NodeOp.Push || node.nest || readInLoops.has(column)) {
      if (!node.nest && constantOf(path)) isWorthIt = false;
      return g.node(NodeOp.Bail, BOOL, [token, path]);
    }
    const sum = accumulations.get(node);
    const term = sum && g.convert(rewriter.copyOf(sum.term), value.type);
    deferral.store({
      column,
      index,
      offset: offset.value,
      path,
      value: term ?? value,
      op: sum?.op,
      origin: node.origin,
    });
    return token;
  }

  const deferred = rewriter.rewrite(rule, (effects) => {
    const scatters = deferral.scatters((access) => loads.get(keyOf(access)));
    const clash = deferral.clash();
    if (!clash) isWorthIt = false;
    // A row with a fault is done again by itself, which finds the details.
    const fault = effects.fault && { ...effects.fault, details: [] };
    return { ...effects, fault, scatters, clash: clash && constantOf(clash) === undefined ? clash : undefined };
  });
  return isWorthIt ? deferred : undefined;
}
