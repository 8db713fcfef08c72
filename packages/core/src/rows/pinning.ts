// A loop runs far fewer instructions if its arrays are constants. So when long loops keep to one of a plan's vectors,
// the plan's handles are pinned to it: their accessors are replaced by ones that have its columns as constants. Only
// prototypes change, so users' loops see the same classes of handle throughout.
//
// Pinned accessors are right for any handle at any time: whatever is unusual, they close their gate and leave it to the
// general ones. Closing also puts those back.
import { Gate } from '../memory/gate.ts';
import type { Shape } from '../schema/shape.ts';
import { type Layout, Plan } from '../store/layout.ts';
import { clock, type Store } from '../store/store.ts';
import type { GeneratedCursor } from './cursors.ts';
import { isAtMost } from './probes.ts';
import { quote, SourceText } from './source-text.ts';

/**
 * The long loops over one vector, with none over another between them, that earn a plan's first pin. Each change makes
 * the engine compile users' loops again, so each further pin takes twice as many.
 */
const FIRST_PRICE = 64;

/** The time to replace accessors is quadratic in their number. */
const MAX_LEAVES = 64;

/** A class of handles for a record. */
export interface HandleClass {
  readonly prototype: object;
  readonly shape: Shape;
  readonly writable: boolean;
  /** `eval` within the class, where its private fields are in reach. */
  readonly inside: (expression: string) => (...scope: unknown[]) => object;
}

interface Accessors {
  get(): unknown;
  set(value: unknown): void;
}

/** A field that is one typed element. */
interface Field {
  readonly owner: HandleClass;
  readonly key: string;
  readonly shape: Shape;
  readonly general: Accessors;
}

/** Has a column until the gate closes, and then an empty array. Under a key new to each pin, that is a constant. */
type Holder = Record<string, object>;

let pinCount = 0;
let hasDirectEval: boolean | undefined;

/** Lets go of the arena of a vector that was dropped. So nothing in this file may hold a store or a cursor. */
let dropped: FinalizationRegistry<Gate> | undefined;

export function canPin(layout: Layout): boolean {
  try {
    // Sandboxes such as SES allow `new Function`, but not this.
    hasDirectEval ??= new Function('return class{static #p=true;static p=eval("this.#p")}.p')() === true;
  } catch {
    hasDirectEval = false;
  }
  return hasDirectEval && layout instanceof Plan && layout.leaves.length <= MAX_LEAVES;
}

function accessorsOf(object: object, key: string): Accessors {
  const { get, set } = Object.getOwnPropertyDescriptor(object, key) ?? {};
  return { get, set } as Accessors;
}

function fieldsOf(owner: HandleClass): Field[] {
  return owner.shape.children.flatMap((shape, k) => {
    if (shape.leaf?.count !== 0 || shape.leaf.kind === 'boxed') return [];
    const key = String(owner.shape.keys[k]);
    return [{ owner, key, shape, general: accessorsOf(owner.prototype, key) }];
  });
}

/** It leaves alone a field that users have wrapped or frozen. */
function replace({ owner, key }: Field, from: Accessors, to: Accessors): void {
  const { get, set } = accessorsOf(owner.prototype, key);
  if (get === from.get && set === from.set) Reflect.defineProperty(owner.prototype, key, to);
}

function pinnedAccessors(plan: Plan, field: Field, gate: Gate, holder: Holder, marks: object | undefined): Accessors {
  const { owner, key, shape, general } = field;
  const isBool = shape.leaf?.kind === 'bool';
  const [name] = Object.keys(holder);
  // While the holder has the column, no gate of the plan is open but this pin's.
  const ifUsual = `const i=this.#i,column=holder.${name};if(${isAtMost('this.#c.gate.last', 'column')}`;
  const isInvalid = new SourceText(plan).isInvalid(shape, 'v');
  const store = `column[i]=v${isBool ? '?1:0' : ''};${marks ? 'marks[i]=clock.now' : ''}`;
  const code = `(holder,marks,clock,read,write)=>({
    get[${quote(key)}](){${ifUsual})return column[i]${isBool ? '!==0' : ''};return read(this)},
    set[${quote(key)}](v){${ifUsual}&&!(${isInvalid})){${store}}else write(this,v)}})`;
  const read = (handle: object): unknown => {
    gate.close();
    return general.get.call(handle);
  };
  const write = (handle: object, value: unknown): void => {
    gate.close();
    general.set.call(handle, value);
  };
  const { get, set } = accessorsOf(owner.inside(code)(holder, marks, clock, read, write), key);
  return { get, set: owner.writable ? set : general.set };
}

/** The store's columns, by their offsets. */
function columnsOf(store: Store): Map<number, object> {
  // A property gives the views a hidden class that nothing extends, which V8 need not check again for each row.
  return new Map(
    store.layout.stored.map((place) => [
      place.offset,
      Object.assign(store.span(place, 0, store.capacity).elements(), { pinned: true }),
    ]),
  );
}

/** Returns an open gate. If it throws, nothing has changed. */
function pin(plan: Plan, fields: readonly Field[], columns: Map<number, object>, length: number): Gate {
  const name = `pin${pinCount++}`;
  const gate = new Gate();
  const marks = plan.modified && columns.get(plan.modified.offset);
  const holders = fields.map(({ shape }) => ({ [name]: columns.get(plan.places[shape.first].offset) as object }));
  const pinned = fields.map((field, k) => pinnedAccessors(plan, field, gate, holders[k], marks));
  for (const [k, field] of fields.entries()) replace(field, field.general, pinned[k]);
  gate.open(length, () => {
    for (const [k, field] of fields.entries()) {
      holders[k][name] = new Uint8Array(0);
      replace(field, pinned[k], field.general);
    }
  });
  return gate;
}

/** Returns what must be called before each long loop over the handles of `classes`, which are those of one plan. */
export function pinningOf(classes: readonly HandleClass[]): (cursor: GeneratedCursor) => void {
  const fields = classes.flatMap(fieldsOf);
  if (fields.length === 0) return () => {};
  // The gate of the vector that the last long loop was on. No other of the plan can be open.
  let last: Gate | undefined;
  let loops = 0;
  let price = FIRST_PRICE;
  return (cursor) => {
    if (cursor.gate !== last) {
      last?.close();
      last = cursor.gate;
      loops = 0;
    }
    if (last.isOpen || ++loops < price) return;
    loops = 0;
    price *= 2;
    const store = cursor.s;
    try {
      last = pin(store.layout, fields, columnsOf(store), store.length);
    } catch {
      // The host has come to forbid `eval`.
      price = Number.POSITIVE_INFINITY;
      return;
    }
    cursor.gate = last;
    store.more.gate = last;
    dropped ??= new FinalizationRegistry(close);
    dropped.register(cursor, last);
  };
}

function close(gate: Gate): void {
  gate.close();
}
