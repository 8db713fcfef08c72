// Row access written out for one layout, so that the engine sees fixed fields and array types.
import { checkContainer, checkElement, flatten, missingField } from '../../schema/check.ts';
import type { Shape } from '../../schema/shape.ts';
import { type Layout, Plan } from '../layout.ts';
import { locked } from '../store.ts';
import {
  assign,
  finishHandles,
  finishIterators,
  liveElements,
  loadLeaf,
  refuseWrite,
  rowGone,
  storeLeaf,
} from './leaves.ts';
import { MAX_UNROLLED, quote, SourceText } from './source-text.ts';
import type { HandleAccess, ValueAccess } from './types.ts';

/** The one place where text becomes code. */
export function evaluate<T>(text: SourceText, body: string, more?: object): T {
  const scope = {
    ...more,
    layout: text.layout,
    shapes: text.shapes,
    locked,
    assign,
    checkContainer,
    checkElement,
    finishHandles,
    finishIterators,
    flatten,
    liveElements,
    loadLeaf,
    missingField,
    refuseWrite,
    rowGone,
    storeLeaf,
  };
  return new Function('scope', `"use strict";var{${Object.keys(scope)}}=scope;${body}`)(scope);
}

/** Statements that check one element held in `v`. The plain checker is called only to throw. */
function checkText(text: SourceText, shape: Shape, v: string, element?: number): string {
  const at = text.shape(shape);
  return `if(${text.isInvalid(shape, v)})checkElement(${at}.leaf,${v},${at}.path,${element});`;
}

export function generatedValues(layout: Layout): ValueAccess {
  const text = new SourceText(layout);
  // Every field is read into a variable and checked before any is stored.
  let checks = '';
  let stores = '';
  let variables = 0;
  const take = (parent: string, key: string | number): string => {
    const v = `v${variables++}`;
    checks += `const ${v}=${parent}[${quote(key)}];`;
    return v;
  };
  const checkShape = (shape: Shape, v: string, length?: number): void => {
    const wrongLength = length === undefined ? '' : `||${v}.length!==${length}`;
    checks += `if(typeof ${v}!=="object"||${v}===null${wrongLength})checkContainer(${text.shape(shape)}.path,${v},${length});`;
  };
  const visit = (shape: Shape, v: string): void => {
    const { leaf, first, keys } = shape;
    if (!leaf) {
      checkShape(shape, v, shape.tuple ? keys.length : undefined);
      shape.children.forEach((child, k) => {
        const item = take(v, keys[k]);
        const missing = `if(${item}===undefined&&!(${quote(keys[k])} in ${v}))throw missingField(${text.shape(child)}.path);`;
        if (!shape.tuple) checks += missing;
        visit(child, item);
      });
    } else if (leaf.count > MAX_UNROLLED) {
      checks += `const ${v}_=flatten(${text.shape(shape)},${v},[])[0];`;
      stores += `storeLeaf(layout,${first},s,i,${v}_);`;
    } else {
      if (leaf.count) checkShape(shape, v, leaf.count);
      for (let k = 0; k < (leaf.count || 1); k++) {
        const item = leaf.count ? take(v, k) : v;
        if (leaf.kind !== 'boxed') checks += checkText(text, shape, item, leaf.count ? k : undefined);
        stores += `${text.slot(layout.places[first], k)}=${item}${leaf.kind === 'bool' ? '?1:0' : ''};`;
      }
    }
  };
  visit(layout.shape, 'row');
  const tracked = layout instanceof Plan && layout.modified !== undefined;
  return evaluate(
    text,
    `return{
      read(s,i){return ${text.value(layout.shape)}},
      write(s,i,row){${checks}if(!(${text.hasRow()}))rowGone(s,i);${stores}${tracked ? 's.markModified(i,1)' : text.mark(layout.places)}},
      push(s,row){
        ${checks}
        if(s.length===s.capacity||locked.length!==0)s.reserve("push",1);
        const i=s.length;${stores}s.length=i+1;${tracked ? 's.markInserted(i,1)' : ''}
      },
    }`,
  );
}

export function generatedHandles(layout: Layout): HandleAccess {
  const text = new SourceText(layout);
  const enter = `const s=this.#s,i=this.#i;if(!(${text.hasRow()}))rowGone(s,i);`;
  let classes = '';
  let count = 0;

  const setter = (shape: Shape, live: boolean): string => {
    const { leaf } = shape;
    if (!live) return `refuseWrite(${text.shape(shape)})`;
    if (!leaf || leaf.count || leaf.readOnly) return `assign(layout,${text.shape(shape)},this.#s,this.#i,v)`;
    const place = layout.places[shape.first];
    const check = place.boxed ? '' : checkText(text, shape, 'v');
    return `${check}${enter}${text.slot(place, 0)}=v${leaf.kind === 'bool' ? '?1:0' : ''};${text.mark([place])}`;
  };
  /** An expression for what reading `shape` through a handle gives. */
  const reach = (shape: Shape, live: boolean): string => {
    if (shape.leaf) return live && shape.leaf.count ? `liveElements(layout,${shape.first},s,i)` : text.value(shape);
    const children = shape.children.map((child) => reach(child, live));
    if (shape.tuple && !live) return `[${children}]`;
    const members = shape.children.map((child, k) => {
      const key = quote(shape.keys[k]);
      return `get[${key}](){${enter}return ${children[k]}}set[${key}](v){${setter(child, live)}}`;
    });
    // Engines are slow at accessors with index keys. Destructuring goes around them.
    if (shape.tuple) members.push(`[Symbol.iterator](){${enter}return[${children}].values()}`);
    const name = `Row${count++}`;
    classes += `var ${name}=class{#s;#i;constructor(s,i){this.#s=s;this.#i=i}${members.join('')}};
      finishHandles(${name}.prototype,${text.shape(shape)});`;
    return `new ${name}(s,i)`;
  };
  const handle = reach(layout.shape, true);
  const peek = reach(layout.shape, false);

  // A step makes its handle only when asked. With one shape of result, and no handle merged with `undefined`, the
  // engine can do without both objects.
  return evaluate(
    text,
    `${classes}
    var Step=class{
      #s;#i;
      constructor(s,i,done){this.#s=s;this.#i=i;this.done=done}
      get value(){if(this.done)return nothing();const s=this.#s,i=this.#i;return ${handle}}
    };
    var nothing=()=>{};
    var Rows=class{
      #f;#s;#i;#to;#step;
      constructor(f,from,to,step){this.#f=f;this.#s=f.source;this.#i=from;this.#to=to;this.#step=step}
      next(){
        const s=this.#s,i=this.#i;
        if(i!==this.#to&&!(${text.hasRow()})){this.#to=i;this.#f.size()}
        const done=i===this.#to;
        this.#i=done?i:i+this.#step;
        return new Step(s,i,done)
      }
    };
    finishIterators(Rows.prototype);
    return{
      handle(s,i){return ${handle}},
      peek(s,i){return ${peek}},
      rows(f,from,to,step){return new Rows(f,from,to,step)},
      each(f,count,callback){
        const s=f.source,start=f.start;
        for(let k=0,i=start;k<count&&${text.hasRow()};k++,i++)callback(${handle},k);
        f.size()
      },
      test(f,count,callback,bits){
        const s=f.source,start=f.start;
        for(let k=0;k<count;){
          const first=k,end=Math.min(k+8,count);
          let byte=0;
          for(;k<end;k++){const i=start+k;byte|=!!callback(${peek},k)<<(k&7)}
          bits[first>>>3]=byte
        }
      },
    }`,
  );
}
