// A project with the packed library, the game of tests/plugin, and each tool that the plugin works in.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { transformSync } from 'esbuild';
import { Project, pinned } from './project.ts';

export const project = new Project('plugin');
export const require = createRequire(project.path('main.js'));

/** Imports a package as the project has it installed. */
export const load = (name) => import(pathToFileURL(require.resolve(name)).href);
export const plugin = () => require('parallel-vec/plugin').default;
export const node = (...args) => project.run(process.execPath, ...args);

/** Writes the game to a folder as JavaScript, with each module put through `rewrite`, and gives the first to run. */
export function gameIn(folder, rewrite = (code) => code) {
  mkdirSync(project.path(folder), { recursive: true });
  for (const name of readdirSync(project.path('game'))) {
    const [file, text] = [
      `${folder}/${name.replace(/\.ts$/, '.js')}`,
      readFileSync(project.path(`game/${name}`), 'utf8'),
    ];
    const plain = () => transformSync(text, { loader: 'ts' }).code.replaceAll('.ts"', '.js"');
    project.write(file, name.endsWith('.cjs') ? text : rewrite(plain(), file));
  }
  return project.path(`${folder}/main.js`);
}

export async function install() {
  if (existsSync(project.path('package-lock.json'))) return;
  cpSync(new URL('../plugin/game', import.meta.url), project.path('game'), { recursive: true });
  await project.install(
    await project.pack(),
    ...pinned('three', 'gl-matrix', 'vite', 'vitest', 'esbuild', 'typescript'),
    ...['webpack@5.114.1', 'rolldown@1.5.1', 'rollup@4.71.1', '@rollup/plugin-node-resolve@16.1.0'],
    ...['@rollup/plugin-terser@1.1.0', '@rollup/plugin-commonjs@29', '@babel/core@7.29.21', '@babel/preset-env@7'],
    ...['istanbul', 'v8'].map((provider) => pinned('vitest')[0].replace('vitest', `@vitest/coverage-${provider}`)),
  );
}

/**
 * Each builds `entry` into the folder `out`, minified, with the plugin unless `plain` is set, and gives the path of
 * the first file to run. The other options are `target`, `sourcemap` and `minify`.
 */
export const BUNDLERS = {
  async Vite(entry, out, { plain, ...options } = {}) {
    const rolldownOptions = { input: entry, output: { entryFileNames: 'main.js' } };
    const build = { outDir: out, modulePreload: false, rolldownOptions, ...options };
    const plugins = plain ? [] : [plugin().vite()];
    await (await load('vite')).build({ root: project.folder, configFile: false, logLevel: 'error', plugins, build });
    return `${out}/main.js`;
  },

  async Rolldown(entry, out, { plain, target, sourcemap } = {}) {
    const output = { dir: project.path(out), entryFileNames: 'main.js', minify: true, sourcemap };
    const plugins = plain ? [] : [plugin().rolldown()];
    await (await load('rolldown')).build({ input: entry, plugins, transform: { target }, output });
    return `${out}/main.js`;
  },

  async Rollup(entry, out, { plain, sourcemap } = {}) {
    const others = ['node-resolve', 'commonjs', 'terser'].map((name) => require(`@rollup/plugin-${name}`)());
    const bundle = await require('rollup').rollup({ input: entry, plugins: [!plain && plugin().rollup(), ...others] });
    await bundle.write({ dir: project.path(out), entryFileNames: 'main.js', sourcemap });
    return `${out}/main.js`;
  },

  async esbuild(entry, out, { plain, ...options } = {}) {
    const settings = { bundle: true, format: 'esm', minify: true, splitting: true, outdir: project.path(out) };
    const plugins = plain ? [] : [plugin().esbuild()];
    await require('esbuild').build({ entryPoints: { main: entry }, plugins, ...settings, ...options });
    return `${out}/main.js`;
  },

  async webpack(entry, out, { plain, sourcemap, minify = true } = {}) {
    const config = {
      ...{ mode: minify ? 'production' : 'development', target: 'node', entry, context: project.folder },
      ...(sourcemap && { devtool: 'source-map' }),
      output: { path: project.path(out), filename: 'main.cjs', chunkFilename: '[id].cjs' },
      plugins: plain ? [] : [plugin().webpack()],
    };
    const stats = await new Promise((resolve, reject) =>
      require('webpack')(config, (error, made) => (error ? reject(error) : resolve(made))),
    );
    if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString('errors-warnings'));
    return `${out}/main.cjs`;
  },
};
