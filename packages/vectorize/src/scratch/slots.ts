// Reading and writing a row's private copy of a slot outside the body.
import type { Activation, Context } from '../evaluate/context.ts';
import { mapOptions, optionsOf, unionOf } from '../values/choice.ts';
import { areContradictory } from '../values/implication.ts';
import { conditionsOn } from '../values/path.ts';
import type { Value } from '../values/value.ts';
import { SCRATCH, type ScratchSlot, type ScratchWrite, UNWRITTEN } from './log.ts';

/** Whether every lane here has written the slot. */
export function isWritten(cx: Context, slot: ScratchSlot): boolean {
  const value = cx.state.get(SCRATCH, slot.id) as Value;
  if (value.is !== 'union') return value !== UNWRITTEN;
  const unwritten = value.options.find((option) => option.value === UNWRITTEN);
  return !unwritten || areContradictory([unwritten.when, ...conditionsOn(cx.state.path)]);
}

/** `real` reads the slot's real value, for the lanes that have not written it. */
export function readSlot(cx: Context, slot: ScratchSlot, real: () => Value): Value {
  const value = cx.state.get(SCRATCH, slot.id) as Value;
  if (value !== UNWRITTEN) slot.readBack = { frame: cx.activation, time: cx.clock++ };
  if (isWritten(cx, slot))
    return value.is === 'union' ? unionOf(value.options.filter((option) => option.value !== UNWRITTEN)) : value;
  const found = real();
  slot.earlyRead ??= { value: found };
  return mapOptions(cx.g, optionsOf(cx.g, value), (single) => (single === UNWRITTEN ? found : single));
}

/** A method that was handed an outer object is not to blame for writing to it. Its caller is. */
function culpritOf(activation: Activation): Activation {
  const wasHanded = activation.operands.some(
    (operand) => operand.is === 'capture' && typeof operand.value === 'object',
  );
  return activation.caller && (wasHanded || activation.closure.name === false)
    ? culpritOf(activation.caller)
    : activation;
}

/** Gives a function that makes a refusal quote the code that is writing to outer state now. */
export function blameOf(cx: Context): ScratchWrite['blame'] {
  if (!cx.activation) return (refusal) => refusal;
  const { closure, node } = culpritOf(cx.activation);
  return (refusal) => refusal.locate(closure.source.text.slice(node.start, node.end), closure.name || undefined);
}

export function writeSlot(cx: Context, slot: ScratchSlot, value: Value): void {
  slot.writes.push({ value, path: cx.state.path, frame: cx.activation, time: cx.clock++, blame: blameOf(cx) });
  cx.state.set(SCRATCH, slot.id, value);
}
