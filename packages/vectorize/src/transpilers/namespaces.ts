// A bundler that hoists modules into one scope turns `vec3.add` into a bare name, while `uses` still lists `vec3`.
// Without the plugin, the member can only be guessed, from the name that it has in the bundle.
import { textOf } from '../parse/parse.ts';
import { pathReturnedBy } from './accessors.ts';

/** The members of a bundler's namespace object. They cannot be changed, unlike those of a user's object or of a real module. */
function membersOf(namespace: unknown): [string, PropertyDescriptor][] {
  const prototype = typeof namespace === 'object' && namespace ? Object.getPrototypeOf(namespace) : undefined;
  if (prototype !== null && prototype !== Object.prototype) return [];
  return Object.entries(Object.getOwnPropertyDescriptors(namespace)).filter(
    ([, { configurable, get, writable }]) => !configurable && (get || (prototype === null && !writable)),
  );
}

export function isBundledNamespace(value: unknown): boolean {
  return membersOf(value).length > 0;
}

/** The key under which a bundler's namespace object has what its scope calls `name`. */
export function memberCalled(namespace: unknown, name: string): string | undefined {
  const nameOf = ({ get, value }: PropertyDescriptor): string | undefined =>
    get
      ? pathReturnedBy(get)
      : typeof value === 'function'
        ? /^function\s+([\w$]+)/.exec(textOf(value))?.[1]
        : undefined;
  return membersOf(namespace).find(([, member]) => nameOf(member) === name)?.[0];
}
