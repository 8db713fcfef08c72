// The code that a tagged file runs. `vectorize` reads what it stores, in `transpilers/tags.ts`.
//
// A tag is a call of one global function: `tag(target, () => [() => a, () => b], members)`. It stands in the same scope
// as its target, so a later minifier renames both alike. Each name has a function of its own, since some may not be
// initialized yet. A class also lists `o => o.#name` for each private field.
// `members` is absent for a function, 0 for a class, and for an object or an array it lists the keys
// to tag, or is 1 for all of them. `tag.of(fn)` gives `{ list, holder }`, where the holder is the target.

/** The name of the global. */
export const REGISTRY: string = '__parallelVec';

/** It needs no declaration, so a function still works when its text is sent to a worker. */
export const TAG_FUNCTION: string = `globalThis.${REGISTRY}||(f=>f)`;

// A WeakMap would add a microsecond to each closure that a program makes. A private field adds nothing that can be
// measured, and cannot be seen. Builds for older engines use a hidden property, which other code could copy.
const IN_FIELD =
  'class T extends function(f){return f}{#t;constructor(f,t){super(f);this.#t=t}static of(f){return #t in f?f.#t:void 0}}' +
  'const of=T.of,set=(f,t)=>new T(f,t);';
const IN_PROPERTY =
  'const k=globalThis.Symbol(),of=f=>f[k]&&f[k].f===f?f[k].t:void 0,set=(f,t)=>O.defineProperty(f,k,{value:{f,t}});';

const DEFINITION = [
  'const one=(f,t)=>{typeof f=="function"&&!of(f)&&O.isExtensible(f)&&set(f,t)},',
  'each=(o,keys,t)=>{for(const key of keys){const d=O.getOwnPropertyDescriptor(o,key);d&&(one(d.value,t),one(d.get,t),one(d.set,t))}},',
  'all=(o,t)=>each(o,globalThis.Reflect.ownKeys(o),t),',
  'tag=(holder,list,members)=>{const t={list,holder};one(holder,t);',
  'members===0?(all(holder,t),all(holder.prototype,t)):members===1?all(holder,t):members&&each(holder,members,t);',
  'return holder};',
].join('');

/** The statement that defines the global, unless another file has. */
export function prologue(mayUsePrivateFields: boolean): string {
  const define = `O.defineProperty(globalThis,"${REGISTRY}",{value:O.assign(tag,{of}),configurable:true})`;
  const store = mayUsePrivateFields ? IN_FIELD : IN_PROPERTY;
  return `globalThis.${REGISTRY}||(O=>{${store}${DEFINITION}${define}})(globalThis.Object);`;
}
