// `RowLoop.runRow` in a loop, written out for one body and one layout. The engine then sees fixed fields and array types, and one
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

/** Runs rows from `first` on, and returns the next one to run. */
type RunRows = (loop: RowLoop, uniforms: unknown, first: number) => number;

/** An expression that is true if the variable `v` needs the plain form, to be converted or refused. */
function isUnusual({ kind }: Leaf, type: Type, v: string): string {
  if (kind === 'boxed') return 'false';
  if (kind === 'bool') return `${v}===undefined`;
  return isBigInt(type) ? `typeof ${v}!=="bigint"` : `typeof ${v}!=="number"&&typeof ${v}!=="boolean"`;
}

/** An expression that is true if the variable `v` is not what `slot` holds. */
function hasChanged({ kind }: Leaf, type: Type, v: string, slot: string): string {
  if (kind === 'bool') return `!${v}!==!${slot}`;
  return kind === 'boxed' || isFloat(type) ? `!Object.is(${v},${slot})` : `${v}!==${slot}`;
}

/**
 * Statements that store `row`. `wN` says whether leaf N is already known to be written. A leaf's first write needs
 * checks, and an unusual value needs converting, so for those the loop ends with a call of `loop.store`. With no such
 * call inside it, the engine can keep the columns in registers.
 */
function storeText(text: SourceText, checkFinite: boolean): string {
  let [reads, stores, variables] = ['', '', 0];
  const leaveIf = (condition: string): string => `if(${condition})break unusual;`;

  function visitElement({ leaf, first }: LeafShape, v: string, element: number | string, loop: string = ''): void {
    const place = text.layout.places[first];
    const slot = text.slot(place, element);
    const rounded = leaf.kind === 'f32' ? `Math.fround(${v})` : `+${v}`;
    const isBad = checkFinite && isFloat(place.type) ? `||!Number.isFinite(${rounded})` : '';
    reads += loop + leaveIf(isUnusual(leaf, place.type, v) + isBad);
    stores += `if(w${first}===true){${loop}${slot}=${v}${leaf.kind === 'bool' ? '?1:0' : ''}}`;
    stores += `else ${loop}if(${hasChanged(leaf, place.type, v, slot)})break known;`;
  }

  function take(parent: string, key: string | number): string {
    const v = `v${variables++}`;
    reads += `const ${v}=${parent}[${quote(key)}];`;
    return v;
  }

  /** Returns an expression that builds this part of the row again, from the variables that it was read into. */
  function visit(shape: Shape, v: string): string {
    const { leaf, keys, children, tuple } = shape;
    if (!leaf || leaf.count) reads += leaveIf(`${v}===undefined||${v}===null`);
    if (tuple || leaf?.count) reads += leaveIf(`${v}.length!==${leaf?.count ?? keys.length}`);
    if (!leaf) {
      const parts = children.map((child, k) => {
        const part = take(v, keys[k]);
        if (child.leaf?.kind === 'boxed') reads += leaveIf(`${part}===undefined&&!(${quote(keys[k])} in ${v})`);
        return (tuple ? '' : `${quote(keys[k])}:`) + visit(child, part);
      });
      return tuple ? `[${parts}]` : `{${parts}}`;
    }
    if (leaf.count === 0) visitElement(shape as LeafShape, v, 0);
    else if (leaf.count > MAX_UNROLLED)
      visitElement(shape as LeafShape, `${v}[e]`, 'e', `for(let e=0;e<${leaf.count};e++)`);
    else {
      const elements = Array.from({ length: leaf.count }, (_, k) => take(v, k));
      for (const [k, element] of elements.entries()) visitElement(shape as LeafShape, element, k);
      return `[${elements}]`;
    }
    return v;
  }

  // A first write comes in every call. If `row` itself were passed on there, it would have to be allocated for every row.
  const rebuilt = visit(text.layout.shape, 'row');
  return `unusual:{
    ${reads}
    known:{${stores}if(stopsAtMatch&&result)return k+1;continue}
    return loop.store(k,${rebuilt});
  }
  return loop.store(k,row);`;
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

function generate({ label, body, totals, checkFinite }: Definition, layout: Layout): RunRows {
  const text = new SourceText(layout);
  const isWritten = layout.leaves.map(({ first }) => `const w${first}=written.includes(${first});`).join('');
  // The method's name is what profiles and stack traces show.
  const source = `return{${quote(label)}(loop,uniforms,first){
    const{progress,written,totals,frame:{source:s,start},invocation:{stopsAtMatch,call:{rows,where}}}=loop;
    ${text.open}${isWritten}
    for(let k=first;k<rows;k++){
      if(where!==undefined&&(where[k>>>3]>>(k&7)&1)===0)continue;
      progress.row=k;
      const i=start+k,row=${text.value(layout.shape)},result=body(row,uniforms,k);
      if(result!==undefined&&result!==null){${resultText(totals)}}
      ${storeText(text, checkFinite)}
    }
    return rows;
  }}`;
  return evaluate<Record<string, RunRows>>(text, source, { body })[label];
}

const loops = /* @__PURE__ */ new WeakMap<Layout, RunRows | undefined>();

/** The loop for a declared layout, which belongs to one body. It is `undefined` where `new Function` is forbidden. */
export function generatedLoop(definition: Definition, layout: Layout): RunRows | undefined {
  if (!loops.has(layout)) loops.set(layout, canGenerate() ? generate(definition, layout) : undefined);
  return loops.get(layout);
}
