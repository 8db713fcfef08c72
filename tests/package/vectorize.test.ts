// `vectorize` reads source text, so each tool that rewrites source could break it. The scene is compiled with `strict`.
import { cpSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { transformSync } from 'esbuild';
import { minify } from 'terser';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../support/chromium.js';
import { play } from '../vectorize/scene/play.js';
import { Project, pinned } from './project.ts';

const SCENE = new URL('../vectorize/scene/', import.meta.url);
const project = new Project('vectorize');
const require = createRequire(project.path('main.js'));
const expected = play();

beforeAll(async () => {
  cpSync(SCENE, project.folder, { recursive: true });
  project.write('index.html', '<link rel="icon" href="data:,"><script type="module" src="/main.js"></script>');
  await project.install(
    await project.pack(),
    ...pinned('gl-matrix', 'vite', 'esbuild'),
    ...['webpack@5.114.1', 'webpack-cli@7.3.3', 'tsx@4.23.16', 'bun@1.5.0', '@babel/core@7.29.21'],
    '@babel/preset-env@7',
  );
});

const node = (file) => project.run(process.execPath, file);
const bun = (file) => project.bin('bun', '--no-install', file);
const read = (file) => readFileSync(project.path(file), 'utf8');

/** Puts each module of the scene through `rewrite` by itself, and gives the path of the first to run. */
async function eachModule(folder, rewrite, { type = 'module', extension = '.js' } = {}) {
  mkdirSync(project.path(folder));
  project.write(`${folder}/package.json`, JSON.stringify({ type }));
  for (const name of readdirSync(SCENE))
    project.write(`${folder}/${name.replace('.js', extension)}`, await rewrite(read(name)));
  return `${folder}/main${extension}`;
}

async function tsx(type) {
  return project.bin('tsx', await eachModule(`tsx-${type}`, (code) => code, { type, extension: '.ts' }));
}

async function esbuild(file, ...flags) {
  await project.bin('esbuild', 'main.js', '--bundle', '--format=esm', `--outfile=${file}`, ...flags);
  return file;
}

async function webpack(mode) {
  await project.bin('webpack', './main.js', '--mode', mode, '--output-path', mode);
  return node(`${mode}/main.js`);
}

const terser = async (code) => (await minify(code, { module: true, compress: { passes: 2 } })).code;

function babel(code) {
  const presets = [[require.resolve('@babel/preset-env'), { targets: 'ie 11', modules: 'commonjs' }]];
  return require('@babel/core').transformSync(code, { presets, configFile: false }).code;
}

const WAYS = {
  'unbundled in Node': () => node('main.js'),
  'unbundled in Bun': () => bun('main.js'),
  'under tsx, as modules': () => tsx('module'),
  'under tsx, as CommonJS': () => tsx('commonjs'),
  'bundled by esbuild': async () => node(await esbuild('plain.js')),
  'bundled by esbuild with minify': async () => node(await esbuild('small.js', '--minify')),
  'bundled by esbuild with minify and keepNames': async () =>
    node(await esbuild('named.js', '--minify', '--keep-names')),
  'bundled by esbuild with minify, in Bun': async () => bun(await esbuild('for-bun.js', '--minify')),
  'with each module minified by esbuild': async () =>
    node(await eachModule('each', (code) => transformSync(code, { minify: true, format: 'esm' }).code)),
  async 'with each module minified by terser'() {
    const main = await eachModule('terser', terser);
    const [drag, glow] = ['drag', 'glow'].map((name) =>
      /\(\)=>\[(.*?)\]/.exec(read(`terser/${name}.js`))[1].split(','),
    );
    expect(
      drag.some((name) => glow.includes(name)),
      'the outer names of two modules collide',
    ).toBe(true);
    return node(main);
  },
  'bundled by webpack for development': () => webpack('development'),
  'bundled by webpack for production, and so by terser': () => webpack('production'),
  async 'turned into ES5 by Babel'() {
    const main = await eachModule('babel', babel, { type: 'commonjs' });
    expect(read('babel/steps.js')).not.toMatch(/=>|\bconst\b/);
    return node(main);
  },
  async 'built by Vite'() {
    await project.bin('vite', 'build', '--outDir', 'vite');
    // The page's script asks the document whether it can preload modules.
    const [script] = readdirSync(project.path('vite/assets'));
    project.write(
      'vite/run.js',
      `globalThis.document = { createElement: () => ({ relList: { supports: () => true } }) }; await import('./assets/${script}');`,
    );
    return node('vite/run.js');
  },
  async "served by Vite's dev server, in Chromium"() {
    const vite = await import(pathToFileURL(require.resolve('vite')).href);
    const options = { server: { host: '127.0.0.1', port: 0 }, optimizeDeps: { entries: 'index.html' } };
    const server = await vite.createServer({ root: project.folder, ...options });
    onTestFinished(() => server.close());
    await server.listen();
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    return new Promise((resolve, reject) => {
      page.on('pageerror', reject);
      page.on('console', (message) => message.type() === 'log' && resolve(message.text()));
      page.goto(server.resolvedUrls.local[0], { timeout: 120_000 }).catch(reject);
    });
  },
};

test.each(Object.keys(WAYS))('the scene compiles, and gives the same bits, %s', async (way) => {
  expect(JSON.parse(await WAYS[way]())).toEqual(expected);
});
