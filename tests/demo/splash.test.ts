import { Heap, simd } from 'parallel-vec';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ASPECT, GRAVITY, REST } from '../../packages/demo/src/splash/settings.ts';
import { Splash } from '../../packages/demo/src/splash/splash.ts';
import { backendThatRan } from '../support/backends.ts';

const DT = 1 / 60;
const ENGINES = ['vectorized', 'typedArrays', 'objects'];
const OUT_OF_THE_WAY = () => [ASPECT / 2, 2];

/** The drops after so many steps, with the pointer wherever `pointer` puts it for each share of the way. */
function run(splash, steps, pointer) {
  for (let i = 0; i < steps; i++) {
    if (pointer) splash.paddle.pointAt(...pointer(i / steps));
    splash.step(DT);
  }
  return splash.publish();
}

function splashOf(engine, population) {
  const splash = new Splash(population);
  splash.use(engine);
  return splash;
}

describe.each(ENGINES)('the %s engine', (engine) => {
  test('the wall of water collapses to a level pool of the same volume, which the pointer then stirs', () => {
    const splash = splashOf(engine, 2000);
    const { x, y, vx } = run(splash, 900, OUT_OF_THE_WAY).columns;
    const depth = 2000 / REST / (splash.width - 2);
    expect(Math.abs((simd.mean(y) - 1) / (depth / 2) - 1)).toBeLessThan(0.15);
    expect(Math.abs(simd.mean(x) / (splash.width / 2) - 1)).toBeLessThan(0.1);
    expect(Math.max(...vx.map(Math.abs))).toBeLessThan(0.3);

    run(splash, 30, () => [0.2, 0.15]);
    const stirred = run(splash, 20, (share) => [0.2 + share, 0.15]);
    expect(simd.maxOf(stirred.columns.vx)).toBeGreaterThan(0.8);
  });

  test('a lone drop falls as gravity says', () => {
    const splash = new Splash(2000);
    splash.publish().set(0, { x: splash.width - 5.5, y: splash.height - 3, vx: 0, vy: 0, dye: 0 });
    splash.use(engine);
    expect(run(splash, 10, OUT_OF_THE_WAY).first().vy / (10 * GRAVITY)).toBeCloseTo(-1, 1);
  });

  test('wild stirring in long frames leaves every drop in the tank', () => {
    const splash = splashOf(engine, 2000);
    for (let i = 0; i < 200; i++) {
      splash.paddle.pointAt(3 * Math.sin(i), Math.cos(1.7 * i));
      splash.step(1 / 20);
    }
    const isInside = ({ x, y }) => x > 1 && x < splash.width - 1 && y > 1 && y < splash.height - 1;
    expect(splash.publish().toArray().filter(isInside)).toHaveLength(2000);
  });

  test('switching to it changes no drop, and a new population starts again', () => {
    const splash = new Splash(2000);
    const before = run(splash, 20).toArray();
    splash.use(engine);
    expect(splash.publish().toArray()).toEqual(before);
    splash.population = 3000;
    expect(splash.publish().equals(new Splash(3000).publish())).toBe(true);
  });
});

test.each(ENGINES.slice(1))('the %s engine moves each drop as vectorize does', (engine) => {
  const [expected, actual] = ['vectorized', engine].map((name) => {
    const splash = new Splash(2000);
    run(splash, 60);
    splash.use(name);
    return run(splash, 1).toArray();
  });
  const errors = expected.flatMap((d, i) => Object.keys(d).map((field) => Math.abs(d[field] - actual[i][field])));
  expect(Math.max(...errors)).toBeLessThan(1e-4);
});

test('a step runs in SIMD, and gives the same bits in a heap with threads', () => {
  const heap = new Heap({ threads: 2 });
  onTestFinished(() => heap.dispose());
  const [alone, shared] = [new Splash(20_000), new Splash(20_000)];
  for (const splash of [alone, shared]) run(splash, 5);
  shared.moveTo(heap);
  expect(heap.threads).toBe(2);
  for (const splash of [alone, shared]) expect(backendThatRan(() => splash.step(DT))).toBe('simd');
  expect(run(shared, 20).equals(run(alone, 20))).toBe(true);
});
