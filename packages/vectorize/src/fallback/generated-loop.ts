// `RowLoop.run`, written out for one body and one layout. The engine then sees fixed fields and array types, and one
// callee that it can inline, so that the row object is often never allocated.
// In the text, `k` is the row's index in the call, and `i` is its index in the source `s`.

import {
  canGenerate,
  evaluate,
  isBigInt,
  isFloat,
  type Layout,
  type Leaf,
  type LeafShape,
  MAX_UNROLLED,
  quote,
  type Shape,
  SourceText,
  type Type,
} from '../../../core/src/internal.ts';
import type { Definition, TotalDeclaration } from '../definition.ts';
import type { RowLoop } from './row-loop.ts';

type GeneratedLoop = (loop: RowLoop, uniforms: unknown) => number;

/** `!Object.is(a, b)` for numbers, in a form that needs no call into the engine. */
const DIFFERS = 'var differs=(a,b)=>a===b?a===0&&1/a!==1/b:a===a||b===b;';

/** An expression that is true if the variable `v` needs the plain form, to be converted or refused. */
function isUnusual({ kind }: Leaf, type: Type, v: string): string {
  if (kind === 'boxed') return 'false';
  if (kind === 'bool') return `${v}===undefined`;
  return isBigInt(type) ? `typeof ${v}!=="bigint"` : `typeof ${v}!=="number"&&typeof ${v}!=="boolean"`;
}

/** An expression that is true if the variable `v` is not what `slot` holds. */
function hasChanged({ kind }: Leaf, type: Type, v: string, slot: string): string {
  if (kind === 'boxed') return `!Object.is(${v},${slot})`;
  if (kind === 'bool') return `!${v}!==!${slot}`;
  return isFloat(type) ? `differs(${v},${slot})` : `${v}!==${slot}`;
}

/** Statements that store what has changed in `row`, or leave the block `usual` before they have stored anything. */
function storeText(text: SourceText, checkFinite: boolean): string {
  let [checks, stores, variables] = ['', '', 0];
  const leaveIf = (condition: string): string => `if(${condition})break usual;`;

  function visitElement(
    { leaf, first }: LeafShape,
    v: string,
    element: number | string,
  ): [check: string, store: string] {
    const place = text.layout.places[first];
    const slot = text.slot(place, element);
    const changed = hasChanged(leaf, place.type, v, slot);
    const rounded = leaf.kind === 'f32' ? `Math.fround(${v})` : `+${v}`;
    const finite = checkFinite && isFloat(place.type) ? leaveIf(`!Number.isFinite(${rounded})`) : '';
    const allow = `if(!w${first}&&${changed}){loop.allowWrite(${first});w${first}=true}`;
    return [
      leaveIf(isUnusual(leaf, place.type, v)) + finite + allow,
      `if(w${first}&&${changed})${slot}=${v}${leaf.kind === 'bool' ? '?1:0' : ''};`,
    ];
  }

  function take(parent: string, key: string | number): string {
    const v = `v${variables++}`;
    checks += `const ${v}=${parent}[${quote(key)}];`;
    return v;
  }

  function visit(shape: Shape, v: string): void {
    const { leaf, keys, children, tuple } = shape;
    if (!leaf || leaf.count) checks += leaveIf(`typeof ${v}!=="object"||${v}===null`);
    if (tuple || leaf?.count) checks += leaveIf(`${v}.length!==${leaf?.count ?? keys.length}`);
    children.forEach((child, k) => {
      const part = take(v, keys[k]);
      if (child.leaf?.kind === 'boxed') checks += leaveIf(`${part}===undefined&&!(${quote(keys[k])} in ${v})`);
      visit(child, part);
    });
    if (!leaf) return;
    if (leaf.count > MAX_UNROLLED) {
      const [check, store] = visitElement(shape as LeafShape, 'v', 'e');
      const each = `for(let e=0;e<${leaf.count};e++){const v=${v}[e];`;
      checks += `${each}${check}}`;
      stores += `${each}${store}}`;
      return;
    }
    for (let k = 0; k < (leaf.count || 1); k++) {
      const [check, store] = visitElement(shape as LeafShape, leaf.count ? take(v, k) : v, k);
      checks += check;
      stores += store;
    }
  }

  visit(text.layout.shape, 'row');
  return checks + stores;
}

/** Statements that take note of `result`, which is neither `undefined` nor `null`. */
function resultText(totals: Definition['totals']): string {
  if (!totals) return 'loop.noteResult(k,result);';
  const addTo = ([name, fold]: TotalDeclaration, n: number): string => {
    const key = name === undefined ? undefined : quote(name);
    return `{
      const v=result${key ? `[${key}]` : ''};
      if(typeof v!=="number"&&typeof v!=="boolean")throw loop.badTotal(${key},v);
      totals[${n}]=${fold === 'sum' ? `totals[${n}]+v` : `Math.${fold}(totals[${n}],v)`};
    }`;
  };
  return totals.map(addTo).join('');
}

function generate({ label, body, totals, checkFinite }: Definition, layout: Layout): GeneratedLoop {
  const text = new SourceText(layout);
  const isWritten = layout.leaves.map(({ first }) => `let w${first}=false;`).join('');
  // The method's name is what profiles and stack traces show.
  const source = `${DIFFERS}return{${quote(label)}(loop,uniforms){
    const{progress,totals,frame:{source:s,start},invocation:{stopsAtMatch,call:{rows,where}}}=loop;
    ${text.open}${isWritten}
    for(let k=0;k<rows;k++){
      if(where!==undefined&&(where[k>>>3]>>(k&7)&1)===0)continue;
      progress.row=k;
      const i=start+k,row=${text.value(layout.shape)},result=body(row,uniforms,k);
      if(result!==undefined&&result!==null){${resultText(totals)}}
      stored:{
        usual:{${storeText(text, checkFinite)}break stored}
        loop.store(k,row);
      }
      if(stopsAtMatch&&result)return k+1;
    }
    return rows;
  }}`;
  return evaluate<Record<string, GeneratedLoop>>(text, source, { body })[label];
}

const loops = /* @__PURE__ */ new WeakMap<Layout, GeneratedLoop | undefined>();

/** The loop for a declared layout, which belongs to one body. It is `undefined` where `new Function` is forbidden. */
export function generatedLoop(definition: Definition, layout: Layout): GeneratedLoop | undefined {
  if (!loops.has(layout)) loops.set(layout, canGenerate() ? generate(definition, layout) : undefined);
  return loops.get(layout);
}
