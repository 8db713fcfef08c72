import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { f32, ParallelVec } from 'parallel-vec';
import { expect, test } from 'vitest';
import { rows, schema } from '../../fixtures/version-1.js';

const fixture = (name) => JSON.parse(readFileSync(new URL(`../../fixtures/${name}.json`, import.meta.url), 'utf8'));
const vec = ParallelVec.from(schema, rows);

test('a version 1 snapshot opens whole', () => {
  const stored = fixture('snapshot-1');
  const { buffer } = Uint8Array.from(Buffer.from(stored.buffer, 'hex'));
  expect(ParallelVec.fromSnapshot(schema, { ...stored, buffer }).toArray()).toEqual(rows);
});

test('version 1 JSON opens whole', () => {
  expect(ParallelVec.fromJSON(schema, fixture('vector-1')).toArray()).toEqual(rows);
});

test('bigints, NaN, the infinities and -0 survive JSON', () => {
  expect(ParallelVec.fromJSON(schema, JSON.parse(JSON.stringify(vec))).toArray()).toEqual(rows);
});

test('a snapshot goes to a worker by transfer, and comes back equal', async () => {
  const worker = new Worker(new URL('../../support/echo-worker.js', import.meta.url));
  const snapshot = vec.snapshot();
  worker.postMessage(snapshot, [snapshot.buffer]);
  const [reply] = await once(worker, 'message');
  await worker.terminate();
  expect(snapshot.buffer.byteLength).toBe(0);
  expect([reply.rows, ParallelVec.fromSnapshot(schema, reply.snapshot).toArray(), vec.toArray()]).toEqual([
    rows,
    rows,
    rows,
  ]);
});

test('a truncated snapshot, one of another schema and one of a later version are refused by name', () => {
  const snapshot = vec.snapshot();
  const open = (change) => () => ParallelVec.fromSnapshot(schema, { ...snapshot, ...change });
  expect(open({ buffer: snapshot.buffer.slice(1) })).toThrow(/truncated.*expected 102 bytes, found 101/);
  expect(open({ boxes: [[1]] })).toThrow(/truncated.*2 boxed values, found 1/);
  expect(open({ length: 2 ** 32 - 1 })).toThrow('truncated');
  expect(open({ length: -1 })).toThrow('length -1');
  expect(open({ version: 2 })).toThrow('has version 2, and this release reads version 1');
  expect(() => ParallelVec.fromSnapshot({ x: f32 }, snapshot)).toThrow(/has the schema .*, not {"x":f32}/);
  expect(() => ParallelVec.fromSnapshot(schema, null)).toThrow('got null');
});

test('damaged JSON is refused with the row and field named', () => {
  const parsed = fixture('vector-1');
  expect(() => ParallelVec.fromJSON(schema, { ...parsed, version: 2 })).toThrow('version 2');
  expect(() => ParallelVec.fromJSON(schema, { ...parsed, rows: parsed.rows.slice(1) })).toThrow(
    'expected 2 rows, found 1',
  );
  parsed.rows[1].pos.x = null;
  expect(() => ParallelVec.fromJSON(schema, parsed)).toThrow('row 1: field pos.x: f32 needs a number, got null');
});

test('snapshots and JSON with bytes changed or cut open or are refused clearly, in little memory and time', () => {
  const rounds = Number(process.env.DAMAGE_ROUNDS ?? 1000);
  const script = fileURLToPath(new URL('damage.js', import.meta.url));
  const options = { timeout: 100_000, encoding: 'utf8' };
  const outcome = JSON.parse(execFileSync(process.execPath, ['--max-old-space-size=128', script, rounds], options));
  expect([outcome.unclear, outcome.usedBytes]).toEqual([[], 0]);
  expect(Math.min(outcome.opened, outcome.refused)).toBeGreaterThan(rounds / 2);
  expect(outcome.megabytes).toBeLessThan(300);
});
