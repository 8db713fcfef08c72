// What the outer names of one function stand for. They are looked up in its `uses` list and in the plugin's tag for
// it, and never in another function's, where the same name may be another variable.

import { isClassSyntax, pathOf, textOf } from '../parse/parse.ts';
import { Refusal } from '../refusal.ts';
import { returnedBy, unwrapped } from '../transpilers/accessors.ts';
import { isBundledNamespace, memberCalled } from '../transpilers/namespaces.ts';
import { isPluginInUse, type Tag, tagOf } from '../transpilers/tags.ts';
import { type Capture, type OuterNames, usable, type Value } from '../values/value.ts';
import type { Captures } from './captures.ts';
import { listedClassOf, type Uses, usesOf } from './uses.ts';

/** These need no listing. */
const GLOBALS =
  /^(undefined|NaN|Infinity|globalThis|Math|Number|Boolean|String|Symbol|Reflect|Weak(Map|Set)|isNaN|isFinite|parse(Int|Float)|Object|Array|ArrayBuffer|(Float(32|64)|(Int|Uint)(8|16|32)|Uint8Clamped)Array|(Type|Range|Syntax|Reference)?Error)$/;

/** Listing one of these would only lead to the next refusal. */
const UNCOMPILABLE =
  /^(Date|performance|JSON|RegExp|BigInt(64Array)?|BigUint64Array|Map|Set|Promise|Proxy|Function|eval|require|Intl|Atomics|SharedArrayBuffer|DataView|crypto|structuredClone|document|navigator|fetch|(set|clear)(Timeout|Interval)|requestAnimationFrame|queueMicrotask)$/;

/** What each entry of a list is called. A minifier may have put a constant's value in the place of its name. */
function pathsIn(list: Uses): (string | undefined)[] {
  const array = returnedBy(list);
  if (array?.type !== 'ArrayExpression' || array.elements.some((element) => element?.type === 'SpreadElement')) {
    throw new Refusal('is no plain list of names', 'write uses as () => [A, helper], with no spread', textOf(list));
  }
  return array.elements.map((element) => (element ? pathOf(unwrapped(element)) : undefined));
}

/** The class that `fn` is part of, given the class or the prototype that it was found on. */
function classOf(fn: object, holder: object): object | undefined {
  const found: unknown =
    typeof holder === 'function' ? holder : Object.getOwnPropertyDescriptor(holder, 'constructor')?.value;
  if (typeof found !== 'function') return undefined;
  // A static field may hold a function from anywhere.
  return !isClassSyntax(found) || textOf(found).includes(textOf(fn)) ? found : undefined;
}

export class Names implements OuterNames {
  readonly #captures: Captures;
  readonly #owner: Capture | undefined;
  readonly #class: object | undefined;
  readonly #tag: Tag | undefined;
  readonly #paths: readonly (string | undefined)[];
  readonly #uses: Uses | undefined;
  readonly #list: Value | undefined;
  /** Whether the list is that of a constructor function, to which this may have been assigned from elsewhere. */
  readonly #isBorrowed: boolean;

  /**
   * `owner` is the function or class, which our own code lacks. `given` is its list, unless `uses` gave it one in its
   * own module. For a method or an accessor, `holder` is the class, prototype or other object that it was found on.
   */
  constructor(captures: Captures, owner?: Capture, given?: Uses, holder?: object) {
    const fn = owner?.value;
    this.#captures = captures;
    this.#owner = owner;
    this.#tag = fn && tagOf(fn);
    this.#class = fn && classOf(fn, this.#tag?.holder ?? listedClassOf(fn) ?? holder ?? fn);
    const own = (fn && usesOf(fn)) ?? given;
    const list = own ?? (this.#class && usesOf(this.#class));
    this.#isBorrowed = !own && !!this.#class && !isClassSyntax(this.#class);
    this.#uses = list;
    this.#paths = list ? pathsIn(list) : [];
    this.#list = list && captures.read(owner, 'uses()', list);
  }

  get isTagged(): boolean {
    return this.#tag !== undefined;
  }

  scopeOf(name: string): object {
    return (this.#tag?.readers.has(name) ? this.#tag.scope : this.#uses) ?? this;
  }

  privateReader(name: string): ((object: never) => unknown) | undefined {
    return this.#tag?.readers.get(`#${name}`);
  }

  #entry(k: number): Value {
    return this.#captures.read(usable(this.#list as Value) as Capture, String(k), (list: unknown[]) => list[k]);
  }

  /** Inside a class, its name is the class, whatever that name is outside. */
  #ownClass(name: string): Value | undefined {
    const own = this.#class;
    const isOwn = own && /^class\s+([\w$]+)/.exec(textOf(own))?.[1] === name;
    return isOwn ? this.#captures.read(this.#owner, 'class', () => own) : undefined;
  }

  listed(path: string): Value | undefined {
    const read = this.#tag?.readers.get(path);
    if (read) return this.#captures.read(this.#owner, `name ${path}`, read);
    const k = this.#paths.indexOf(path);
    if (k < 0) return undefined;
    if (this.#isBorrowed) this.#captures.guesses.add(path);
    return this.#entry(k);
  }

  /** The member of a listed namespace that a bundler seems to have given this name. */
  #member(name: string): { readonly key: string; readonly value: Value } | undefined {
    if (this.#tag || this.#list?.is !== 'capture') return undefined;
    for (const [k, namespace] of (this.#list.value as unknown[]).entries()) {
      const key = memberCalled(namespace, name);
      if (key !== undefined) return { key, value: this.#captures.property(this.#entry(k) as Capture, key) };
    }
    return undefined;
  }

  unlisted(name: string): Value | undefined {
    const known = this.#ownClass(name) ?? (GLOBALS.test(name) ? this.#captures.global(name) : undefined);
    if (known) return known;
    const member = this.#member(name)?.value;
    if (member?.is !== 'capture' || typeof member.value !== 'function') return undefined;
    this.#captures.guesses.add(name);
    return member;
  }

  /** `helper` is what the body calls the function, if it is not the body itself. */
  missing(name: string, helper: string | undefined | false): Refusal {
    if (name === 'console')
      return new Refusal('has an effect outside the rows', 'remove it, or pass { debug: true } while you need it');
    if (UNCOMPILABLE.test(name))
      return new Refusal('cannot be compiled', 'work out what you need before the call, and pass it as a uniform');
    const owner = this.#owner;
    // In an import cycle, a hoisted function can be reached before its module has tagged it.
    if (owner && !this.#tag && isPluginInUse()) this.#captures.read(owner, 'tag', tagOf);
    const plugin = isPluginInUse()
      ? 'let parallel-vec/plugin see the file that defines it'
      : 'build with parallel-vec/plugin';
    return new Refusal('is an outer name that is not listed', `${this.#howToList(name, helper)}, or ${plugin}`);
  }

  #howToList(name: string, helper: string | undefined | false): string {
    const key = this.#member(name)?.key;
    if (key !== undefined)
      return `a bundler took it out of a namespace, so list that namespace's ${key} itself in uses`;
    if (helper) {
      const own = this.#class !== this.#owner?.value && (this.#class as { name?: string } | undefined)?.name;
      return `declare it as uses(${own || helper}, () => [${name}]) where ${own || helper} is defined`;
    }
    const hasNamespace = this.#list?.is === 'capture' && (this.#list.value as unknown[]).some(isBundledNamespace);
    return hasNamespace
      ? 'add it to uses, and list the member itself if it comes from a namespace, as in THREE.MathUtils'
      : `add ${name} to uses`;
  }
}
