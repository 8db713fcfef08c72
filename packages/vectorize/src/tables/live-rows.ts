// The live rows of a `writable` table. Such an object holds only its row's index: each read of a field is a load, and
// each assignment a store.

import type { Node } from '../../../compiler/src/index.ts';
import { type LeafShape, Op, type Shape } from '../../../core/src/internal.ts';
import type { Context } from '../evaluate/context.ts';
import { equal } from '../numbers/comparison.ts';
import { constant, integer, type Num, toInt32 } from '../numbers/number.ts';
import { LENGTHS } from '../numbers/range.ts';
import { checkStore } from '../objects/arrays.ts';
import { candidates } from '../objects/get.ts';
import { type Key, refuseIndex } from '../objects/keys.ts';
import { refuse } from '../refusal.ts';
import type { LocalObject, Storage, TableValue, Value } from '../values/value.ts';
import { cellsOf } from './cells.ts';
import { valueOfLeaf } from './data.ts';
import { readElement, rowOf } from './lookups.ts';
import { storeCells } from './stores.ts';

/** The slot with the index. A live row's own properties are its fields, so the body never sees it. */
const INDEX = '#index';

/** A record, a tuple or an `array` field of a table's rows. */
class LivePart implements Storage {
  readonly keys: readonly string[];
  readonly #cx: Context;
  readonly #rows: TableValue;
  readonly #shape: Shape;

  constructor(cx: Context, rows: TableValue, shape: Shape) {
    this.#cx = cx;
    this.#rows = rows;
    this.#shape = shape;
    this.keys = shape.leaf ? Array.from({ length: shape.leaf.count }, (_, k) => String(k)) : shape.keys.map(String);
  }

  #indexOf(object: LocalObject): Node {
    return toInt32(this.#cx.g, this.#cx.state.get(object, INDEX) as Num);
  }

  isSame(a: LocalObject, b: LocalObject): Node {
    return this.#cx.g.apply(Op.Eq, this.#indexOf(a), this.#indexOf(b));
  }

  get(object: LocalObject, key: Key): Value | undefined {
    const [cx, shape] = [this.#cx, this.#shape];
    const k = this.keys.indexOf(key as string);
    if (k < 0) return undefined;
    const part = shape.leaf ? shape : shape.children[k];
    const index = this.#indexOf(object);
    if (!shape.leaf && !(part.leaf && !part.leaf.count)) return livePart(cx, this.#rows, part, index);
    const scalar = { leaf: { ...part.leaf, count: 0 } } as LeafShape;
    return valueOfLeaf(
      cx,
      scalar,
      (type) => readElement(cx, this.#rows, index, part.first, type, shape.leaf ? k : 0),
      {},
    );
  }

  set(object: LocalObject, key: Key, value: Value): void {
    const [cx, shape] = [this.#cx, this.#shape];
    if (typeof key !== 'string') {
      if (object.is !== 'array') refuseIndex();
      checkStore(cx, key, constant(this.keys.length));
      for (const k of candidates(cx, object, key))
        cx.branch(equal(cx.g, key, constant(k)), () => this.set(object, String(k), value));
      return;
    }
    const k = this.keys.indexOf(key);
    if (k < 0) refuse('writes a field that was not declared', `add it to the schema of ${this.#rows.name}`);
    const cells = shape.leaf
      ? [{ shape: shape as LeafShape, element: k, value }]
      : cellsOf(cx, shape.children[k], value);
    storeCells(cx, this.#rows, this.#indexOf(object), cells);
  }
}

/** One for each part of each table, so that a loop can tell that two live rows are of a kind. */
const parts = /* @__PURE__ */ new WeakMap<TableValue, Map<Shape, LivePart>>();

function livePart(cx: Context, rows: TableValue, shape: Shape, index: Node): Value {
  const known = parts.get(rows) ?? new Map<Shape, LivePart>();
  const storage = known.get(shape) ?? new LivePart(cx, rows, shape);
  parts.set(rows, known.set(shape, storage));
  const slots: [string, Value][] = [[INDEX, integer(cx.g, index, LENGTHS)]];
  if (!shape.leaf && !shape.tuple) return cx.make(slots, { is: 'object', storage });
  return cx.make([...slots, ['length', constant(storage.keys.length)]], { is: 'array', storage });
}

/** `table.row(index)`. A row that is one number cannot be live. */
export function liveRow(cx: Context, rows: TableValue, index: Node): Value {
  const { shape } = rows;
  return shape.leaf && !shape.leaf.count ? rowOf(cx, rows, index) : livePart(cx, rows, shape, index);
}

/** What a loop over a table gives. */
export function visitedRow(cx: Context, rows: TableValue, cursor: Node): Value {
  return (rows.writes ? liveRow : rowOf)(cx, rows, cursor);
}
