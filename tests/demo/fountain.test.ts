import { readdirSync, readFileSync } from 'node:fs';
import { ParallelVec, simd } from 'parallel-vec';
import { describe, expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { Fountain } from '../../packages/demo/src/fountain/fountain.ts';
import { createLooks, paint } from '../../packages/demo/src/fountain/looks.ts';
import { particle } from '../../packages/demo/src/fountain/particles.ts';
import { BOUNCE, DRAG, GRAVITY, LIFE } from '../../packages/demo/src/fountain/settings.ts';
import { backendThatRan } from '../support/backends.ts';

const DT = 1 / 60;
const ENGINES = ['vectorized', 'typedArrays', 'objects'];
const AT_REST = { x: 0, y: 0, z: 0, vx: 0, vy: 0, vz: 0, age: 0, pace: 0 };

function run(fountain, seconds, dt = DT) {
  for (let i = Math.round(seconds / dt); i > 0; i--) fountain.step(dt);
  return fountain.publish();
}

function fountainOf(engine, population, rows = []) {
  const fountain = new Fountain(population);
  fountain.publish().extend(rows);
  fountain.use(engine);
  return fountain;
}

/** Engines keep particles in different orders, and `pace` is each one's own for life. */
const inOrder = (particles) => particles.toArray().sort((a, b) => a.pace - b.pace);

describe.each(ENGINES)('the %s engine', (engine) => {
  test('a dropped particle falls as the equation of motion with drag says', () => {
    const { y, vy } = run(fountainOf(engine, 0, [{ ...AT_REST, y: 10 }]), 1, 0.001).first();
    const terminal = GRAVITY / DRAG;
    expect(vy).toBeCloseTo(-terminal * (1 - Math.exp(-DRAG)), 2);
    expect(y).toBeCloseTo(10 - terminal * (1 - (1 - Math.exp(-DRAG)) / DRAG), 2);
  });

  test('the floor sends a particle back up, more slowly', () => {
    const { vy } = run(fountainOf(engine, 0, [{ ...AT_REST, vy: -8 }]), 1e-4, 1e-4).first();
    expect(vy).toBeCloseTo(8 * BOUNCE, 2);
  });

  test('the population settles at its setting, above the floor, and dies out at 0', () => {
    const fountain = fountainOf(engine, 5000);
    const particles = run(fountain, LIFE.longest + 1);
    expect(Math.abs(particles.length - 5000)).toBeLessThan(100);
    expect(simd.minOf(particles.columns.y)).toBeGreaterThanOrEqual(0);
    expect(simd.maxOf(particles.columns.age)).toBeLessThan(1);
    fountain.population = 0;
    expect(run(fountain, LIFE.longest + 0.1).length).toBe(0);
  });

  test('switching to it changes no particle, and keeps the vector that is drawn', () => {
    const fountain = new Fountain(2000);
    const particles = run(fountain, 1);
    const before = particles.toArray();
    fountain.use(engine);
    expect(fountain.publish()).toBe(particles);
    expect(particles.toArray()).toEqual(before);
  });
});

test.each(ENGINES.slice(1))('the %s engine emits, moves and expires the same particles as vectorize', (engine) => {
  // Every fountain draws the same random numbers, so these need paces of their own.
  const start = Array.from(run(new Fountain(1000), 5), (row) => ({ ...row, pace: Math.fround(1.1 * row.pace) }));
  const [expected, actual] = ['vectorized', engine].map((name) => inOrder(run(fountainOf(name, 1000, start), 0.5)));
  const survivors = expected.filter(({ pace }) => start.some((row) => row.pace === pace)).length;
  expect(survivors).toBeLessThan(Math.min(start.length, expected.length) - 50);
  const roughly = (row) =>
    Object.fromEntries(Object.entries(row).map(([key, value]) => [key, expect.closeTo(value, 3)]));
  expect(actual).toEqual(expected.map(roughly));
});

test('a step runs in SIMD, and one of no time changes nothing', () => {
  const fountain = new Fountain(1000);
  const before = run(fountain, 1).toArray();
  expect(backendThatRan(() => fountain.step(0))).toBe('simd');
  expect(fountain.publish().toArray()).toEqual(before);
});

test('a spark starts warm, and ends cool and too small to see', () => {
  const looks = createLooks();
  const ages = [0, 0.5, 0.999].map((age) => ({ ...AT_REST, age }));
  paint(looks, ParallelVec.from(particle, ages));
  const [young, grown, old] = looks;
  expect(young.color[0]).toBeGreaterThan(young.color[2]);
  expect(old.color[0]).toBeLessThan(old.color[2]);
  expect(old.size).toBeLessThan(grown.size / 100);
});

test('the demo reaches the library only through its public entry points', () => {
  const folder = new URL('../../packages/demo/src/', import.meta.url);
  const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ts'));
  const outside = files.flatMap((name) => {
    const file = new URL(name, folder);
    const imports = [...readFileSync(file, 'utf8').matchAll(/from '(.*)';/g)].map((match) => match[1]);
    return imports.filter((path) => !path.startsWith('.') || !new URL(path, file).href.startsWith(folder.href));
  });
  const libraries = new Set(outside.filter((path) => !path.startsWith('three')));
  const entries = Object.keys(manifest.exports).map((path) => path.replace('.', manifest.name));
  expect(libraries).toContain('parallel-vec/vectorize');
  expect([...libraries].filter((path) => !entries.includes(path))).toEqual([]);
});
