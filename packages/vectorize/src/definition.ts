// Checks the arguments of `vectorize`, and keeps them as a `Definition`.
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

export type PrecisionOption = 'f32' | 'f64';

/** A total's name, and how it is folded. The one total of `reduce: 'sum'` has no name. */
export type TotalDeclaration = readonly [name: string | undefined, fold: Fold];

export interface Definition {
  /** The `name` option, or else the function's own name. It may be empty. */
  readonly name: string;
  /** What errors and warnings start with: `vectorize`, or `vectorize(steer)` for a body with a name. */
  readonly label: string;
  readonly fields: Shape;
  readonly uniforms: Shape;
  readonly body: (row: unknown, uniforms: unknown, index: number) => unknown;
  readonly uses: Uses | undefined;
  readonly totals: readonly TotalDeclaration[] | undefined;
  readonly precision: PrecisionOption;
  readonly checkFinite: boolean;
  readonly strict: boolean;
  readonly debug: boolean;
}

export function checkWritable(label: string, { leaf, path }: LeafShape): void {
  if (leaf.readOnly) throw new TypeError(`${label}: the body writes ${showField(path)}, which it declares read-only`);
}

function isFold(value: unknown): value is Fold {
  return typeof value === 'string' && Object.hasOwn(FOLDS, value);
}

/** How errors refer to a total. */
export function showTotal(name: string | undefined): string {
  return name === undefined ? 'the total' : `the total ${show(name)}`;
}

function readTotals(reduce: unknown): Definition['totals'] {
  if (isFold(reduce)) return [[undefined, reduce]];
  if (!isRecord(reduce)) {
    throw new TypeError(
      `${WHAT}: reduce must be 'sum', 'min', 'max' or an object such as { energy: 'sum' }, got ${show(reduce)}`,
    );
  }
  const totals = Object.entries(reduce);
  if (totals.length > MAX_TOTALS)
    throw new RangeError(`${WHAT}: reduce may have ${MAX_TOTALS} totals, got ${totals.length}`);
  for (const [name, fold] of totals) {
    if (isFold(fold)) continue;
    throw new TypeError(`${WHAT}: the total ${show(name)} must be 'sum', 'min' or 'max', got ${show(fold)}`);
  }
  return totals as [string, Fold][];
}

function flag(name: string, value: unknown = false): boolean {
  if (typeof value === 'boolean') return value;
  throw new TypeError(`${WHAT}: ${name} must be true or false, got ${show(value)}`);
}

function readPrecision(value: unknown = 'f32'): PrecisionOption {
  if (value === 'f32' || value === 'f64') return value;
  throw new TypeError(`${WHAT}: precision must be 'f32' or 'f64', got ${show(value)}`);
}

function readName(value: unknown, body: { readonly name: unknown }): string {
  if (value === undefined) return typeof body.name === 'string' ? body.name.replace(/^(bound )+/, '') : '';
  if (typeof value === 'string') return value;
  throw new TypeError(`${WHAT}: name must be a string, got ${show(value)}`);
}

const OPTIONS = ['uses', 'reduce', 'strict', 'debug', 'precision', 'checkFinite', 'name'];

export function readDefinition(fields: unknown, uniforms: unknown, body: unknown, options: unknown = {}): Definition {
  checkFunction(`${WHAT}(fields, uniforms, body): body`, body);
  checkOptions(WHAT, options, OPTIONS);
  const { uses, reduce, strict, debug, precision, checkFinite, name: givenName } = options as Record<string, unknown>;
  if (uses !== undefined) checkFunction(`${WHAT}: uses, as in () => [A, helper],`, uses);
  const shape = readSchema(fields);
  const misplaced = leavesOf(shape).find(({ leaf }) => asTable(leaf));
  if (misplaced)
    throw new TypeError(
      `${WHAT}: ${showField(misplaced.path)} is a ${misplaced.leaf}, which belongs among the uniforms`,
    );
  const name = readName(givenName, body as Definition['body']);
  return {
    name,
    label: name ? `${WHAT}(${name})` : WHAT,
    fields: shape,
    uniforms: readSchema(uniforms),
    body: body as Definition['body'],
    uses: uses as Uses | undefined,
    totals: reduce === undefined ? undefined : readTotals(reduce),
    precision: readPrecision(precision),
    checkFinite: flag('checkFinite', checkFinite),
    strict: flag('strict', strict),
    debug: flag('debug', debug),
  };
}
