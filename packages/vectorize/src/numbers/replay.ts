// Keeps large integers exact where they mix with f32. `p.id + p.x` is done in f32, which is right for a position, but
// drops the low digits of a large id. So such a result remembers its history. If it reaches an integer field, an f64
// field or an equality, the operations are replayed as JavaScript does them, in the lanes where the numbers are large.

import { constantOf, type Graph, type Node, or, rarely, truth } from '../../../compiler/src/index.ts';
import { Op } from '../../../core/src/internal.ts';
import { asExact, type History, integerType, type Num, Precision, precisionOf, toSingle } from './number.ts';
import { magnitude } from './range.ts';

/** From here on, f32 keeps only three bits of a fraction. */
const LARGE = 2 ** 20;

/**
 * The results of so many operations after a rounding are tested for being large too, as in `(p.seconds + p.x) * 1000`.
 * To test every result would slow a long computation that merely starts from the row's index.
 */
const TESTED_DEPTH = 3;

/** Whether f32 may round away whole digits of a number that is exact so far. */
function mayBeLarge({ precision, range, fitsSingle, constant }: Num): boolean {
  if (precision !== Precision.Exact || fitsSingle) return false;
  return constant === undefined ? magnitude(range).high >= LARGE : integerType(range) !== undefined;
}

/** The operands that an f32 operation on all of them rounds, and that may be large. */
function roundedAmong(operands: readonly Num[]): Num[] {
  return precisionOf(...operands) === Precision.F32 ? operands.filter(mayBeLarge) : [];
}

/** Makes an operation note its history, where it or an earlier one may have rounded a large integer. */
export function replayable<Operands extends Num[]>(
  operation: (g: Graph, ...operands: Operands) => Num,
): (g: Graph, ...operands: Operands) => Num {
  return (g, ...operands) => {
    const result = operation(g, ...operands);
    const depth = operands.reduce((most, { history }) => Math.max(most, history ? history.depth + 1 : 0), 0);
    const rounds = result.precision === Precision.F32 && roundedAmong(operands).length > 0;
    const isNew = result.constant === undefined && !operands.some((a) => result === a || result === a.origin);
    if (!isNew || (depth === 0 && !rounds)) return result;
    return { ...result, history: { operation: operation as unknown as History['operation'], operands, depth } };
  };
}

/** The numbers with a history that `numbers` were computed from, each after its operands. */
function ancestorsOf(numbers: readonly Num[]): Num[] {
  const found = new Set(numbers.filter(({ history }) => history));
  for (const { history } of found) for (const a of (history as History).operands) if (a.history) found.add(a);
  return [...found].sort((a, b) => (a.history as History).depth - (b.history as History).depth);
}

/** The lanes where one of `numbers` is large. The order is fixed, so that equal tests become one node and one branch. */
function whereLarge(g: Graph, numbers: readonly Num[]): Node {
  if (numbers.some(({ constant }) => constant !== undefined)) return truth(g, true);
  const nodes = [...new Set(numbers.map((a) => toSingle(g, a)))].sort((a, b) => a.id - b.id);
  const tests = nodes.map((node) => g.apply(Op.Le, g.constant(node.type, LARGE), g.apply(Op.Abs, node)));
  return tests.reduce((any, test) => or(g, any, test), truth(g, false));
}

/** `use(...operands)`, for a use that needs every digit of a large integer. */
export function withExactIntegers(g: Graph, operands: readonly Num[], use: (...operands: Num[]) => Node): Node {
  const usual = use(...operands);
  const tested = roundedAmong(operands);
  const replayed = new Map<Num, Num>();
  const replayOf = (a: Num): Num => replayed.get(a) ?? asExact(a);
  for (const a of ancestorsOf(operands)) {
    const history = a.history as History;
    const rounded = roundedAmong(history.operands);
    tested.push(...rounded);
    if (a.precision === Precision.F32 && (rounded.length > 0 || history.depth <= TESTED_DEPTH)) tested.push(a);
    replayed.set(a, history.operation(g, ...history.operands.map(replayOf)));
  }
  if (tested.length === 0) return usual;
  const isLarge = whereLarge(g, tested);
  const unusual = use(...operands.map(replayOf));
  return constantOf(isLarge) || unusual === usual ? unusual : rarely(g, isLarge, unusual, usual);
}
