// The checked arguments of `vectorize`.
import {
  checkFunction,
  checkOptions,
  isRecord,
  type LeafShape,
  leavesOf,
  readSchema,
  type Shape,
  show,
  showField,
} from '../../core/src/internal.ts';
import type { Uses } from './captures/uses.ts';
import { MAX_TOTALS } from './limits.ts';
import { asTable } from './tables/declarations.ts';

export const WHAT = 'vectorize';

export const FOLDS = {
  sum: { start: 0, fold: (a: number, b: number): number => a + b },
  min: { start: Infinity, fold: Math.min },
  max: { start: -Infinity, fold: Math.max },
} as const;

export type Fold = keyof typeof FOLDS;

export interface Definition {
  readonly fields: Shape;
  readonly uniforms: Shape;
  readonly body: (row: unknown, uniforms: unknown, index: number) => unknown;
  readonly uses: Uses | undefined;
  readonly totals: readonly (readonly [name: string, fold: Fold])[] | undefined;
  readonly strict: boolean;
  readonly debug: boolean;
}

export function checkWritable({ leaf, path }: LeafShape): void {
  if (leaf.readOnly) throw new TypeError(`${WHAT}: the body writes ${showField(path)}, which it declares read-only`);
}

function readTotals(reduce: unknown): Definition['totals'] {
  if (!isRecord(reduce))
    throw new TypeError(`${WHAT}: reduce must be an object such as { energy: 'sum' }, got ${show(reduce)}`);
  const totals = Object.entries(reduce);
  if (totals.length > MAX_TOTALS)
    throw new RangeError(`${WHAT}: reduce may have ${MAX_TOTALS} totals, got ${totals.length}`);
  for (const [name, fold] of totals) {
    if (typeof fold === 'string' && Object.hasOwn(FOLDS, fold)) continue;
    throw new TypeError(`${WHAT}: the total ${show(name)} must be 'sum', 'min' or 'max', got ${show(fold)}`);
  }
  return totals as [string, Fold][];
}

function flag(name: string, value: unknown = false): boolean {
  if (typeof value === 'boolean') return value;
  throw new TypeError(`${WHAT}: ${name} must be true or false, got ${show(value)}`);
}

export function readDefinition(fields: unknown, uniforms: unknown, body: unknown, options: unknown = {}): Definition {
  checkFunction(`${WHAT}(fields, uniforms, body): body`, body);
  checkOptions(WHAT, options, ['uses', 'reduce', 'strict', 'debug']);
  const { uses, reduce, strict, debug } = options as Record<string, unknown>;
  if (uses !== undefined) checkFunction(`${WHAT}: uses, as in () => [A, helper],`, uses);
  const shape = readSchema(fields);
  const misplaced = leavesOf(shape).find(({ leaf }) => asTable(leaf));
  if (misplaced)
    throw new TypeError(
      `${WHAT}: ${showField(misplaced.path)} is a ${misplaced.leaf}, which belongs among the uniforms`,
    );
  return {
    fields: shape,
    uniforms: readSchema(uniforms),
    body: body as Definition['body'],
    uses: uses as Uses | undefined,
    totals: reduce === undefined ? undefined : readTotals(reduce),
    strict: flag('strict', strict),
    debug: flag('debug', debug),
  };
}
