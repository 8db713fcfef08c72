// The compiler by itself, with no front end. These tests import its source.
import { expect, test } from 'vitest';
import { compile } from '../../packages/compiler/src/compile.ts';
import { Graph, NodeOp, printProgram, programOf } from '../../packages/compiler/src/index.ts';
import { Binder } from '../../packages/compiler/src/runtime/binding.ts';
import { readCall } from '../../packages/compiler/src/runtime/call.ts';
import { Runner } from '../../packages/compiler/src/runtime/runner.ts';
import { f32, ParallelVec } from '../../packages/core/src/index.ts';
import { Op, readSchema, Type } from '../../packages/core/src/internal.ts';

/** `x = x * (2 + 3) + u`, with the sum of the new values. */
function scaling() {
  const g = new Graph();
  const factor = g.apply(Op.Add, g.constant(Type.F32, 2), 3);
  const uniform = g.convert(g.node(NodeOp.Uniform, Type.F64, []), Type.F32);
  const x = g.apply(Op.Add, g.apply(Op.Mul, g.node(NodeOp.Field, Type.F32, []), factor), uniform);
  const running = g.node(NodeOp.Total, Type.F32, []);
  const total = { running, start: g.constant(Type.F32, 0), next: g.apply(Op.Add, running, x), fold: 'sum' };
  return programOf(g, { writes: [{ field: 0, node: x }], totals: [total] }, { uniformCount: 1 });
}

test('what compiling gives is plain data, which runs after a trip through structuredClone', () => {
  const stored = structuredClone(
    Object.fromEntries(['all', 'selected'].map((mode) => [mode, compile(scaling(), { mode, without: 0 }, 'scaling')])),
  );
  const runner = new Runner(({ mode }) => stored[mode]);
  const rows = ParallelVec.from(f32, [1, 2, 3, 4, 5]);
  const call = readCall('scaling', new Binder('scaling', readSchema(f32), readSchema({})), rows, {});
  expect(runner.run(call, { uniforms: [0.5], lookups: [], bits: undefined })).toEqual([77.5]);
  expect(runner.run(call, { uniforms: [0], lookups: [], bits: Uint8Array.of(2, ...new Array(15).fill(0)) })).toEqual([
    52.5,
  ]);
  expect(rows.toArray()).toEqual([5.5, 52.5, 15.5, 20.5, 25.5]);
});

test('the printer shows the graph before and after each pass that changes it', () => {
  const stages = [];
  compile(scaling(), { mode: 'all', without: 0 }, '', (pass, program) => stages.push([pass, printProgram(program)]));
  expect(printProgram(scaling())).toMatch(/f32 add 2 3/);
  expect(stages).toEqual([['fold constants', expect.stringMatching(/= f32 mul %\d+ 5\n/)]]);
});
