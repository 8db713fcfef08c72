// What the compiler offers to its front ends. None of it is public.

export { type Finding, type FindingKind, findingsOf } from './analysis/findings.ts';
export { compile, runnerOf } from './compile.ts';
export { BOOL, Graph, liveNodes, type Node, nameOf } from './ir/graph.ts';
export { and, areOpposite, choose, constantOf, negated, not, or, rarely, truth } from './ir/logic.ts';
export { Loop, type Scan } from './ir/loop.ts';
export { NodeOp } from './ir/operations.ts';
export { printProgram } from './ir/print.ts';
export { type Fault, isOrdered, type Program, programOf, Speculation, type Total, type Write } from './ir/program.ts';
export { atan2 } from './math/arcs.ts';
export { exp } from './math/exponential.ts';
export { Floats, type Formula } from './math/floats.ts';
export { FUNCTIONS } from './math/functions.ts';
export { divide, mix, random, roundHalfUp, shift } from './math/integers.ts';
export { log } from './math/logarithmic.ts';
export { pow } from './math/power.ts';
export { cos, sin } from './math/trigonometric.ts';
export { Known } from './math/wrap.ts';
export { dropUnusedReads } from './passes/drop-unused-reads.ts';
export { Binder, clash } from './runtime/binding.ts';
export { type Call, type MakeBits, markWritten, refuseOptions, refuseTest, spanOfPlace } from './runtime/call.ts';
export { callable } from './runtime/callable.ts';
export { LoopMode } from './runtime/executable.ts';
export { type CallSummary, Runner } from './runtime/runner.ts';
export type { KernelOptions, Needs, UniformArguments } from './runtime/types.ts';
