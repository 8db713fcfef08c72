// What a front end hands to the back ends.
import { type Graph, liveNodes, type Node } from './graph.ts';
import type { LoopNode } from './loop.ts';
import { NodeOp } from './operations.ts';

export interface Write {
  readonly field: number;
  /** For an `array` field. */
  readonly element?: number;
  readonly node: Node;
}

/** A value that is folded over the rows, each lane by itself. */
export interface Total {
  /** The `NodeOp.Total` node that holds it so far, and the constant that it starts from. */
  readonly running: Node;
  readonly start: Node;
  /** It with one more row. */
  readonly next: Node;
  /** Joins the values of two lanes. */
  readonly fold: (a: number, b: number) => number;
}

/** What stops a program at a row, before that row is written. */
export interface Fault {
  readonly when: Node;
  /** f64 values that say what went wrong. They are worked out only once it has. */
  readonly details: readonly Node[];
  readonly error: (row: number, details: readonly number[]) => Error;
}

/** What a program does with each row. */
export interface Effects {
  readonly writes?: readonly Write[];
  /** Its value becomes the row's bit in a mask. */
  readonly condition?: Node;
  readonly totals?: readonly Total[];
  readonly fault?: Fault;
}

/** What a call gives a program besides its rows. */
export interface Signature {
  readonly uniformCount: number;
  /** The elements a row of each field that is an `array`. */
  readonly counts?: readonly number[];
  /** The bytes a row of each column that can be looked up. */
  readonly strides?: readonly number[];
}

/** One pass over the rows. */
export interface Program extends Effects, Required<Signature> {
  readonly writes: readonly Write[];
  readonly totals: readonly Total[];
  /** The nodes that its effects take, and those with all that they depend on. */
  readonly roots: readonly Node[];
  readonly nodes: readonly Node[];
  readonly rare: ReadonlySet<Node>;
  /** The fields that it writes, and then those that it only reads, by their numbers among the kernel's leaves. */
  readonly fields: readonly number[];
  readonly writtenCount: number;
  /** The numbers of the other columns that it reads. */
  readonly lookups: readonly number[];
}

export function programOf(graph: Graph, effects: Effects, inputs: Signature): Program {
  const { writes = [], totals = [], condition, fault } = effects;
  const { uniformCount, counts = [], strides = [] } = inputs;
  const roots = [
    ...writes.map(({ node }) => node),
    ...totals.flatMap(({ running, start, next }) => [running, start, next]),
    ...(condition ? [condition] : []),
    ...(fault ? [fault.when] : []),
  ];
  const written = new Set(writes.map(({ field }) => field));
  const nodes = liveNodes(roots);
  const reading = fault ? liveNodes([...roots, ...fault.details]) : nodes;
  const numbersOf = (op: NodeOp): number[] => reading.filter((node) => node.op === op).map(({ value }) => value);
  const grids = reading.flatMap((node) => {
    const scan = (node as Partial<LoopNode>).loop?.scan;
    return scan?.kind === 'grid' ? scan.index : [];
  });
  return {
    ...{ writes, totals, condition, fault, uniformCount, counts, strides, roots, nodes },
    rare: graph.rare,
    fields: [...new Set([...written, ...numbersOf(NodeOp.Field)])],
    writtenCount: written.size,
    lookups: [...new Set([...numbersOf(NodeOp.Lookup), ...grids])],
  };
}

/** The same effects, with each of their nodes replaced. */
export function mapEffects({ writes, totals, condition, fault }: Program, map: (node: Node) => Node): Effects {
  return {
    writes: writes.map((write) => ({ ...write, node: map(write.node) })),
    totals: totals.map((total) => ({
      ...total,
      running: map(total.running),
      start: map(total.start),
      next: map(total.next),
    })),
    condition: condition && map(condition),
    fault: fault && { ...fault, when: map(fault.when), details: fault.details.map(map) },
  };
}
