// The compiler's pipeline: a program goes through the passes, is scheduled and emitted, and comes out as plain data.

import { type ModuleFor, Type } from '../../core/src/internal.ts';
import { liveNodes, type Node } from './ir/graph.ts';
import { rarely } from './ir/logic.ts';
import type { LoopNode } from './ir/loop.ts';
import { NodeOp } from './ir/operations.ts';
import { allNodes, isOrdered, type Program } from './ir/program.ts';
import { Rewriter } from './ir/rewrite.ts';
import { deferWrites } from './passes/defer-writes.ts';
import { flipSigns } from './passes/flip-signs.ts';
import { foldConstants } from './passes/fold-constants.ts';
import { lowerArithmetic } from './passes/lower-arithmetic.ts';
import { lowerLookups } from './passes/lower-lookups.ts';
import { narrowLanes } from './passes/narrow-lanes.ts';
import type { Pass, PassOptions } from './passes/options.ts';
import { splitRuns } from './passes/split-runs.ts';
import { useIntegers } from './passes/use-integers.ts';
import { argumentLayoutOf } from './runtime/abi.ts';
import { type Executable, LoopMode, type Variant } from './runtime/executable.ts';
import { Runner } from './runtime/runner.ts';
import { type Emitted, emitDetailsProgram, emitOrderedProgram, emitProgram } from './wasm/emit.ts';

/** In order. Those before `lowerLookups` only make a program faster; the two that lower are needed. */
const OPTIMIZATIONS: readonly [string, Pass][] = [
  ['split runs', splitRuns],
  ['use integers', useIntegers],
  ['narrow lanes', narrowLanes],
];
const LOWERINGS: readonly [string, Pass][] = [
  ['lower look-ups', lowerLookups],
  ['lower arithmetic', lowerArithmetic],
  ['fold constants', foldConstants],
  ['flip signs', flipSigns],
];

/** Is shown the program after each pass that changes it. */
export type Observer = (pass: string, program: Program) => void;

function runPasses(passes: typeof LOWERINGS, program: Program, options: PassOptions, observe?: Observer): Program {
  return passes.reduce((before, [name, pass]) => {
    const after = pass(before, options);
    if (after !== before) observe?.(name, after);
    return after;
  }, program);
}

/** The same program, with the details of its fault among the nodes that it computes. */
function withDetails(program: Program, roots: readonly Node[]): Program {
  const all = [...roots, ...(program.fault?.details ?? [])];
  return { ...program, roots: all, nodes: liveNodes(all) };
}

/** Serial code has changed tables by the time of a fault, so it cannot be run again for the details. */
function detailsOnlyOnFault(program: Program): Program {
  const rewriter = new Rewriter(program);
  const g = rewriter.graph;
  return rewriter.rewrite(
    () => undefined,
    ({ fault, ...effects }) => ({
      ...effects,
      fault: fault && {
        ...fault,
        details: fault.details.map((node) => rarely(g, fault.when, node, g.constant(Type.F64, 0))),
      },
    }),
  );
}

function emit(source: Program, { mode, without }: Variant, name: string, observe?: Observer): Emitted {
  const serially = { without, isSerial: true };
  if (mode === LoopMode.Details) {
    const lowered = runPasses(LOWERINGS, source, serially);
    return emitDetailsProgram(withDetails({ ...lowered, writes: [] }, []), name);
  }
  const isSelected = mode === LoopMode.Selected;
  const program = runPasses(OPTIMIZATIONS, source, { without }, observe);
  if (!isOrdered(source)) return emitProgram(runPasses(LOWERINGS, program, { without }, observe), isSelected, name);
  const deferred = deferWrites(program);
  if (deferred) observe?.('defer writes', deferred);
  const together = deferred && runPasses(LOWERINGS, deferred, { without }, observe);
  const serial = runPasses(LOWERINGS, detailsOnlyOnFault(program), serially, together ? undefined : observe);
  return emitOrderedProgram(withDetails(serial, serial.roots), together, isSelected, name);
}

/** `name` is what profilers show. */
export function compile(program: Program, variant: Variant, name: string, observe?: Observer): Executable {
  const { fields, writtenCount, lookups, writtenLookups, totals, fault, counts, nodes } = program;
  const read = new Set(nodes.filter(({ op }) => op === NodeOp.Field).map(({ value }) => value));
  return {
    ...emit(program, variant, name, observe),
    ...{ fields, writtenCount, lookups, writtenLookups },
    layout: argumentLayoutOf(program),
    overwritten: fault ? [] : fields.slice(0, writtenCount).filter((field) => !counts[field] && !read.has(field)),
    totals: totals.map(({ running, start, fold }) => ({ type: running.type, start: start.value, fold })),
    detailCount: fault ? fault.details.length : -1,
    isTest: program.condition !== undefined,
    isOrdered: isOrdered(program),
    searchesGrid: allNodes(program).some((node) => (node as Partial<LoopNode>).loop?.scan?.kind === 'grid'),
  };
}

/** A runner that compiles each variant of a program when it is first needed. */
export function runnerOf(program: Program, name: string, search?: ModuleFor): Runner {
  return new Runner((variant) => compile(program, variant, name), search);
}
