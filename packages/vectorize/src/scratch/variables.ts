// Variables from outside the body. An assignment goes to the row's private copy.
import type { Context } from '../evaluate/context.ts';
import { refuse } from '../refusal.ts';
import { optionsOf } from '../values/choice.ts';
import { string, type Value } from '../values/value.ts';
import { ANY_VALUE, SCRATCH, type ScratchSlot } from './log.ts';
import { readSlot, writeSlot } from './slots.ts';

/** The slot of an outer variable whose real value is `real`. */
export function slotOfVariable(cx: Context, name: string, real: Value): ScratchSlot {
  return cx.scratch.variable(name, cx.captures.realOf(real));
}

function scopeOf(cx: Context, name: string): object {
  return cx.activation.closure.outer.scopeOf(name);
}

/** Notes which scope last assigned a slot, since the variables of several scopes may share it. */
export function noteAssigner(cx: Context, slot: ScratchSlot): void {
  slot.scopes.add(scopeOf(cx, slot.key));
  cx.state.set(SCRATCH, `${slot.id} by`, string(cx.scratch.scopeId(scopeOf(cx, slot.key))));
}

export function checkAssigner(cx: Context, slot: ScratchSlot): void {
  const own = cx.scratch.scopeId(scopeOf(cx, slot.key));
  const assigners = optionsOf(cx.g, cx.state.get(SCRATCH, `${slot.id} by`) as Value);
  if (assigners.some(({ value }) => value.is === 'string' && value.value !== own))
    refuse(
      'may or may not be the outer variable of that name that another function assigns',
      'keep the value in a property of an outer object',
    );
}

/** The value of a listed name or dotted path. */
export function readOuter(cx: Context, path: string): Value | undefined {
  const real = cx.activation.closure.outer.listed(path);
  if (!real) return undefined;
  cx.captures.label(real, path);
  const keys = path.split('.').map((key) => key.replace(/^"|"$/g, ''));
  const read = (): Value => {
    const scope = keys.length === 1 ? scopeOf(cx, path) : undefined;
    for (const [k, key] of keys.entries())
      cx.scratch.indirectReads.push({ key, real: k === keys.length - 1 ? cx.captures.realOf(real) : ANY_VALUE, scope });
    return real;
  };
  if (keys.length > 1) return read();
  const slot = slotOfVariable(cx, path, real);
  checkAssigner(cx, slot);
  return readSlot(cx, slot, read);
}

export function assignOuter(cx: Context, name: string, value: Value): void {
  const { outer, name: helper } = cx.activation.closure;
  const real = outer.listed(name);
  if (!real) throw outer.missing(name, helper);
  const slot = slotOfVariable(cx, name, real);
  noteAssigner(cx, slot);
  writeSlot(cx, slot, value);
}
