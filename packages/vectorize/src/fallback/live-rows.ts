// The live rows of a writable table, for a body that runs as JavaScript.
// The core's row handles will not do: they refuse a value that needs wrapping, and `{ ...row }` finds no fields in them.

import {
  canGenerate,
  evaluate,
  isBigInt,
  type Layout,
  type LeafShape,
  liveArray,
  loadLeaf,
  type Shape,
  SourceText,
} from '../../../core/src/internal.ts';
import { WHAT } from '../definition.ts';
import type { OpenTable } from './copies.ts';

const INDEX = /* @__PURE__ */ Symbol('index');

/** An object with accessors of its own is slow to make, so those of the first rows are kept from call to call. */
const MAX_KEPT = 2 ** 18;

interface LiveRecord {
  readonly [INDEX]: number;
}

type Maker = (index: number) => unknown;

function keeping(make: Maker): Maker {
  const kept: unknown[] = [];
  return (index) => {
    if (index >= MAX_KEPT) return make(index);
    while (kept.length <= index) kept.push(undefined);
    kept[index] ??= make(index);
    return kept[index];
  };
}

export class LiveRows {
  /** The table of the call in progress. A live row holds only an index into it. */
  table: OpenTable | undefined;
  /** Gives the live row at an index that has been checked. */
  readonly at: Maker;
  readonly #layout: Layout;

  constructor(layout: Layout) {
    this.#layout = layout;
    this.at = this.#makerOf(layout.shape);
  }

  tableWith(index: number): OpenTable {
    if (this.table && index < this.table.length) return this.table;
    throw new TypeError(`${WHAT}: a live row cannot be used after its call has ended; keep a copy, from get`);
  }

  #load({ first }: Shape, index: number, element?: number): unknown {
    const { source, start } = this.tableWith(index);
    return loadLeaf(this.#layout, first, source, start + index, element);
  }

  /** Returns a function that gives this part of a row: a live record or array, or else the value itself. */
  #makerOf(shape: Shape): Maker {
    const { leaf, children, keys } = shape;
    if (leaf && !leaf.count) return (index) => this.#load(shape, index);
    if (leaf) {
      return keeping((index) =>
        liveArray(
          leaf.count,
          (element) => this.#load(shape, index, element),
          (element, value) => this.tableWith(index).assignElement(shape as LeafShape, index, element, value),
        ),
      );
    }
    if (shape.tuple) {
      const parts = children.map((child) => this.#makerOf(child));
      return keeping((index) =>
        liveArray(
          parts.length,
          (k) => parts[k](index),
          (k, value) => this.tableWith(index).assign(children[k], index, value),
        ),
      );
    }
    const fields = Object.fromEntries(
      children.map((child, k) => [keys[k], { enumerable: true, ...this.#accessors(child) }]),
    );
    return keeping((index) =>
      Object.seal(Object.defineProperties(Object.defineProperty({}, INDEX, { value: index }), fields)),
    );
  }

  #accessors(shape: Shape): PropertyDescriptor {
    const { leaf } = shape;
    if (leaf && !leaf.count && canGenerate()) return this.#generatedAccessors(shape as LeafShape);
    const read = this.#makerOf(shape);
    const write = (index: number, value: unknown): void => this.tableWith(index).assign(shape, index, value);
    return {
      get(this: LiveRecord): unknown {
        return read(this[INDEX]);
      },
      set(this: LiveRecord, value: unknown): void {
        write(this[INDEX], value);
      },
    };
  }

  /** The accessors of a scalar field, which go straight to its column. */
  #generatedAccessors(shape: LeafShape): PropertyDescriptor {
    const text = new SourceText(this.#layout);
    const place = this.#layout.places[shape.first];
    const open = `const k=this[INDEX],table=live.tableWith(k),s=table.source,i=table.start+k;${text.open}`;
    const takesNumbers = shape.leaf.kind !== 'bool' && !isBigInt(place.type);
    const source = `return{
      get(){${open}return ${text.value(shape)}},
      set(v){
        ${open}
        if(${takesNumbers}&&typeof v==="number"&&table.isOpen[${shape.first}]){${text.slot(place, 0)}=v;${text.mark([place])}}
        else table.assign(${text.shape(shape)},k,v);
      },
    }`;
    return evaluate(text, source, { INDEX, live: this });
  }
}

const cache = /* @__PURE__ */ new WeakMap<Layout, LiveRows>();

export function liveRowsOf(layout: Layout): LiveRows {
  if (!cache.has(layout)) cache.set(layout, new LiveRows(layout));
  return cache.get(layout) as LiveRows;
}
