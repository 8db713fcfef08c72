import { Heap } from 'parallel-vec';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { PROGRAMS, step } from '../../benches/programs.js';

const SIZES = { emitter: 50, boids: 1500, nbody: 203, flow: 3001, bullets: 100, smoke: 25 };

afterEach(() => vi.restoreAllMocks());

describe.each(Object.entries(PROGRAMS))('%s', (name, { ours, plain, frames, check }) => {
  test('agrees with its baseline, and nothing falls back to JS', () => {
    const warn = vi.spyOn(console, 'warn');
    const [example, baseline] = [ours(SIZES[name]), plain(SIZES[name])];
    step(example, frames);
    step(baseline, frames);
    check(example.state(), baseline.state());
    expect(warn).not.toHaveBeenCalled();

    step(baseline, 5);
    expect(() => check(example.state(), baseline.state())).toThrow();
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
