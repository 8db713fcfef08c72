// Outer state that is set on first use, as in `if (!_v) _v = new Vector3()`. Only the first row would run the assignment,
// so the others would get its object. The compiler makes a real object to stand in for that one, and from then on treats
// it like any other outer object.

import type { AnyNode, AssignmentExpression, Expression } from 'acorn';
import { ARRAYS } from '../../../core/src/internal.ts';
import type { Context } from '../evaluate/context.ts';
import { findVariable } from '../evaluate/variables.ts';
import { pathOf, stringOf } from '../parse/parse.ts';
import { refuse } from '../refusal.ts';
import { primitiveOf } from '../values/strings.ts';
import { type Capture, HOLE, isLocal, type Nothing, UNDEFINED, type Value } from '../values/value.ts';
import type { ScratchSlot } from './log.ts';
import { writeSlot } from './slots.ts';
import { noteAssigner, slotOfVariable } from './variables.ts';

type AssignmentTarget = AssignmentExpression['left'] | Expression;

/** A test of whether `target` is still unset. `only` is the one value that counts as unset, if the test is strict. */
interface UnsetTest {
  readonly target: AssignmentTarget;
  readonly only?: 'null' | 'undefined';
}

interface Initializer {
  readonly target: AssignmentTarget;
  readonly value: Expression;
}

function spelledNothing(node: AnyNode): UnsetTest['only'] {
  if (node.type === 'Literal' && node.raw === 'null') return 'null';
  const isVoid = node.type === 'UnaryExpression' && node.operator === 'void' && node.argument.type === 'Literal';
  return isVoid || pathOf(node) === 'undefined' ? 'undefined' : undefined;
}

function unsetTestIn(node: Expression): UnsetTest | undefined {
  if (node.type === 'UnaryExpression' && node.operator === '!') return { target: node.argument };
  if (node.type !== 'BinaryExpression' || !node.operator.startsWith('==')) return undefined;
  const [asked, answer] = spelledNothing(node.left) ? [node.right, node.left] : [node.left as Expression, node.right];
  if (asked.type === 'UnaryExpression' && asked.operator === 'typeof' && stringOf(answer) === 'undefined')
    return { target: asked.argument, only: 'undefined' };
  const nothing = spelledNothing(answer);
  return nothing && { target: asked, only: node.operator === '===' ? nothing : undefined };
}

/** The plain assignments that `node` is made of. Anything else in it is `undefined`. */
function initializersIn(node: AnyNode): (Initializer | undefined)[] {
  if (node.type === 'BlockStatement') return node.body.flatMap(initializersIn);
  if (node.type === 'SequenceExpression') return node.expressions.flatMap(initializersIn);
  if (node.type === 'ExpressionStatement') return initializersIn(node.expression);
  return [
    node.type === 'AssignmentExpression' && node.operator === '='
      ? { target: node.left, value: node.right }
      : undefined,
  ];
}

/** The ways to spell it, which include those of minifiers. */
function patternOf(node: AnyNode): [UnsetTest | undefined, (Initializer | undefined)[]] | undefined {
  if (node.type === 'IfStatement')
    return node.alternate ? undefined : [unsetTestIn(node.test), initializersIn(node.consequent)];
  if (node.type === 'LogicalExpression')
    return [node.operator === '&&' ? unsetTestIn(node.left) : { target: node.left }, initializersIn(node.right)];
  if (node.type !== 'AssignmentExpression') return undefined;
  const { operator, left: target, right } = node;
  if (operator === '||=' || operator === '??=') return [{ target }, [{ target, value: right }]];
  const keepsOld = operator === '=' && right.type === 'LogicalExpression' && right.operator !== '&&';
  return keepsOld ? [{ target: right.left }, [{ target, value: right.right }]] : undefined;
}

/** The outer slot that `target` names, with its real value, if that is `undefined` or `null`. */
function unsetSlotOf(cx: Context, target: AssignmentTarget): { slot: ScratchSlot; real: Nothing } | undefined {
  const [name, key, ...deeper] = pathOf(target)?.split('.') ?? [];
  if (name === undefined || deeper.length > 0) return undefined;
  if (key === undefined) {
    const real = cx.scopes.find(name) ? undefined : cx.activation.closure.outer.listed(name);
    return real?.is === 'nothing' ? { slot: slotOfVariable(cx, name, real), real } : undefined;
  }
  if (target.type !== 'MemberExpression' || target.computed) return undefined;
  const object = findVariable(cx, name);
  if (object?.is !== 'capture' || cx.captures.accessor(object, key)) return undefined;
  const real = cx.captures.property(object, key);
  if (real.is !== 'nothing') return undefined;
  cx.scratch.written.add(object);
  return { slot: cx.scratch.property(object.value, key), real };
}

function refuseCache(): never {
  return refuse('sets outer state on first use to something that depends on the row', 'declare it inside the body');
}

/** A real copy of a value that was made from constants since the time `since`. */
function materialize(cx: Context, value: Value, since: number, seen: Set<Value>): unknown {
  const primitive = primitiveOf(value);
  if (primitive) return primitive.value;
  if (!isLocal(value) || value.born < since || value.definition || seen.has(value)) return refuseCache();
  if (value.prototype && value.prototype.is !== 'capture') refuseCache();
  seen.add(value);
  const slots = cx.state.slotsOf(value);
  const length = primitiveOf(slots.get('length') ?? UNDEFINED)?.value as number;
  const copy = value.is === 'object' ? {} : value.type === undefined ? [] : new ARRAYS[value.type](length);
  for (const [key, slot] of slots)
    if (slot !== HOLE && (key !== 'length' || value.type === undefined))
      Reflect.set(copy, key, materialize(cx, slot, since, seen));
  return value.prototype ? Object.setPrototypeOf(copy, (value.prototype as Capture).value) : copy;
}

function areEqualCopies(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return Object.is(a, b);
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b) || String(Object.keys(a)) !== String(Object.keys(b)))
    return false;
  return Object.entries(a).every(([key, part]) => areEqualCopies(part, Reflect.get(b, key)));
}

/** Works out the value, which must change nothing that was there before. */
function standInFor(cx: Context, node: Expression): unknown {
  const [before, since] = [cx.state.copy(), cx.clock];
  const value = cx.evaluate(node);
  for (const [owner, slots] of cx.state.owners())
    if (owner.born < since && !owner.gone && slots !== before.slotsOf(owner)) refuseCache();
  return materialize(cx, value, since, new Set());
}

/** `site` is the same for all the code that may set this slot. */
function initialize(cx: Context, slot: ScratchSlot, node: Expression, site: unknown): Value {
  const standIn = standInFor(cx, node);
  if (!standIn) refuseCache();
  slot.lazy ??= { standIn, site, value: cx.captures.read(undefined, `first use ${slot.id}`, () => standIn) };
  if (slot.lazy.site !== site || !areEqualCopies(slot.lazy.standIn, standIn)) refuseCache();
  if (!slot.object) noteAssigner(cx, slot);
  writeSlot(cx, slot, slot.lazy.value);
  slot.readBack = { frame: cx.activation, time: cx.clock++ };
  return slot.lazy.value;
}

/** If `node` sets outer state on first use, does so, and returns the value that it set. */
export function setOnFirstUse(cx: Context, node: AnyNode): Value | undefined {
  const [test, initializers = []] = patternOf(node) ?? [];
  const tested = test && pathOf(test.target);
  if (!tested || !initializers.some((each) => each && pathOf(each.target) === tested)) return undefined;
  const found = initializers.map((each) => each && unsetSlotOf(cx, each.target));
  const unset = found.flatMap((each) => each ?? []);
  if (unset.length < found.length) return undefined;
  // A slot that the row has assigned in the ordinary way is an ordinary temporary.
  if (
    unset.some(
      ({ slot, real }) => (slot.writes.length > 0 && !slot.lazy) || (test.only ?? `${real.value}`) !== `${real.value}`,
    )
  )
    return undefined;
  const values = unset.map(({ slot }, k) => {
    const scope = slot.object ?? cx.activation.closure.outer.scopeOf(slot.key);
    return initialize(cx, slot, (initializers[k] as Initializer).value, unset.length > 1 ? node : scope);
  });
  return values.at(-1);
}
