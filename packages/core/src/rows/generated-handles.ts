// Rows in place, written out for one layout. In a hot loop the engine inlines all of this, and allocates no handle.
import { keepSpecimen } from '../memory/specimen.ts';
import { KINDS } from '../schema/elements.ts';
import type { Shape } from '../schema/shape.ts';
import type { Source } from '../store/frame.ts';
import type { Layout, Place } from '../store/layout.ts';
import { clock, type Store } from '../store/store.ts';
import { evaluate } from './evaluate.ts';
import { generatedLoops, type Makers } from './generated-loops.ts';
import { assign, finishHandles, hasRow, liveElements, loadLeaf, refuseWrite, rowGone } from './leaves.ts';
import { canPin, type HandleClass, pinningOf } from './pinning.ts';
import { isAtMost, isBelow } from './probes.ts';
import { quote, SourceText } from './source-text.ts';
import type { HandleAccess } from './types.ts';

export function generatedHandles(layout: Layout): HandleAccess {
  const text = new SourceText(layout, true);
  // Handles hold `c`: a store's cursor, or the frame of a zip.
  const sourceOf = (c: unknown): Source => (text.byCursor ? (c as { s: Store }).s : (c as Source));
  const own = `const c=this.#c,i=this.#i;${text.open}`;
  const members = '#c;#i;constructor(c,i){this.#c=c;this.#i=i}';
  const pins = canPin(layout);
  let classes = '';
  let count = 0;

  /** For a leaf that is one value: what an accessor starts with, its check that the row is there, and the value's place. */
  const element = (place: Place): { open: string; has: string; slot: string } => {
    if (!text.byCursor || place.boxed) return { open: own, has: text.hasRow(), slot: text.slot(place, 0) };
    const open = `${own}const a=c.${KINDS[place.type]};`;
    // Only a column of bytes can have more than 2^31 rows.
    const has = place.size > 1 ? isBelow('c.s.length', 'a') : isAtMost('c.s.length-1', 'a');
    return { open, has, slot: `a[i+c.o${place.offset}]` };
  };
  const getter = (shape: Shape, key: string): string => {
    const { open, has, slot } = element(layout.places[shape.first]);
    return `get[${key}](){${open}if(${has})return ${slot}${shape.leaf?.kind === 'bool' ? '!==0' : ''};return gone(c,i)}`;
  };
  /** Anything unusual, a bad value too, is left to the plain `assign`, through a function whose call is short. */
  const setter = (owner: string, shape: Shape, key: string, live: boolean): string => {
    const { leaf } = shape;
    if (!live) return `set[${key}](v){refuseWrite(${text.shape(shape)})}`;
    const put = `put${count++}`;
    classes += `var ${put}=(h,v)=>assignAt(${text.shape(shape)},...open${owner}(h),v);`;
    if (!leaf || leaf.count || leaf.readOnly) return `set[${key}](v){${put}(this,v)}`;
    const place = layout.places[shape.first];
    const valid = place.boxed ? '' : `!(${text.isInvalid(shape, 'v')})&&`;
    const { open, has, slot } = element(place);
    const store = `${slot}=v${leaf.kind === 'bool' ? '?1:0' : ''};${text.mark([place])}`;
    // Two returns take less bytecode than an `else`.
    return `set[${key}](v){${open}if(${valid}${has}){${store};return}return ${put}(this,v)}`;
  };
  /** An expression for what reading `shape` through a handle gives. */
  const reach = (shape: Shape, live: boolean): string => {
    if (shape.leaf)
      return live && shape.leaf.count ? `liveElements(layout,${shape.first},${text.source},i)` : text.value(shape);
    const children = shape.children.map((child) => reach(child, live));
    if (shape.tuple && !live) return `[${children}]`;
    // A handle of a part needs no check: it makes its own.
    const checked = (value: string, data: boolean): string =>
      own + (data ? `if(${text.hasRow()})return ${value};return gone(c,i)` : `return ${value}`);
    const isData = shape.children.map((child) => Boolean(child.leaf) || (child.tuple && !live));
    const name = live && shape === layout.shape ? 'Row' : `Row${count++}`;
    const accessors = shape.children.map((child, k) => {
      const key = quote(shape.keys[k]);
      const get = child.leaf?.count === 0 ? getter(child, key) : `get[${key}](){${checked(children[k], isData[k])}}`;
      return get + setter(name, child, key, live);
    });
    // Engines are slow at accessors with index keys. Destructuring goes around them.
    if (shape.tuple) accessors.push(`[Symbol.iterator](){${checked(`[${children}].values()`, isData.includes(true))}}`);
    else if (pins) {
      const entry = `prototype:this.prototype,shape:${text.shape(shape)},writable:${live},inside:(code)=>eval(code)`;
      accessors.push(`static{pinnable.push({${entry}})}`);
    }
    classes += `var open${name};const ${name}=class{${members}static{open${name}=(h)=>[h.#c,h.#i]}${accessors.join('')}};`;
    classes += `finishHandles(${name}.prototype,${text.shape(shape)});keepSpecimen(new ${name}(undefined,0));`;
    return `new ${name}(c,i)`;
  };
  const handle = reach(layout.shape, true);
  const rowClass = layout.shape.leaf ? 'undefined' : 'Row';
  const peek = reach(layout.shape, false);
  const gone = (c: unknown, i: number): never => rowGone(sourceOf(c), i);
  const assignAt = (shape: Shape, c: unknown, i: number, value: unknown): void =>
    assign(layout, shape, sourceOf(c), i, value);

  const pinnable: HandleClass[] = [];
  const helpers = { assignAt, clock, finishHandles, hasRow, keepSpecimen, liveElements, loadLeaf, refuseWrite };
  // With `eval` in reach, engines trust only a `const` not to change, and a call of anything else costs each row.
  // `gone` and each `put` are slow paths anyway, so they are `var`s, which take less bytecode to read.
  const makers = evaluate<Makers>(
    text,
    `const{${Object.keys(helpers)}}=helpers;${classes}
    return{handle:(c,i)=>{${text.open}return ${handle}},peek:(c,i)=>{${text.open}return ${peek}},Row:${rowClass}}`,
    { gone, helpers, pinnable },
  );
  return generatedLoops(text, makers, pinningOf(pinnable));
}
