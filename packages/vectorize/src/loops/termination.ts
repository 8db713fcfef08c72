// Stops a loop that f32 rounding keeps from ending, such as `while (Math.abs(r * r - x) > 1e-10)`. A loop that an
// integer counter bounds, or whose exit does not depend on an f32, is left as it is.

import {
  and,
  BOOL,
  type Graph,
  type Loop,
  liveNodes,
  type Node,
  NodeOp,
  negated,
  not,
  or,
  rarely,
  truth,
} from '../../../compiler/src/index.ts';
import { isFloat, Op, Type } from '../../../core/src/internal.ts';

/** The loop is checked once in so many iterations. */
const CHECK_EVERY = 64;
/** For a loop that never repeats a state. An f32 sum of equal steps has stopped growing well before this. */
const MAX_ITERATIONS = 2 ** 25;

export function endlessLoop(row: number): RangeError {
  return new RangeError(
    `vectorize: row ${row} is in a loop that does not end, probably because f32 rounds its steps away; ` +
      "pass precision: 'f64', or limit the loop with a counter",
  );
}

function changesIn(loop: Loop, node: Node): boolean {
  return (node.nest?.depth ?? 0) >= loop.depth;
}

/** The conditions whose values are known in a lane that takes another iteration. */
type Conditions = Map<Node, boolean>;

function knownWhere(again: Node): Conditions {
  const known: Conditions = new Map([[again, true]]);
  for (const [node, holds] of known) {
    const opposite = negated(node);
    if (opposite) known.set(opposite, !holds);
    else if (node.op === (holds ? Op.And : Op.Or)) for (const arg of node.args) known.set(arg, holds);
  }
  return known;
}

/** `node` without the choices that `known` decides, as in `if (done || ++n > 100) break`. */
function decided(known: Conditions, node: Node): Node {
  const holds = node.op === Op.Select ? known.get(node.args[0]) : undefined;
  return holds === undefined ? node : decided(known, node.args[holds ? 1 : 2]);
}

/** The node from which `node` differs by conversions, and by adding what the loop does not change. */
function baseOf(loop: Loop, known: Conditions, given: Node): Node {
  const node = decided(known, given);
  const { op, type, args } = node;
  const isOffset = (op === Op.Add || op === Op.Sub) && type !== Type.F32 && !changesIn(loop, decided(known, args[1]));
  return isOffset || op === NodeOp.Convert ? baseOf(loop, known, args[0]) : node;
}

/** Whether `node` follows a variable that each iteration moves by a step which f32 cannot round to nothing. */
function isCounter(loop: Loop, known: Conditions, node: Node): boolean {
  const phi = baseOf(loop, known, node);
  if (phi.op !== NodeOp.Phi || phi.nest !== loop || phi.type === Type.F32) return false;
  const next = decided(known, phi.args[1]);
  if ((next.op !== Op.Add && next.op !== Op.Sub) || baseOf(loop, known, next) !== phi) return false;
  const step = decided(known, next.args[1]);
  return step.op === NodeOp.Constant ? step.value !== 0 : !isFloat(phi.type);
}

/** Whether a lane can take another iteration only until a counter passes a fixed limit. */
function isBounded(loop: Loop, again: Node): boolean {
  const known = knownWhere(again);
  return [...known].some(([{ op, args }, holds]) => {
    // A counter can step over a float without ever being equal to it.
    const isLimit = op === Op.Lt || op === Op.Le || (op === Op.Eq && !holds && !isFloat(args[0].type));
    return isLimit && [0, 1].some((k) => isCounter(loop, known, args[k]) && !changesIn(loop, args[1 - k]));
  });
}

/** Whether a variable has the value that it had in the latest iteration in which `saves` held. */
function repeats(g: Graph, loop: Loop, phi: Node, saves: Node): Node {
  // Comparing bits makes NaN equal to itself.
  const now = phi.type === Type.F32 ? g.node(NodeOp.Bits, Type.I32, [phi]) : phi;
  const saved = loop.carried(now.type, now.varying);
  loop.carry(saved, g.constant(now.type, 0), g.select(now.type, saves, now, saved));
  return now.type === BOOL ? not(g, g.apply(Op.Xor, now, saved)) : g.apply(Op.Eq, now, saved);
}

/**
 * The lanes that are found never to leave a loop, given those that take another iteration. Call it once the loop's
 * phis have their operands. It uses Brent's cycle detection on the variables that the exit depends on: their values
 * are saved whenever the iteration's number is a power of two, and a lane that comes back to them is in a cycle.
 */
export function endlessLanes(g: Graph, loop: Loop, again: Node): Node | undefined {
  if (loop.scan || !g.roundsToSingle || isBounded(loop, again)) return undefined;
  const inputs = liveNodes([again], (node) => !changesIn(loop, node));
  if (!inputs.some(({ type }) => type === Type.F32)) return undefined;
  const before = loop.carried(Type.I32, false);
  const count = g.apply(Op.Add, before, 1);
  loop.carry(before, g.constant(Type.I32, 0), count);
  const saves = g.apply(Op.Eq, g.apply(Op.And, count, before), 0);
  // What the loop keeps in memory can change while all its variables repeat.
  const readsMemory = inputs.some(({ op }) => op === NodeOp.ReadLocal || op === NodeOp.ReadTable);
  const isInCycle = inputs
    .filter(({ op, nest }) => op === NodeOp.Phi && nest === loop)
    .reduce((all, phi) => and(g, all, repeats(g, loop, phi, saves)), truth(g, !readsMemory));
  const isEndless = and(g, again, or(g, isInCycle, g.apply(Op.Eq, count, MAX_ITERATIONS)));
  return rarely(g, g.apply(Op.Eq, g.apply(Op.And, count, CHECK_EVERY - 1), 0), isEndless, truth(g, false));
}
