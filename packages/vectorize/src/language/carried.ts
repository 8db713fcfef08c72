// What a variable can hold at the start of any turn of a loop. The loop's body is read again until that stops growing.
import { BOOL, type Graph, type Node, Type } from '../../../core/src/internal.ts';
import { bool } from '../numbers/comparison.ts';
import { truth } from '../numbers/logic.ts';
import {
  commonPrecision,
  isInteger,
  type Num,
  Precision,
  rangeIn,
  SINGLE_INTEGERS,
  toDouble,
  toInt32,
  toSingle,
  WRAPPABLE,
} from '../numbers/number.ts';
import { ANY, integers, liesIn, type Range, sameRange, widened } from '../numbers/range.ts';
import { eitherOf, mapOptions, optionsOf, whereIs } from '../values/choice.ts';
import { SOMETIMES_THERE, type State } from '../values/state.ts';
import { isThing, type Single, type Thing, type Unusable, unusable, type Value } from '../values/value.ts';
import type { Context } from './context.ts';

const MAX_NESTING = 8;

const SHAPELESS = /* @__PURE__ */ unusable(
  'is carried from turn to turn of a loop, and is a new function, or has no fixed shape',
  'carry numbers, booleans, and objects and arrays of one shape',
);

/** One reading of a loop's body. */
export interface Round {
  readonly g: Graph;
  /** What was born from this time on was made in the loop. */
  readonly since: number;
  /** The objects that were made in it and are carried, with what carries each. */
  readonly carriers: Map<Thing, Made>;
  /** The most turns that the loop can take. */
  readonly turns: number;
  /** Set if the body has to be read again. */
  grew: boolean;
}

/** One kind of value that a variable can hold. */
interface Part {
  takes(value: Single, round: Round): boolean;
  /** `value` has only options that it takes. */
  absorb(value: Value, state: State, round: Round, depth: number): void;
  /** Its value at the start of a turn. `carry` makes each of the nodes in that. */
  open(cx: Context, carry: Carry): Single;
  /** What those nodes are for `value`, in the same order. `value` is `undefined` where it is of another kind. */
  nodesOf(value: Value | undefined, round: Round, state: State): Node[];
}

type Carry = (type: Type, varying: boolean) => Node;

class Numeric implements Part {
  #kind: Omit<Num, 'is'> | undefined;
  #varying = false;
  /** Its range before the loop. */
  #first: Range | undefined;

  takes({ is }: Single): boolean {
    return is === 'number';
  }

  absorb(value: Num, _: State, round: Round): void {
    const old = this.#kind ?? value;
    this.#first ??= value.range;
    const precision = commonPrecision(old, value);
    const widest = this.#counted(value, round) ?? widened(rangeIn(precision, old), rangeIn(precision, value));
    const range = precision === Precision.Exact ? widest : { ...ANY, negativeZero: widest.negativeZero };
    // A whole number whose range has grown will not stay small, whatever it is now.
    const fits = old.fitsSingle && value.fitsSingle && precision !== Precision.F64;
    const fitsSingle = fits && (!liesIn(range, WRAPPABLE) || liesIn(range, SINGLE_INTEGERS));
    const varying = this.#varying || [value.int, value.single, value.double].some((node) => node?.varying);
    round.grew ||=
      precision !== old.precision ||
      !sameRange(range, old.range) ||
      fitsSingle !== old.fitsSingle ||
      varying !== this.#varying;
    this.#kind = { precision, range, fitsSingle, constant: this.#kind ? undefined : value.constant };
    this.#varying = varying;
  }

  /** What no turn adds more than 1 to, as a count of neighbours, stays within 32 bits where the turns do. */
  #counted({ count }: Num, { turns }: Round): Range | undefined {
    const first = this.#first as Range;
    const range = integers(first.low, first.high + turns);
    return count?.since === this && isInteger(first) && isInteger(range) ? range : undefined;
  }

  #types(): Type[] {
    const { precision, range, fitsSingle } = this.#kind as Num;
    if (precision === Precision.F64) return [Type.F64];
    if (isInteger(range)) return [Type.I32];
    const single = precision === Precision.F32 || fitsSingle ? [Type.F32] : [];
    return [...(liesIn(range, WRAPPABLE) ? [Type.I32] : []), ...single, ...(fitsSingle ? [] : [Type.F64])];
  }

  open(_: Context, carry: Carry): Num {
    const nodes = this.#types().map((type) => carry(type, this.#varying));
    const [int, single, double] = [Type.I32, Type.F32, Type.F64].map((type) =>
      nodes.find((node) => node.type === type),
    );
    return {
      ...(this.#kind as Num),
      is: 'number',
      constant: undefined,
      int,
      single,
      double,
      count: { since: this, steps: 0 },
    };
  }

  nodesOf(value: Value | undefined, { g }: Round): Node[] {
    const formOf = (type: Type): typeof toInt32 =>
      type === Type.I32 ? toInt32 : type === Type.F32 ? toSingle : toDouble;
    return this.#types().map((type) => (value ? formOf(type)(g, value as Num) : g.constant(type, 0)));
  }
}

class Truth implements Part {
  takes({ is }: Single): boolean {
    return is === 'boolean';
  }

  absorb(): void {}

  open(_: Context, carry: Carry): Single {
    return bool(carry(BOOL, true));
  }

  nodesOf(value: Value | undefined, { g }: Round): Node[] {
    return [value?.is === 'boolean' ? value.node : truth(g, false)];
  }
}

/** One value that was there before the loop. */
class Same implements Part {
  readonly #value: Single;

  constructor(value: Single) {
    this.#value = value;
  }

  takes(value: Single): boolean {
    return value === this.#value;
  }

  absorb(): void {}

  open(): Single {
    return this.#value;
  }

  nodesOf(): Node[] {
    return [];
  }
}

/** An object or array that an earlier turn made. What it holds is carried, so each name for it gets a copy. */
class Made implements Part {
  readonly #like: Thing;
  readonly #slots: Map<string, Carried>;
  /** Whether another name may hold it too. Copies are then right only so long as nothing is written to them. */
  #aliased = false;

  constructor(like: Thing, state: State) {
    this.#like = like;
    this.#slots = new Map(Array.from(state.slotsOf(like).keys(), (key) => [key, new Carried()]));
  }

  takes(value: Single, { since }: Round): boolean {
    return isThing(value) && value.born >= since && value.is === this.#like.is && value.type === this.#like.type;
  }

  absorb(value: Value, state: State, round: Round, depth: number): void {
    for (const option of optionsOf(round.g, value)) this.#note(option.value as Thing, state, round);
    for (const [key, slot] of this.#slots) slot.absorb(slotOf(round.g, value, state, key), state, round, depth + 1);
  }

  #note(thing: Thing, state: State, round: Round): void {
    const other = round.carriers.get(thing);
    round.carriers.set(thing, this);
    for (const part of other ? [this, other] : thing.frozen ? [this] : []) {
      round.grew ||= !part.#aliased;
      part.#aliased = true;
    }
    for (const key of state.slotsOf(thing).keys()) {
      if (!this.#slots.has(key)) this.#slots.set(key, new Carried().absorb(SOMETIMES_THERE, state, round));
    }
  }

  open(cx: Context, carry: Carry): Thing {
    const slots = Array.from(this.#slots, ([key, slot]) => [key, slot.open(cx, carry)] as const);
    return cx.make(slots, { is: this.#like.is, type: this.#like.type, frozen: this.#aliased ? 'aliased' : undefined });
  }

  nodesOf(value: Value | undefined, round: Round, state: State): Node[] {
    return [...this.#slots].flatMap(([key, slot]) =>
      slot.nodesOf(value && slotOf(round.g, value, state, key), round, state),
    );
  }
}

/** In each lane, a slot of the object that is there. It may differ between lanes though no one object's slot does. */
function slotOf(g: Graph, things: Value, state: State, key: string): Value {
  return mapOptions(g, optionsOf(g, things), (thing) => state.get(thing as Thing, key) ?? SOMETIMES_THERE);
}

/** The options of `value` that a part takes, if there are any. */
function shareOf(part: Part, value: Value, round: Round): Value | undefined {
  const taken = optionsOf(round.g, value).filter((option) => part.takes(option.value, round));
  return taken.length > 0 ? eitherOf(taken) : undefined;
}

export class Carried {
  readonly #parts: Part[] = [];
  /** The one constant that it has been, for so long as that is so. An array's length must stay one. */
  #constant: Num | undefined;
  #unusable: Unusable | undefined;

  absorb(value: Value, state: State, round: Round, depth: number = 0): this {
    if (this.#unusable) return this;
    const isFirst = this.#parts.length === 0;
    const stays =
      value.is === 'number' &&
      value.constant !== undefined &&
      (isFirst || Object.is(value.constant, this.#constant?.constant));
    round.grew ||= this.#constant !== undefined && !stays;
    this.#constant = stays ? value : undefined;
    if (value.is === 'unusable' || depth > MAX_NESTING)
      return this.#spoil(value.is === 'unusable' ? value : SHAPELESS, round);
    for (const { value: single } of optionsOf(round.g, value)) {
      if (this.#parts.some((part) => part.takes(single, round))) continue;
      if (single.is === 'closure' && single.born >= round.since) return this.#spoil(SHAPELESS, round);
      this.#parts.push(partFor(single, state, round));
      round.grew = true;
    }
    for (const part of this.#parts) {
      const share = shareOf(part, value, round);
      if (share) part.absorb(share, state, round, depth);
    }
    return this;
  }

  #spoil(why: Unusable, round: Round): this {
    this.#unusable = { ...why, query: undefined };
    round.grew = true;
    return this;
  }

  open(cx: Context, carry: Carry): Value {
    const fixed = this.#unusable ?? this.#constant;
    if (fixed) return fixed;
    const lanes = (): Node => (this.#parts.length > 1 ? carry(BOOL, true) : truth(cx.g, true));
    return eitherOf(this.#parts.map((part) => ({ when: lanes(), value: part.open(cx, carry) })));
  }

  nodesOf(value: Value | undefined, round: Round, state: State): Node[] {
    const { g } = round;
    if (this.#unusable ?? this.#constant) return [];
    return this.#parts.flatMap((part) => {
      const when = value ? whereIs(g, value, (single) => part.takes(single, round)) : truth(g, false);
      const nodes = part.nodesOf(value && shareOf(part, value, round), round, state);
      return this.#parts.length > 1 ? [when, ...nodes] : nodes;
    });
  }
}

function partFor(value: Single, state: State, round: Round): Part {
  if (value.is === 'number') return new Numeric();
  if (value.is === 'boolean') return new Truth();
  return isThing(value) && value.born >= round.since ? new Made(value, state) : new Same(value);
}
