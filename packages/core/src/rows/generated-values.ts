// Rows by value, written out for one layout, so that the engine sees fixed fields and array types.
import { flatten, isMissing } from '../schema/check.ts';
import type { Shape } from '../schema/shape.ts';
import { type Layout, Plan } from '../store/layout.ts';
import { locked } from '../store/store.ts';
import { evaluate } from './evaluate.ts';
import { finishIterators, storeLeaf } from './leaves.ts';
import { MAX_UNROLLED, quote, SourceText } from './source-text.ts';
import type { ValueAccess } from './types.ts';

export function generatedValues(layout: Layout): ValueAccess {
  const text = new SourceText(layout);
  // Every field is read into a variable and checked before any is stored. The plain checker says what was wrong.
  let checks = '';
  let stores = '';
  let variables = 0;
  const refuseIf = (wrong: string): void => {
    checks += `if(${wrong})break check;`;
  };
  const take = (parent: string, key: string | number): string => {
    const v = `v${variables++}`;
    checks += `const ${v}=${parent}[${quote(key)}];`;
    return v;
  };
  const visit = (shape: Shape, v: string): void => {
    const { leaf, first, keys } = shape;
    if (leaf && leaf.count > MAX_UNROLLED) {
      checks += `const ${v}_=flatten(${text.shape(shape)},${v},[])[0];`;
      stores += `storeLeaf(layout,${first},s,i,${v}_);`;
      return;
    }
    if (!leaf || leaf.count) refuseIf(`typeof ${v}!=="object"||${v}===null`);
    if (shape.tuple || leaf?.count) refuseIf(`${v}.length!==${leaf?.count ?? keys.length}`);
    shape.children.forEach((child, k) => {
      const item = take(v, keys[k]);
      if (!shape.tuple && child.leaf?.kind === 'boxed') {
        const suspect = keys[k] in Object.prototype ? '' : `${item}===undefined&&`;
        refuseIf(`${suspect}isMissing(${v},${quote(keys[k])},${item})`);
      }
      visit(child, item);
    });
    for (let k = 0; leaf && k < (leaf.count || 1); k++) {
      const item = leaf.count ? take(v, k) : v;
      if (leaf.kind !== 'boxed') refuseIf(text.isInvalid(shape, item));
      stores += `${text.slot(layout.places[first], k)}=${item}${leaf.kind === 'bool' ? '?1:0' : ''};`;
    }
  };
  visit(layout.shape, 'row');
  const refuse = (row: unknown): never => {
    flatten(layout.shape, row, []);
    throw new TypeError('The row changed while it was being read');
  };
  const checked = (body: string): string => `check:{${checks}${body};return}refuse(row)`;
  const tracked = layout instanceof Plan && layout.modified !== undefined;
  const mark = tracked ? 's.markModified(i,1)' : text.mark(layout.places);
  const hasIds = layout instanceof Plan && layout.ids !== undefined;
  const welcome = (tracked ? 's.markInserted(i,1);' : '') + (hasIds ? 's.extras.ids.give(i,1)' : '');
  const room = 'if(s.length===s.capacity||locked.length!==0)s.reserve("push",1);const i=s.length;';
  // As in `rows()`, the last step has a row too, which it does not show. With no choice between a row and `undefined`,
  // an engine need not make either object. Reading past the last row is harmless, so long as the vector has its block.
  const isUnreadable = layout.partCount === 1 ? '!s.block' : 'done';
  return evaluate(
    text,
    `var read=(s,i)=>{${text.open}return ${text.value(layout.shape)}};
    var STEP={get value(){if(!this.done)return this.row}};
    class Copies{
      constructor(f){this.f=f;this.s=f.source;this.i=f.start;this.to=f.start+f.size()}
      stop(i){this.to=i;this.f.size();return true}
      last(){return{value:undefined,done:true}}
      next(){
        var s=this.s,i=this.i++,done=i>=this.to||!(${text.hasRow()})&&this.stop(i);
        if(${isUnreadable})return this.last();
        var step=Object.create(STEP);
        step.done=done;
        step.row=read(s,i);
        return step
      }
    }
    finishIterators(Copies.prototype);
    return{
      read,
      copies:(f)=>new Copies(f),
      write(s,i,row){${checked(`if(!(${text.hasRow()}))rowGone(s,i);${text.open}${stores}${mark}`)}},
      push(s,row){${checked(`${room}${text.open}${stores}s.length=i+1;${welcome}`)}},
    }`,
    { locked, finishIterators, flatten, isMissing, refuse, storeLeaf },
  );
}
