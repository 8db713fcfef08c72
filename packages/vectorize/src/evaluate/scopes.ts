// Variables, and the scopes that hold them.

import { refuse } from '../refusal.ts';
import type { State } from '../values/state.ts';
import { type Scope, unusable, type Value } from '../values/value.ts';

export const UNINITIALIZED: Value = /* @__PURE__ */ unusable('is used before its declaration', 'declare it first');

const STALE_ARGUMENTS = /* @__PURE__ */ unusable('is read after a parameter was assigned to', 'use a rest parameter');

interface Surroundings {
  readonly state: State;
  clock: number;
}

export class Scopes {
  readonly #cx: Surroundings;
  current: Scope | undefined = undefined;

  constructor(cx: Surroundings) {
    this.#cx = cx;
  }

  /** Runs `run` in a new scope. */
  within<T>(parent: Scope | undefined, run: () => T): T {
    const before = this.current;
    this.current = { parent, names: new Map(), captured: false, born: this.#cx.clock++ };
    const result = run();
    this.current.gone = !this.current.captured;
    this.current = before;
    return result;
  }

  /**
   * Copies a `for` loop's variables for the next iteration, as JavaScript does. That only matters if a closure has
   * captured them.
   */
  renew(): void {
    const old = this.current as Scope;
    if (!old.captured) return;
    this.current = { ...old, captured: false, born: this.#cx.clock++ };
    this.#cx.state.fill(this.current, this.#cx.state.slotsOf(old));
  }

  /**
   * Undoes `renew` but keeps the new values, because a loop that is not unrolled must carry the variables of one scope.
   */
  revert(old: Scope): void {
    if (this.current === old) return;
    this.#cx.state.fill(old, this.#cx.state.slotsOf(this.current as Scope));
    this.current = old;
  }

  /** Returns the current scope for a new closure, and marks it and its parents as captured. */
  capture(): Scope | undefined {
    for (let scope = this.current; scope; scope = scope.parent) scope.captured = true;
    return this.current;
  }

  declare(name: string, kind: 'const' | 'let' | 'parameter', value: Value): void {
    (this.current as Scope).names.set(name, kind);
    this.#cx.state.set(this.current as Scope, name, value);
  }

  find(name: string): Scope | undefined {
    let scope = this.current;
    while (scope && !scope.names.has(name)) scope = scope.parent;
    return scope;
  }

  read(name: string): Value | undefined {
    const scope = this.find(name);
    return scope && this.#cx.state.get(scope, name);
  }

  /** Gives a declared name its first value. */
  initialize(name: string, value: Value): void {
    this.#cx.state.set(this.find(name) as Scope, name, value);
  }

  /** `name` must be in scope. */
  assign(name: string, value: Value): void {
    const scope = this.find(name) as Scope;
    const kind = scope.names.get(name);
    if (kind === 'const' || this.read(name) === UNINITIALIZED)
      refuse('assigns to a constant, or before a declaration', 'declare it first, with let');
    // Outside strict mode this would also change `arguments`, so that can no longer be read.
    if (kind === 'parameter' && scope.names.has('arguments')) this.#cx.state.set(scope, 'arguments', STALE_ARGUMENTS);
    this.#cx.state.set(scope, name, value);
  }
}
