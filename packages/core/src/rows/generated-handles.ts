// Rows in place, written out for one layout: a small class of accessors for each record, as one would write by hand.
import { flatten } from '../schema/check.ts';
import type { Shape } from '../schema/shape.ts';
import type { Source } from '../store/frame.ts';
import type { Layout } from '../store/layout.ts';
import { clock } from '../store/store.ts';
import { evaluate } from './evaluate.ts';
import { generatedLoops, type Makers } from './generated-loops.ts';
import { assign, finishHandles, liveElements, refuseWrite, rowGone } from './leaves.ts';
import { quote, SourceText } from './source-text.ts';
import type { HandleAccess } from './types.ts';

// The keys of a handle's cursor and index. Any string can name a field, and private fields are slow in Firefox.
const C = /* @__PURE__ */ Symbol('cursor');
const I = /* @__PURE__ */ Symbol('index');

const OPEN = 'var c=this[C],i=this[I];';

/** Throws what is wrong with a write: the value, or else that the row is gone. */
function refuse(shape: Shape, source: Source, index: number, value: unknown): never {
  flatten(shape, value, []);
  return rowGone(source, index);
}

export function generatedHandles(layout: Layout): HandleAccess {
  const text = new SourceText(layout, true);
  let classes = '';
  let count = 0;

  // `rowGone` and `refuse` throw by themselves. Saying `throw` tells the engine that a user's loop ends there.
  const ifRow = (value: string): string => `if(${text.hasRow()})return ${value};throw rowGone(c.s,i)`;

  const setter = (shape: Shape, live: boolean): string => {
    const { leaf } = shape;
    if (!live) return `refuseWrite(${text.shape(shape)})`;
    if (!leaf || leaf.count || leaf.readOnly) return `${OPEN}assign(layout,${text.shape(shape)},c.s,i,v)`;
    const place = layout.places[shape.first];
    const invalid = place.boxed ? '' : `||${text.isInvalid(shape, 'v')}`;
    const store = `${text.slot(place, 0)}=v${leaf.kind === 'bool' ? '?1:0' : ''};${text.mark([place])}`;
    const refusal = `refuse${count++}`;
    classes += `var ${refusal}=(h,v)=>refuse(${text.shape(shape)},h[C].s,h[I],v);`;
    return `${OPEN}${text.open}if(!(${text.hasRow()})${invalid})throw ${refusal}(this,v);${store}`;
  };

  /** An expression for what reading `shape` through a handle gives. */
  const reach = (shape: Shape, live: boolean): string => {
    if (shape.leaf) return live && shape.leaf.count ? `liveElements(layout,${shape.first},c.s,i)` : text.value(shape);
    const children = shape.children.map((child) => reach(child, live));
    if (shape.tuple && !live) return `[${children}]`;
    // A handle of a part needs no check: it makes its own.
    const getter = (value: string, isData: boolean): string =>
      OPEN + text.open + (isData ? ifRow(value) : `return ${value}`);
    const isData = shape.children.map((child) => Boolean(child.leaf) || (child.tuple && !live));
    const members = shape.children.map((child, k) => {
      const key = quote(shape.keys[k]);
      return `get[${key}](){${getter(children[k], isData[k])}}set[${key}](v){${setter(child, live)}}`;
    });
    // Engines are slow at accessors with index keys. Destructuring goes around them.
    if (shape.tuple) members.push(`[Symbol.iterator](){${getter(`[${children}].values()`, isData.includes(true))}}`);
    const name = `Row${count++}`;
    classes += `var ${name}=class Row{constructor(c,i){this[C]=c;this[I]=i}${members.join('')}};
      finishHandles(${name}.prototype,${text.shape(shape)});`;
    return `new ${name}(c,i)`;
  };

  const [handle, peek] = [true, false].map((live) => `(c,i)=>{${text.open}return ${reach(layout.shape, live)}}`);
  const scope = { C, I, assign, clock, finishHandles, liveElements, refuse, refuseWrite };
  return generatedLoops(text, evaluate<Makers>(text, `${classes}return{handle:${handle},peek:${peek}}`, scope));
}
