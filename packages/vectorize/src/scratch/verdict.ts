// Decides whether giving each row a private copy of the outer state gives the results that JavaScript would.

import { type Node, not, or, truth } from '../../../compiler/src/index.ts';
import { describe } from '../captures/descriptors.ts';
import type { Context } from '../evaluate/context.ts';
import { isIndex } from '../objects/keys.ts';
import { Refusal } from '../refusal.ts';
import { areContradictory } from '../values/implication.ts';
import { lanesBetween } from '../values/path.ts';
import { primitiveOf } from '../values/strings.ts';
import type { Capture, Value } from '../values/value.ts';
import { usedLeftover } from './leftovers.ts';
import {
  ANY_VALUE,
  type CallFrame,
  EVERY_KEY,
  type IndirectRead,
  KEY_LIST,
  type ScratchSlot,
  type ScratchWrite,
} from './log.ts';
import { lostWrite, sharedState } from './refusals.ts';

/** How many properties deep a call may reach into the objects that it was given, as in `dummy.matrixWorld.elements`. */
const REACH = 2;

function isSameValue(a: Value, b: Value): boolean {
  if (a === b || (a.is === 'number' && a.origin === b)) return true;
  const [x, y] = [primitiveOf(a), primitiveOf(b)];
  return x !== undefined && y !== undefined && Object.is(x.value, y.value);
}

/** The first write that may change a slot. three.js often stores what it has just read, as with an Euler's order. */
function changeOf({ writes, earlyRead }: ScratchSlot): ScratchWrite | undefined {
  const before = earlyRead?.value;
  return writes.find(({ value }) => !before || !isSameValue(value, before));
}

function isArrayLike(object: object | undefined): boolean {
  return Array.isArray(object) || ArrayBuffer.isView(object);
}

function subjectOf({ object, key }: ScratchSlot): Parameters<typeof sharedState> {
  if (!object) return [`the variable ${key}`, 'value'];
  if (!isArrayLike(object)) return [`the property ${key.split(' ')[0]} of an object`, 'value'];
  return isIndex(key) ? ['an element of an array', 'element'] : ['the length of an array', 'length'];
}

/** Whether a read may get at a slot without going through the row's private copy. */
function isBypassed({ scratch }: Context, slot: ScratchSlot): boolean {
  const { object, key, real, scopes } = slot;
  if (scratch.indirectReads.some((read) => read.real === ANY_VALUE && read.key === key)) return true;
  if (!object) {
    // An import may give a variable any name.
    const isOwn = (read: IndirectRead): boolean => read.scope !== undefined && scopes.has(read.scope);
    return scratch.indirectReads.some((read) => !isOwn(read) && Object.is(read.real, real));
  }
  const siblings = scratch.slotsOf(object);
  if (key === EVERY_KEY) return [...siblings.values()].some((other) => other.earlyRead && isIndex(other.key));
  if (siblings.get(EVERY_KEY)?.earlyRead || (siblings.get(KEY_LIST)?.earlyRead && !Object.hasOwn(object, key)))
    return true;
  return scratch.indirectReads.some(
    (read) => !read.scope && read.key === key && Object.is(read.real, describe(object, key)?.descriptor.value),
  );
}

function isInside(frame: CallFrame | undefined, call: CallFrame): boolean {
  return frame !== undefined && (frame === call || isInside(frame.caller, call));
}

function holds(root: unknown, object: object, depth: number): boolean {
  if (root === object) return true;
  if (depth === 0 || typeof root !== 'object' || root === null || isArrayLike(root)) return false;
  return Object.values(Object.getOwnPropertyDescriptors(root)).some(({ value }) => holds(value, object, depth - 1));
}

/** The lanes that write a slot during a call. */
function lanesWriting({ g }: Context, { writes }: ScratchSlot, call: CallFrame): Node {
  return writes
    .filter(({ frame }) => isInside(frame, call))
    .reduce((any, { path }) => or(g, any, lanesBetween(g, undefined, path)), truth(g, false));
}

/**
 * Whether a call writes `slot` only as a by-product of filling a scratch object for its caller, as `updateMatrix` sets
 * a flag. The slot must belong to an object that the call was given, and be written whenever that result is.
 */
function isByProduct(cx: Context, slot: ScratchSlot, call: CallFrame): boolean {
  const given = call.operands.flatMap((operand) => (operand.is === 'capture' ? operand : []));
  const roots = given.flatMap((object) => [object.value, cx.captures.parentOf(object)?.value]);
  if (!roots.some((root) => holds(root, slot.object as object, REACH))) return false;
  const skipping = not(cx.g, lanesWriting(cx, slot, call));
  return cx.scratch.slots.some(
    (result) =>
      result.readBack &&
      !isInside(result.readBack.frame, call) &&
      result.writes.some(({ frame, time }) => isInside(frame, call) && time < (result.readBack?.time ?? 0)) &&
      areContradictory([skipping, lanesWriting(cx, result, call)]),
  );
}

/** The first write that can only be meant for the rest of the program, which would never see it. */
function lostWriteOf(cx: Context, slot: ScratchSlot): ScratchWrite | undefined {
  const { object, readBack, writes } = slot;
  if (readBack || !object) return readBack ? undefined : writes[0];
  // An array is one value, of which a row need not read every element.
  if (
    isArrayLike(object) &&
    [...cx.scratch.slotsOf(object).values()].some((other) => other.readBack && isIndex(other.key))
  )
    return undefined;
  return writes.find(({ frame }) => {
    for (let call = frame; call?.caller; call = call.caller) if (isByProduct(cx, slot, call)) return false;
    return true;
  });
}

function refusalFor(slot: ScratchSlot): Refusal {
  const refusal = sharedState(...subjectOf(slot));
  return (changeOf(slot) ?? slot.writes[0])?.blame(refusal) ?? refusal;
}

/** Refuses a body that writes to an object which it also reaches another way. */
function checkUnshared(cx: Context, object: Capture): void {
  const isApart = [...cx.elementTables.values()].every((table) => table.assumeWithout(object));
  if (isApart && cx.captures.assumeUnshared(object)) return;
  const [write] = [...cx.scratch.slotsOf(object.value).values()].flatMap(({ writes }) => writes);
  const refusal = isApart
    ? new Refusal(
        'writes to a typed array that shares its bytes with another that the body uses',
        'work the value out with arithmetic',
      )
    : sharedState('an element of an array', 'object');
  throw write?.blame(refusal) ?? refusal;
}

/** Refuses a body in which one row could affect another. */
function checkIndependent(cx: Context, changed: readonly ScratchSlot[], nodes: readonly Node[]): void {
  const isReassigned = ({ lazy, writes }: ScratchSlot): boolean =>
    !!lazy && writes.some(({ value }) => value !== lazy.value);
  const isReadPast = ({ earlyRead }: ScratchSlot): boolean => !!earlyRead && !earlyRead.value;
  const shared =
    changed.find((slot) => isReadPast(slot) || isBypassed(cx, slot) || isReassigned(slot)) ??
    usedLeftover(cx.scratch.slots, cx.state, nodes);
  if (shared) throw refusalFor(shared);
  const early = changed.filter(({ earlyRead, leftover }) => earlyRead && !leftover);
  if (early.length === 0) return;
  const refusal = refusalFor(early[0]);
  if (cx.strategy.leftovers.add(early, refusal)) cx.strategy.noteStale();
  throw refusal;
}

/** Call once the whole body has been evaluated. `nodes` are those of its program. */
export function checkScratch(cx: Context, nodes: readonly Node[]): void {
  const changed = cx.scratch.slots.filter(changeOf);
  for (const object of cx.scratch.written) checkUnshared(cx, object);
  checkIndependent(cx, changed, nodes);
  // An element says more than the length that it changed.
  for (const slot of changed.sort((a, b) => +(a.key === 'length') - +(b.key === 'length'))) {
    const lost = lostWriteOf(cx, slot);
    if (lost) throw lost.blame(lostWrite(...subjectOf(slot)));
  }
}
