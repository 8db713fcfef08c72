// What a variable can hold at the start of any iteration of a loop. The loop's body is read again until that stops growing.

import { BOOL, type Graph, type Node, truth } from '../../../compiler/src/index.ts';
import { Type } from '../../../core/src/internal.ts';
import type { Context } from '../evaluate/context.ts';
import { bool } from '../numbers/comparison.ts';
import { elementOf } from '../numbers/elements.ts';
import { InductionVariable } from '../numbers/induction.ts';
import {
  commonPrecision,
  isInteger,
  type Num,
  Precision,
  rangeIn,
  SINGLE_INTEGERS,
  WRAPPABLE,
} from '../numbers/number.ts';
import { ANY, liesIn, sameRange, widened } from '../numbers/range.ts';
import { areAlike, mapOptions, optionsOf, SOMETIMES_THERE, unionOf, whereIs } from '../values/choice.ts';
import type { State } from '../values/state.ts';
import {
  isLocal,
  type LocalObject,
  type Nothing,
  type Single,
  type Unusable,
  unusable,
  type Value,
} from '../values/value.ts';

const MAX_NESTING = 8;

const SHAPELESS = /* @__PURE__ */ unusable(
  'is carried between iterations of a loop, and is a new function, or has no fixed shape',
  'carry numbers, booleans, and objects and arrays of one shape',
);

/** One reading of a loop's body. */
export interface FixpointPass {
  readonly g: Graph;
  /** What was born from this time on was made in the loop. */
  readonly since: number;
  /** The objects that were made in it and are carried, with what carries each. */
  readonly carriers: Map<LocalObject, CarriedObject>;
  /** The most iterations that the loop can take. */
  readonly iterations: number;
  /** Set if the body has to be read again. */
  grew: boolean;
}

/** One kind of value that a variable can hold. */
interface Part {
  takes(value: Single, pass: FixpointPass): boolean;
  /** `value` has only options that it takes. */
  absorb(value: Value, state: State, pass: FixpointPass, depth: number): void;
  /** Its value at the start of a iteration. `carry` makes each of the nodes in that. */
  open(cx: Context, carry: Carry): Single;
  /** What those nodes are for `value`, in the same order. `value` is `undefined` where it is of another kind. */
  nodesOf(value: Value | undefined, pass: FixpointPass, state: State): Node[];
}

type Carry = (type: Type, varying: boolean) => Node;

class CarriedNumber implements Part {
  #kind: Omit<Num, 'is'> | undefined;
  #varying = false;
  #induction: InductionVariable | undefined;

  takes({ is }: Single): boolean {
    return is === 'number';
  }

  absorb(value: Num, _: State, pass: FixpointPass): void {
    const old = this.#kind ?? value;
    this.#induction ??= new InductionVariable(value.range);
    const precision = commonPrecision(old, value);
    const counted = liesIn(value.range, old.range) ? undefined : this.#induction.rangeOver(pass.iterations, value);
    const widest = counted ?? widened(rangeIn(precision, old), rangeIn(precision, value));
    const range = precision === Precision.Exact ? widest : { ...ANY, negativeZero: widest.negativeZero };
    // A whole number whose range has grown will not stay small, whatever it is now.
    const fits = old.fitsSingle && value.fitsSingle && precision !== Precision.F64;
    const fitsSingle = fits && (!liesIn(range, WRAPPABLE) || liesIn(range, SINGLE_INTEGERS));
    const varying = this.#varying || [value.int, value.single, value.double].some((node) => node?.varying);
    pass.grew ||=
      precision !== old.precision ||
      !sameRange(range, old.range) ||
      fitsSingle !== old.fitsSingle ||
      varying !== this.#varying;
    this.#kind = { precision, range, fitsSingle, constant: this.#kind ? undefined : value.constant };
    this.#varying = varying;
  }

  maxIterations(next: Num): number {
    return (this.#induction as InductionVariable).maxIterations((this.#kind as Num).range, next);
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
      induction: this.#induction?.start,
    };
  }

  nodesOf(value: Value | undefined, { g }: FixpointPass): Node[] {
    return this.#types().map((type) => (value ? elementOf(g, value as Num, type) : g.constant(type, 0)));
  }
}

class CarriedBoolean implements Part {
  takes({ is }: Single): boolean {
    return is === 'boolean';
  }

  absorb(): void {}

  open(_: Context, carry: Carry): Single {
    return bool(carry(BOOL, true));
  }

  nodesOf(value: Value | undefined, { g }: FixpointPass): Node[] {
    return [value?.is === 'boolean' ? value.node : truth(g, false)];
  }
}

/** One value that was there before the loop. */
class Invariant implements Part {
  readonly #value: Single;

  constructor(value: Single) {
    this.#value = value;
  }

  takes(value: Single): boolean {
    return areAlike(value, this.#value);
  }

  absorb(): void {}

  open(): Single {
    return this.#value;
  }

  nodesOf(): Node[] {
    return [];
  }
}

/** An object or array that an earlier iteration made. What it holds is carried, so each name for it gets a copy. */
class CarriedObject implements Part {
  readonly #like: LocalObject;
  readonly #slots: Map<string, LoopVariable>;
  /** Whether another name may hold it too. Copies are then right only so long as nothing is written to them. */
  #aliased = false;

  constructor(like: LocalObject, state: State) {
    this.#like = like;
    this.#slots = new Map(Array.from(state.slotsOf(like).keys(), (key) => [key, new LoopVariable()]));
  }

  takes(value: Single, { since }: FixpointPass): boolean {
    const traits = ['is', 'type', 'prototype', 'definition', 'table', 'storage'] as const;
    return isLocal(value) && value.born >= since && traits.every((trait) => value[trait] === this.#like[trait]);
  }

  absorb(value: Value, state: State, pass: FixpointPass, depth: number): void {
    for (const option of optionsOf(pass.g, value)) this.#note(option.value as LocalObject, state, pass);
    for (const [key, slot] of this.#slots) slot.absorb(slotOf(pass.g, value, state, key), state, pass, depth + 1);
  }

  #note(local: LocalObject, state: State, pass: FixpointPass): void {
    const other = pass.carriers.get(local);
    pass.carriers.set(local, this);
    for (const part of other ? [this, other] : local.frozen ? [this] : []) {
      pass.grew ||= !part.#aliased;
      part.#aliased = true;
    }
    for (const key of state.slotsOf(local).keys()) {
      if (!this.#slots.has(key)) this.#slots.set(key, new LoopVariable().absorb(SOMETIMES_THERE, state, pass));
    }
  }

  open(cx: Context, carry: Carry): LocalObject {
    const slots = Array.from(this.#slots, ([key, slot]) => [key, slot.open(cx, carry)] as const);
    return cx.make(slots, { ...this.#like, sealed: false, frozen: this.#aliased ? 'aliased' : undefined });
  }

  nodesOf(value: Value | undefined, pass: FixpointPass, state: State): Node[] {
    return [...this.#slots].flatMap(([key, slot]) =>
      slot.nodesOf(value && slotOf(pass.g, value, state, key), pass, state),
    );
  }
}

/** In each lane, a slot of the object that is there. It may differ between lanes though no one object's slot does. */
function slotOf(g: Graph, locals: Value, state: State, key: string): Value {
  return mapOptions(g, optionsOf(g, locals), (local) => state.get(local as LocalObject, key) ?? SOMETIMES_THERE);
}

/** The options of `value` that a part takes, if there are any. */
function shareOf(part: Part, value: Value, pass: FixpointPass): Value | undefined {
  const taken = optionsOf(pass.g, value).filter((option) => part.takes(option.value, pass));
  return taken.length > 0 ? unionOf(taken) : undefined;
}

export class LoopVariable {
  readonly #parts: Part[] = [];
  /** The one constant that it has been, for so long as that is so. An array's length must stay one. */
  #constant: Num | undefined;
  #unusable: Unusable | undefined;

  absorb(value: Value, state: State, pass: FixpointPass, depth: number = 0): this {
    if (this.#unusable) return this;
    const isFirst = this.#parts.length === 0;
    const stays =
      value.is === 'number' &&
      value.constant !== undefined &&
      (isFirst || Object.is(value.constant, this.#constant?.constant));
    pass.grew ||= this.#constant !== undefined && !stays;
    this.#constant = stays ? value : undefined;
    if (value.is === 'unusable' || depth > MAX_NESTING)
      return this.#spoil(value.is === 'unusable' ? value : SHAPELESS, pass);
    for (const { value: single } of optionsOf(pass.g, value)) {
      if (this.#parts.some((part) => part.takes(single, pass))) continue;
      if ((single.is === 'closure' || (isLocal(single) && single.storage?.isPrivate)) && single.born >= pass.since)
        return this.#spoil(SHAPELESS, pass);
      this.#parts.push(partFor(single, state, pass));
      pass.grew = true;
    }
    for (const part of this.#parts) {
      const share = shareOf(part, value, pass);
      if (share) part.absorb(share, state, pass, depth);
    }
    return this;
  }

  /** The most iterations that the loop can take, judging by this variable and its value for the next one. */
  maxIterations(next: Value | undefined): number {
    const [part, other] = this.#parts;
    return next?.is === 'number' && part instanceof CarriedNumber && !other ? part.maxIterations(next) : Infinity;
  }

  /** Whether it has held nothing but `value`, if anything. */
  isAtMost(value: Nothing): boolean {
    return this.#parts.length === +this.mayBe(value);
  }

  mayBe(value: Nothing): boolean {
    return this.#parts.some((part) => part instanceof Invariant && part.takes(value));
  }

  #spoil(why: Unusable, pass: FixpointPass): this {
    this.#unusable = why.query ? { ...why, query: undefined } : why;
    pass.grew = true;
    return this;
  }

  open(cx: Context, carry: Carry): Value {
    const fixed = this.#unusable ?? this.#constant;
    if (fixed) return fixed;
    const lanes = (): Node => (this.#parts.length > 1 ? carry(BOOL, true) : truth(cx.g, true));
    return unionOf(this.#parts.map((part) => ({ when: lanes(), value: part.open(cx, carry) })));
  }

  nodesOf(value: Value | undefined, pass: FixpointPass, state: State): Node[] {
    const { g } = pass;
    if (this.#unusable ?? this.#constant) return [];
    return this.#parts.flatMap((part) => {
      const when = value ? whereIs(g, value, (single) => part.takes(single, pass)) : truth(g, false);
      const nodes = part.nodesOf(value && shareOf(part, value, pass), pass, state);
      return this.#parts.length > 1 ? [when, ...nodes] : nodes;
    });
  }
}

function partFor(value: Single, state: State, pass: FixpointPass): Part {
  if (value.is === 'number') return new CarriedNumber();
  if (value.is === 'boolean') return new CarriedBoolean();
  return isLocal(value) && value.born >= pass.since ? new CarriedObject(value, state) : new Invariant(value);
}
