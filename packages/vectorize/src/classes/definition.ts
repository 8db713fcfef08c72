// Class definitions: those that the body declares, and those of outer classes, read from their source.

import type { Class, ClassBody, Expression, FunctionExpression, PropertyDefinition, StaticBlock } from 'acorn';
import type { Context } from '../evaluate/context.ts';
import { inline, namesOf } from '../evaluate/functions.ts';
import { keyIn } from '../evaluate/patterns.ts';
import { get } from '../objects/get.ts';
import { fixedKey, privateKey } from '../objects/keys.ts';
import { classSourceOf, type FunctionNode, isClassSyntax, pathOf, stringOf, textOf } from '../parse/parse.ts';
import { refuse } from '../refusal.ts';
import {
  type Capture,
  type ClassDefinition,
  type ClassMember,
  type Closure,
  isLocal,
  type LocalObject,
  type Single,
  string,
  UNDEFINED,
  unusable,
  type Value,
  withAccessor,
} from '../values/value.ts';

type Member = ClassBody['body'][number];

/** A method, a constructor or an initializer of a class, as a function. */
export function memberClosure(
  cx: Context,
  definition: ClassDefinition,
  node: FunctionNode,
  isStatic: boolean,
): Closure {
  const { text, scope, outer, name } = definition;
  return {
    is: 'closure',
    born: cx.clock++,
    source: { text, node },
    scope,
    outer,
    name,
    member: { definition, isStatic },
  };
}

/** Runs a field's initializer or a static block, with `self` as its `this`. */
function runInitializer(cx: Context, definition: ClassDefinition, node: Expression | StaticBlock, self: Value): Value {
  const body = node.type === 'StaticBlock' ? { ...node, type: 'BlockStatement' } : node;
  const fn = {
    type: 'FunctionExpression',
    start: node.start,
    end: node.end,
    params: [],
    body,
  } as unknown as FunctionExpression;
  return inline(cx, memberClosure(cx, definition, fn, self === definition.self), self, [], node.start);
}

function keyOfMember(
  cx: Context,
  definition: ClassDefinition,
  { key, computed }: Exclude<Member, StaticBlock>,
): string {
  if (key.type === 'PrivateIdentifier') return privateKey(key.name, definition);
  const spelled =
    key.type === 'Identifier' && !computed ? key.name : key.type === 'Literal' ? String(key.value) : stringOf(key);
  const known = spelled ?? definition.keys.get(key);
  return known ?? cx.at(key, () => refuse('has a field with a computed name', 'write the name out'));
}

function defineField(cx: Context, definition: ClassDefinition, field: PropertyDefinition, self: Value): void {
  const value = field.value ? runInitializer(cx, definition, field.value, self) : UNDEFINED;
  if (!isLocal(self)) refuse('adds fields to what a base class returned', 'return nothing from the constructor');
  cx.state.set(self, keyOfMember(cx, definition, field), value);
}

/** Gives a new instance its fields, and the marks that `#method in object` looks for. */
export function initializeFields(cx: Context, definition: ClassDefinition, self: Value): void {
  for (const member of definition.node.body.body) {
    if (member.type === 'StaticBlock' || member.static) continue;
    if (member.type === 'PropertyDefinition') defineField(cx, definition, member, self);
    else if (member.key.type === 'PrivateIdentifier' && isLocal(self))
      cx.state.set(self, keyOfMember(cx, definition, member), UNDEFINED);
  }
}

function defineMembers(cx: Context, definition: ClassDefinition, self: LocalObject, prototype: LocalObject): void {
  const members = definition.node.body.body;
  for (const member of members) {
    if (member.type === 'StaticBlock' || member.key.type === 'PrivateIdentifier') continue;
    // Nothing compiled can reach a member that is named by a symbol.
    if (member.computed && pathOf(member.key)?.startsWith('Symbol.')) continue;
    const key = fixedKey(keyIn(cx, member.key, member.computed));
    definition.keys.set(member.key, key);
    if (member.type !== 'MethodDefinition' || member.kind === 'constructor') continue;
    const [holder, fn] = [member.static ? self : prototype, memberClosure(cx, definition, member.value, member.static)];
    cx.state.set(holder, key, member.kind === 'method' ? fn : withAccessor(cx.state.get(holder, key), member.kind, fn));
    holder.hidden?.add(key);
  }
}

/** Evaluates a class that is written inside the body. */
export function defineClass(cx: Context, node: Class): Value {
  const { source, outer, name, member } = cx.activation.closure;
  const base = node.superClass ? cx.evaluate(node.superClass) : undefined;
  const inherited = base && get(cx, base, 'prototype');
  if (base?.is === 'union' || (inherited && inherited.is !== 'capture' && inherited.is !== 'object'))
    refuse('extends what is not one class', 'name the class after extends');
  return cx.scopes.within(cx.scopes.current, () => {
    const scope = cx.scopes.capture();
    const parts = {
      node,
      text: source.text,
      scope,
      outer,
      name,
      id: cx.clock++,
      keys: new Map(),
      enclosing: member?.definition,
    };
    const definition = parts as Omit<ClassDefinition, 'self'> as {
      -readonly [K in keyof ClassDefinition]: ClassDefinition[K];
    };
    const prototype = cx.make([], { is: 'object', prototype: inherited as Single, hidden: new Set(['constructor']) });
    const traits = {
      is: 'object',
      prototype: base as Single,
      definition,
      hidden: new Set(['prototype', 'name']),
    } as const;
    const self = cx.make(
      [
        ['prototype', prototype],
        ['name', node.id ? string(node.id.name) : NO_NAME],
      ],
      traits,
    );
    definition.self = self;
    cx.state.set(prototype, 'constructor', self);
    if (node.id) cx.scopes.declare(node.id.name, 'const', self);
    defineMembers(cx, definition, self, prototype);
    for (const part of node.body.body) {
      if (part.type === 'StaticBlock') runInitializer(cx, definition, part, self);
      else if (part.type === 'PropertyDefinition' && part.static) defineField(cx, definition, part, self);
    }
    return self;
  });
}

const NO_NAME = /* @__PURE__ */ unusable(
  'is the name of a class that has none of its own',
  'write the name after class',
);

/** The definition of a class from outside the body. */
export function definitionOf(cx: Context, type: Capture): ClassDefinition {
  if (!cx.classes.has(type)) {
    const { text, node } = classSourceOf(type.value);
    const name = node.id?.name ?? ((type.value as { name?: string }).name || 'a class');
    const outer = namesOf(cx, type);
    cx.classes.set(type, { node, text, scope: undefined, outer, name, id: cx.clock++, keys: new Map(), self: type });
  }
  return cx.classes.get(type) as ClassDefinition;
}

/** The class in whose source the function that is being read lies. */
export function enclosingClass(cx: Context): ClassMember {
  const { member, origin } = cx.activation.closure;
  if (member) return member;
  const text = origin ? textOf(origin.value) : '';
  for (let at = origin && cx.captures.holderOf(origin.value); at; at = Object.getPrototypeOf(at)) {
    const type: unknown = typeof at === 'function' ? at : Object.getOwnPropertyDescriptor(at, 'constructor')?.value;
    if (typeof type === 'function' && isClassSyntax(type) && textOf(type).includes(text))
      return { definition: definitionOf(cx, cx.captures.fixed(type)), isStatic: type === at };
  }
  return refuse(
    'needs the class that this function is written in, which is not known',
    'call it as a method of its object',
  );
}
