// One curve at many times: checks the columns, and decides in which arena the work is done.

import {
  type Arena,
  checkApart,
  column,
  detach,
  READ,
  refuseColumn,
  Scratch,
  type Span,
  spanOf,
  streamStaged,
  Type,
  WRITE,
} from '../../core/src/internal.ts';
import { type Form, strideOf, Wrap } from './keys.ts';
import { type Kernels, kernelsOn } from './module.ts';
import { evaluatePlain } from './plain.ts';
import type { CurveStore } from './store.ts';

/** The most numbers of a curve that are copied to the columns' arena. That leaves room to stage rows of any size. */
const MAX_STAGED_WORDS = 16384;

/** Times are wrapped this many at once, into the scratch area. */
const WRAPPED_ROWS = 1024;

function outputSpans(what: string, size: number, rows: number, outs: readonly Float32Array[]): Span[] {
  if (outs.length === 1) return [column(what, outs[0], Type.F32, rows * size).asRows(size)];
  if (outs.length !== size) {
    const wanted = size === 1 ? 'one output' : `${size} outputs, or one of ${size} numbers a row`;
    throw new RangeError(`${what} has size ${size}, so it needs ${wanted}; got ${outs.length}`);
  }
  const spans = outs.map((out) => column(what, out, Type.F32, rows));
  checkApart(what, spans);
  return spans;
}

/** The work goes to the columns, unless they are in no wasm memory or the curve is more to copy than they are. */
function chooseHost(store: CurveStore, spans: readonly Span[], words: number): Arena {
  const worthCopying = words <= Math.min(MAX_STAGED_WORDS, spans[0].length * spans.length);
  return (worthCopying && spans.findLast(({ arena }) => arena?.memory)?.arena) || store.arena;
}

/** Wraps a piece of the times, evaluates it, and moves the outputs' addresses on. `step` is the bytes of an output's row. */
function evaluateWrapped(
  host: Arena,
  kernels: Kernels,
  { mode, wrap, size }: Form,
  keys: number,
  count: number,
  times: number,
  rows: number,
  step: number,
): void {
  const keyBytes = 4 * strideOf(mode, size);
  const wrapped = Scratch.Stage + 4 * size;
  for (let done = 0; done < rows; done += WRAPPED_ROWS) {
    const piece = Math.min(WRAPPED_ROWS, rows - done);
    kernels.wrapTimes(wrap, keys, keys + (count - 1) * keyBytes, times + 4 * done, piece, wrapped);
    kernels.evaluate(mode, size, keyBytes, keys, count, wrapped, piece, Scratch.Stage, step);
    for (let i = 0; i < size; i++) host.u32[Scratch.Stage / 4 + i] += piece * step;
  }
}

export function evaluate(store: CurveStore, id: number, times: Float32Array, outs: readonly Float32Array[]): void {
  const row = store.rowOf('evaluate', id);
  const what = `evaluate: curve ${id}`;
  const form = store.formOf(row);
  const { mode, wrap, size } = form;
  const given = spanOf(what, times);
  const rows = given.length;
  if (given.type !== Type.F32) refuseColumn(what, given, Type.F32, rows);
  const outputs = outputSpans(what, size, rows, outs);
  const input = detach(given, outputs);
  if (!store.kernels) {
    evaluatePlain(form, store.keysOf(row), input.elements() as unknown as Float32Array, outs);
    return;
  }

  const spans = [input, ...outputs];
  const stride = store.strideOf(row);
  const count = store.table.count[row];
  const host = chooseHost(store, spans, count * stride);
  const kernels = kernelsOn(host, store.module) as Kernels;

  // The scratch area holds an address for each component, wrapped times, the keys if they lie elsewhere, and staged rows.
  let stage = Scratch.Stage + 4 * size + 4 * WRAPPED_ROWS;
  let keys = 4 * (store.base + store.table.start[row]);
  if (host !== store.arena) {
    host.f32.set(store.keysOf(row), stage / 4);
    keys = stage;
    stage += 4 * count * stride;
  }
  const modes = spans.map((_, i) => (i === 0 ? READ : WRITE));
  streamStaged(host, spans, modes, rows, Math.ceil(stage / 16) * 16, (at, length) => {
    for (let i = 0; i < size; i++) host.u32[Scratch.Stage / 4 + i] = outputs.length > 1 ? at[1 + i] : at[1] + 4 * i;
    const step = outputs[0].size;
    if (wrap === Wrap.Clamp) kernels.evaluate(mode, size, 4 * stride, keys, count, at[0], length, Scratch.Stage, step);
    else evaluateWrapped(host, kernels, form, keys, count, at[0], length, step);
  });
}
