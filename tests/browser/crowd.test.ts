import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { FOLDER, lacksFiles } from '../crowd/reference.ts';
import { pages } from '../docs/pages.ts';
import { bundle, launchChromium, serve } from '../support/chromium.js';
import { ISOLATED, SOFTWARE_WEBGPU, watchProblems } from './three-support.ts';

const browser = await launchChromium(SOFTWARE_WEBGPU);

afterAll(() => browser.close());

const absWorkingDir = fileURLToPath(new URL('..', import.meta.url));

/** Gives the page the manual's examples that need a browser, as the module `manual`. */
const manual = {
  name: 'manual',
  setup(build) {
    const examples = Array.from(pages['docs/crowd.md'].matchAll(/^```ts\n(.*?)^```/gms), ([, code]) => code);
    const exporting = examples.filter((code) => /^export /m.test(code));
    const index = exporting.map((_, i) => `export * from 'manual/${i}';`).join('\n');
    build.onResolve({ filter: /^manual/ }, ({ path }) => ({ path, namespace: 'manual' }));
    build.onLoad({ filter: /./, namespace: 'manual' }, ({ path }) => {
      return { contents: exporting[path.split('/')[1]] ?? index, loader: 'ts', resolveDir: absWorkingDir };
    });
  },
};

const MODELS = [
  { file: 'Fox/Fox.glb', size: 50, meshes: 1 },
  { file: 'KayKitKnight/Knight.glb', clips: ['Walking_A', 'Running_A'], meshes: 15 },
];

/** A pixel whose middle is on an edge may fall to either side. */
function expectSame({ wrong, covered }) {
  expect(covered).toBeGreaterThan(300);
  expect(wrong).toBeLessThanOrEqual(0.002 * covered + 2);
}

describe.each(['three', 'three-r180'])('a crowd in %s', (three) => {
  let server;
  let page;
  let problems;

  beforeAll(async () => {
    const options = { alias: { three }, absWorkingDir, plugins: [manual] };
    const files = lacksFiles ? [] : MODELS.map(({ file }) => [`/${file}`, readFileSync(join(FOLDER, file))]);
    const script = await bundle(new URL('crowd-page.js', import.meta.url), options);
    const html = '<script type="module" src="/page.js"></script>';
    server = await serve({ '/': html, '/page.js': script, ...Object.fromEntries(files) }, ISOLATED);
    page = await browser.newPage();
    problems = watchProblems(page);
    await page.goto(server.url);
  });
  afterEach(() => expect(problems.splice(0)).toEqual([]));
  afterAll(async () => {
    await page.close();
    server.close();
  });

  const run = (...args) => page.evaluate(([scene, ...rest]) => window.scenes[scene](...rest), args);

  // First, while three.js's shaders are still as it made them.
  test('leaves other skinned meshes as they were, and leaks nothing on the GPU', async () => {
    const { beside, after, memory } = await run('beside');
    expect([beside, after]).toEqual([0, 0]);
    expect(memory[1]).toEqual(memory[0]);
  });

  test.each([
    [1, 'ArrayBuffer'],
    [2, 'SharedArrayBuffer'],
  ])('has the pixels and shadows of SkinnedMeshes as it grows and shrinks, on %d threads', async (threads, kind) => {
    const lengths = [0, 5, 5, 17, 50, 49, 4, 0, 3];
    const { reports, memory } = await run('compare', { threads }, lengths);
    expect(memory).toBe(kind);
    for (const [i, report] of reports.entries()) {
      if (lengths[i] === 0) expect(report.wrong).toBe(0);
      else {
        expectSame(report);
        expect([report.calls, report.moved > 300]).toEqual([2, true]);
      }
    }
  });

  test.each([
    { change: 'mirrored' },
    { change: 'mirrored prop' },
    { change: 'detached' },
    { change: 'morphed' },
    { change: 'two skins' },
    { file: 'fbx' },
    { isRebound: true },
  ])('has them with a model that is %j', async (options) => {
    expectSame((await run('compare', options, [8])).reports[0]);
  });

  test.skipIf(lacksFiles || three !== 'three').each(MODELS)(
    'has them with $file, in a call for each mesh',
    async (model) => {
      const [report] = (await run('compare', model, [6])).reports;
      expectSame(report);
      expect(report.calls).toBe(model.meshes);
    },
  );

  const knights = {
    file: MODELS[1].file,
    from: 'spine',
    across: 7,
    spacing: 5.5,
    clips: ['2H_Melee_Attack_Spin', 'Cheer', 'Hit_A'],
  };

  test.each([{}, ...(lacksFiles || three !== 'three' ? [] : [knights])])(
    'looks the same culled, with shadows, from several cameras: %j',
    async (options) => {
      const reports = await run('culled', options);
      for (const { wrong, covered, share } of reports)
        expect([wrong, covered > 300, share < 0.7]).toEqual([0, true, true]);
      if (!options.file) expect(Math.max(...reports.map(({ unshadowed }) => unshadowed))).toBeGreaterThan(20);
    },
  );

  test('is drawn at the edge of the view for as long as its widest pose shows', async () => {
    const reports = await run('edge');
    expect(reports.map(({ wrong }) => wrong)).toEqual(reports.map(() => 0));
    expect(reports.filter(({ covered }) => covered > 0).length).toBeGreaterThan(3);
    expect(reports.at(-1).count).toBe(0);
  });

  test('draws levels and tints as separate crowds would, and leaks nothing', async () => {
    const { reports, memory } = await run('levels');
    for (const report of reports) expectSame(report);
    expect(memory[1]).toEqual(memory[0]);
  });

  test('fights and dies as the manual’s game makes it', async () => {
    const always = { isDrawn: true, isPicked: true };
    expect(await run('game')).toEqual([
      { ...always, enemies: 2, arms: 'Chop' },
      { ...always, enemies: 1, arms: 'Chop' },
      { ...always, enemies: 1, arms: null },
    ]);
  });

  test('walks as the manual’s first example makes it', async () => {
    const { covered, moved } = await run('manual');
    expect(Math.min(covered, moved)).toBeGreaterThan(1000);
  });

  test('is drawn by WebGPURenderer as the manual says, and not through bindCrowd', async () => {
    const { reports, refusal } = await run('webgpu');
    for (const report of reports) expectSame(report);
    expect(refusal).toMatch(/^bindCrowd needs WebGLRenderer/);
  });
});
