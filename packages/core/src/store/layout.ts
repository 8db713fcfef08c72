// Where the leaves of a schema lie. Layouts are shared by every vector or view of one form.
import { MAX_BLOCK } from '../memory/pool.ts';
import { SIZES, type Type } from '../schema/elements.ts';
import { f64, type Leaf, typeOfLeaf } from '../schema/leaf.ts';
import { type LeafShape, leavesOf, matches, readSchema, type Shape, schemaOf, signatureOf } from '../schema/shape.ts';
import type { Schema } from '../schema/types.ts';

/** JS arrays much longer than this end the process instead of throwing. */
const MAX_BOXED_ROWS = 100_000_000;

/** Programs that make schemas without end must not fill the cache without end. */
const MAX_CACHED = 1024;

/** Where one column lies. Row `i` starts at `block.address + stride * offset + i * size`. */
export interface Place {
  readonly boxed: boolean;
  readonly type: Type;
  /** Bytes a row. */
  readonly size: number;
  /** The bytes a row in the columns before this one; for a boxed leaf, the index of its array. */
  readonly offset: number;
  /** Which of a zip's sources holds it. */
  readonly part: number;
  /** The offset of the `modified` marks in a tracked vector, and -1 in any other. */
  readonly marks: number;
}

export class Layout {
  declare readonly shape: Shape;
  declare readonly schema: Schema;
  declare readonly leaves: readonly LeafShape[];
  /** One for each leaf. */
  declare readonly places: readonly Place[];
  declare readonly partCount: number;
  /** Equal for schemas that hold the same rows. */
  declare readonly signature: string;
  /** Leaf numbers in the signature's order, which pairs the leaves of two such schemas. */
  declare readonly sorted: readonly number[];
  declare readonly firstReadOnly: LeafShape | undefined;
  // Made on first use by `rows/index.ts`.
  values: object | undefined;
  handles: object | undefined;

  constructor(shape: Shape, places: readonly Place[], partCount: number) {
    this.shape = shape;
    this.schema = schemaOf(shape);
    this.leaves = leavesOf(shape);
    this.places = places;
    this.partCount = partCount;
    this.signature = signatureOf(shape, true);
    this.sorted = leavesOf(shape, true).map((leaf) => leaf.first);
    this.firstReadOnly = this.leaves.find(({ leaf }) => leaf.readOnly);
  }
}

/** The layout of a vector itself, which also says how to size its block. */
export class Plan extends Layout {
  /** Every column in the block, in order. Marks and ids are columns beyond the leaves, so they move with their rows. */
  declare readonly stored: readonly Place[];
  declare readonly inserted: Place | undefined;
  declare readonly modified: Place | undefined;
  declare readonly ids: Place | undefined;
  declare readonly rowBytes: number;
  declare readonly boxCount: number;
  declare readonly maxRows: number;
  // Made on first use in `rows/`.
  shortcuts: object | undefined;
  cursors: object | undefined;
  /** A stride that is a multiple of this aligns every column to 16 bytes. */
  readonly #rowUnit: number;

  constructor(shape: Shape, tracked: boolean, hasIds: boolean) {
    const leaves: Leaf[] = leavesOf(shape).map(({ leaf }) => leaf);
    const hidden = (tracked ? 2 : 0) + (hasIds ? 1 : 0);
    const all = [...new Array<Leaf>(hidden).fill(f64), ...leaves];
    const places = new Array<Place>(all.length);
    const marks = tracked ? 8 : -1;
    let rowBytes = 0;
    let boxCount = 0;
    // Widest elements first, so that each offset is a whole number of its column's elements.
    for (const width of [8, 4, 2, 1, undefined]) {
      all.forEach((leaf, i) => {
        const type = typeOfLeaf(leaf);
        if (SIZES[type] !== width) return;
        const size = (width ?? 0) * (leaf.count || 1);
        places[i] = { boxed: !width, type, size, offset: width ? rowBytes : boxCount++, part: 0, marks };
        rowBytes += size;
      });
    }
    super(shape, places.slice(hidden), 1);
    this.stored = places.filter((place) => !place.boxed).sort((a, b) => a.offset - b.offset);
    [this.inserted, this.modified] = tracked ? places : [];
    this.ids = hasIds ? places[hidden - 1] : undefined;
    this.rowBytes = rowBytes;
    this.boxCount = boxCount;
    const sizeBits = this.stored.reduce((bits, place) => bits | place.size, 16);
    this.#rowUnit = 16 / (sizeBits & -sizeBits);
    const fit = Math.floor(MAX_BLOCK / (rowBytes || 1) / this.#rowUnit) * this.#rowUnit;
    this.maxRows = boxCount ? Math.min(fit, MAX_BOXED_ROWS) : fit;
  }

  /** The rows of room that each column gets. */
  strideFor(capacity: number): number {
    const stride = Math.ceil(capacity / this.#rowUnit) * this.#rowUnit;
    // Columns a multiple of 4 KiB apart compete for the same cache sets.
    const aliases = stride >= 2048 && stride % 256 === 0 && this.stored.length > 1;
    return aliases && stride + 80 <= this.maxRows ? stride + 80 : stride;
  }
}

const cache = /* @__PURE__ */ new Map<string, Layout>();

export function cachedLayout<L extends Layout>(key: string, make: () => L): L {
  let layout = cache.get(key);
  if (!layout) {
    if (cache.size === MAX_CACHED) cache.clear();
    layout = make();
    cache.set(key, layout);
  }
  return layout as L;
}

/** The plans last asked for. Comparing a schema with these is much cheaper than reading it. */
const recent: Plan[] = [];
const MAX_RECENT = 16;

export function planOf(schema: unknown, tracked: boolean, hasIds: boolean = false): Plan {
  for (let i = 0; i < recent.length; i++) {
    const { modified, ids, shape } = recent[i];
    if ((modified !== undefined) === tracked && (ids !== undefined) === hasIds && matches(shape, schema))
      return recent[i];
  }
  return readPlan(schema, tracked, hasIds);
}

function readPlan(schema: unknown, tracked: boolean, hasIds: boolean): Plan {
  const shape = readSchema(schema);
  const plan = cachedLayout(
    `${tracked}${hasIds}${signatureOf(shape, false)}`,
    () => new Plan(readSchema(schemaOf(shape, false)), tracked, hasIds),
  );
  if (recent.unshift(plan) > MAX_RECENT) recent.pop();
  return plan;
}
