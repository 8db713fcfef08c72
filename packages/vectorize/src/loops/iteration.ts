// `for…of`, over an array, a column, a table or the rows near a point.

import { and, type Node } from '../../../compiler/src/index.ts';
import { RUNS_BYTES, Type } from '../../../core/src/internal.ts';
import type { Context } from '../evaluate/context.ts';
import { add } from '../numbers/arithmetic.ts';
import { bool, less } from '../numbers/comparison.ts';
import { isWithin, searchType } from '../numbers/distance.ts';
import { constant, type Num, toFloat } from '../numbers/number.ts';
import { isList } from '../objects/arrays.ts';
import { get } from '../objects/get.ts';
import { keyOf } from '../objects/keys.ts';
import { isCheapToIndex } from '../objects/long-arrays.ts';
import { iterated } from '../objects/spread.ts';
import { refuse } from '../refusal.ts';
import { visitedRow } from '../tables/live-rows.ts';
import { lookup } from '../tables/lookups.ts';
import { optionsOf } from '../values/choice.ts';
import type { TableValue, Value } from '../values/value.ts';
import { type LoopSource, runLoop } from './loops.ts';

type LoopSite = Pick<LoopSource, 'site' | 'labels'>;
type Visit = (item: Value) => void;

function overList(cx: Context, place: LoopSite, list: Value, visit: Visit): void {
  if (!optionsOf(cx.g, list).every(({ value }) => isList(value)))
    refuse('loops over what is no array, column or table', 'loop over one of those');
  const { g, scopes } = cx;
  // No variable can have this name.
  const COUNT = 'for';
  const count = (): Num => cx.refine(scopes.read(COUNT) as Value) as Num;
  scopes.within(scopes.current, () => {
    scopes.declare(COUNT, 'let', constant(0));
    runLoop(cx, {
      ...place,
      test: () => less(g, count(), get(cx, list, 'length') as Num, true),
      body() {
        const item = get(cx, list, keyOf(cx, count()));
        if ((list.is !== 'capture' || item.is !== 'number') && !isCheapToIndex(cx, list)) cx.indexings++;
        visit(item);
      },
      update: () => scopes.assign(COUNT, add(g, count(), constant(1))),
    });
  });
}

/** The grid finds candidates for the four lanes together, and each lane tests its own distance to each candidate. */
export function overNearby(
  cx: Context,
  place: LoopSite,
  [rows, radius, ...point]: readonly [TableValue, ...Num[]],
  visit: (cursor: Node, position: readonly Node[]) => void,
): void {
  const { g } = cx;
  const { index, axes: known } = rows.grid as NonNullable<TableValue['grid']>;
  // Before the first call there is no grid, and the body is evaluated only to see whether it compiles.
  const axes = known ?? point.map(() => ({ column: index, type: Type.F32 }));
  if (point.length !== axes.length || point.length < 2 || point.length > 3) {
    refuse(
      `gives ${point.length} coordinates to a grid of ${known?.length ?? 'two or three'} dimensions`,
      'give the radius, and then one for each',
    );
  }
  const types = axes.map((axis) => axis.type);
  const type = searchType(g, radius, point, types);
  const query = [point[0], point[1], point[2] ?? constant(0), radius].map((a) => toFloat(g, a, type));
  runLoop(cx, {
    ...place,
    scan: { kind: 'grid', index, query, runsBytes: RUNS_BYTES },
    test: (loop) => bool(loop.more),
    body(loop) {
      const position = axes.map((axis) => lookup(g, axis.column, axis.type, loop.cursor));
      const isNear = and(g, loop.member, isWithin(g, type, radius, point, position));
      cx.branch(bool(isNear), () => visit(loop.cursor, position));
    },
  });
}

export function iterate(cx: Context, place: LoopSite, items: Value, visit: Visit): void {
  if (items.is === 'unusable' && items.query) {
    const [rows] = items.query;
    overNearby(cx, place, items.query, (cursor) => visit(visitedRow(cx, rows, cursor)));
  } else if (items.is !== 'column' && items.is !== 'table')
    overList(cx, place, items.is === 'string' ? iterated(cx, items) : items, visit);
  else {
    runLoop(cx, {
      ...place,
      scan: { kind: 'table', length: items.lengthSlot },
      test: (loop) => bool(loop.more),
      body: (loop) => visit(visitedRow(cx, items, loop.cursor)),
    });
  }
}
