// Loops. A short one whose turns can be counted when compiling is unrolled; any other stays a loop.
import { Loop, type Node, type Walk } from '../../../core/src/internal.ts';
import { type Bool, bool, opposite } from '../numbers/comparison.ts';
import { and, not, truth } from '../numbers/logic.ts';
import { LENGTHS } from '../numbers/range.ts';
import { refuse } from '../source/refusal.ts';
import { mapNodes } from '../values/choice.ts';
import { extend, knownOn, lanesBetween } from '../values/path.ts';
import { joinAll, SOMETIMES_THERE, type State } from '../values/state.ts';
import type { Holder } from '../values/value.ts';
import { Carried, type Round } from './carried.ts';
import type { Context, Target } from './context.ts';

export interface Cycle {
  /** Tells this loop from the others in its function. */
  readonly site: number;
  readonly labels: readonly string[];
  readonly walk?: Walk;
  /** `loop` is only for a walk, which is never unrolled. A `do` loop's test comes last. */
  readonly test: (loop: Loop) => Bool;
  readonly testsLast?: boolean;
  readonly body: (loop: Loop) => void;
  readonly update?: (isUnrolled: boolean) => void;
}

/** The limits of unrolling: turns, and nodes made. */
const FEW_TURNS = 16;
const MOST_TURNS = 1024;
const FEW_NODES = 1_000;
const MOST_NODES = 10_000;

const MOST_ROUNDS = 32;

/** One turn. It stops short, and returns false, if `mayGoOn` does not accept the test. */
function turn(
  cx: Context,
  cycle: Cycle,
  exit: Target,
  loop: Loop | undefined,
  mayGoOn: (test: Bool) => boolean,
): boolean {
  const passes = (): boolean => {
    const test = cycle.test(loop as Loop);
    if (!mayGoOn(test)) return false;
    const leaving = cx.split(test);
    if (leaving) exit.states.push(leaving);
    return true;
  };
  if (!cycle.testsLast && !passes()) return false;
  if (cx.reachable) cx.enclose('continue', [undefined, ...cycle.labels], () => cycle.body(loop as Loop));
  if (cx.reachable) cycle.update?.(loop === undefined);
  return !cx.reachable || !cycle.testsLast || passes();
}

/** Returns a function that takes away the states that have jumped to each target since now. */
function watchJumps({ activation: { targets } }: Context): () => State[][] {
  const counts = targets.map(({ states }) => states.length);
  return () => targets.map(({ states }, k) => states.splice(counts[k]));
}

/** Returns false, with nothing changed, if the loop is not worth it. */
function unroll(cx: Context, cycle: Cycle, exit: Target): boolean {
  const [before, scope, takeJumps] = [cx.state.copy(), cx.scopes.current, watchJumps(cx)];
  const { indexings, g } = cx;
  const { size } = g;
  let turns = 0;
  const mayGoOn = ({ node }: Bool): boolean => {
    const known = knownOn(cx.state.path, node);
    if (!known) return known === false;
    // Where lanes leave early, a real loop can stop early too. But it would have to index arrays at run time.
    const hasLeavers = cx.state.path !== before.path;
    if (cx.indexings > indexings) return turns < MOST_TURNS && g.size - size < MOST_NODES;
    if (turns < FEW_TURNS && !hasLeavers) return g.size - size < MOST_NODES;
    return turns < (hasLeavers ? FEW_TURNS : MOST_TURNS) && g.size - size < FEW_NODES;
  };
  for (; cx.reachable; turns++) {
    if (turn(cx, cycle, exit, undefined, mayGoOn)) continue;
    takeJumps();
    cx.state = before;
    cx.scopes.current = scope;
    return false;
  }
  return true;
}

/** The slots that a loop changes. */
class Changes {
  readonly #slots = new Map<Holder, Map<string, Carried>>();

  *[Symbol.iterator](): Iterator<[Holder, string, Carried]> {
    for (const [holder, slots] of this.#slots) for (const [key, carried] of slots) yield [holder, key, carried];
  }

  /** Takes in what one turn has made of `start`. */
  absorb(entry: State, start: State, end: State, round: Round): void {
    for (const [holder, slots] of end.holders()) {
      if (holder.gone || holder.born >= round.since || slots === start.slotsOf(holder)) continue;
      const known = this.#slots.get(holder) ?? new Map<string, Carried>();
      this.#slots.set(holder, known);
      for (const [key, value] of slots) {
        if (known.has(key) || value === start.get(holder, key)) continue;
        known.set(key, new Carried().absorb(entry.get(holder, key) ?? SOMETIMES_THERE, entry, round));
        round.grew = true;
      }
    }
    for (const [holder, key, carried] of this) carried.absorb(end.get(holder, key) ?? SOMETIMES_THERE, end, round);
  }
}

/** Lanes that meet a fault leave the loop, so that a value which was never there cannot keep it going. */
function leaveOnFault(cx: Context, exit: Target, start: State): void {
  const faulty = cx.split(opposite(cx.g, cx.faults.lanesIn(cx.state)));
  if (faulty) exit.states.push(faulty);
  if (cx.reachable) cx.state.fill(cx.faults.holder, start.slotsOf(cx.faults.holder));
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
    for (const [holder, slots] of [...state.holders()]) {
      if (holder.gone || slots === entry.slotsOf(holder)) continue;
      state.fill(
        holder,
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

function repeat(cx: Context, cycle: Cycle, exit: Target): void {
  const { g, faults, state: entry, loop: outer, clock: since } = cx;
  const changes = new Changes();
  const takeJumps = watchJumps(cx);
  for (let rounds = 0; rounds < MOST_ROUNDS; rounds++) {
    const loop = new Loop(g, outer?.loop, cycle.walk);
    const carried: Node[] = [];
    cx.loop = { loop, start: entry.path };
    cx.resume(entry.copy());
    faults.clear(cx.state);
    const carry = (type: Node['type'], varying: boolean): Node =>
      carried[carried.push(loop.carried(type, varying)) - 1];
    for (const [holder, key, slot] of changes) cx.state.set(holder, key, slot.open(cx, carry));
    const start = cx.state.copy();
    turn(cx, cycle, exit, loop, () => true);
    if (cx.reachable) leaveOnFault(cx, exit, start);
    const [end, jumps] = [cx.live, takeJumps()];
    const round: Round = { g, since, carriers: new Map(), turns: cycle.walk ? LENGTHS.high : Infinity, grew: false };
    if (end) changes.absorb(entry, start, end, round);
    if (round.grew) continue;

    cx.loop = outer;
    const nodesIn = (state: State): Node[] =>
      [...changes].flatMap(([holder, key, slot]) => slot.nodesOf(state.get(holder, key), round, state));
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
    loop.close(enter, end ? lanesBetween(g, entry.path, end.path) : truth(g, false));
    leave(cx, loop, entry, exits);
    return;
  }
  refuse('carries values whose kinds keep changing', 'carry numbers, booleans, and objects and arrays of one shape');
}

export function runLoop(cx: Context, cycle: Cycle): void {
  cx.enclose('break', [undefined, ...cycle.labels], (exit) => {
    const site = `${cx.activation.site} ${cycle.site}`;
    if (!cycle.walk && !cx.longLoops.has(site) && unroll(cx, cycle, exit)) return;
    cx.longLoops.add(site);
    repeat(cx, cycle, exit);
  });
}
