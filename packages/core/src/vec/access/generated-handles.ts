// Rows in place, written out for one layout. In a hot loop the engine inlines all of this, and allocates no handle.

import { keepSpecimen } from '../../memory/specimen.ts';
import { ARRAYS, KINDS } from '../../schema/elements.ts';
import type { Shape } from '../../schema/shape.ts';
import type { Source } from '../frame.ts';
import type { Layout, Plan } from '../layout.ts';
import { type Cursor, clock, type Store } from '../store.ts';
import { evaluate } from './evaluate.ts';
import {
  assign,
  finishHandles,
  finishIterators,
  hasRow,
  liveElements,
  loadLeaf,
  refuseWrite,
  rowGone,
} from './leaves.ts';
import { columnStart, quote, SourceText } from './source-text.ts';
import type { HandleAccess } from './types.ts';

type CursorClass = new (store: Store) => Cursor;

/** A cursor has the store as `s`, the arena's views by kind, and the first index of each column as `o` and its offset. */
function cursorClass(plan: Plan): CursorClass {
  const fields = plan.stored.map(
    (place) => `this.${KINDS[place.type]}=a.${KINDS[place.type]};this.o${place.offset}=${columnStart(place)};`,
  );
  const body = `return class{constructor(s){this.s=s;this.follow(s.block)}
    follow(b=nowhere){const a=b.arena,o=b.address,n=this.s.stride;${fields.join('')}}}`;
  // Empty arrays of the same types, so that the engine's view of the fields stays as it is.
  const arena = Object.fromEntries(KINDS.map((kind, type) => [kind, new ARRAYS[type](0)]));
  return evaluate(new SourceText(plan), body, { nowhere: { arena, address: 0 } });
}

function makeCursor(store: Store): Cursor {
  store.layout.cursors ??= cursorClass(store.layout);
  store.more.cursor = new (store.layout.cursors as CursorClass)(store);
  return store.more.cursor;
}

export function generatedHandles(layout: Layout): HandleAccess {
  const text = new SourceText(layout, true);
  // Handles hold `c`: a store's cursor, or the frame of a zip.
  const cursor = text.byCursor ? 's.extras?.cursor??makeCursor(s)' : 's';
  const sourceOf = (c: unknown): Source => (text.byCursor ? (c as { s: Store }).s : (c as Source));
  const own = `const c=this.#c,i=this.#i;${text.open}`;
  const members = '#c;#i=0;constructor(c,i){this.#c=c;this.#i=i}';
  let classes = '';
  let count = 0;

  /** Anything unusual, a bad value too, is left to the plain `assign`, through a function whose call is short. */
  const setter = (shape: Shape, key: string, live: boolean): string => {
    const { leaf } = shape;
    if (!live) return `set[${key}](v){refuseWrite(${text.shape(shape)})}`;
    const put = `put${count++}`;
    classes += `var ${put};`;
    const slowly = `static{${put}=(h,v)=>assignAt(${text.shape(shape)},h.#c,h.#i,v)}`;
    if (!leaf || leaf.count || leaf.readOnly) return `${slowly}set[${key}](v){${put}(this,v)}`;
    const place = layout.places[shape.first];
    const invalid = place.boxed ? '' : `${text.isInvalid(shape, 'v')}||`;
    const store = `${text.slot(place, 0)}=v${leaf.kind === 'bool' ? '?1:0' : ''};${text.mark([place])}`;
    return `${slowly}set[${key}](v){${own}if(${invalid}!(${text.hasRow()}))return ${put}(this,v);${store}}`;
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
    const accessors = shape.children.map((child, k) => {
      const key = quote(shape.keys[k]);
      return `get[${key}](){${checked(children[k], isData[k])}}${setter(child, key, live)}`;
    });
    const name = `Row${count++}`;
    // Engines are slow at accessors with index keys. Destructuring goes around them.
    if (shape.tuple) accessors.push(`[Symbol.iterator](){${checked(`[${children}].values()`, isData.includes(true))}}`);
    classes += `var ${name}=class{${members}${accessors.join('')}};finishHandles(${name}.prototype,${text.shape(shape)});`;
    classes += `keepSpecimen(new ${name}(undefined,0));`;
    return `new ${name}(c,i)`;
  };
  const handle = reach(layout.shape, true);
  const peek = reach(layout.shape, false);
  const gone = (c: unknown, i: number): never => rowGone(sourceOf(c), i);
  const assignAt = (shape: Shape, c: unknown, i: number, value: unknown): void =>
    assign(layout, shape, sourceOf(c), i, value);

  // A step makes its handle only when asked. With one shape of result, and no handle merged with `undefined`, the
  // engine can do without both objects. A row that is one leaf is a value, and is read at once.
  return evaluate(
    text,
    `${classes}
    var Step=class{
      #c;#i=0;
      constructor(c,i,done){this.#c=c;this.#i=i;this.done=done}
      get value(){if(this.done)return nothing();${own}return ${handle}}
    };
    var nothing=()=>{};
    var Rows=class{
      #f;#c;#i=0;#to=0;#step=0;
      constructor(f,c,from,to,step){this.#f=f;this.#c=c;this.#i=from;this.#to=to;this.#step=step}
      next(){
        const c=this.#c,i=this.#i,done=i===this.#to||!(${text.hasRow()})&&(this.#to=i,this.#f.size(),true);
        if(!done)this.#i=i+this.#step;
        ${layout.shape.leaf ? `${text.open}return{value:done?undefined:${handle},done}` : 'return new Step(c,i,done)'}
      }
    };
    finishIterators(Rows.prototype);
    keepSpecimen(new Step(undefined,0,true));
    keepSpecimen(new Rows(undefined,undefined,0,0,0));
    return{
      handle(s,i){const c=${cursor};${text.open}return ${handle}},
      peek(s,i){const c=${cursor};${text.open}return ${peek}},
      rows(f,from,to,step){const s=f.source;return new Rows(f,${cursor},from,to,step)},
      each(f,count,callback){
        const s=f.source,c=${cursor};${text.open}
        for(let k=0,i=f.start;k<count&&${text.hasRow()};k++,i++)callback(${handle},k);
        f.size()
      },
      test(f,count,callback,bits){
        const s=f.source,c=${cursor},start=f.start;${text.open}
        for(let k=0;k<count;){
          const first=k,end=Math.min(k+8,count);
          let byte=0;
          for(;k<end;k++){const i=start+k;byte|=!!callback(${peek},k)<<(k&7)}
          bits[first>>>3]=byte
        }
      },
    }`,
    {
      assignAt,
      clock,
      finishHandles,
      finishIterators,
      gone,
      hasRow,
      keepSpecimen,
      liveElements,
      loadLeaf,
      makeCursor,
      refuseWrite,
    },
  );
}
