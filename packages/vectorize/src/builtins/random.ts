// `Math.random()`: a hash of the call's seeds, the row, the place in the body and, in a loop, how often it was called.

import { mix, type Node, NodeOp } from '../../../compiler/src/index.ts';
import { Op, streamOffset, Type } from '../../../core/src/internal.ts';
import type { Context } from '../evaluate/context.ts';
import { inputFloat, integer, type Num, toInt32 } from '../numbers/number.ts';
import { INT32 } from '../numbers/range.ts';
import type { SlotOwner } from '../values/value.ts';

export const COUNTER: SlotOwner = { born: -1 };

function randomBits(cx: Context): Node {
  const { g, state } = cx;
  cx.seeds ??= [0, 1].map(() =>
    g.convert(
      cx.inputs.number(() => Math.floor(Math.random() * 2 ** 32)),
      Type.U32,
    ),
  );
  let key = mix(g, g.apply(Op.Add, cx.seeds[0], streamOffset(g.streams++)));
  if (cx.loop) {
    const count = g.apply(Op.Add, toInt32(g, state.get(COUNTER, 'count') as Num), 1);
    state.set(COUNTER, 'count', integer(g, count, INT32));
    key = mix(g, g.apply(Op.Add, key, g.convert(count, Type.U32)));
  }
  const row = mix(g, g.apply(Op.Add, g.node(NodeOp.Index, Type.U32, []), cx.seeds[1]));
  return g.convert(g.apply(Op.ShiftRight, mix(g, g.apply(Op.Add, row, key)), 8), Type.I32);
}

export function random(cx: Context): Num {
  const { g } = cx;
  const part = (type: Type, unit: number): Node => g.apply(Op.Mul, g.convert(randomBits(cx), type), unit);
  return inputFloat(
    g,
    cx.wantsDoubles ? g.apply(Op.Add, part(Type.F64, 2 ** -24), part(Type.F64, 2 ** -48)) : part(Type.F32, 2 ** -24),
    false,
  );
}
