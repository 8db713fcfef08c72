// The pieces of JS that generated row access is made of. In them `s` is the source and `i` the row's index in it.
// A field name enters the text only through `quote`. Engines inline only short functions, so the text is kept short.
import { isBigInt, isFloat, isSigned, KINDS, SIZES } from '../schema/elements.ts';
import type { Shape } from '../schema/shape.ts';
import type { Layout, Place } from '../store/layout.ts';

/** Longer `array` leaves go through the plain functions, which loop. */
export const MAX_UNROLLED = 16;

export function quote(key: string | number): string {
  return JSON.stringify(key);
}

/** Declares what is needed to find the columns of the store `s`. */
const OPEN_STORE = 'const b=s.block,a=b.arena,o=b.address,n=s.stride;';

/** An expression for the index of a column's first element in its arena, given the address `o` and the stride `n`. */
function columnStart({ type, offset }: Place): string {
  const unit = SIZES[type];
  return `(o>>${Math.log2(unit)})${offset ? `+n*${offset / unit}` : ''}`;
}

/** Nested array and object literals in the form of `shape`, given an expression for each leaf. */
function literal(shape: Shape, ofLeaf: (leaf: Shape) => string): string {
  if (shape.leaf) return ofLeaf(shape);
  const items = shape.children.map(
    (child, k) => (shape.tuple ? '' : `${quote(shape.keys[k])}:`) + literal(child, ofLeaf),
  );
  return shape.tuple ? `[${items}]` : `{${items}}`;
}

export class SourceText {
  declare readonly layout: Layout;
  /** The shapes that the text refers to, as `shapes[n]`. */
  readonly shapes: Shape[] = [];
  /** Whether columns are found through the store's cursor. */
  declare readonly byCursor: boolean;
  /** An expression for the source. */
  declare readonly source: string;
  /** What a function must start with if it uses `slot`. */
  declare readonly open: string;

  /** Text `forHandles` has the cursor `c` in place of `s`. */
  constructor(layout: Layout, forHandles: boolean = false) {
    this.layout = layout;
    this.byCursor = forHandles && layout.partCount === 1;
    this.source = forHandles ? 'c.s' : 's';
    this.open = this.byCursor ? '' : layout.partCount === 1 ? OPEN_STORE : 'let b,o,n;';
  }

  shape(shape: Shape): string {
    return `shapes[${this.shapes.push(shape) - 1}]`;
  }

  store(part: number): string {
    return this.layout.partCount === 1 ? this.source : `${this.source}.parts[${part}].store`;
  }

  row(part: number): string {
    return this.layout.partCount === 1 ? 'i' : `(i+${this.source}.parts[${part}].start)`;
  }

  hasRow(): string {
    if (this.layout.partCount > 4) return `hasRow(layout,${this.source},i)`;
    return Array.from({ length: this.layout.partCount }, (_, p) => `${this.row(p)}<${this.store(p)}.length`).join('&&');
  }

  /** Where element `k` of a place is stored. */
  slot(place: Place, k: number | string, index: string = this.row(place.part)): string {
    const { boxed, type, size, offset, part } = place;
    const store = this.store(part);
    if (boxed) return `${store}.extras.boxes[${offset}][${index}]`;
    const element = size === SIZES[type] ? index : `${index}*${size / SIZES[type]}+${k}`;
    if (this.byCursor) return `c.k${offset}[${element}]`;
    const arena = this.layout.partCount === 1 ? 'a' : `(b=${store}.block,o=b.address,n=${store}.stride,b.arena)`;
    return `${arena}.${KINDS[type]}[${columnStart(place)}+${element}]`;
  }

  /** Statements that mark the row as modified, in each tracked store that holds one of `places`. */
  mark(places: readonly Place[]): string {
    if (this.byCursor) return places[0].marks < 0 ? '' : `c.k${places[0].marks}[i]=clock.now;`;
    const tracked = new Set(places.filter((place) => place.marks >= 0).map((place) => place.part));
    return [...tracked].map((part) => `${this.store(part)}.markModified(${this.row(part)},1);`).join('');
  }

  /** An expression for a part of the row as plain data. */
  value(shape: Shape): string {
    const { leaf, first } = shape;
    if (!leaf) return literal(shape, (part) => this.value(part));
    if (leaf.count > MAX_UNROLLED) return `loadLeaf(layout,${first},${this.source},i)`;
    const element = (k: number): string =>
      this.slot(this.layout.places[first], k) + (leaf.kind === 'bool' ? '!==0' : '');
    return leaf.count ? `[${Array.from({ length: leaf.count }, (_, k) => element(k))}]` : element(0);
  }

  /** An expression that is true if the variable `v` is not a value that one element of the leaf can hold. */
  isInvalid(shape: Shape, v: string): string {
    const { type } = this.layout.places[shape.first];
    if (shape.leaf?.kind === 'bool') return `typeof ${v}!=="boolean"`;
    if (isBigInt(type)) return `typeof ${v}!=="bigint"||BigInt.as${isSigned(type) ? 'Int' : 'Uint'}N(64,${v})!==${v}`;
    if (isFloat(type)) return `typeof ${v}!=="number"`;
    const spare = 32 - 8 * SIZES[type];
    return `typeof ${v}!=="number"||${v}!==${v}${spare ? `<<${spare}` : ''}${isSigned(type) ? '>>' : '>>>'}${spare}`;
  }
}
