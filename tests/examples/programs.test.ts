import { Heap } from 'parallel-vec';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { compare, PROGRAMS, step } from '../../benches/programs.js';
import { isSensitiveSpark } from '../../benches/rounding.js';

const SIZES = { emitter: 50, boids: 1500, nbody: 203, flow: 3001, bullets: 100, smoke: 25, cloth: 13, splash: 21 };

afterEach(() => vi.restoreAllMocks());

describe.each(Object.entries(PROGRAMS))('%s', (name, { ours, plain }) => {
  test('agrees with its baseline, and nothing falls back to JS', () => {
    const warn = vi.spyOn(console, 'warn');
    const [example, baseline] = [ours(SIZES[name]), plain(SIZES[name])];
    compare(name, example, baseline, SIZES[name]);
    expect(warn).not.toHaveBeenCalled();

    step(baseline, 5);
    expect(() => compare(name, example, baseline, SIZES[name])).toThrow();
  });

  test('gives the same bits on three threads', async () => {
    const heap = new Heap({ threads: 3 });
    await heap.ready;
    const [shared, alone] = [ours(SIZES[name], heap), ours(SIZES[name])];
    step(shared, 5);
    step(alone, 5);
    const plainly = ({ state }) => Object.values(state()).map((part) => (part.length ? Array.from(part) : part));
    expect(heap.threads).toBe(3);
    expect(plainly(shared)).toEqual(plainly(alone));
    heap.dispose();
  });
});

test.each(['emitter', 'boids', 'nbody', 'flow'])('%s: one wrong row fails the comparison', (name) => {
  const [example, baseline] = [PROGRAMS[name].ours(SIZES[name]), PROGRAMS[name].plain(SIZES[name])];
  function state() {
    const key = name === 'emitter' ? 'vertices' : 'y';
    const values = example.state()[key];
    return { ...example.state(), [key]: values.with(1, values[1] + 0.01) };
  }
  expect(() => compare(name, { ...example, state }, baseline, SIZES[name])).toThrow(/Row \d+ differs/);
});

test('few sparks are excused as sensitive to rounding', () => {
  const excused = Array.from({ length: 60 }, (_, id) => isSensitiveSpark(id, 64, 1e-3)).filter(Boolean);
  expect(excused.length).toBeLessThan(2);
});
