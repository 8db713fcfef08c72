// A getter could give each row another value. Those that bundlers write for a module's exports do not.
import { pathReturnedBy, returnedBy } from './accessors.ts';

function isModule(object: object): boolean {
  const own = (key: PropertyKey): unknown => Object.hasOwn(object, key) && Reflect.get(object, key);
  return own('__esModule') === true || own(Symbol.toStringTag) === 'Module';
}

/** For `import * as`, tsc and esbuild wrap a required module: it is the `default`, and each getter returns `m[k]`. */
function forwardsToModule(object: object, key: string, getter: object): boolean {
  const read = returnedBy(getter);
  if (read?.type !== 'MemberExpression' || !read.computed) return false;
  if (read.object.type !== 'Identifier' || read.property.type !== 'Identifier') return false;
  const wrapped: unknown = Object.getOwnPropertyDescriptor(object, 'default')?.value;
  return wrapped !== object && Object.hasOwn(Object(wrapped), key) && !runsCode(wrapped as object, key);
}

/** Whether reading a property runs code that may do more than look up a stored value. */
export function runsCode(object: object, key: string): boolean {
  if (object === globalThis || (key === 'length' && ArrayBuffer.isView(object)) || isModule(object)) return false;
  for (let at: object | null = object; at; at = Object.getPrototypeOf(at)) {
    const found = Object.getOwnPropertyDescriptor(at, key);
    if (!found) continue;
    if (!found.get || forwardsToModule(at, key, found.get)) return false;
    const [head, ...steps] = pathReturnedBy(found.get)?.split('.') ?? [];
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
