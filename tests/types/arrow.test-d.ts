import type { Table } from '@uwdata/flechette';
import { f32, ParallelVec, type Schema, u64 } from 'parallel-vec';
import { fromArrow, fromArrowIPC, schemaOfArrow, toArrow, toArrowIPC } from 'parallel-vec/arrow';
import { expectTypeOf, test } from 'vitest';

const schema = { id: u64, x: f32 };
const vec = new ParallelVec(schema);

test('a loaded vector has the type of its schema', () => {
  expectTypeOf(fromArrow(schema, toArrow(vec)).pop()).toEqualTypeOf<{ id: bigint; x: number } | undefined>();
  expectTypeOf(fromArrowIPC([f32, u64], toArrowIPC(vec)).pop()).toEqualTypeOf<[number, bigint] | undefined>();
});

test('vectors, slices and views are written, and arrays are not', () => {
  expectTypeOf(toArrow(vec.range(0, 1))).toEqualTypeOf<Table>();
  expectTypeOf(toArrow(vec.view({ left: 'x' }))).toEqualTypeOf<Table>();
  // @ts-expect-error
  toArrow(vec.toArray());
});

test('the bytes go into a Blob, and the format is checked', () => {
  expectTypeOf(toArrowIPC(vec, { format: 'stream' })).toExtend<BlobPart>();
  // @ts-expect-error
  toArrowIPC(vec, { format: 'csv' });
});

test('loading takes narrow, and bytes also maxBytes', () => {
  expectTypeOf(fromArrowIPC(schema, toArrowIPC(vec), { narrow: true, maxBytes: 9, track: true })).toEqualTypeOf(vec);
  expectTypeOf(fromArrow(schema, toArrow(vec), { narrow: true })).toEqualTypeOf(vec);
  // @ts-expect-error: a table is in memory already
  fromArrow(schema, toArrow(vec), { maxBytes: 9 });
});

test("a file's own schema loads it, and can be added to", () => {
  const bytes = toArrowIPC(vec);
  expectTypeOf(fromArrowIPC(schemaOfArrow(bytes), bytes).length).toBeNumber();
  expectTypeOf(fromArrowIPC({ ...schemaOfArrow(bytes), x: f32 }, bytes).columns.x[0]).toBeNumber();
});

test('one generic function serves any schema', () => {
  const copy = <S extends Schema>(rows: ParallelVec<S>): ParallelVec<S> => fromArrowIPC(rows.schema, toArrowIPC(rows));
  expectTypeOf(copy(vec)).toEqualTypeOf(vec);
});
