// A subclass of the vector for one schema. A shared method that has seen many schemas cannot be inlined where it is
// called; these can, and then the rows and handles that pass through them are never allocated. Each handles only the
// usual case, and leaves the rest to the method that it overrides. Without it, `push` takes three times as long.
import { Block, type Owner } from '../memory/arena.ts';
import { SIZES } from '../schema/elements.ts';
import { type Place, type Plan, planOf } from '../store/layout.ts';
import { Store } from '../store/store.ts';
import { evaluate } from './evaluate.ts';
import { MAX_UNROLLED, SourceText } from './source-text.ts';
import type { HandleAccess, ValueAccess } from './types.ts';

export type VecClass = new (store: Store) => object;

const NO_MEMORY = { allocate: () => new Block(undefined as never, 0) } as unknown as Owner;

/** Statements that copy row `from` of a column to row `i`. */
function moveText(text: SourceText, place: Place): string {
  const count = place.boxed ? 1 : place.size / SIZES[place.type];
  const move = (k: number | string): string => `${text.slot(place, k)}=${text.slot(place, k, 'from')};`;
  return count > MAX_UNROLLED
    ? `for(let k=0;k<${count};k++)${move('k')}`
    : Array.from({ length: count }, (_, k) => move(k)).join('');
}

export function generatedShortcuts(
  plan: Plan,
  Base: object,
  values: ValueAccess,
  loadHandles: () => HandleAccess,
): VecClass {
  const text = new SourceText(plan);
  const moves = [...plan.stored, ...plan.places.filter((place) => place.boxed)].map((place) => moveText(text, place));
  const ifRow = 'const s=this.#s;if(Number.isInteger(i)&&i>=0&&i<s.length)';
  const made = evaluate<VecClass>(
    text,
    `const{read,write,push}=values;var handles;
    var fillGap=(s,i)=>{const from=s.length-1;${text.open}${moves.join('')}s.cutTo(from)};
    return class ParallelVec extends Base{
      #s;
      constructor(s){super(s);this.#s=s}
      get length(){return this.#s.size()}
      get(i){${ifRow}return read(s,i);return super.get(i)}
      set(i,row,more){${ifRow}if(more===undefined)return write(s,i,row);super.set(i,row,more)}
      row(i){${ifRow}return(handles??=loadHandles()).handle(s,i);return super.row(i)}
      push(row,second){if(second!==undefined)return super.push(row,second);const s=this.#s;push(s,row);return s.length}
      pop(more){
        const s=this.#s,i=s.length-1;
        if(i<0||more!==undefined)return super.pop(more);
        s.willCut("pop");const row=read(s,i);s.cutTo(i);return row
      }
      swapRemove(i,more,list){
        ${ifRow}if(more===undefined){s.willMove("swapRemove",i,i+1);const row=read(s,i);fillGap(s,i);return row}
        return super.swapRemove(i,more,list)
      }
      rows(options){const s=this.#s;return options===undefined?(handles??=loadHandles()).rows(s,0,s.size(),1):super.rows(options)}
    }`,
    { Base, values, loadHandles },
  );
  Object.defineProperty(made.prototype, 'constructor', { value: Base });
  // A collection that finds no vector makes V8 forget their form, and the code that it has optimized for them. Without
  // this unused one, making many small vectors takes over twice as long.
  return Object.assign(made, { specimen: new made(new Store(planOf([], false), NO_MEMORY, 0)) });
}
