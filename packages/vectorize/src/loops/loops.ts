// Loops. A short one whose iterations can be counted when compiling is unrolled; any other stays a loop.
import { and, Loop, type Node, not, type Scan, truth } from '../../../compiler/src/index.ts';
import type { Context, Target } from '../evaluate/context.ts';
import { type Bool, bool, opposite } from '../numbers/comparison.ts';
import { LENGTHS } from '../numbers/range.ts';
import type { Origin } from '../parse/origin.ts';
import { refuse } from '../refusal.ts';
import { FEW_NODES, MAX_UNROLLED_NODES } from '../translation/strategy.ts';
import { mapNodes } from '../values/choice.ts';
import { extend, knownOn, lanesBetween } from '../values/path.ts';
import { joinAll, type State } from '../values/state.ts';
import { Changes } from './changes.ts';
import { endlessLanes, endlessLoop } from './termination.ts';
import type { FixpointPass } from './variables.ts';

export interface LoopSource {
  /** Tells this loop from the others in its function. */
  readonly site: number;
  readonly labels: readonly string[];
  readonly scan?: Scan;
  /** `loop` is only for a scan, which is never unrolled. A `do` loop's test comes last. */
  readonly test: (loop: Loop) => Bool;
  readonly testsLast?: boolean;
  readonly body: (loop: Loop) => void;
  readonly update?: (isUnrolled: boolean) => void;
}

/** The limits of unrolling, in iterations. */
const FEW_ITERATIONS = 16;
const MAX_ITERATIONS = 1024;

/** A loop's body is evaluated again for as long as its variables can hold more than was thought. Each may take a pass. */
const MAX_PASSES = 32;
const PATIENT_PASSES = 8;

/** One iteration. It stops short, and returns false, if `mayGoOn` does not accept the test. */
function iteration(
  cx: Context,
  source: LoopSource,
  exit: Target,
  loop: Loop | undefined,
  mayGoOn: (test: Bool) => boolean,
): boolean {
  const goesOn = (): boolean => {
    const test = source.test(loop as Loop);
    if (!mayGoOn(test)) return false;
    const leaving = cx.split(test);
    if (leaving) exit.states.push(leaving);
    return true;
  };
  if (!source.testsLast && !goesOn()) return false;
  if (cx.reachable) cx.enclose('continue', [undefined, ...source.labels], () => source.body(loop as Loop));
  if (cx.reachable) source.update?.(loop === undefined);
  return !cx.reachable || !source.testsLast || goesOn();
}

/** Returns a function that takes away the states that have jumped to each target since now. */
function watchJumps({ activation: { targets } }: Context): () => State[][] {
  const counts = targets.map(({ states }) => states.length);
  return () => targets.map(({ states }, k) => states.splice(counts[k]));
}

/** Returns false, with nothing changed, if the loop is not worth it. */
function unroll(cx: Context, source: LoopSource, exit: Target): boolean {
  const [before, scope, takeJumps] = [cx.state.copy(), cx.scopes.current, watchJumps(cx)];
  const { indexings, g } = cx;
  const { size } = g;
  const effects = cx.effects.count;
  let iterations = 0;
  const mayGoOn = ({ node }: Bool): boolean => {
    const known = knownOn(cx.state.path, node);
    if (!known) return known === false;
    // Where lanes leave early, a real loop can stop early too. But it would have to index arrays at run time.
    const hasLeavers = cx.state.path !== before.path;
    if (cx.indexings > indexings) return iterations < MAX_ITERATIONS && g.size - size < MAX_UNROLLED_NODES;
    // Reads and writes of memory gain little from it.
    if (cx.effects.count > effects && iterations >= FEW_ITERATIONS && cx.strategy.compacts()) return false;
    if (iterations < FEW_ITERATIONS && !hasLeavers) return cx.strategy.mayUnroll(g.size - size);
    return iterations < (hasLeavers ? FEW_ITERATIONS : MAX_ITERATIONS) && g.size - size < FEW_NODES;
  };
  for (; cx.reachable; iterations++) {
    if (iteration(cx, source, exit, undefined, mayGoOn)) continue;
    takeJumps();
    cx.state = before;
    cx.scopes.current = scope;
    return false;
  }
  cx.unrolled.push({ origin: g.origin as Origin, iterations: iterations - 1, first: size, end: g.size });
  return true;
}

/** Lanes that meet a fault leave the loop, so that a value which was never there cannot keep it going. */
function leaveOnFault(cx: Context, exit: Target, start: State): void {
  const faulty = cx.split(opposite(cx.g, cx.faults.lanesIn(cx.state)));
  if (faulty) exit.states.push(faulty);
  if (cx.reachable) cx.state.fill(cx.faults.owner, start.slotsOf(cx.faults.owner));
}

/** Hands the lanes that left a closed loop to their targets, with the values that they had then. */
function leave(
  cx: Context,
  loop: Loop,
  entry: State,
  exits: readonly { target: Target; state: State; lanes: Node }[],
): void {
  const after = (node: Node): Node => loop.after(node);
  let { path } = entry;
  for (const [k, { target, state, lanes }] of exits.entries()) {
    for (const [owner, slots] of [...state.owners()]) {
      if (owner.gone || entry.holds(owner, slots)) continue;
      state.fill(
        owner,
        Array.from(slots, ([key, value]) => [key, mapNodes(value, after)]),
      );
    }
    cx.faults.restore(state, entry);
    state.path = k < exits.length - 1 ? extend(path, bool(after(lanes))) : path;
    if (k < exits.length - 1) path = extend(path, bool(not(cx.g, after(lanes))));
    target.states.push(state);
  }
  cx.reachable = false;
}

function repeat(cx: Context, source: LoopSource, exit: Target): void {
  const { g, faults, state: entry, loop: outer, clock: since } = cx;
  const changes = new Changes();
  const takeJumps = watchJumps(cx);
  for (let passes = 0; passes < MAX_PASSES + changes.size; passes++) {
    const loop = new Loop(g, outer?.loop, source.scan);
    const carried: Node[] = [];
    cx.loop = { loop, start: entry.path };
    cx.resume(entry.copy());
    faults.clear(cx.state);
    const carry = (type: Node['type'], varying: boolean): Node =>
      carried[carried.push(loop.carried(type, varying)) - 1];
    for (const [owner, key, slot] of changes) cx.state.set(owner, key, slot.open(cx, carry));
    const start = cx.state.copy();
    iteration(cx, source, exit, loop, () => true);
    if (cx.reachable) leaveOnFault(cx, exit, start);
    const [end, jumps] = [cx.live, takeJumps()];
    const pass: FixpointPass = {
      g,
      since,
      carriers: new Map(),
      iterations: [...changes].reduce(
        (most, [owner, key, slot]) => Math.min(most, slot.maxIterations(end?.get(owner, key))),
        source.scan ? LENGTHS.high : Infinity,
      ),
      grew: false,
    };
    if (end) changes.absorb(entry, start, end, pass);
    if (pass.grew && end && passes >= PATIENT_PASSES) changes.spreadWithinArrays(entry, end, pass);
    if (pass.grew) continue;

    cx.loop = outer;
    const nodesIn = (state: State): Node[] =>
      [...changes].flatMap(([owner, key, slot]) => slot.nodesOf(state.get(owner, key), pass, state));
    const [firsts, nexts] = [nodesIn(entry), nodesIn(end ?? start)];
    for (const [k, node] of carried.entries()) {
      // The back end would take one lane for all four.
      if (!node.varying && (firsts[k].varying || nexts[k].varying))
        refuse('carries a value that was wrongly taken to be the same in all rows', 'carry plain numbers');
      loop.carry(node, firsts[k], nexts[k]);
    }
    const exits = cx.activation.targets.flatMap((target, k) => {
      const state = joinAll(g, jumps[k]);
      return state ? { target, state, lanes: lanesBetween(g, entry.path, state.path) } : [];
    });
    if (exits.length === 0) refuse('never ends', 'give it a way out');
    const enter = and(g, lanesBetween(g, outer?.start, entry.path), not(g, faults.lanesIn(entry).node));
    const again = end ? lanesBetween(g, entry.path, end.path) : truth(g, false);
    const endless = endlessLanes(g, loop, again);
    loop.close(enter, endless ? and(g, again, not(g, endless)) : again);
    if (endless) faults.raise(entry, loop.after(endless), endlessLoop);
    leave(cx, loop, entry, exits);
    return;
  }
  refuse('carries values whose kinds keep changing', 'carry numbers, booleans, and objects and arrays of one shape');
}

export function runLoop(cx: Context, source: LoopSource): void {
  cx.enclose('break', [undefined, ...source.labels], (exit) => {
    const site = `${cx.activation.site} ${source.site}`;
    if (!source.scan && !cx.longLoops.has(site) && unroll(cx, source, exit)) return;
    cx.longLoops.add(site);
    repeat(cx, source, exit);
  });
}
