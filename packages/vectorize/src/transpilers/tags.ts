// The tags that `parallel-vec/plugin` gives functions. Its `tagger/registry.ts` describes them.
import type { AnyNode, CallExpression } from 'acorn';
import { pathOf } from '../parse/parse.ts';
import { pathReturnedBy, returnedBy, unwrapped } from './accessors.ts';

interface Registry {
  of(fn: object): { readonly list: () => (() => unknown)[]; readonly holder: object } | undefined;
}

export interface Tag {
  /** A function that reads each outer name, by the name's spelling in the tagged code. */
  readonly readers: ReadonlyMap<string | undefined, () => unknown>;
  /** The same for all the functions that share a list, and so a scope. */
  readonly scope: object;
  /** For a method, its class or object. */
  readonly holder: object;
}

function registry(): Registry | undefined {
  return (globalThis as { __parallelVec?: Registry }).__parallelVec;
}

export function isPluginInUse(): boolean {
  return registry() !== undefined;
}

/** A class's list also has `(object) => object.#name` for each private field. */
function privateFieldOf(read: object): string | undefined {
  const member = returnedBy(read);
  return member?.type === 'MemberExpression' && member.property.type === 'PrivateIdentifier'
    ? `#${member.property.name}`
    : undefined;
}

/** All the functions of a bundle may share one long list. */
const tags = /* @__PURE__ */ new WeakMap<object, Tag>();

export function tagOf(fn: object): Tag | undefined {
  const stored = registry()?.of(fn);
  if (stored && !tags.has(stored)) {
    const readers = new Map(stored.list().map((read) => [pathReturnedBy(read) ?? privateFieldOf(read), read]));
    tags.set(stored, { readers, scope: stored.list, holder: stored.holder });
  }
  return stored && tags.get(stored);
}

/** What a call tags, if it is one that the plugin wrote. The call gives that value. */
export function taggedBy({ callee, arguments: [target] }: CallExpression): AnyNode | undefined {
  const isTag = callee.type === 'LogicalExpression' && pathOf(unwrapped(callee.left)) === 'globalThis.__parallelVec';
  return isTag ? target : undefined;
}
