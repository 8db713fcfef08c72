import { fileURLToPath } from 'node:url';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { bundle, launchChromium, serve } from '../support/chromium.js';
import { ISOLATED, SOFTWARE_WEBGPU, watchProblems } from './three-support.ts';

const browser = await launchChromium(SOFTWARE_WEBGPU);

afterAll(() => browser.close());

/** Each frame has other cells and shades than the last, so that a stale row shows. */
const frames = [0, 3, 4, 40, 39, 0, 1500, 1400, 1450, 1, 64].map((count, frame) =>
  Array.from({ length: count }, (_, i) => [i + frame, (7 * i + 31 * frame) % 256]),
);
const pair = [
  [2, 50],
  [5, 200],
];

const [POINTS, INTEGERS, MESH] = ['points', 'an instanced geometry of plain integers', 'an InstancedMesh'];

// WebGPURenderer held instances in other ways before r186.
describe.each([
  ['WebGLRenderer', 'three'],
  ['WebGPURenderer', 'three'],
  ['WebGLRenderer', 'three-r180'],
  ['WebGPURenderer', 'three-r180'],
])('%s of %s', (renderer, three) => {
  let server;
  let page;
  let problems;

  beforeAll(async () => {
    const options = { alias: { three }, absWorkingDir: fileURLToPath(new URL('..', import.meta.url)) };
    const script = await bundle(new URL('three-page.js', import.meta.url), options);
    server = await serve({ '/': '<script type="module" src="/page.js"></script>', '/page.js': script }, ISOLATED);
    page = await browser.newPage();
    problems = watchProblems(page);
    await page.goto(`${server.url}?renderer=${renderer}`);
  });
  afterEach(() => expect(problems.splice(0)).toEqual([]));
  afterAll(async () => {
    await page.close();
    server.close();
  });

  const run = (...args) => page.evaluate(([scene, ...rest]) => window.scenes[scene](...rest), args);

  test.each([POINTS, INTEGERS, MESH])(
    'a vector grows and shrinks as %s: no stale row, no leaked buffer',
    async (name) => {
      const { reports, leaked } = await run('play', name, frames);
      expect(reports.map(({ drawn }) => drawn)).toEqual(frames);
      expect(reports.at(-1).generation).toBeGreaterThanOrEqual(5);
      // This one leaves old buffers to the garbage collector.
      if (renderer === 'WebGPURenderer' && three !== 'three') return;
      expect(new Set(reports.slice(1).map(({ buffers }) => buffers)).size).toBe(1);
      expect(leaked).toBe(0);
    },
  );

  test.each([POINTS, INTEGERS, MESH])('columns in shared memory are drawn as %s', async (name) => {
    const { reports, memory } = await run('play', name, frames, { threads: 2, bounds: name !== INTEGERS });
    expect(memory).toBe('SharedArrayBuffer');
    expect(reports.map(({ drawn }) => drawn)).toEqual(frames);
  });

  test.each([POINTS, 'indexed points', INTEGERS, MESH])(
    'disposing of %s in the scene hides only that',
    async (name) => {
      expect(await run('dispose', name, pair)).toEqual([[...pair, [9, 255]], [[10, 255]], [...pair, [10, 255]]]);
    },
  );

  describe.each([{ bounds: false }, { bounds: true }])('with %j', (options) => {
    test.each([POINTS, MESH])('rows that were measured out of sight are drawn once in view, as %s', async (name) => {
      expect(await run('comeIntoView', name, pair, options)).toEqual({ culled: true, drawn: pair });
    });

    test.each([5, 1])("transparent rows at z = %d blend with a wall at 2 as a plain mesh's do", async (z) => {
      const { bound, plain } = await run('blend', z, options);
      expect(bound).toEqual(plain);
      expect(Math.min(plain[0], plain[2])).toBeGreaterThan(0);
    });
  });

  test('colours that setColorAt made grow with the rows', async () => {
    const cells = Array.from({ length: 40 }, (_, cell) => [cell, cell === 0 || cell === 39 ? 0 : 255]);
    expect(await run('colorThenGrow', 40)).toEqual(cells);
  });
});
