import { deepStrictEqual as same, throws } from 'node:assert';
import { ParallelVec, pack } from 'parallel-vec';
import { pick } from '../../support/elements.ts';
import { leafValue, readHandle, valueAt, zeroRow } from '../../support/schemas.ts';
import { alike, indicesOf, World } from './world.ts';

const order = (a, b, sign = 1) => Number.isNaN(a) - Number.isNaN(b) || (a < b ? -sign : a > b ? sign : 0);

/** Commands that may add, remove or move rows. */
export const MOVING = {
  push(w, row = w.row()) {
    same(w.vec.push(row), w.add([row]));
  },
  insert(w, row = w.row(), i = w.position()) {
    w.vec.insert(i, row);
    w.model.splice(i, 0, w.fresh(row));
  },
  extend(w, rows = w.someRows()) {
    w.vec.extend(pick(w.random, [rows, rows.values(), ParallelVec.from(w.schema, rows)]));
    w.add(rows);
  },
  extendWithItself(w, [start, end] = w.range()) {
    w.vec.extend(w.vec.range(start, end));
    w.add(w.rows.slice(start, end));
  },
  append(w, rows = w.someRows(), other = ParallelVec.from(w.schema, rows)) {
    w.vec.append(other);
    w.add(rows);
    same(other.length, 0);
  },
  resize(w, length = w.below(w.model.length + 20), row = w.random() < 0.5 ? w.row() : undefined) {
    w.vec.resize(length, row);
    while (w.model.length < length) w.add([row ?? zeroRow(w.schema)]);
    w.model.length = length;
  },
  pop: (w) => same(w.vec.pop(), w.model.pop()?.row),
  remove: (w, i = w.position()) => same(w.vec.remove(i), w.model.splice(i, 1)[0]?.row),
  swapRemove(w, i = w.index()) {
    if (w.model.length === 0) return;
    same(w.vec.swapRemove(i), w.model[i].row);
    w.model[i] = w.model.at(-1);
    w.model.pop();
  },
  truncate(w, length = w.position() + 3) {
    w.vec.truncate(length);
    w.model.splice(length);
  },
  clear(w) {
    w.vec.clear();
    w.model = [];
    MOVING.extend(w);
  },
  retain(w, [test, passes] = w.test(w.vec, w.model)) {
    same(w.vec.retain(test), passes.filter((passed) => !passed).length);
    w.model = w.model.filter((_, i) => passes[i]);
  },
  swapRetain(w, [test, passes] = w.test(w.vec, w.model)) {
    const kept = w.model.filter((_, i) => passes[i]);
    same(w.vec.swapRetain(test), w.model.length - kept.length);
    w.model = w.model.slice(0, kept.length).map((entry, i) => (passes[i] ? entry : kept.pop()));
  },
  extractIf(w, [test, passes] = w.test(w.vec, w.model), taken = w.vec.extractIf(test)) {
    const entries = w.model.filter((_, i) => passes[i]);
    w.model = w.model.filter((_, i) => !passes[i]);
    // The new vector answers for its rows, ids and marks as the old one would have.
    const { random, options, leaves, readers, nextId } = w;
    const other = new World(w.schema, options, random);
    Object.assign(other, { vec: taken, model: entries, leaves, readers, nextId }).check();
    if (options.ids) same(taken.idOf(taken.push(w.row()) - 1), nextId);
  },
  drain: (w, [start, end] = w.range()) =>
    same(
      w.vec.drain(start, end),
      w.model.splice(start, end - start).map(({ row }) => row),
    ),
  splitOff(w, i = w.position(), tail = w.vec.splitOff(i), entries = w.model.splice(i)) {
    same(
      tail.toArray(),
      entries.map(({ row }) => row),
    );
    if (w.options.ids) w.checkIds(tail, entries);
  },
  dedup(w, byCallback = w.random() < 0.5) {
    const kept = w.model.filter(({ row }, i) => i === 0 || !alike(w, row, w.model[i - 1].row));
    const callback = (a, b) => alike(w, readHandle(w.schema, a), readHandle(w.schema, b));
    same(w.vec.dedup(byCallback ? callback : undefined), w.model.length - kept.length);
    w.model = kept;
  },
  swap: (w) =>
    w.move((table, entries, [a, b] = [w.below(entries.length), w.below(entries.length)]) => {
      if (entries.length === 0) return entries;
      table.swap(a, b);
      return entries.with(a, entries[b]).with(b, entries[a]);
    }),
  swapWith(w, [table, start, entries] = w.part(), rows = entries.map(w.row), other = ParallelVec.from(w.schema, rows)) {
    table.swapWith(other);
    same(
      other.toArray(),
      entries.map(({ row }) => row),
    );
    for (const [i, row] of rows.entries()) w.write(start + i, row);
  },
  swapHalves: (w) =>
    w.move((table, entries, half = entries.length >> 1) => {
      table.range(0, half).swapWith(table.range(half, 2 * half));
      return [...entries.slice(half, 2 * half), ...entries.slice(0, half), ...entries.slice(2 * half)];
    }),
  reverse: (w) => w.move((table, entries) => table.reverse() && entries.reverse()),
  sort(w, path = w.key()) {
    const compare = (a, b) => (path ? order(valueAt(a, path), valueAt(b, path)) : 0);
    w.move((table, entries) => table.sort(compare) && entries.sort((a, b) => compare(a.row, b.row)));
  },
  sortBy(w, path = w.key(), descending = w.random() < 0.5) {
    if (!path) return;
    w.move((table, entries) => {
      table.sortBy(w.random() < 0.7 ? path : (row) => valueAt(row, path), { descending });
      entries.sort((a, b) => order(valueAt(a.row, path), valueAt(b.row, path), descending ? -1 : 1));
      const keys = entries.map(({ row }) => valueAt(row, path));
      const wanted = leafValue(valueAt(w.schema, path), w.random);
      for (const key of descending ? [] : [wanted, ...keys.slice(-2)]) {
        const place = keys.filter((other) => order(other, key) < 0).length;
        same(table.binarySearch(path, key), keys.includes(key) ? place : ~place);
      }
      return entries;
    });
  },
  partition: (w) =>
    w.move((table, entries, [test, passes] = w.test(table, entries)) => {
      same(table.partition(test), indicesOf(passes).length);
      return [...entries.filter((_, i) => passes[i]), ...entries.filter((_, i) => !passes[i])];
    }),
  permute: (w) =>
    w.move((table, entries) => {
      const indices = entries
        .map((_, i) => [w.random(), i])
        .sort(([a], [b]) => a - b)
        .map(([, i]) => i);
      table.permute(indices);
      return indices.map((i) => entries[i]);
    }),
  pack(w, path = w.key()) {
    if (!path) return;
    w.move((table, entries) => {
      const chosen = entries.filter(() => w.random() < 0.5).reverse();
      const call = () =>
        pack(
          [
            ParallelVec.from(
              w.schema,
              chosen.map(({ row }) => row),
            ),
            table,
          ],
          path,
        );
      if (new Set(entries.map(({ row }) => valueAt(row, path))).size < entries.length)
        return throws(call, /twice/) ?? entries;
      same(call(), chosen.length);
      return [...chosen, ...entries.filter((entry) => !chosen.includes(entry))];
    });
  },
};
