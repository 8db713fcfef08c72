// The game of tests/plugin has no `uses`. Under each tool all its bodies must compile, and give the same bits.
import { readdirSync, readFileSync } from 'node:fs';
import { createInstrumenter } from 'istanbul-lib-instrument';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../support/chromium.js';
import { expectClose } from '../vectorize/support.ts';
import { BUNDLERS, gameIn, install, load, node, plugin, project, require } from './plugin-tools.ts';
import { Project } from './project.ts';

const { Vite, Rolldown, Rollup, esbuild, webpack } = BUNDLERS;
const REGISTER = ['--import', 'parallel-vec/register'];
const TYPED = project.path('game/main.js');
let [PLAIN, expected] = [];

beforeAll(async () => {
  await install();
  PLAIN = gameIn('plain');
  expected = JSON.parse(await node(...REGISTER, PLAIN));
});

test('with parallel-vec/register every body compiles, and agrees with the function itself', async () => {
  expect(expected.reasons).toEqual({});
  project.write('plain/as-js.js', "import { play } from './play.js'; console.log(JSON.stringify(await play('js')));");
  expectClose(expected, JSON.parse(await node('plain/as-js.js')), 1e-4);
});

const instrumented = (code, file) => createInstrumenter({ esModules: true }).instrumentSync(code, file);

function babel(targets) {
  const presets = [[require.resolve('@babel/preset-env'), { targets, modules: false }]];
  return (code) => require('@babel/core').transformSync(code, { presets, configFile: false }).code;
}

function tsc(target) {
  const compilerOptions = { target, module: 'esnext', useDefineForClassFields: true };
  return (code) => require('typescript').transpileModule(code, { compilerOptions }).outputText;
}

const BUILDS = {
  Vite: () => Vite(TYPED, 'vite'),
  'Vite, for ES2017': () => Vite(TYPED, 'vite-2017', { target: 'es2017' }),
  'Vite, from instrumented modules': () => Vite(gameIn('counted', instrumented), 'vite-counted'),
  Rolldown: () => Rolldown(TYPED, 'rolldown'),
  'Rollup and terser': () => Rollup(PLAIN, 'rollup'),
  'Rollup and terser, after tsc for ES2017': () => Rollup(gameIn('tsc', tsc('es2017')), 'rollup-tsc'),
  esbuild: () => esbuild(TYPED, 'esbuild'),
  'esbuild, for ES2017 and with keepNames': () => esbuild(TYPED, 'esbuild-2017', { target: 'es2017', keepNames: true }),
  'esbuild, after Babel for ES2017': () => esbuild(gameIn('babel', babel('chrome 58')), 'esbuild-babel'),
  'esbuild, after Babel for ES5': () => esbuild(gameIn('babel-5', babel('ie 11')), 'esbuild-babel-5'),
  async 'esbuild, and then instrumented'() {
    const main = await esbuild(TYPED, 'counted-later', { minify: false });
    project.write(main, instrumented(readFileSync(project.path(main), 'utf8'), main));
    return main;
  },
  'webpack, for production': () => webpack(PLAIN, 'webpack'),
  'webpack, for development': () => webpack(PLAIN, 'webpack-dev', { minify: false }),
};

test.each(Object.keys(BUILDS))('built by %s', async (way) => {
  const main = await BUILDS[way]();
  if (!way.includes('then instrumented'))
    expect(readdirSync(project.path(`${main}/..`)).length, 'files').toBeGreaterThan(1);
  expect(JSON.parse(await node(main))).toEqual(expected);
});

test('in Node 24, which strips types itself', async () => {
  const runtime = new Project();
  await runtime.install('node@24');
  project.write(
    'typed.ts',
    "import './plain/main.js'; import { f32 } from 'parallel-vec'; import { vectorize } from 'parallel-vec/vectorize'; const K: number = 2; vectorize({ x: f32 }, {}, (p) => { p.x *= K }, { strict: true });",
  );
  expect(JSON.parse(await project.run(runtime.path('node_modules/.bin/node'), ...REGISTER, 'typed.ts'))).toEqual(
    expected,
  );
});

test.each([[[]], [['--coverage', '--coverage.provider=istanbul']]])('in vitest, with the flags %j', async (flags) => {
  project.write(
    'vitest.config.js',
    "import parallelVec from 'parallel-vec/plugin'; export default { plugins: [parallelVec.vite()] };",
  );
  const check = `expect(await play()).toEqual(${JSON.stringify(expected)})`;
  project.write(
    'game.test.js',
    `import { expect, test } from 'vitest'; import { play } from './game/play.ts'; test('game', async () => ${check});`,
  );
  expect(await project.bin('vitest', 'run', 'game.test.js', ...flags)).toMatch(
    flags.length ? /1 passed.*enemies\.ts/s : /1 passed/,
  );
});

describe('in Chromium', () => {
  /** Opens a page, and gives a function that waits for the next line that it logs. */
  async function open(url) {
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const lines = [];
    page.on('pageerror', (error) => lines.push(String(error)));
    page.on('console', (message) => message.type() === 'log' && lines.push(message.text()));
    await page.goto(url, { timeout: 120_000 });
    return async () => {
      await expect.poll(() => lines.length, { timeout: 120_000 }).toBeGreaterThan(0);
      return lines.shift();
    };
  }

  const settings = (root) => ({
    root: project.path(root),
    configFile: false,
    logLevel: 'error',
    plugins: [plugin().vite()],
  });
  const address = { host: '127.0.0.1', port: 0 };

  function writePage(root) {
    gameIn(root);
    project.write(
      `${root}/index.html`,
      '<link rel="icon" href="data:,"><script type="module" src="/main.js"></script>',
    );
    // The dev server takes CommonJS only from packages.
    project.write(
      `${root}/wobble.cjs`,
      readFileSync(project.path('game/wobble.cjs'), 'utf8').replace('module.exports =', 'export default'),
    );
  }

  async function serve(root) {
    const server = await (await load('vite')).createServer({ ...settings(root), server: address });
    onTestFinished(() => server.close());
    return (await server.listen()).resolvedUrls.local[0];
  }

  test("Vite's dev server, which pre-bundles three.js, gl-matrix and this library", async () => {
    writePage('dev');
    expect(JSON.parse(await (await open(await serve('dev')))())).toEqual(expected);
    expect(readdirSync(project.path('node_modules/.vite/deps'))).toEqual(
      expect.arrayContaining(['three.js', 'gl-matrix.js']),
    );
  });

  test("Vite's build", async () => {
    writePage('page');
    project.write('page/wobble.cjs', readFileSync(project.path('game/wobble.cjs')));
    const vite = await load('vite');
    await vite.build(settings('page'));
    const server = await vite.preview({ ...settings('page'), preview: address });
    onTestFinished(() => server.close());
    expect(JSON.parse(await (await open(server.resolvedUrls.local[0]))())).toEqual(expected);
  });

  test('a hot update gives the new body its own names, and leaves the old body its old ones', async () => {
    writePage('hot');
    const helper = (gain) => `const GAIN = ${gain}; export function scale(x) { return GAIN * x }`;
    project.write('hot/helper.js', helper(2));
    project.write(
      'hot/main.js',
      `import { f32, ParallelVec } from 'parallel-vec'; import { vectorize } from 'parallel-vec/vectorize'; import { scale } from './helper.js';
      (globalThis.steps ??= []).push(vectorize({ x: f32 }, {}, (p) => { p.x = scale(p.x) }, { strict: true }));
      console.log(steps.map((step) => { const rows = ParallelVec.from({ x: f32 }, [{ x: 1 }]); step(rows); return rows.get(0).x }).join());
      import.meta.hot.accept();`,
    );
    const nextLine = await open(await serve('hot'));
    expect(await nextLine()).toBe('2');
    project.write('hot/helper.js', helper(5));
    expect(await nextLine()).toBe('2,5');
  });
});
