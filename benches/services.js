// What suites ask of the process that runs the benchmarks, from Node or from a page.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import parallelVec from 'parallel-vec/plugin';
import { buildIspc, resultOfIspc, timeIspc } from './ispc/programs.js';

const here = fileURLToPath(new URL('.', import.meta.url));
export const cache = join(here, 'node_modules/.cache/benches');

export const services = {
  /** A file of the `shared` folder beside the project, as base64. */
  load(path) {
    const file = join(here, '../../shared', path);
    return existsSync(file) ? readFileSync(file).toString('base64') : undefined;
  },

  /** Builds a C baseline of the folder `native`, and says whether gcc could. */
  buildNative(name) {
    // Wasm has 128-bit vectors and no fused multiply-add. Without the last two flags gcc would not vectorize the loop.
    const wide = process.arch === 'x64' ? ['-mavx', '-mprefer-vector-width=128'] : [];
    const flags = ['-O3', ...wide, '-ffp-contract=off', '-fno-math-errno', '-fno-trapping-math'];
    return spawnSync('gcc', [...flags, join(here, `native/${name}.c`), '-o', join(cache, name), '-lm']).status === 0;
  },

  runNative(name, ...args) {
    return execFileSync(join(cache, name), args.map(String), { encoding: 'utf8' }).trim().split(' ').map(Number);
  },

  buildIspc: (name, target) => buildIspc(cache, name, target),
  resultOfIspc,
  timeIspc,

  /** The gzipped bytes of a small three.js scene, and the milliseconds that esbuild takes to bundle and minify it. */
  async buildScene(withPlugin) {
    const entryPoints = [join(here, '../tests/support/three-scene.js')];
    const plugins = withPlugin ? [parallelVec.esbuild()] : [];
    const start = performance.now();
    const { outputFiles } = await build({
      entryPoints,
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
      plugins,
    });
    return { time: performance.now() - start, bytes: gzipSync(outputFiles[0].contents).length };
  },

  /** The bytes of a minified, gzipped bundle that imports `names`, and `vectorize` if asked to. */
  async bundleSize(names, withVectorize = false) {
    const more = withVectorize ? `export * from 'parallel-vec/vectorize';` : '';
    const stdin = { contents: `export { ${names} } from 'parallel-vec';${more}`, resolveDir: here };
    const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: 'esm', write: false });
    return gzipSync(outputFiles[0].contents).length;
  },
};
