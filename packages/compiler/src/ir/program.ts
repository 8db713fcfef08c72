// What a front end hands to the compiler, and what each pass hands to the next.

import type { Op } from '../../../core/src/internal.ts';
import type { Accesses, TotalFold } from '../runtime/executable.ts';
import { liveNodes, type Node } from './graph.ts';
import type { LoopNode } from './loop.ts';
import { NodeOp, type Operation } from './operations.ts';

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
  /** Its value after one more row. */
  readonly next: Node;
  readonly fold: TotalFold;
}

/** What stops a program at a row, before that row is written. */
export interface Fault {
  readonly when: Node;
  /** f64 values that say what went wrong. They are computed only after it has. */
  readonly details: readonly Node[];
  /** A uniform condition that holds wherever `when` may. */
  readonly possible?: Node;
  readonly error: (row: number, details: readonly number[]) => Error;
}

/** A store to a table that is made one lane at a time, after everything else has been computed. */
export interface Scatter {
  readonly column: number;
  readonly row: Node;
  /** Bytes from the start of the row. */
  readonly offset: number;
  readonly path: Node;
  /** One value, or two or four of 32 bits that lie side by side. */
  readonly values: readonly Node[];
  /** Set if the values are added to what is there, or subtracted from it. */
  readonly op?: Op;
  readonly origin?: object;
}

/** What the passes may take for granted about a call. Each is one bit of a set. */
export const enum Speculation {
  /** Uniforms in index arithmetic are whole numbers, and small enough for it to be exact in i32. */
  SmallIntegers = 1,
  /** Uniforms that divide the row's index are large enough to split the rows by. */
  LongLines = 2,
  /** Every value that is compared or shifted fits 16 bits. */
  NarrowLanes = 4,
}

/** A uniform condition that the code checks before its first row. If it fails, the call is made without `speculation`. */
export interface Precondition {
  readonly holds: Node;
  readonly speculation: Speculation;
}

/** What a program does with each row. */
export interface Effects {
  readonly writes?: readonly Write[];
  /** Its value becomes the row's bit in a mask. */
  readonly condition?: Node;
  readonly totals?: readonly Total[];
  readonly fault?: Fault;
  /** The last token, if any operation takes one. */
  readonly token?: Node;
  // Only passes add the rest.
  readonly preconditions?: readonly Precondition[];
  /** For each level of runs from 1 up: the index at which the current run ends, as an f64. */
  readonly runEnds?: readonly Node[];
  /** Whether the varying nodes can be computed in 16-bit lanes. */
  readonly isNarrow?: boolean;
  readonly scatters?: readonly Scatter[];
  /** The lanes that read what an earlier store should have changed. */
  readonly clash?: Node;
}

/** What a call gives a program besides its rows, and what memory it needs. */
export interface Signature {
  readonly uniformCount: number;
  /** The elements per row of each field that is an `array`. */
  readonly counts?: readonly number[];
  /** The bytes per row of each column that can be looked up. */
  readonly strides?: readonly number[];
  /** The length of each local array that lives in memory. */
  readonly arrayLengths?: readonly number[];
}

/** One pass over the rows. */
export interface Program extends Effects, Required<Signature>, Accesses {
  readonly writes: readonly Write[];
  readonly totals: readonly Total[];
  /** The nodes that its effects take, and those with all that they depend on. */
  readonly roots: readonly Node[];
  readonly nodes: readonly Node[];
  readonly rare: ReadonlySet<Node>;
}

/** The same effects, with each of their nodes replaced. */
export function mapEffects(effects: Effects, map: (node: Node) => Node): Effects {
  const {
    writes = [],
    totals = [],
    condition,
    fault,
    token,
    preconditions,
    runEnds,
    isNarrow,
    scatters,
    clash,
  } = effects;
  return {
    writes: writes.map((write) => ({ ...write, node: map(write.node) })),
    totals: totals.map((total) => ({
      ...total,
      running: map(total.running),
      start: map(total.start),
      next: map(total.next),
    })),
    condition: condition && map(condition),
    fault: fault && {
      ...fault,
      when: map(fault.when),
      details: fault.details.map(map),
      possible: fault.possible && map(fault.possible),
    },
    token: token && map(token),
    preconditions: preconditions?.map((each) => ({ ...each, holds: map(each.holds) })),
    runEnds: runEnds?.map(map),
    isNarrow,
    scatters: scatters?.map((each) => ({
      ...each,
      row: map(each.row),
      path: map(each.path),
      values: each.values.map(map),
    })),
    clash: clash && map(clash),
  };
}

/** A program's nodes, with those that only a fault's details need. */
export function allNodes({ roots, nodes, fault }: Pick<Program, 'roots' | 'nodes' | 'fault'>): readonly Node[] {
  return fault?.details.length ? liveNodes([...roots, ...fault.details]) : nodes;
}

function accessesOf(writes: readonly Write[], nodes: readonly Node[]): Accesses {
  const numbersOf = (...ops: Operation[]): number[] =>
    nodes.filter(({ op }) => ops.includes(op)).map(({ value }) => value);
  const grids = nodes.flatMap((node) => {
    const scan = (node as Partial<LoopNode>).loop?.scan;
    return scan?.kind === 'grid' ? scan.index : [];
  });
  const written = new Set(writes.map(({ field }) => field));
  return {
    fields: [...new Set([...written, ...numbersOf(NodeOp.Field)])],
    writtenCount: written.size,
    lookups: [...new Set([...numbersOf(NodeOp.Lookup, NodeOp.Load, NodeOp.ReadTable, NodeOp.WriteTable), ...grids])],
    writtenLookups: [...new Set(numbersOf(NodeOp.WriteTable))],
  };
}

/** A pass gives the program that it rewrote as `signature`. */
export function programOf(graph: Pick<Program, 'rare'>, effects: Effects, signature: Signature | Program): Program {
  const { uniformCount, counts = [], strides = [], arrayLengths = [] } = signature;
  const { writes = [], totals = [], fault } = effects;
  const roots: Node[] = [];
  mapEffects({ ...effects, fault: fault && { ...fault, details: [] } }, (node) => roots[roots.push(node) - 1]);
  const nodes = liveNodes(roots);
  const { fields, writtenCount, lookups, writtenLookups } =
    'fields' in signature ? signature : accessesOf(writes, allNodes({ roots, nodes, fault }));
  return {
    ...effects,
    ...{ writes, totals, uniformCount, counts, strides, arrayLengths, roots, nodes, rare: graph.rare },
    ...{ fields, writtenCount, lookups, writtenLookups },
  };
}

export function hasAny({ nodes }: Program, ...ops: Operation[]): boolean {
  return nodes.some(({ op }) => ops.includes(op));
}

/** Whether it changes tables, so that its rows must take effect one after another. */
export function isOrdered(program: Program): boolean {
  return program.writtenLookups.length > 0 || hasAny(program, NodeOp.Push);
}
