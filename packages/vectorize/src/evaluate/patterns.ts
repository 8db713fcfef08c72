// The left side of an assignment or declaration.

import type { Expression, MemberExpression, Pattern, PrivateIdentifier } from 'acorn';
import { bool } from '../numbers/comparison.ts';
import { isList } from '../objects/arrays.ts';
import { get } from '../objects/get.ts';
import { fixedKey, type Keys, keyOf } from '../objects/keys.ts';
import { isCheapToIndex } from '../objects/long-arrays.ts';
import { set } from '../objects/set.ts';
import { elementsOf, entriesOf, iterated } from '../objects/spread.ts';
import { refuse } from '../refusal.ts';
import { assignOuter } from '../scratch/variables.ts';
import { optionsOf, unionOf, whereIs } from '../values/choice.ts';
import { isNothing, type Single, UNDEFINED, usable, type Value } from '../values/value.ts';
import type { Context } from './context.ts';

/** Evaluates the key of a property. */
export function keyIn(cx: Context, node: Expression | PrivateIdentifier, computed: boolean): Keys {
  if (node.type === 'Identifier' && !computed) return node.name;
  const key = cx.evaluate(node as Expression);
  return cx.at(node, () => keyOf(cx, key));
}

/**
 * Evaluates the key of a member expression. It counts indexing, since a loop that indexes is worth unrolling further.
 */
export function memberKey(cx: Context, object: Value, { property, computed }: MemberExpression): Keys {
  const holdsNumbers =
    object.is === 'column' || (object.is === 'capture' && typeof (object.value as unknown[])[0] === 'number');
  if (computed && property.type !== 'Literal' && !holdsNumbers && !isCheapToIndex(cx, object)) cx.indexings++;
  return keyIn(cx, property, computed);
}

/** The `this` of a member's getter, setter or method, where that is not the object that has the member. */
export function receiverOf(cx: Context, { object }: MemberExpression): Value | undefined {
  return object.type === 'Super' ? usable(cx.scopes.read('this') ?? UNDEFINED) : undefined;
}

/** The target of an assignment, with its object and key already evaluated. */
export interface Reference {
  get(): Value;
  set(value: Value): void;
}

export function referenceTo(cx: Context, node: Pattern | Expression): Reference {
  if (node.type === 'Identifier') {
    const { name } = node;
    const assign = (value: Value): void =>
      cx.scopes.find(name) ? cx.scopes.assign(name, value) : assignOuter(cx, name, value);
    return { get: () => cx.evaluateLazily(node), set: assign };
  }
  if (node.type !== 'MemberExpression') return refuse('cannot be assigned to', 'assign to a variable or a property');
  const object = cx.evaluate(node.object as Expression);
  const key = memberKey(cx, object, node);
  const receiver = receiverOf(cx, node);
  return { get: () => get(cx, object, key, receiver), set: (value) => set(cx, object, key, value, receiver) };
}

/** Drops the options that pass `test`. The caller must know that no active lane holds one of them. */
export function without(cx: Context, value: Value, test: (single: Single) => boolean): Value {
  const left = optionsOf(cx.g, value).filter((option) => !test(option.value));
  return left.length > 0 ? unionOf(left) : value;
}

/** `value`, but `other()` in the lanes where it passes `test`. */
export function unless(cx: Context, value: Value, test: (single: Single) => boolean, other: () => Value): Value {
  return cx.choose(bool(whereIs(cx.g, value, test)), other, () => without(cx, value, test));
}

function isUndefined(single: Single): boolean {
  return single.is === 'nothing' && single.value === undefined;
}

/**
 * Destructures what `source` gives into `pattern`. `declares` is set for a declaration, and unset for an assignment.
 */
export function bind(cx: Context, pattern: Pattern, source: () => Value, declares: boolean): void {
  if (pattern.type === 'Identifier' && declares) {
    cx.scopes.initialize(pattern.name, source());
  } else if (pattern.type === 'AssignmentPattern') {
    bind(cx, pattern.left, () => unless(cx, source(), isUndefined, () => cx.evaluate(pattern.right)), declares);
  } else if (pattern.type === 'RestElement') {
    bind(cx, pattern.argument, source, declares);
  } else if (pattern.type === 'ArrayPattern') {
    const array = iterated(cx, source());
    if (!optionsOf(cx.g, array).every(({ value }) => isList(value) || isNothing(value)))
      refuse('takes apart what is no array', 'index it instead');
    for (const [k, element] of pattern.elements.entries()) {
      const rest = (): Value => cx.makeArray(elementsOf(cx, array).slice(k));
      if (element) bind(cx, element, element.type === 'RestElement' ? rest : () => get(cx, array, String(k)), declares);
    }
  } else if (pattern.type === 'ObjectPattern') {
    const object = source();
    const taken: Keys[] = [];
    for (const part of pattern.properties) {
      const rest = (): Value =>
        cx.make(
          entriesOf(cx, object).filter(([key]) => !taken.map(fixedKey).includes(key)),
          { is: 'object' },
        );
      if (part.type === 'RestElement') bind(cx, part, rest, declares);
      else {
        const key = keyIn(cx, part.key, part.computed);
        taken.push(key);
        bind(cx, part.value, () => get(cx, object, key), declares);
      }
    }
  } else {
    const reference = referenceTo(cx, pattern);
    reference.set(source());
  }
}
