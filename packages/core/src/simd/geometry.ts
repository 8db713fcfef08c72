// Points and directions held as x, y and z columns of f32 or f64. Each call costs O(rows).

import { bulkOf } from '../bulk/module.ts';
import { checkApart, checkType, column, FLOATS, operand } from '../bulk/operands.ts';
import { detach, hostOf, PIECE, READ, stream, WRITE } from '../bulk/stream.ts';
import { Span, spanOf } from '../memory/span.ts';
import { ARRAYS, Geometry, isFloat, Scratch, Type } from '../schema/elements.ts';
import { show } from '../schema/messages.ts';
import type { FloatArray, Like, Operand } from './types.ts';

/** Three columns, as a tuple or as the fields of a record. */
export type Triple<T> = readonly [T, T, T] | { readonly x: T; readonly y: T; readonly z: T };

const ONE_OUTPUT = [WRITE, READ, READ, READ];
const THREE_OUTPUTS = [WRITE, WRITE, WRITE, READ, READ, READ, READ, READ, READ];
/** Where the module reads the matrix, in doubles. */
const MATRIX = Scratch.Values / 8 + 8;
const NO_MATRIX: readonly number[] = [];

/** Member `k` of a triple. */
function member(what: string, triple: unknown, k: number): unknown {
  if (Array.isArray(triple) && triple.length === 3) return triple[k];
  if (typeof triple !== 'object' || triple === null || !('z' in triple)) refuseTriple(what, triple);
  const record = triple as Record<string, unknown>;
  return k === 0 ? record.x : k === 1 ? record.y : record.z;
}

function refuseTriple(what: string, triple: unknown): never {
  throw new TypeError(`${what} needs three columns, as [x, y, z] or { x, y, z }, got ${show(triple)}`);
}

function constantColumn(value: number | bigint, type: Type, rows: number): Span {
  const values = new ARRAYS[type](rows);
  values.fill(value);
  return new Span(undefined, values.buffer, 0, rows, type);
}

/**
 * The common case, with nothing allocated: columns of one arena that are the same or apart. The module has nine slots
 * for addresses, three for each of `out`, `a` and `b`, and checks for overlaps itself.
 */
function runInPlace(
  what: string,
  shape: Geometry,
  out: unknown,
  a: unknown,
  b: unknown,
  matrix: ArrayLike<number>,
): boolean {
  const first = spanOf(what, shape === Geometry.Length ? out : member(what, out, 0));
  const { arena, type, length } = first;
  const kernels = bulkOf(arena);
  if (!arena || !kernels || length > PIECE || !isFloat(type)) return false;
  arena.u32[Scratch.Values / 4] = first.address;
  for (let slot = shape === Geometry.Length ? 3 : 1, end = shape === Geometry.Cross ? 9 : 6; slot < end; slot++) {
    const array = slot < 3 ? member(what, out, slot) : slot < 6 ? member(what, a, slot - 3) : member(what, b, slot - 6);
    if (typeof array !== 'object') return false;
    const span = spanOf(what, array);
    if (span.arena !== arena || span.type !== type || span.length !== length) return false;
    arena.u32[Scratch.Values / 4 + slot] = span.address;
  }
  for (let i = 0; i < matrix.length; i++) arena.f64[MATRIX + i] = matrix[i];
  return kernels.geometry(shape, type, length) !== 0;
}

function run(what: string, shape: Geometry, out: unknown, a: unknown, b: unknown, matrix: ArrayLike<number>): void {
  if (runInPlace(what, shape, out, a, b, matrix)) return;
  const spread = (triple: unknown): unknown[] => [0, 1, 2].map((k) => member(what, triple, k));
  const outputs = shape === Geometry.Length ? [out] : spread(out);
  runAnywhere(what, shape, [...outputs, ...spread(a), ...(shape === Geometry.Cross ? spread(b) : [])], matrix);
}

/** `arrays` lists the outputs and then the inputs. */
function runAnywhere(what: string, shape: Geometry, arrays: readonly unknown[], matrix: ArrayLike<number>): void {
  const count = shape === Geometry.Length ? 1 : 3;
  const { type, length } = spanOf(what, arrays[0]);
  checkType(what, type, FLOATS);
  const outputs: Span[] = [];
  for (let i = 0; i < count; i++) outputs.push(column(what, arrays[i], type, length));
  checkApart(what, outputs);
  const spans = outputs.slice();
  for (let i = count; i < arrays.length; i++) {
    const input = operand(what, arrays[i], type, length);
    spans.push(typeof input === 'object' ? detach(input, outputs) : constantColumn(input, type, length));
  }

  const host = hostOf(spans);
  const kernels = bulkOf(host);
  if (!kernels) {
    plainGeometry(shape, spans, count, matrix);
    return;
  }
  stream(host, spans, count === 1 ? ONE_OUTPUT : THREE_OUTPUTS, length, (at, rows) => {
    for (let i = 0; i < at.length; i++) host.u32[Scratch.Values / 4 + (i < count ? i : i + 3 - count)] = at[i];
    for (let i = 0; i < matrix.length; i++) host.f64[MATRIX + i] = matrix[i];
    kernels.geometry(shape, type, rows);
  });
}

function plainGeometry(shape: Geometry, spans: readonly Span[], count: number, matrix: ArrayLike<number>): void {
  const r = spans[0].type === Type.F32 ? Math.fround : Number;
  const columns = spans.map((span) => span.elements() as unknown as Float64Array);
  const [ox, oy, oz] = columns;
  const [xs, ys, zs, bx, by, bz] = columns.slice(count);
  const m = Array.from(matrix, (entry) => r(entry));
  const dot = (a: number, b: number, c: number, i: number): number => r(r(r(a * xs[i]) + r(b * ys[i])) + r(c * zs[i]));
  const row = (k: number, i: number): number => r(dot(m[k], m[k + 4], m[k + 8], i) + m[k + 12]);
  const put = (i: number, x: number, y: number, z: number): void => {
    ox[i] = x;
    oy[i] = y;
    oz[i] = z;
  };
  for (let i = 0; i < ox.length; i++) {
    const x = xs[i];
    const y = ys[i];
    const z = zs[i];
    if (shape === Geometry.Cross) {
      put(i, r(y * bz[i]) - r(z * by[i]), r(z * bx[i]) - r(x * bz[i]), r(x * by[i]) - r(y * bx[i]));
    } else if (shape >= Geometry.Affine) {
      const scale = shape === Geometry.Project ? r(1 / row(3, i)) : 1;
      put(i, row(0, i) * scale, row(1, i) * scale, row(2, i) * scale);
    } else {
      const length = r(Math.sqrt(dot(x, y, z, i)));
      const scale = length === 0 ? 0 : r(1 / length);
      if (shape === Geometry.Length) ox[i] = length;
      else put(i, x * scale, y * scale, z * scale);
    }
  }
}

type Three<T> = [x: T, y: T, z: T];

/** Arguments that name each column apart, with the first `count` threes as triples. */
function triples(flat: readonly unknown[], count: number): unknown[] {
  const groups = Array.from({ length: count }, (_, k) => flat.slice(3 * k, 3 * k + 3));
  return [...groups, ...flat.slice(3 * count)];
}

/** `out = sqrt(x² + y² + z²)`. */
export function length3<T extends FloatArray>(out: T, ...v: [Triple<Like<T>>] | [Like<T>, Operand<T>, Operand<T>]): T {
  run('simd.length3', Geometry.Length, out, v.length === 1 ? v[0] : v, undefined, NO_MATRIX);
  return out;
}

/** Scales each vector to length 1. A zero vector stays zero. */
export function normalize3<T extends FloatArray>(out: Triple<T>, v: Triple<Like<T>>): void;
/** The same, with the three outputs and the three inputs named apart. */
export function normalize3<T extends FloatArray>(...columns: [...out: Three<T>, ...v: Three<Like<T>>]): void;
export function normalize3(...given: unknown[]): void {
  const args = given.length > 2 ? triples(given, 2) : given;
  run('simd.normalize3', Geometry.Normalize, args[0], args[1], undefined, NO_MATRIX);
}

/** `out = a × b`. A number in `b` stands for a column of that value, which is allocated for the call. */
export function cross3<T extends FloatArray>(out: Triple<T>, a: Triple<Like<T>>, b: Triple<Operand<T>>): void;
/** The same, with the nine columns named apart. */
export function cross3<T extends FloatArray>(
  ...columns: [...out: Three<T>, ...a: Three<Like<T>>, ...b: Three<Operand<T>>]
): void;
export function cross3(...given: unknown[]): void {
  const args = given.length > 3 ? triples(given, 3) : given;
  run('simd.cross3', Geometry.Cross, args[0], args[1], args[2], NO_MATRIX);
}

/** Multiplies each point by a column-major 4×4 matrix, and divides by w unless the last row is 0, 0, 0, 1. */
export function transformPoints<T extends FloatArray>(
  out: Triple<T>,
  points: Triple<Like<T>>,
  matrix: ArrayLike<number>,
): void;
/** The same, with the three outputs and the three inputs named apart. */
export function transformPoints<T extends FloatArray>(
  ...args: [...out: Three<T>, ...points: Three<Like<T>>, matrix: ArrayLike<number>]
): void;
export function transformPoints(...given: unknown[]): void {
  const what = 'simd.transformPoints';
  const args = given.length > 3 ? triples(given, 2) : given;
  const matrix = args[2] as ArrayLike<number>;
  if (matrix?.length !== 16) throw new TypeError(`${what}: the matrix must be 16 numbers, got ${show(matrix)}`);
  for (let i = 0; i < 16; i++) {
    if (typeof matrix[i] !== 'number') throw new TypeError(`${what}: matrix[${i}] is ${show(matrix[i])}, not a number`);
  }
  const affine = matrix[3] === 0 && matrix[7] === 0 && matrix[11] === 0 && matrix[15] === 1;
  run(what, affine ? Geometry.Affine : Geometry.Project, args[0], args[1], undefined, matrix);
}
