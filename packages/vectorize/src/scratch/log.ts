// A record of how the body reads and writes state outside it. Each row works on a private copy of that state, which is
// right only if no row could see another's writes. `verdict.ts` decides that from this record, once the body is read.

import type { Num } from '../numbers/number.ts';
import type { Refusal } from '../refusal.ts';
import type { Path } from '../values/path.ts';
import type { Capture, Nothing, SlotOwner, Value } from '../values/value.ts';

/** What a scratch slot holds in the lanes that have not written it. */
export const UNWRITTEN: Nothing = { is: 'nothing', value: undefined };

/** The owner of the private copies. Its keys are the ids of the slots. */
export const SCRATCH: SlotOwner = { born: -1, blank: UNWRITTEN };

/** Stands for all the properties of an object, for a read that looks past the private copy. */
export const EVERY_KEY = '* every key';
/** Stands for the list of an object's keys, which adding a property changes. */
export const KEY_LIST = '* list of keys';

/** What the record needs to know of a call that is being inlined. */
export interface CallFrame {
  readonly caller: CallFrame | undefined;
  /** Its `this` and its arguments. */
  readonly operands: readonly Value[];
}

export interface ScratchWrite {
  readonly value: Value;
  readonly path: Path;
  readonly frame: CallFrame | undefined;
  readonly time: number;
  /** Makes a refusal quote the code that wrote. */
  readonly blame: (refusal: Refusal) => Refusal;
}

/** A property of an outer object, or an outer variable. */
export interface ScratchSlot {
  readonly id: string;
  readonly key: string;
  /** The object, which a variable lacks. */
  readonly object: object | undefined;
  /** For a variable, the value that it really has. */
  readonly real?: unknown;
  /** For a variable, the scopes in which it is assigned. */
  readonly scopes: Set<object>;
  readonly writes: ScratchWrite[];
  /** Set if some row may read it before writing it. `value` is what that read gave, if it gave the slot's own value. */
  earlyRead?: { readonly value: Value | undefined };
  /** For a property: the name of its guard, which is the same in each attempt to translate the body. */
  name?: string;
  /** The unknown number that early reads gave in place of the real one. See `leftovers.ts`. */
  leftover?: Num;
  /** The last read of a value that the row itself had written. */
  readBack?: { readonly frame: CallFrame | undefined; readonly time: number };
  /** If it is set on first use: the object that stands in for its value, and the code that may make it. */
  lazy?: { readonly standIn: unknown; readonly value: Value; readonly site: unknown };
}

/** A read that may reach a slot under another name, as an import or a dotted path in `uses` does. */
export interface IndirectRead {
  readonly key: string;
  /** The value that was read. It is `ANY_VALUE` for a step on the way along a dotted path. */
  readonly real: unknown;
  /** For a plain name, the scope that it was looked up in. */
  readonly scope?: object;
}

export const ANY_VALUE: unique symbol = /* @__PURE__ */ Symbol('any value');

export class ScratchLog {
  readonly slots: ScratchSlot[] = [];
  readonly indirectReads: IndirectRead[] = [];
  /** The outer objects that the body writes to. */
  readonly written: Set<Capture> = new Set();
  readonly #properties = new Map<object, Map<string, ScratchSlot>>();
  readonly #variables = new Map<string, ScratchSlot[]>();
  readonly #scopes = new Map<object, string>();

  #add(key: string, object: object | undefined, real?: unknown): ScratchSlot {
    const slot = { id: String(this.slots.length), key, object, real, scopes: new Set<object>(), writes: [] };
    this.slots.push(slot);
    return slot;
  }

  /** The slots of an object that the body has touched. */
  slotsOf(object: object): ReadonlyMap<string, ScratchSlot> {
    if (!this.#properties.has(object)) this.#properties.set(object, new Map());
    return this.#properties.get(object) as Map<string, ScratchSlot>;
  }

  property(object: object, key: string): ScratchSlot {
    const slots = this.slotsOf(object) as Map<string, ScratchSlot>;
    if (!slots.has(key)) slots.set(key, this.#add(key, object));
    return slots.get(key) as ScratchSlot;
  }

  /** Two functions' variables with the same name and value may be one variable, so they share a slot. */
  variable(name: string, real: unknown): ScratchSlot {
    const namesakes = this.#variables.get(name) ?? [];
    const slot = namesakes.find((other) => Object.is(other.real, real));
    if (slot) return slot;
    this.#variables.set(name, [...namesakes, this.#add(name, undefined, real)]);
    return this.variable(name, real);
  }

  scopeId(scope: object): string {
    if (!this.#scopes.has(scope)) this.#scopes.set(scope, String(this.#scopes.size));
    return this.#scopes.get(scope) as string;
  }

  /** Notes a read of the real object that takes no notice of the row's private copy. */
  readPast(object: object, key: string): void {
    this.property(object, key).earlyRead = { value: undefined };
  }
}
