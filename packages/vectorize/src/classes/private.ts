// Private members. A private field is a slot whose key names its class, since a subclass may have one of the same name.

import type { AnyNode, MethodDefinition, PropertyDefinition } from 'acorn';
import type { Context } from '../evaluate/context.ts';
import { privateKey } from '../objects/keys.ts';
import { textOf } from '../parse/parse.ts';
import { refuse } from '../refusal.ts';
import {
  type Capture,
  type ClassDefinition,
  type PrivateName,
  unusable,
  type Value,
  withAccessor,
} from '../values/value.ts';
import { enclosingClass, memberClosure } from './definition.ts';

type Member = MethodDefinition | PropertyDefinition;

function membersNamed({ node }: ClassDefinition, name: string): Member[] {
  return node.body.body.filter(
    (member): member is Member =>
      member.type !== 'StaticBlock' && member.key.type === 'PrivateIdentifier' && member.key.name === name,
  );
}

function isReturnOf(name: string, { body: [statement, ...rest] }: { body: readonly AnyNode[] }): boolean {
  const read = statement?.type === 'ReturnStatement' && rest.length === 0 ? statement.argument : undefined;
  if (read?.type !== 'MemberExpression' || read.object.type !== 'ThisExpression') return false;
  return read.property.type === 'PrivateIdentifier' && read.property.name === name;
}

/** Only code inside a class can read its private fields, so that takes the plugin, or a getter that does nothing else. */
function readReal(cx: Context, definition: ClassDefinition, name: string, object: Capture): Value {
  const { self, node, outer } = definition;
  const reader = self.is === 'capture' && outer.privateReader(name);
  if (reader) return cx.captures.read(object, `#${name} of ${definition.name}`, reader);
  for (const member of node.body.body) {
    if (self.is !== 'capture' || member.type !== 'MethodDefinition' || member.kind !== 'get' || member.computed)
      continue;
    if (member.key.type !== 'Identifier' || !isReturnOf(name, member.value.body)) continue;
    const holder = member.static ? self.value : (self.value as { prototype: object }).prototype;
    const getter = Object.getOwnPropertyDescriptor(holder, member.key.name)?.get;
    if (getter && textOf(self.value).includes(textOf(getter)))
      return cx.captures.read(object, `#${name} of ${definition.name}`, (now) => getter.call(now));
  }
  return unusable(
    'is a private field of an outer object, which only its class can read',
    `give the class a getter that returns this.#${name}, or build with parallel-vec/plugin`,
  );
}

function declare(cx: Context, definition: ClassDefinition, name: string): PrivateName {
  let shared: Value | undefined;
  for (const member of membersNamed(definition, name)) {
    if (member.type !== 'MethodDefinition') continue;
    const fn = { ...memberClosure(cx, definition, member.value, member.static), born: definition.id };
    shared = member.kind === 'get' || member.kind === 'set' ? withAccessor(shared, member.kind, fn) : fn;
  }
  return { shared, readReal: (object) => readReal(cx, definition, name, object) };
}

/** The key that `#name` stands for here. */
export function resolvePrivate(cx: Context, name: string): string {
  let definition: ClassDefinition | undefined = enclosingClass(cx).definition;
  while (definition && membersNamed(definition, name).length === 0) definition = definition.enclosing;
  if (!definition) return refuse('is private to a class that is not known here', 'pass its value as a uniform');
  const key = privateKey(name, definition);
  if (!cx.privateNames.has(key)) cx.privateNames.set(key, declare(cx, definition, name));
  return key;
}
