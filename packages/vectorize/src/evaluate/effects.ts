// Keeps reads and writes of memory in order. Each takes the token that the one before it gave. The token is kept like a
// variable, so branches and loops need no rules for it.
import { and, BOOL, type Graph, type Node, NodeOp } from '../../../compiler/src/index.ts';
import type { Type } from '../../../core/src/internal.ts';
import { type Bool, bool } from '../numbers/comparison.ts';
import { lanesBetween, type Path } from '../values/path.ts';
import type { State } from '../values/state.ts';
import type { SlotOwner } from '../values/value.ts';

interface Surroundings {
  readonly g: Graph;
  readonly state: State;
  readonly loop: { readonly start: Path } | undefined;
}

const TOKEN = 'token';

export class Effects {
  readonly #cx: Surroundings;
  readonly #owner: SlotOwner = { born: -1, outlivesThrow: true };
  readonly #start: Node;
  /** How many reads and writes have been made. */
  count: number = 0;
  /** The length of each local array in memory. */
  readonly arrayLengths: number[] = [];

  constructor(cx: Surroundings) {
    this.#cx = cx;
    this.#start = cx.g.node(NodeOp.Start, BOOL, []);
    this.#advance(this.#start);
  }

  get #token(): Node {
    return (this.#cx.state.get(this.#owner, TOKEN) as Bool).node;
  }

  /** The token at the end of the body, unless nothing has taken one. */
  get last(): Node | undefined {
    return this.#token === this.#start ? undefined : this.#token;
  }

  #advance(token: Node): void {
    this.#cx.state.set(this.#owner, TOKEN, bool(token));
  }

  read(op: NodeOp, type: Type, args: readonly Node[], value: number): Node {
    const { g } = this.#cx;
    const read = g.node(op, type, [this.#token, ...args], value);
    this.#advance(g.node(NodeOp.Sequence, BOOL, [this.#token, read]));
    this.count++;
    return read;
  }

  /** It is made in the lanes that are here, and in which `only` holds. */
  write(op: NodeOp, args: readonly Node[], value: number, only?: Node): void {
    const { g, state, loop } = this.#cx;
    const path = lanesBetween(g, loop?.start, state.path);
    this.#advance(g.node(op, BOOL, [this.#token, only ? and(g, path, only) : path, ...args], value));
    this.count++;
  }
}
