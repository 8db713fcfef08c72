// What the outer names of one function stand for. They are looked up in its own list alone.

import { pathOf, sourceOf, textOf } from '../parse/parse.ts';
import { Refusal } from '../refusal.ts';
import { unwrapped } from '../transpilers/callees.ts';
import { memberCalled, shareFile } from '../transpilers/hoisted.ts';
import { type Capture, type OuterNames, usable, type Value } from '../values/value.ts';
import type { Captures } from './captures.ts';
import { type Uses, usesOf } from './uses.ts';

const GLOBALS =
  /^(undefined|NaN|Infinity|Math|Number|Boolean|isNaN|isFinite|Object|Array|(Float(32|64)|(Int|Uint)(8|16|32))Array)$/;

/** What each entry of a list is called. A minifier may have put a constant's value in the place of its name. */
function pathsIn(list: Uses): (string | undefined)[] {
  const { body } = sourceOf(list).node;
  const statements = body.type === 'BlockStatement' ? body.body.filter((statement) => !('directive' in statement)) : [];
  const array = statements[0]?.type === 'ReturnStatement' ? statements[0].argument : body;
  if (array?.type !== 'ArrayExpression' || array.elements.some((element) => element?.type === 'SpreadElement')) {
    throw new Refusal('is no plain list of names', 'write uses as () => [A, helper], with no spread', textOf(list));
  }
  return array.elements.map((element) => (element ? pathOf(unwrapped(element)) : undefined));
}

export function missingName(name: string, helper: string | undefined | false): Refusal {
  const remedy = helper
    ? `declare it as uses(${helper}, () => [${name}]) where ${helper} is defined, or write a ${helper} of your own`
    : `add ${name} to uses`;
  return new Refusal('is an outer name that is not listed', remedy);
}

export class Names implements OuterNames {
  readonly #captures: Captures;
  readonly #owner: object | undefined;
  readonly #paths: readonly (string | undefined)[];
  readonly #list: Value | undefined;
  /** The functions that were taken for members of a listed namespace, by the names that they were called by. */
  readonly #hoisted = new Map<string, object>();

  /** `owner` is the function, which our own code lacks. `given` is its list, unless `uses` gave it one in its own module. */
  constructor(captures: Captures, owner?: Capture, given?: Uses) {
    const list = (owner && usesOf(owner.value)) ?? given;
    this.#captures = captures;
    this.#owner = owner?.value;
    this.#paths = list ? pathsIn(list) : [];
    this.#list = list && captures.read(owner, 'uses()', list);
  }

  #entry(k: number): Value {
    return this.#captures.read(usable(this.#list as Value) as Capture, String(k), (list: unknown[]) => list[k]);
  }

  listed(path: string): Value | undefined {
    const k = this.#paths.indexOf(path);
    return k < 0 ? undefined : this.#entry(k);
  }

  unlisted(name: string): Value | undefined {
    if (GLOBALS.test(name)) return this.#captures.global(name);
    if (this.#list?.is !== 'capture') return undefined;
    for (const [k, namespace] of (this.#list.value as unknown[]).entries()) {
      const key = typeof namespace === 'object' && namespace ? memberCalled(namespace, name) : undefined;
      const member = key === undefined ? undefined : this.#captures.property(this.#entry(k) as Capture, key);
      if (member?.is !== 'capture' || typeof member.value !== 'function') continue;
      this.#hoisted.set(name, member.value);
      return member;
    }
    return undefined;
  }

  /** Call once the whole body has compiled, and so is known to have no effects. */
  confirm(): void {
    for (const [name, member] of this.#hoisted) {
      if (shareFile(this.#owner as object, member)) continue;
      throw new Refusal(
        'is an outer name that is not listed',
        'add it to uses; for a member of a namespace, list the member itself, as in vec3.add',
        name,
      );
    }
  }
}
