// The loops over row handles, written out for one layout.
import { keepSpecimen } from '../memory/specimen.ts';
import { makeCursor } from './cursors.ts';
import { evaluate } from './evaluate.ts';
import { neverInlined } from './inlining.ts';
import { finishIterators, hasRow } from './leaves.ts';
import { LONG, longLoop, TOO_LONG } from './long-loops.ts';
import { isZero, one } from './probes.ts';
import type { SourceText } from './source-text.ts';
import type { HandleAccess, Maker } from './types.ts';

/** An iterator whose making is inlined is never allocated. With more leaves, the room is better left to accessors. */
const MAX_LEAVES_BESIDE_ITERATOR = 4;

export interface Makers {
  readonly handle: Maker;
  readonly peek: Maker;
  /** The class that `handle` makes, unless the row is one leaf. A step uses it directly, to leave room for inlining. */
  readonly Row: object | undefined;
}

export function generatedLoops(
  text: SourceText,
  { handle, peek, Row }: Makers,
  beforeLongLoop: (c: never) => void,
): HandleAccess {
  const { byCursor, layout } = text;
  const cursor = byCursor ? 's.extras?.cursor??makeCursor(s)' : 's';
  const has = text.hasRow();
  const isLong = `end>=${LONG}&&end<${TOO_LONG}`;
  const each = (row: string, make: string = 'make', next: string = 'k=k+1|0'): string =>
    `for(;k<end;${next}){const i=${row};if(!(${has}))break;callback(${make}(c,i),k)}`;
  const test = (row: string, make: string = 'make'): string => `
    while(k<end){
      const first=k,stop=Math.min(k+8,end);
      let byte=0;
      for(;k<stop;k++)byte|=!!callback(${make}(c,${row}),k)<<(k&7);
      bits[first>>>3]=byte
    }`;

  const isInlined = layout.leaves.length <= MAX_LEAVES_BESIDE_ITERATOR;
  // Fields that start as integers are read without a check, but tagged for each row even if the object is never made.
  const counters = isInlined ? '#i;#to;' : '#i=0;#to=0;';

  // A constructor's `return this` tells V8 that `new` gives an object. Without it, `for…of` checks, and the object must
  // exist. A row that is one leaf is a value, and is read at once.
  const iterator = (name: string, sign: string, isPast: string, mayBeGone: string): string => `
    var ${name}=class Rows{
      #f;#c;${counters}
      constructor(f,c,from,to){this.#f=f;this.#c=c;this.#i=from;this.#to=to;return this}
      static stop(t){const c=t.#c,i=t.#i;if(!(${has}||i${isPast}t.#to)){t.#to=i;t.#f.size()}}
      next(){
        const c=this.#c,i=this.#i;
        if(!(${isZero(`+(${mayBeGone})`)}))stop${name}(this);
        this.#i=i${sign}1;
        const done=i${isPast}this.#to;
        return ${layout.shape.leaf ? '{value:done?undefined:handle(c,i),done}' : 'new Step(c,i,done)'}
      }
    };
    var stop${name}=${name}.stop;
    finishIterators(${name}.prototype);
    keepSpecimen(new ${name}(undefined,undefined,0,0));`;

  const shortCursor = `n<${LONG}&&s.extras?.cursor`;
  const allRows = isInlined
    ? `(s)=>{const n=s.length;return new Up(s,${shortCursor}||farOpen(s,n),0,n)}`
    : 'neverInlined((s)=>new Up(s,open(s,s.length),0,s.length))';

  // A step makes its handle only when asked. With one shape of result, and no handle merged with `undefined`, the
  // engine can do without both objects. `farSize`, `farOpen` and `farEach` are calls that `neverInlined` keeps apart.
  return evaluate(
    text,
    `var Step=class{
      #c;#i;
      constructor(c,i,done){this.#c=c;this.#i=i;this.done=done;return this}
      get value(){if(${isZero('this.done?1:0')})return new Row(this.#c,this.#i)}
    };
    keepSpecimen(new Step(undefined,0,true));
    ${iterator('Up', '+', '>=', byCursor ? 'this.#to>c.s.length' : `!(${has})`)}
    ${iterator('Down', '-', '<=', `!(${has})`)}
    var open=(s,count)=>{s.size();const c=${cursor};if(count>=${LONG})beforeLongLoop(c);return c};
    var rows=(f,from,to,step)=>new(step>0?Up:Down)(f,open(f.source,(to-from)*step),from,to);
    var each=(f,end,callback)=>{
      const s=f.source,c=${cursor},start=f.start;let k=0;
      if(!(${isLong}&&longEach(c,start,end,callback)))${each('start+k', 'handle', 'k++')}
      farSize(f)
    };
    var farSize=neverInlined((f)=>f.size()),farOpen=neverInlined(open);
    var farEach=neverInlined((s,callback)=>each(s,s.size(),callback));
    return{
      handle:(s,i)=>handle(${cursor},i),
      peek:(s,i)=>peek(${cursor},i),
      rows,
      each,
      allRows:${allRows},
      allEach(s,callback){
        const n=s.length,c=${shortCursor};
        if(!c)return farEach(s,callback);
        for(let i=0;i<n&&i<s.length;i++)callback(handle(c,i),i);
        if(s.length<n)s.size()
      },
      test(f,end,callback,bits){
        const s=f.source,c=${cursor},start=f.start;let k=0;
        if(!(${isLong}&&longTest(c,start,end,callback,bits)))${test('start+k', 'peek')}
      },
    }`,
    {
      finishIterators,
      handle,
      hasRow,
      keepSpecimen,
      longEach: longLoop(text, each, handle, beforeLongLoop),
      longTest: longLoop(text, test, peek, beforeLongLoop),
      makeCursor,
      neverInlined,
      one,
      peek,
      Row,
      beforeLongLoop,
    },
  );
}
