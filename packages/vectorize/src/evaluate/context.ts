// The state of the symbolic evaluation. The body is evaluated once, on values that stand for four rows at a time. At a
// branch both sides are evaluated, and where they meet again, each variable becomes a choice between the two.

import type { AnyNode, Expression, Statement } from 'acorn';
import type { Graph, Loop, Node } from '../../../compiler/src/index.ts';
import type { Type } from '../../../core/src/internal.ts';
import type { Captures } from '../captures/captures.ts';
import { CapturedColumns } from '../captures/columns.ts';
import type { ElementTable } from '../captures/elements.ts';
import type { Names } from '../captures/names.ts';
import { MAX_STEPS } from '../limits.ts';
import { type Bool, bool, opposite } from '../numbers/comparison.ts';
import { constant } from '../numbers/number.ts';
import type { Origin, Unrolled } from '../parse/origin.ts';
import { Refusal } from '../refusal.ts';
import { SCRATCH, ScratchLog } from '../scratch/log.ts';
import type { Strategy } from '../translation/strategy.ts';
import { chooseValue, unionOf } from '../values/choice.ts';
import type { Inputs } from '../values/inputs.ts';
import { extend, knownOn, narrowedOn, type Path } from '../values/path.ts';
import { joinAll, State } from '../values/state.ts';
import {
  type Capture,
  type ClassDefinition,
  type Closure,
  type LocalObject,
  type Option,
  type PrivateName,
  type Single,
  usable,
  type Value,
} from '../values/value.ts';
import { Effects } from './effects.ts';
import { Faults } from './faults.ts';
import { Scopes } from './scopes.ts';

/** The destination of a `break`, `continue` or `return`, with the states of the lanes that have jumped to it. */
export interface Target {
  readonly jump: 'break' | 'continue' | 'return';
  /** The labels that lead here. It includes `undefined` if a jump with no label does. */
  readonly labels: readonly (string | undefined)[];
  readonly states: State[];
}

/** A function that is being inlined. */
export interface Activation {
  readonly closure: Closure;
  readonly caller: Activation | undefined;
  readonly depth: number;
  /** Identifies this call by the positions of all the calls that lead to it. */
  readonly site: string;
  /** The jump targets around the current statement, outermost first. The first is that of `return`. */
  readonly targets: Target[];
  /** Its `this` and its arguments. */
  readonly operands: readonly Value[];
  /** The innermost piece of its code that is being evaluated. */
  node: AnyNode;
}

export interface CallSite {
  readonly self: Value;
  readonly args: readonly Value[];
  /** Where the call is in the caller's source, and the name that the caller uses for the function. */
  readonly site: number;
  readonly name: string;
}

export type Builtin = (cx: Context, call: CallSite) => Value;

/** The evaluator's entry points. Its files call them through the context, so that they need not import each other. */
export interface Language {
  evaluate(cx: Context, node: Expression): Value;
  execute(cx: Context, node: Statement, labels: readonly string[]): void;
  arrayInMemory(cx: Context, elements: readonly Value[], type: Type | undefined): LocalObject;
  call(cx: Context, callee: Value, given: CallSite): Value;
}

export class Context {
  readonly g: Graph;
  readonly inputs: Inputs;
  readonly captures: Captures;
  readonly #language: Language;
  readonly strategy: Strategy;
  readonly scopes: Scopes = new Scopes(this);
  readonly faults: Faults;
  readonly effects: Effects;
  /** The outer names of each function that was inlined. */
  readonly names: Map<object, Names> = new Map();
  readonly scratch: ScratchLog = new ScratchLog();
  /** The outer classes whose source has been needed, and the private names that have been used, by their keys. */
  readonly classes: Map<Capture, ClassDefinition> = new Map();
  readonly privateNames: Map<string, PrivateName> = new Map();
  readonly capturedColumns: CapturedColumns;
  /** The outer arrays of objects that are read as tables. */
  readonly elementTables: Map<Capture, ElementTable> = new Map();
  state: State = new State(undefined);
  /** False after a jump, when `state` has been handed to its target. */
  reachable: boolean = true;
  activation: Activation = undefined as never;
  /** The innermost loop that stays a loop, and the path at its start. */
  loop: { readonly loop: Loop; readonly start: Path } | undefined = undefined;
  /** The loops that were found too long to unroll, by their sites. */
  readonly longLoops: Set<string> = new Set();
  /** The loops that were unrolled, with the nodes that each made. */
  readonly unrolled: Unrolled[] = [];
  /** Counts accesses that would be slow with a run-time index. A loop that makes any is unrolled further. */
  indexings: number = 0;
  /** The seeds of `Math.random`, once the body has called it. */
  seeds: readonly Node[] | undefined = undefined;
  /** Whether storing NaN or an infinity is a fault. */
  checksFinite: boolean = false;
  /** Whether a field is an f64, for which 24 random bits would be too few. */
  wantsDoubles: boolean = false;
  /** A counter that orders events, such as the making of objects and scopes. */
  clock: number = 0;
  #steps = 0;

  constructor(g: Graph, inputs: Inputs, captures: Captures, language: Language, strategy: Strategy) {
    this.strategy = strategy;
    this.g = g;
    this.inputs = inputs;
    this.captures = captures;
    this.capturedColumns = new CapturedColumns(captures, inputs);
    this.#language = language;
    this.faults = new Faults(g, this.state);
    this.effects = new Effects(this);
    this.state.fill(SCRATCH, []);
  }

  /** Runs `read`, which evaluates `node`. A refusal that does not yet quote any code is made to quote this node. */
  at<T>(node: AnyNode, read: () => T): T {
    const { activation } = this;
    const { source, name } = activation.closure;
    if (++this.#steps > MAX_STEPS) throw tooLarge(`${MAX_STEPS} steps`);
    const { origin } = this.g;
    if (name !== false) this.g.origin = { text: source.text, node, helper: name } satisfies Origin;
    const around = activation.node;
    activation.node = node;
    try {
      return read();
    } catch (error) {
      if (error instanceof Refusal && name !== false) error.locate(source.text.slice(node.start, node.end), name);
      throw error;
    } finally {
      this.g.origin = origin;
      activation.node = around;
    }
  }

  /** Like `evaluate`, but an unusable result is returned and not refused, since it may never be used. */
  evaluateLazily(node: Expression): Value {
    return this.at(node, () => this.#language.evaluate(this, node));
  }

  evaluate(node: Expression): Value {
    return this.at(node, () => usable(this.#language.evaluate(this, node)));
  }

  execute(node: Statement, labels: readonly string[] = []): void {
    if (this.reachable) this.at(node, () => this.rejoining(() => this.#language.execute(this, node, labels)));
  }

  /** Calls a function that the source does not name, such as a getter. */
  call(callee: Value, self: Value, args: readonly Value[], name: string): Value {
    return this.#language.call(this, callee, { self, args, site: this.activation?.node.end ?? 0, name });
  }

  /** Narrows a value by the conditions that are known to hold here. */
  refine(value: Value): Value {
    const { path } = this.state;
    if (value.is === 'number') return narrowedOn(this.g, path, value);
    if (value.is !== 'union') return value;
    const possible = value.options.filter(({ when }) => knownOn(path, when) !== false);
    if (possible.length === 0) return value;
    return (
      possible.find(({ when }) => knownOn(path, when))?.value ??
      (possible.length < value.options.length ? unionOf(possible) : value)
    );
  }

  make(slots: Iterable<readonly [string, Value]>, traits: Omit<LocalObject, 'born'>): LocalObject {
    const local = { ...traits, born: this.clock++ };
    this.state.fill(local, slots);
    return local;
  }

  /** Names the place that is being evaluated. It is the same in each attempt to translate the body. */
  get site(): string {
    const node = (this.g.origin as Origin | undefined)?.node;
    return `${this.activation?.site} ${node?.start}-${node?.end}`;
  }

  makeArray(elements: readonly Value[], traits: Partial<LocalObject> = {}): LocalObject {
    // The rows' own arrays, and those of uniforms, are made before the body starts.
    const site = this.activation && !traits.frozen && !traits.copyOf ? this.site : undefined;
    if (site && this.strategy.isInMemory(site)) return this.#language.arrayInMemory(this, elements, traits.type);
    const slots = elements.map((element, k) => [String(k), element] as const);
    return this.make([...slots, ['length', constant(elements.length)]], { ...traits, is: 'array', site });
  }

  #waiting(): number {
    // The row is read once more after the body has returned.
    return (this.activation?.targets ?? []).reduce((count, { states }) => count + states.length, 0);
  }

  /** Runs `run`. If no lane jumps out of it, the same lanes are active afterwards, so the simpler path is restored. */
  rejoining(run: () => void): void {
    const [{ path }, waiting] = [this.state, this.#waiting()];
    run();
    if (this.reachable && this.#waiting() === waiting) this.state.path = path;
  }

  /** Keeps active the lanes where `condition` holds, and returns a state for the others, if there can be any. */
  split(condition: Bool): State | undefined {
    const { state } = this;
    const known = knownOn(state.path, condition.node);
    if (known !== undefined) {
      this.reachable = known;
      return known ? undefined : state;
    }
    const others = state.copy(extend(state.path, opposite(this.g, condition)));
    state.path = extend(state.path, condition);
    return others;
  }

  /** Joins `states`, and makes their lanes the active ones. */
  resume(...states: (State | undefined)[]): void {
    const joined = joinAll(
      this.g,
      states.filter((state) => state !== undefined),
    );
    this.reachable = joined !== undefined;
    if (joined) this.state = joined;
  }

  /** The current state, unless no lane is active. */
  get live(): State | undefined {
    return this.reachable ? this.state : undefined;
  }

  branch(condition: Bool, ifTrue: () => void, ifFalse?: () => void): void {
    this.rejoining(() => {
      const others = this.split(condition);
      if (this.reachable) ifTrue();
      const first = this.live;
      this.resume(others);
      if (this.reachable) ifFalse?.();
      this.resume(first, this.live);
    });
  }

  /** `condition ? ifTrue() : ifFalse()`. */
  choose(condition: Bool, ifTrue: () => Value, ifFalse: () => Value): Value {
    const values: Value[] = [];
    this.branch(
      condition,
      () => values.push(ifTrue()),
      () => values.push(ifFalse()),
    );
    return values.length === 1 ? values[0] : chooseValue(this.g, condition.node, values[0], values[1]);
  }

  /** Runs `run` for each option, in the lanes that hold it. */
  dispatch([{ when, value }, ...rest]: readonly Option[], run: (single: Single) => Value): Value {
    if (rest.length === 0) return run(value);
    return this.choose(
      bool(when),
      () => run(value),
      () => this.dispatch(rest, run),
    );
  }

  jump(target: Target): void {
    target.states.push(this.state);
    this.reachable = false;
  }

  /**
   * Runs `run` with a new jump target. Afterwards the active lanes are those that reached its end or jumped to that
   * target.
   */
  enclose(jump: Target['jump'], labels: Target['labels'], run: (target: Target) => void): void {
    this.rejoining(() => {
      const target: Target = { jump, labels, states: [] };
      const { targets } = this.activation;
      targets.push(target);
      run(target);
      targets.pop();
      this.resume(...target.states, this.live);
    });
  }
}

export function tooLarge(limit: string): Refusal {
  return new Refusal(
    `takes more than ${limit} once its calls are inlined and its loops unrolled`,
    'split it into several kernels',
  ).ofWholeBody();
}
