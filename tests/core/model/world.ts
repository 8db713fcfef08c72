// A vector beside a plain array of rows. The commands in moving.ts and staying.ts do the same to both.
import { deepStrictEqual as same } from 'node:assert';
import { kernel, ParallelVec } from 'parallel-vec';
import { pick, TYPE } from '../../support/elements.ts';
import { leavesOf, randomRow, readHandle, valueAt } from '../../support/schemas.ts';

export class World {
  /** Each is `{ row, id, inserted, modified }`, with times from `now`. */
  model = [];
  nextId = 1;
  now = 1;
  /** Each reader's checkpoint, and the model's time when it was taken. */
  readers = [0, 1].map(() => ({ since: 0, time: 0 }));

  constructor(schema, options, random) {
    Object.assign(this, { schema, options, random, leaves: leavesOf(schema), vec: new ParallelVec(schema, options) });
  }

  get rows() {
    return this.model.map(({ row }) => row);
  }

  below = (limit) => Math.floor(this.random() * limit);
  index = () => this.below(this.model.length);
  position = () => this.below(this.model.length + 1);
  range = () => [this.position(), this.position()].sort((a, b) => a - b);
  row = () => randomRow(this.schema, this.random);
  someRows = () => Array.from({ length: this.below(this.random() < 0.2 ? 150 : 8) }, this.row);
  fresh = (row) => ({ row, id: this.nextId++, inserted: this.now, modified: 0 });
  add = (rows) => this.model.push(...rows.map(this.fresh));
  write = (i, row) => Object.assign(this.model[i], { row, modified: this.now });
  leaf = (test) =>
    pick(
      this.random,
      this.leaves.filter(({ leaf }) => test(leaf)),
    );

  /** A scalar field whose values can all be ordered. */
  key() {
    const found = this.leaf((leaf) => leaf.count === 0);
    return found && this.rows.every((row) => valueAt(row, found.path) !== undefined) ? found.path : undefined;
  }

  /** A field that kernels can use, the schema that names it alone, and its type. */
  kernelField() {
    const found = this.leaf((leaf) => leaf.count === 0 && (TYPE[leaf.kind]?.bits < 64 || leaf.kind === 'f64'));
    if (!found?.path.length) return undefined;
    return {
      ...found,
      type: TYPE[found.leaf.kind],
      fields: found.path.reduceRight((inner, key) => ({ [key]: inner }), found.leaf),
    };
  }

  /** The vector or a slice of it, where it starts, and its part of the model. */
  part() {
    const [start, end] = this.random() < 0.5 ? this.range() : [0, this.model.length];
    return [
      end - start === this.model.length ? this.vec : this.vec.range(start, end),
      start,
      this.model.slice(start, end),
    ];
  }

  /** Lets `reorder` move the rows of a part, and return the model's in their new order. */
  move(reorder) {
    const [table, start, entries] = this.part();
    this.model.splice(start, entries.length, ...reorder(table, entries));
  }

  /** A test in any of its forms, and which of `entries` pass it. */
  test(table, entries) {
    const flag = this.leaf((leaf) => leaf.kind === 'bool' && leaf.count === 0);
    const field = this.kernelField();
    const choice = this.below(4);
    if (choice === 0 && flag) return [flag.path, entries.map(({ row }) => valueAt(row, flag.path))];
    if (choice === 1 && field) {
      return [
        kernel(field.fields, {}, (p) => valueAt(p, field.path).gt(1)),
        entries.map(({ row }) => valueAt(row, field.path) > 1),
      ];
    }
    const passes = entries.map(() => this.random() < 0.7);
    if (this.random() < 0.2) return [Uint8Array.from(passes), passes];
    const test = (row, i) => {
      same(readHandle(this.schema, row), entries[i].row);
      return passes[i];
    };
    return [choice === 2 ? table.where(test) : test, passes];
  }

  /** `table` has the ids of `entries`, and no other that was ever given. */
  checkIds(table, entries) {
    same(idsIn(table), idsOf(entries));
    const indices = new Array(this.nextId + 1).fill(-1);
    for (const [i, { id }] of entries.entries()) indices[id] = i;
    same(
      indices.map((_, id) => table.indexOf(id)),
      indices,
    );
  }

  check() {
    const { vec, rows, model } = this;
    same(vec.toArray(), rows);
    same([vec.length, vec.isEmpty, vec.capacity >= vec.length], [rows.length, rows.length === 0, true]);
    for (const { leaf, path } of this.random() < 0.3 ? this.leaves : []) {
      const values = rows.flatMap((row) => valueAt(row, path));
      same([...valueAt(vec.columns, path)], leaf.kind === 'bool' ? values.map(Number) : values);
    }
    // Not always, so that several calls can pile up between two look-ups.
    if (this.options.ids && this.random() < 0.6) {
      const [table, , entries] = this.part();
      this.checkIds(table, entries);
    }
    for (const { since, time } of this.options.track ? this.readers : []) {
      for (const marks of ['inserted', 'modified'])
        same([...vec[marks](since).indices()], indicesOf(model.map((entry) => entry[marks] > time)), marks);
    }
  }
}

export const idsIn = (table) => Array.from({ length: table.length }, (_, i) => table.idOf(i));
const idsOf = (entries) => entries.map(({ id }) => id);

export const indicesOf = (flags) => flags.flatMap((flag, i) => (flag ? i : []));

/** Whether two rows are equal as `includes` compares. */
export const alike = (w, a, b) =>
  w.leaves.every(({ path }) =>
    [valueAt(a, path)].flat().every((value, k) => [[valueAt(b, path)].flat()[k]].includes(value)),
  );
