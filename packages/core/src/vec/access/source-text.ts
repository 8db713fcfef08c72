// The pieces of JS that generated row access is made of. In them `s` is the source and `i` the row's index in it.
// A field name enters the text only through `quote`.
import { isBigInt, isFloat, isSigned, KINDS, SIZES } from '../../schema/elements.ts';
import type { Shape } from '../../schema/shape.ts';
import type { Layout, Place } from '../layout.ts';

/** Longer `array` leaves go through the plain functions, which loop. */
export const MAX_UNROLLED = 16;

export function quote(key: string | number): string {
  return JSON.stringify(key);
}

export class SourceText {
  readonly layout: Layout;
  /** The shapes that the text refers to, as `shapes[n]`. */
  readonly shapes: Shape[] = [];

  constructor(layout: Layout) {
    this.layout = layout;
  }

  shape(shape: Shape): string {
    return `shapes[${this.shapes.push(shape) - 1}]`;
  }

  store(part: number): string {
    return this.layout.partCount === 1 ? 's' : `s.parts[${part}].store`;
  }

  row(part: number): string {
    return this.layout.partCount === 1 ? 'i' : `(i+s.parts[${part}].start)`;
  }

  hasRow(): string {
    return Array.from({ length: this.layout.partCount }, (_, p) => `${this.row(p)}<${this.store(p)}.length`).join('&&');
  }

  /** Where element `k` of a place is stored. */
  slot({ boxed, type, size, offset, part }: Place, k: number | string, index: string = this.row(part)): string {
    const store = this.store(part);
    if (boxed) return `${store}.extras.boxes[${offset}][${index}]`;
    const unit = SIZES[type];
    const row = size === unit ? index : `${index}*${size / unit}+${k}`;
    const column = offset ? `+${store}.stride${offset === unit ? '' : `*${offset / unit}`}` : '';
    return `${store}.block.arena.${KINDS[type]}[(${store}.block.address>>${Math.log2(unit)})${column}+${row}]`;
  }

  /** Statements that mark the row as modified, in each tracked store that holds one of `places`. */
  mark(places: readonly Place[]): string {
    const tracked = new Set(places.filter((place) => place.marks >= 0).map((place) => place.part));
    return [...tracked].map((part) => `${this.store(part)}.markModified(${this.row(part)},1);`).join('');
  }

  /** An expression for a part of the row as plain data. */
  value(shape: Shape): string {
    const { leaf, first } = shape;
    if (!leaf) {
      const items = shape.children.map(
        (child, k) => (shape.tuple ? '' : `${quote(shape.keys[k])}:`) + this.value(child),
      );
      return shape.tuple ? `[${items}]` : `{${items}}`;
    }
    if (leaf.count > MAX_UNROLLED) return `loadLeaf(layout,${first},s,i)`;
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
    return `typeof ${v}!=="number"||${v}<<${spare}${isSigned(type) ? '>>' : '>>>'}${spare}!==${v}`;
  }
}
