// A loop runs far fewer instructions if its arrays are constants. So when long loops keep to one of a plan's vectors,
// the plan's handles are pinned to it: their accessors are replaced by ones that have its columns as constants. A move
// of its block, or the use of any other vector's handle, brings the general accessors back. Only prototypes change, so
// users' loops see the same classes of handle throughout.
import type { Shape } from '../../schema/shape.ts';
import type { Gate } from '../gate.ts';
import { type Layout, Plan } from '../layout.ts';
import { clock, type Store } from '../store.ts';
import type { GeneratedCursor } from './cursors.ts';
import { unique } from './evaluate.ts';
import { quote, SourceText } from './source-text.ts';

/**
 * The long loops over one vector, with none over another between them, that earn a plan's first pin. Each change makes
 * the engine compile users' loops again, so each further pin takes twice as many.
 */
const FIRST_PRICE = 64;

/** The time to replace accessors is quadratic in their number. */
const MAX_LEAVES = 64;

let hasDirectEval: boolean | undefined;

export function canPin(layout: Layout): boolean {
  try {
    // Sandboxes such as SES allow `new Function`, but not this.
    hasDirectEval ??= new Function('return class{static #p=true;static p=eval("this.#p")}.p')() === true;
  } catch {
    hasDirectEval = false;
  }
  return hasDirectEval && layout instanceof Plan && layout.leaves.length <= MAX_LEAVES;
}

/** A class of handles for a record. */
export interface HandleClass {
  readonly prototype: object;
  readonly shape: Shape;
  readonly writable: boolean;
  /** `eval` within the class, where its private fields are in reach. */
  readonly inside: (expression: string) => (scope: object) => object;
}

/** Pinned accessors hold an arena, which must not outlive the vector. Nothing here holds a store or a cursor. */
const dropped = /* @__PURE__ */ new FinalizationRegistry<Gate>((gate) => gate.close());

/** An object of accessors for the fields that are one number. Anything unusual is tried again, unpinned. */
function accessorsText(plan: Plan, { shape, writable }: HandleClass): string {
  const text = new SourceText(plan);
  const open = 'const i=this.#i;if(i<=this.#c.gate.last';
  const mark = plan.modified ? `v${plan.modified.offset}[i]=clock.now` : '';
  const accessors = shape.children.flatMap((child, k) => {
    const place = plan.places[child.first];
    if (child.leaf?.count !== 0 || place.boxed) return [];
    const [key, slot, isBool] = [quote(shape.keys[k]), `v${place.offset}[i]`, child.leaf.kind === 'bool'];
    const get = `get[${key}](){${open})return ${slot}${isBool ? '!==0' : ''};return unpin(this)[${key}]}`;
    const store = `${slot}=v${isBool ? '?1:0' : ''};${mark}`;
    const set = `set[${key}](v){${open}&&!(${text.isInvalid(child, 'v')})){${store}}else unpin(this)[${key}]=v}`;
    return writable ? [get, set] : [get];
  });
  return `{${accessors}}`;
}

/** Returns a function that undoes it. */
function pin(store: Store, gate: Gate, classes: readonly HandleClass[]): () => void {
  const plan = store.layout;
  // A property gives the views a hidden class that nothing extends, which V8 need not check again for each row.
  const views = plan.stored.map((place) => [
    `v${place.offset}`,
    Object.assign(store.span(place, 0, store.capacity).elements(), { pinned: true }),
  ]);
  const scope = { ...Object.fromEntries(views), clock, unpin: unpinner(gate) };
  const changes = classes.flatMap((made) => {
    const pinned = made.inside(unique(`({${Object.keys(scope)}})=>(${accessorsText(plan, made)})`))(scope);
    return Object.entries(Object.getOwnPropertyDescriptors(pinned)).map(([key, { get, set }]) => {
      const general = Object.getOwnPropertyDescriptor(made.prototype, key) as PropertyDescriptor;
      return { prototype: made.prototype, key, general, pinned: { get, set: set ?? general.set } };
    });
  });
  for (const { prototype, key, pinned } of changes) Object.defineProperty(prototype, key, pinned);
  return restorer(changes);
}

// Closures made within `pin` would hold the store.

function unpinner(gate: Gate): (handle: object) => object {
  return (handle) => {
    gate.close();
    return handle;
  };
}

function restorer(changes: readonly { prototype: object; key: string; general: PropertyDescriptor }[]): () => void {
  return () => {
    for (const { prototype, key, general } of changes) Object.defineProperty(prototype, key, general);
  };
}

/** Returns what must be called before each long loop over the handles of `classes`, which are those of one plan. */
export function pinningOf(classes: readonly HandleClass[]): (cursor: GeneratedCursor) => void {
  if (classes.length === 0) return () => {};
  // The gate of the vector that the last long loop was on. No other of the plan can be open.
  let last: Gate | undefined;
  let loops = 0;
  let price = FIRST_PRICE;
  return (cursor) => {
    const { s: store, gate } = cursor;
    if (gate !== last) {
      last?.close();
      last = gate;
      loops = 0;
    }
    if (gate.isOpen || ++loops < price) return;
    loops = 0;
    price *= 2;
    gate.open(store.length, pin(store, gate, classes));
    store.more.gate = gate;
    dropped.register(cursor, gate);
  };
}
