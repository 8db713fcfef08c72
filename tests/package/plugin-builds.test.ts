// What the plugin does to a build besides: its size, its source maps, and files that cannot be parsed.
import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, test } from 'vitest';
import { BUNDLERS, install, load, node, plugin, project, require } from './plugin-tools.ts';
import { oldestProject } from './project.ts';

const VECTORIZE =
  "import { f32, ParallelVec } from 'parallel-vec'; import { vectorize } from 'parallel-vec/vectorize';";

const ENTRIES = {
  'vector.js': "import { Vector3 } from 'three'; console.log(new Vector3(1, 2, 2).length());",
  'scene.js': readFileSync(new URL('../support/three-scene.js', import.meta.url)),
  'throws.js': [
    `${VECTORIZE} const K = Math.random();`,
    'globalThis.kept = [() => K, vectorize({ x: f32 }, {}, (p) => { p.x *= K })];',
    'globalThis.fail = [() => K, () => { throw Error(K) }][globalThis.kept.length - 1];',
    'try { fail() } catch (error) { console.log(error.stack.split("\\n")[1]) }',
  ].join('\n'),
};
/** The line and column of `Error`. */
const THROWN_AT = /throws\.js:3:43\b/;

beforeAll(async () => {
  await install();
  for (const [name, text] of Object.entries(ENTRIES)) project.write(name, text);
});

describe.each(Object.keys(BUNDLERS))('%s', (name) => {
  const build = (entry, options) =>
    BUNDLERS[name](project.path(entry), `${name}-${entry}-${Object.keys(options)}`, options);
  const textsOf = async (entry) => {
    const files = [await build(entry, { plain: true }), await build(entry, {})];
    return files.map((file) => readFileSync(project.path(file), 'utf8'));
  };

  test('a bundle with no body is the same as without the plugin', async () => {
    const [plain, tagged] = await textsOf('vector.js');
    expect(tagged).toBe(plain);
  });

  test('a small scene keeps no more of three.js, and grows by under 8 kB, gzipped', async () => {
    const texts = await textsOf('scene.js');
    const [before, after] = texts.map((text) => new Set(text.match(/\bis[A-Z]\w+(?==!0)/g)));
    expect([after, after.has('isInstancedMesh'), after.has('isAudio')]).toEqual([before, true, false]);
    const [plain, tagged] = texts.map((text) => gzipSync(text).length);
    console.log(`${name}: the scene has ${plain} bytes, and the plugin adds ${tagged - plain}`);
    expect(tagged - plain).toBeGreaterThan(1000);
    expect(tagged - plain).toBeLessThan(8000);
  });

  test('its source map leads to the right column', async () => {
    expect(await node('--enable-source-maps', await build('throws.js', { sourcemap: true }))).toMatch(THROWN_AT);
  });
});

test("esbuild's inline source map leads there too, and so does that of parallel-vec/register", async () => {
  const inline = await BUNDLERS.esbuild(project.path('throws.js'), 'inline', { sourcemap: 'inline' });
  expect(await node('--enable-source-maps', inline)).toMatch(THROWN_AT);
  const flags = ['--enable-source-maps', '--import', 'parallel-vec/register'];
  expect(await node(...flags, 'throws.js')).toMatch(THROWN_AT);
  const mapped = await BUNDLERS.esbuild(project.path('throws.js'), 'mapped', { sourcemap: true, plain: true });
  expect(await node(...flags, mapped)).toMatch(THROWN_AT);
});

test("a worker in Vite's build is tagged too", async () => {
  project.write(
    'worker.js',
    `${VECTORIZE} const K = Math.random(); console.log(vectorize({ x: f32 }, {}, (p) => { p.x *= K }).reason);`,
  );
  project.write('starts-worker.js', "new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });");
  await BUNDLERS.Vite(project.path('starts-worker.js'), 'with-worker');
  expect(await node(`with-worker/assets/${readdirSync(project.path('with-worker/assets'))}`)).toBe('undefined\n');
});

test.each(['v8', 'istanbul'])("vitest's %s coverage report is the same as without the plugin", async (provider) => {
  project.write(
    'covered.js',
    'const K = 2;\nexport function f(x) { return x ? K : 0 }\nexport const make = (a) => (x) => x + a;\nexport class C { #k = K; m() { return this.#k } }\nexport class D { m() { return K } }',
  );
  project.write(
    'covered.test.js',
    "import { test } from 'vitest'; import { C, f, make } from './covered.js'; test('some', () => { f(make(1)(new C().m())) });",
  );
  const reportWith = async (plugins) => {
    project.write(
      'covered.config.js',
      `import parallelVec from 'parallel-vec/plugin'; export default { plugins: [${plugins}] };`,
    );
    const flags = ['-c', 'covered.config.js', '--coverage', `--coverage.provider=${provider}`];
    return /covered\.js.*/.exec(await project.bin('vitest', 'run', 'covered.test.js', ...flags))[0];
  };
  expect(await reportWith('parallelVec.vite()')).toBe(await reportWith(''));
});

test('a strict body may be defined in an import cycle, before the module of its helper has run', async () => {
  const run = 'const rows = ParallelVec.from({ x: f32 }, [{ x: 2 }]); step(rows); console.log(rows.get(0).x);';
  project.write(
    'first.js',
    `${VECTORIZE} import { step } from './second.js'; const K = 3; export function scale(x) { return K * x } ${run}`,
  );
  project.write(
    'second.js',
    `${VECTORIZE} import { scale } from './first.js'; export const step = vectorize({ x: f32 }, {}, (p) => { p.x = scale(p.x) }, { strict: true });`,
  );
  expect(await node('--import', 'parallel-vec/register', 'first.js')).toBe('6\n');
});

describe('a file that cannot be parsed is left as it is, with a warning', () => {
  const contents = `${VECTORIZE} const K = 1; export const kept = [vectorize, () => K, @K class {}];`;

  test('by esbuild', async () => {
    const options = { stdin: { contents }, write: false, logLevel: 'silent' };
    const [plain, tagged] = [
      await require('esbuild').build(options),
      await require('esbuild').build({ ...options, plugins: [plugin().esbuild()] }),
    ];
    expect(tagged.outputFiles[0].text).toBe(plain.outputFiles[0].text);
    expect(tagged.warnings.map(({ text }) => text)).toEqual([
      expect.stringMatching(/is left as it is, since it cannot be parsed/),
    ]);
  });

  test("by Vite's dev server", async () => {
    project.write('decorated.js', contents);
    const [vite, warnings] = [await load('vite'), []];
    const customLogger = { ...vite.createLogger('silent'), warn: (message) => warnings.push(message) };
    const options = { root: project.folder, configFile: false, customLogger, optimizeDeps: { noDiscovery: true } };
    const server = await vite.createServer({
      ...options,
      server: { middlewareMode: true, ws: false },
      plugins: [plugin().vite()],
    });
    const { code } = await server.transformRequest('/decorated.js').finally(() => server.close());
    expect(code).toContain('[vectorize, () => K, @K class {}]');
    expect(warnings).toEqual([expect.stringMatching(/decorated\.js is left as it is/)]);
  });

  test('by parallel-vec/register', async () => {
    // Node 20 still runs this older spelling of import attributes.
    project.write('asserts.js', "import data from './package.json' assert { type: 'json' }; console.log(data.type);");
    const { stdout, stderr } = await project
      .spawn(process.execPath, '--import', 'parallel-vec/register', 'asserts.js')
      .catch((error) => ({ stderr: error.message }));
    expect(stderr).toMatch(/asserts\.js is left as it is/);
    if (process.version.startsWith('v20.')) expect(stdout).toBe('module\n');
  });
});

test("under jest's own coverage a strict body names the ways out, and V8's coverage is one", async () => {
  const oldest = await oldestProject();
  oldest.write(
    'strict.cjs',
    "const { f32 } = require('parallel-vec'); exports.step = require('parallel-vec/vectorize').vectorize({ x: f32 }, {}, (p) => { p.x++ }, { strict: true });",
  );
  oldest.write(
    'strict.check.cjs',
    "test('it compiles', () => expect(require('./strict.cjs').step.reason).toBeUndefined());",
  );
  const jest = (...flags) => oldest.bin('jest', '--coverage', '--testMatch', '**/strict.check.cjs', ...flags);
  await expect(jest()).rejects.toThrow(/counter of a coverage tool.*--coverageProvider=v8.*parallel-vec\/plugin/);
  expect(await jest('--coverageProvider=v8')).toContain('strict.cjs');
});
