// What a compiled body needs from each call, and how to get it.

import { type Graph, type Node, NodeOp } from '../../../compiler/src/index.ts';
import { type Frame, type GridState, type Place, type Span, Type } from '../../../core/src/internal.ts';
import { MAX_UNIFORMS } from '../limits.ts';
import { refuse } from '../refusal.ts';
import type { TableWriter } from '../writable/writer.ts';

/** One of a grid's position fields. */
export interface Axis {
  readonly type: Type;
  /** The declared leaf that holds the same values, or -1. */
  readonly leaf: number;
}

/** What the compiled code depends on, of what a call passes for a table. */
export interface TableKind {
  readonly axes?: readonly Axis[];
  /** If it is writable and tracked, for each leaf: the part of a zip that the leaf lies in, or -1 if that is not tracked. */
  readonly trackedParts?: readonly number[];
}

/** What a call passes for a `column`, `table` or `nearby` uniform. */
export interface TableArgument {
  readonly length: number;
  readonly span: (leaf: number) => Span;
  readonly frame?: Frame;
  readonly places?: readonly Place[];
  readonly grid?: GridState;
  readonly kind?: TableKind;
  /** Set if the uniform is `writable`. */
  readonly writer?: TableWriter;
}

export interface Arguments {
  /** A value for each leaf of the uniforms. */
  readonly uniforms: readonly unknown[];
  readonly tables: readonly (TableArgument | undefined)[];
  /** The value that each guard read in this call. */
  readonly outer: readonly unknown[];
}

export interface WritableLeaf {
  readonly uniform: number;
  readonly leaf: number;
}

export class Inputs {
  readonly #graph: Graph;
  readonly numbers: ((given: Arguments) => number)[] = [];
  readonly columns: ((given: Arguments) => Span)[] = [];
  readonly strides: number[] = [];
  /** For each looked-up column of a `writable`: the uniform and the leaf that it comes from. */
  readonly writableLeaves: Map<number, WritableLeaf> = new Map();
  /** For each uniform that the body may push to: the elements in a row. */
  readonly pushes: Map<number, number> = new Map();
  /** What to call the table that each column belongs to. */
  readonly columnNames: string[] = [];

  constructor(graph: Graph) {
    this.#graph = graph;
  }

  /** Adds an input: an f64 that is the same for every row. */
  number(get: (given: Arguments) => number): Node {
    if (this.numbers.length === MAX_UNIFORMS) {
      refuse(
        `takes more than ${MAX_UNIFORMS} numbers from its uniforms and outer names`,
        'pass long lists as a column',
      );
    }
    return this.#graph.node(NodeOp.Uniform, Type.F64, [], this.numbers.push(get) - 1);
  }

  /** Adds a column that can be looked up, and returns its number. */
  column(stride: number, get: (given: Arguments) => Span, name: string = 'an outer array'): number {
    this.columnNames.push(name);
    this.strides.push(stride);
    return this.columns.push(get) - 1;
  }
}
