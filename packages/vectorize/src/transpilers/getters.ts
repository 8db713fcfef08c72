// A getter could give each row another value. Those that bundlers write for a module's exports do not.
import type { AnyNode } from 'acorn';
import { parseText, pathOf, textOf } from '../parse/parse.ts';

/** The one expression that a function's body returns. Vitest puts it in a `try`. */
function returnedBy(node: AnyNode): AnyNode | null | undefined {
  if (node.type === 'BlockStatement') return node.body.length === 1 ? returnedBy(node.body[0]) : undefined;
  if (node.type === 'TryStatement') return node.finalizer ? undefined : returnedBy(node.block);
  return node.type === 'ReturnStatement' ? node.argument : node;
}

const handed = /* @__PURE__ */ new WeakMap<object, string | undefined>();

/** The variable or dotted path that a getter hands on, if it does nothing else. */
export function handedOn(getter: object): string | undefined {
  if (!handed.has(getter)) {
    const body = parseText(textOf(getter))?.node.body;
    const returned = body && returnedBy(body);
    handed.set(getter, returned ? pathOf(returned) : undefined);
  }
  return handed.get(getter);
}

function isModule(object: object): boolean {
  const own = (key: PropertyKey): unknown => Object.hasOwn(object, key) && Reflect.get(object, key);
  return own('__esModule') === true || own(Symbol.toStringTag) === 'Module';
}

/** Whether reading a property runs code that may do more than look up a stored value. */
export function runsCode(object: object, key: string): boolean {
  if (object === globalThis || (key === 'length' && ArrayBuffer.isView(object)) || isModule(object)) return false;
  for (let at: object | null = object; at; at = Object.getPrototypeOf(at)) {
    const found = Object.getOwnPropertyDescriptor(at, key);
    if (!found) continue;
    if (!found.get) return false;
    const [head, ...steps] = handedOn(found.get)?.split('.') ?? [];
    // A property that is handed on may have a getter too, and only those of `this` can be looked at.
    return head === 'this' ? !isStored(object, steps) : head === undefined || steps.length > 0;
  }
  return false;
}

function isStored(object: unknown, [key, ...rest]: readonly string[]): boolean {
  if (key === undefined) return true;
  const found = Object.getOwnPropertyDescriptor(Object(object), key);
  return found !== undefined && !found.get && isStored(found.value, rest);
}
