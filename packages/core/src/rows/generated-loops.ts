// The loops over row handles, written out for one layout.
import { makeCursor } from './cursors.ts';
import { evaluate } from './evaluate.ts';
import { finishIterators } from './leaves.ts';
import type { SourceText } from './source-text.ts';
import type { Callback, HandleAccess } from './types.ts';

/** Makes what users are given for row `i` of a cursor. */
type Maker = (c: object, i: number) => unknown;

export interface Makers {
  readonly handle: Maker;
  readonly peek: Maker;
}

/** Calls `callback` for `count` rows, from source row `start` on. */
type Loop = (c: object, start: number, count: number, callback: Callback, bits?: Uint8Array) => unknown;

/** From this many rows on, a loop is worth code of its own. */
const LONG = 4096;

/** Programs that make callbacks' texts without end must not make copies without end. */
const MAX_COPIES = 64;

/**
 * A loop that has called several callbacks inlines none of them, which makes "forEach, four callbacks in turn" nearly
 * three times as slow. So a long one gets a copy for each callback's text. The text is only a key: none of it becomes code.
 */
function loopsOf(text: SourceText, body: string, make: Maker): (count: number, callback: Callback) => Loop {
  const compile = (): Loop => evaluate(text, `return(c,start,count,callback,bits)=>{${body}}`, { make });
  const shared = compile();
  const copies = new Map<string, Loop>();
  return (count, callback) => {
    if (count < LONG) return shared;
    const key = Function.prototype.toString.call(callback);
    try {
      if (copies.size < MAX_COPIES && !copies.has(key)) copies.set(key, compile());
    } catch {
      // The host has come to forbid `new Function`.
      copies.set(key, shared);
    }
    return copies.get(key) ?? shared;
  };
}

export function generatedLoops(text: SourceText, { handle, peek }: Makers): HandleAccess {
  const has = text.hasRow();
  const each = `for(let k=0;k<count;k++){const i=start+k;if(!(${has}))break;callback(make(c,i),k)}`;
  const test = `
    for(let k=0;k<count;){
      const first=k,stop=Math.min(k+8,count);
      let byte=0;
      for(;k<stop;k++)byte|=!!callback(make(c,start+k),k)<<(k&7);
      bits[first>>>3]=byte
    }`;
  const find = 'for(let k=0;k<count;k++)if(callback(make(c,start+k),k))return k;return -1';

  // A row that is one leaf is a value. Any other is a handle, which the last step has too but does not show: with no
  // choice between a handle and `undefined`, V8 makes neither object, and `rows()` is nearly twice as fast.
  const step = text.layout.shape.leaf
    ? 'var done=this.endsAt(i);return{value:done?undefined:handle(this.c,i),done}'
    : 'var step=Object.create(STEP);step.done=this.endsAt(i);step.row=handle(this.c,i);return step';

  /** It ends early at a row that is gone, and then throws if the frame can no longer be used. */
  const iterator = (advance: string, isPast: string): string => `class Rows{
    constructor(f,from,to){this.f=f;this.c=cursorOf(f.source);this.i=from;this.to=to}
    stop(i){this.to=i;this.f.size();return true}
    endsAt(i){var c=this.c;return i${isPast}this.to||!(${has})&&this.stop(i)}
    next(){var i=this.i${advance};${step}}
  }`;

  return evaluate(
    text,
    `var cursorOf=(s)=>${text.byCursor ? 's.extras?' : 's'}.cursor??makeCursor(s);
    var STEP={get value(){if(!this.done)return this.row}};
    var Up=${iterator('++', '>=')};
    var Down=${iterator('--', '<=')};
    finishIterators(Up.prototype);
    finishIterators(Down.prototype);
    return{
      handle:(s,i)=>handle(cursorOf(s),i),
      peek:(s,i)=>peek(cursorOf(s),i),
      rows:(f,from,to,step)=>step>0?new Up(f,from,to):new Down(f,from,to),
      each(f,count,callback){eachLoop(count,callback)(cursorOf(f.source),f.start,count,callback);f.size()},
      test(f,count,callback,bits){testLoop(count,callback)(cursorOf(f.source),f.start,count,callback,bits)},
      find:(f,count,callback)=>findLoop(count,callback)(cursorOf(f.source),f.start,count,callback),
    }`,
    {
      eachLoop: loopsOf(text, each, handle),
      testLoop: loopsOf(text, test, peek),
      findLoop: loopsOf(text, find, peek),
      finishIterators,
      handle,
      makeCursor,
      peek,
    },
  );
}
