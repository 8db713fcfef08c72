// The methods of a `table` and a `nearby`.

import { and, or } from '../../../compiler/src/index.ts';
import { Op, Type } from '../../../core/src/internal.ts';
import type { CallSite, Context } from '../evaluate/context.ts';
import { overNearby } from '../loops/iteration.ts';
import { bool } from '../numbers/comparison.ts';
import { constant, float, integer, type Num, toDouble, toInt32 } from '../numbers/number.ts';
import { LENGTHS } from '../numbers/range.ts';
import { toIndex } from '../objects/keys.ts';
import { refuse } from '../refusal.ts';
import { toNumber } from '../values/conversion.ts';
import { type TableValue, UNDEFINED, unusable, type Value } from '../values/value.ts';
import { liveRow } from './live-rows.ts';
import { indexInto, lookUpRow, methodsOf } from './lookups.ts';
import { pushRow } from './stores.ts';

function tableOf(self: Value, name: string): TableValue {
  const isTable = (self.is === 'table' || self.is === 'nearby') && methodsOf(self).includes(name);
  return isTable ? self : refuse(`calls ${name} apart from its table`, `write rows.${name}(…)`);
}

/** No variables can have these names. */
const [BEST, LEAST] = ['best row', 'least distance'];

/** Candidates come in no set order, so ties are settled by index. Distances are compared in f64, as `Grid.nearest` does. */
function nearest(cx: Context, { self, args, site }: CallSite): Value {
  const { g, scopes } = cx;
  const [radius = constant(Number.NaN), ...point] = args.map((arg) => toNumber(g, arg));
  return scopes.within(scopes.current, () => {
    scopes.declare(BEST, 'let', constant(-1));
    scopes.declare(LEAST, 'let', float(g.constant(Type.F64, Infinity)));
    overNearby(cx, { site, labels: [] }, [tableOf(self, 'nearest'), radius, ...point], (cursor, position) => {
      const offsets = position.map((node, k) => g.apply(Op.Sub, g.convert(node, Type.F64), toDouble(g, point[k])));
      const square = offsets.map((offset) => g.apply(Op.Mul, offset, offset)).reduce((a, b) => g.apply(Op.Add, a, b));
      const [best, least] = [toInt32(g, scopes.read(BEST) as Num), toDouble(g, scopes.read(LEAST) as Num)];
      // As unsigned, -1 comes after every row.
      const isEarlier = g.apply(Op.Lt, g.convert(cursor, Type.U32), g.convert(best, Type.U32));
      const isBetter = or(g, g.apply(Op.Lt, square, least), and(g, g.apply(Op.Eq, square, least), isEarlier));
      cx.branch(bool(isBetter), () => {
        scopes.assign(BEST, integer(g, cursor, LENGTHS));
        scopes.assign(LEAST, float(square));
      });
    });
    return scopes.read(BEST) as Value;
  });
}

export const TABLE_METHODS: Readonly<Record<string, (cx: Context, call: CallSite) => Value>> = {
  get: (cx, { self, args }) => lookUpRow(cx, tableOf(self, 'get'), toIndex(cx, args[0] ?? UNDEFINED)),
  row(cx, { self, args }) {
    const rows = tableOf(self, 'row');
    return liveRow(cx, rows, indexInto(cx, rows, toIndex(cx, args[0] ?? UNDEFINED)));
  },
  // Arrays have a `push` too.
  pushRow(cx, { self, args }) {
    pushRow(cx, tableOf(self, 'push'), args[0] ?? UNDEFINED);
    return UNDEFINED;
  },
  within(cx, { self, args }) {
    const query = [tableOf(self, 'within'), ...args.map((arg) => toNumber(cx.g, arg))] as const;
    return { ...unusable('can only be looped over', 'write for (const other of grid.within(radius, x, y))'), query };
  },
  nearest,
};
