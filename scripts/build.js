// Builds dist/: the wasm modules first, then the bundles that inline them.
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { once, root } from './once.js';

/** Each module's file in dist/ if it has one, its source, and where its bytes and declarations go. */
const MODULES = [
  { file: 'kernels.wasm', entry: 'assembly/simd/index.ts', generated: 'packages/core/src/memory/generated/whole' },
  { entry: 'assembly/container/index.ts', generated: 'packages/core/src/memory/generated/container' },
  { file: 'curves.wasm', entry: 'assembly/curves/index.ts', generated: 'packages/curves/src/generated' },
  { file: 'crowd.wasm', entry: 'assembly/crowd/index.ts', generated: 'packages/crowd/src/generated' },
];

const folders = MODULES.map(({ generated }) => generated);

await once('wasm', ['assembly', 'scripts'], folders, async () => {
  const { buildWasm } = await import('./build-wasm.js');
  for (const { entry, generated } of MODULES) await buildWasm(entry, join(root, generated));
});

await once('dist', ['packages', 'scripts/build.js', 'package.json'], ['dist/kernels.wasm'], async () => {
  const { build } = await import('tsdown');
  const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const entry = {};
  for (const [subpath, target] of Object.entries(manifest.exports)) {
    if (!target.types) continue;
    const name = subpath.slice(2);
    entry[name || 'index'] = `packages/${name || 'core'}/src/index.ts`;
  }
  await build({
    config: false,
    cwd: root,
    entry,
    platform: 'neutral',
    target: 'es2022',
    banner: { dts: '/// <reference lib="esnext.disposable" />' },
    hash: false,
    // A shared chunk must not take an entry's name.
    outputOptions: { chunkFileNames: 'shared/[name].js' },
    dts: true,
    checks: { pluginTimings: false },
    logLevel: 'warn',
  });
  for (const { file, generated } of MODULES) {
    if (file) copyFileSync(join(root, generated, 'kernels.wasm'), join(root, 'dist', file));
  }
});
