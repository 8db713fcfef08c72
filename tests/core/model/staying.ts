import { deepStrictEqual as same, throws } from 'node:assert';
import { kernel, ParallelVec } from 'parallel-vec';
import { FORMULAS, pick } from '../../support/elements.ts';
import { badRow, leafValue, readHandle, valueAt, withValue } from '../../support/schemas.ts';
import { alike, indicesOf } from './world.ts';

function boom() {
  throw new Error('boom');
}

/** Commands after which every row is where it was. */
export const STAYING = {
  reserve(w, more = w.below(3000)) {
    w.vec.reserve(more);
    same(w.vec.capacity >= w.model.length + more, true);
  },
  shrink(w, before = w.vec.capacity, capacity = w.below(2) * w.below(50)) {
    if (capacity) w.vec.shrinkTo(capacity);
    else w.vec.shrinkToFit();
    same(w.vec.capacity, Math.min(before, Math.max(capacity, w.model.length)));
  },
  set(w, [table, start, entries] = w.part(), i = w.below(entries.length), row = w.row()) {
    if (entries.length === 0) return;
    table.set(i, row);
    w.write(start + i, row);
  },
  writeThroughHandles(w, [table, start, entries] = w.part(), found = w.leaf(() => true)) {
    if (!found?.path.length || entries.length === 0) return;
    const { leaf, path } = found;
    const write = (handle, i, value = leafValue(leaf, w.random)) => {
      if (w.random() < 0.5) return;
      if (leaf.count && i % 2) for (const [k, element] of value.entries()) valueAt(handle, path)[k] = element;
      else valueAt(handle, path.slice(0, -1))[path.at(-1)] = value;
      w.write(start + i, withValue(entries[i].row, path, value));
    };
    pick(w.random, [
      () => table.forEach(write),
      () => [...table.rows()].map((row, i) => write(row, i)),
      () => write(table.row(0), 0),
    ])();
  },
  fill(w, [table, start, entries] = w.part(), rows = entries.map(w.row), once = w.random() < 0.5) {
    if (once) table.fill(rows[0] ?? w.row());
    else table.fillWith((i) => rows[i]);
    for (const i of rows.keys()) w.write(start + i, rows[once ? 0 : i]);
  },
  kernel(w, [table, start, entries] = w.part(), field = w.kernelField(), [test, passes] = w.test(table, entries)) {
    if (!field) return;
    const { path, fields, type } = field;
    const where = w.random() < 0.5 ? table.where(test) : undefined;
    kernel(fields, {}, (p) => {
      valueAt(p, path.slice(0, -1))[path.at(-1)] = valueAt(p, path).add(1);
    })(table, {}, { where });
    entries.forEach(({ row }, i) => {
      if (!where || passes[i]) w.write(start + i, withValue(row, path, FORMULAS.add(type, valueAt(row, path), 1)));
    });
  },
  markModified(w, [start, end] = w.range()) {
    w.vec.markModified(start, end);
    for (let i = start; i < end; i++) w.write(i, w.model[i].row);
  },
  checkpoint(w) {
    if (w.options.track) w.readers[w.below(2)] = { since: w.vec.checkpoint(), time: w.now++ };
  },
  select(w, [table, , entries] = w.part(), [[a, inA], [b, inB]] = [w.test(table, entries), w.test(table, entries)]) {
    const [first, second] = [table.where(a), table.where(b)];
    const selection = first.or(second).and(first.and(second).not());
    const indices = indicesOf(inA.map((passed, i) => passed !== inB[i]));
    same(
      [selection.count(), [...selection.indices()], table.findIndex(a)],
      [indices.length, indices, inA.indexOf(true)],
    );
    same(
      Array.from(selection.rows(), (row) => readHandle(w.schema, row)),
      indices.map((i) => entries[i].row),
    );
  },
  read(w, [table, , entries] = w.part(), rows = entries.map(({ row }) => row), i = w.position() - 2) {
    same([table.get(i), table.at(i), table.first(), table.last()], [rows[i], rows.at(i), rows[0], rows.at(-1)]);
    same(
      [[...table], [...table.entries()], [...table.values({ reverse: true })]],
      [rows, [...rows.entries()], rows.toReversed()],
    );
    same(
      [...table.rows({ reverse: true })].map((row) => readHandle(w.schema, row)),
      rows.toReversed(),
    );
  },
  slice(
    w,
    [table, , entries] = w.part(),
    rows = entries.map(({ row }) => row),
    size = 1 + w.below(9),
    i = w.below(rows.length),
  ) {
    const chunks = Array.from({ length: Math.ceil(rows.length / size) }, (_, k) =>
      rows.slice(k * size, (k + 1) * size),
    );
    const toArrays = (slices) => Array.from(slices, (slice) => slice.toArray());
    const exact = table.chunksExact(size);
    same(toArrays(table.chunks(size)), chunks);
    same(toArrays([...exact, exact.remainder]), rows.length % size ? chunks : [...chunks, []]);
    same(toArrays(table.splitAt(i)), [rows.slice(0, i), rows.slice(i)]);
  },
  copy(w, [table, , entries] = w.part(), rows = entries.map(({ row }) => row)) {
    const { ids } = w.options;
    const copies = [
      table.clone(),
      table.view([]).clone(),
      ParallelVec.fromSnapshot(w.schema, structuredClone(table.snapshot()), { ids }),
    ];
    const boxes = w.leaves.filter(({ leaf }) => leaf.kind === 'boxed');
    // JSON has no `undefined`.
    if (rows.every((row) => boxes.every(({ path }) => valueAt(row, path) !== undefined))) {
      copies.push(ParallelVec.fromJSON(w.schema, JSON.parse(JSON.stringify(table)), { ids }));
    }
    for (const copy of ids ? copies : []) {
      w.checkIds(copy, entries);
      same(copy.idOf(copy.push(w.row()) - 1), w.nextId);
      copy.pop();
    }
    if (w.leaves.length > 0) copies.push(ParallelVec.fromColumns(w.schema, table.columns));
    for (const copy of copies) same([copy.toArray(), copy.equals(table), copy.hash()], [rows, true, table.hash()]);
    same(table.repeat(3).toArray(), [...rows, ...rows, ...rows]);
    if (rows.length === 0) return;
    const row = w.row();
    copies[0].set(rows.length - 1, row);
    same(copies[0].equals(table), alike(w, row, rows.at(-1)));
  },
  badRow(w, bad = badRow(w.schema, w.random), { vec } = w) {
    if (bad === undefined) return;
    const calls = [
      () => vec.push(bad),
      () => vec.insert(0, bad),
      () => vec.extend([w.row(), bad]),
      () => vec.fill(bad),
      () => vec.resize(vec.length + 2, bad),
    ];
    if (vec.length > 0)
      calls.push(
        () => vec.set(0, bad),
        () => vec.fillWith((i) => (i === vec.length - 1 ? bad : w.row())),
      );
    for (const call of calls) throws(call, /^(Type|Range)Error: (field|the row)/);
  },
  badIndex(w, bad = pick(w.random, [-1, 0.5, Number.NaN, 2 ** 53, '1']), { vec } = w) {
    const names = [
      'insert',
      'set',
      'row',
      'swapRemove',
      'swap',
      'truncate',
      'resize',
      'reserve',
      'drain',
      'splitOff',
      'splitAt',
      'range',
      'chunks',
      'chunksExact',
      'shrinkTo',
      'repeat',
      'markModified',
      ...(w.options.ids ? ['idOf'] : []),
    ];
    for (const name of names) {
      const named = (error) =>
        error instanceof RangeError && error.message.includes(bad) && error.message.includes(vec.length);
      throws(() => vec[name](bad, ...(name === 'insert' || name === 'set' ? [w.row()] : [])), named, name);
    }
    same([vec.get(bad), vec.remove(bad)], [undefined, undefined]);
    throws(() => vec.permute([...w.model.keys(), 0].slice(w.model.length > 1 ? 2 : 0).concat(0)), RangeError);
  },
  badCallback(w, { vec } = w) {
    function* failing() {
      yield w.row();
      boom();
    }
    throws(() => vec.extend(failing()), /boom/);
    if (vec.length < 2) return;
    for (const name of [
      'retain',
      'swapRetain',
      'extractIf',
      'partition',
      'sort',
      'sortBy',
      'dedup',
      'fillWith',
      'where',
    ]) {
      const [fault, message] = pick(w.random, [
        [boom, /boom/],
        [() => vec.pop(), /inside a callback/],
        [() => vec.push(w.row()), /inside a callback/],
      ]);
      let calls = w.below(vec.length - 1);
      throws(
        () => vec[name](() => (calls-- === 0 ? fault() : name === 'fillWith' ? w.row() : -w.below(2))),
        message,
        name,
      );
    }
  },
};
