// A row may read what an earlier row left in a scratch object, and then make no use of it. In three.js,
// `dummy.rotation.x = a; dummy.rotation.y = b` works out a quaternion with the old `y`, and then overwrites it.
//
// To prove that, the body is translated again with an unknown number for each such leftover. It compiles if neither its
// results nor the leftovers of the next row depend on those numbers.

import { liveNodes, type Node, NodeOp } from '../../../compiler/src/index.ts';
import type { Refusal } from '../refusal.ts';
import { mapNodes } from '../values/choice.ts';
import type { State } from '../values/state.ts';
import type { Value } from '../values/value.ts';
import { SCRATCH, type ScratchSlot, UNWRITTEN } from './log.ts';

/** A leftover can lead a body down new branches, which read more of them. */
const MAX_ROUNDS = 4;

/** What the attempts to translate one body have learnt. */
export class Leftovers {
  readonly #names = new Set<string>();
  #rounds = 0;
  /** Why the body is refused if the proof fails. */
  refusal: Refusal | undefined = undefined;

  has(name: string): boolean {
    return this.#names.has(name);
  }

  /** Returns whether another attempt, with unknown numbers in `slots`, could succeed. */
  add(slots: readonly ScratchSlot[], refusal: Refusal): boolean {
    if (
      this.#rounds++ === MAX_ROUNDS ||
      slots.some(({ name, earlyRead }) => !name || earlyRead?.value?.is !== 'number')
    )
      return false;
    for (const { name } of slots) this.#names.add(name as string);
    this.refusal ??= refusal;
    return true;
  }
}

/** The first slot whose leftover matters. `nodes` are those of the finished program. */
export function usedLeftover(
  slots: readonly ScratchSlot[],
  end: State,
  nodes: readonly Node[],
): ScratchSlot | undefined {
  const unknown = slots.filter(({ leftover }) => leftover);
  const roots: Node[] = [];
  for (const slot of unknown) {
    const value = end.get(SCRATCH, slot.id) as Value;
    const singles = value.is === 'union' ? value.options.map((option) => option.value) : [value];
    if (singles.some((single) => single !== UNWRITTEN && single.is !== 'number')) return slot;
    mapNodes(value, (node) => roots[roots.push(node) - 1]);
  }
  const uniforms = [...nodes, ...liveNodes(roots)].filter(({ op }) => op === NodeOp.Uniform);
  return unknown.find(({ leftover }) => uniforms.some(({ value }) => value === leftover?.double?.value));
}
