// The build plugin. It tags functions with their outer names, so that `vectorize` needs no `uses`.
//
// A bundle is tagged once it is whole. By then unused code is gone, so tags keep nothing alive, and every name that a
// tool renames, inlines or adds is in its final form.
import { createUnplugin, type UnpluginOptions } from 'unplugin';
import { setUpEsbuild } from './hosts/esbuild.ts';
import { rollupHooks } from './hosts/rollup.ts';
import { devServerHooks } from './hosts/vite.ts';
import { setUpWebpack } from './hosts/webpack.ts';
import { LIBRARY_FILES } from './library.ts';
import { markAsLibrary } from './tagger/library-marks.ts';

const plugin = createUnplugin((_: undefined, { framework }): UnpluginOptions[] => {
  const hooks = rollupHooks();
  const forBundles = {
    name: 'parallel-vec',
    transform: { filter: { id: LIBRARY_FILES }, handler: (code: string) => ({ code: markAsLibrary(code), map: null }) },
    rollup: hooks,
    rolldown: hooks,
    // Vite bundles each worker apart, with plugins of its own.
    vite: { ...hooks, apply: 'build', config: () => ({ worker: { plugins: () => [rollup()] } }) },
    esbuild: { onLoadFilter: LIBRARY_FILES, setup: setUpEsbuild },
    webpack: setUpWebpack,
  } as UnpluginOptions;
  return framework === 'vite'
    ? [forBundles, { name: 'parallel-vec:serve', enforce: 'post', vite: devServerHooks() }]
    : [forBundles];
});

// unplugin's own types import those of every bundler, which few projects have installed. These fit each tool's.

/** The plugin for Vite's dev server and builds, and for vitest. */
export function vite(): { name: string }[] {
  return [plugin.vite()].flat();
}

/** The plugin for Rollup. */
export function rollup(): { name: string } {
  return [plugin.rollup()].flat()[0];
}

/** The plugin for Rolldown. */
export function rolldown(): { name: string } {
  return [plugin.rolldown()].flat()[0];
}

/** The plugin for esbuild. */
export function esbuild(): { name: string; setup(build: object): void | Promise<void> } {
  return plugin.esbuild();
}

/** The plugin for webpack. */
export function webpack(): { apply(compiler: object): void } {
  return plugin.webpack();
}

const parallelVec: {
  readonly vite: typeof vite;
  readonly rollup: typeof rollup;
  readonly rolldown: typeof rolldown;
  readonly esbuild: typeof esbuild;
  readonly webpack: typeof webpack;
} = { vite, rollup, rolldown, esbuild, webpack };

export default parallelVec;
