// Builds dist/: the wasm modules first, then the bundles that inline them.
import { copyFileSync, existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { bundle } from './bundle.js';
import { once, root } from './once.js';

/** Each module's file in dist/ if it has one, its source, and where its bytes and declarations go. */
const MODULES = [
  { file: 'kernels.wasm', entry: 'assembly/simd/index.ts', generated: 'packages/core/src/memory/generated/whole' },
  { entry: 'assembly/container/index.ts', generated: 'packages/core/src/memory/generated/container' },
  { entry: 'assembly/grid/search.ts', generated: 'packages/core/src/query/grid/generated' },
  { file: 'curves.wasm', entry: 'assembly/curves/index.ts', generated: 'packages/curves/src/generated' },
  { file: 'crowd.wasm', entry: 'assembly/crowd/index.ts', generated: 'packages/crowd/src/generated' },
];

/** An AssemblyScript file and all that it imports, so that a module is compiled again only when one of its own changes. */
function sourcesOf(entry) {
  const files = new Set([entry]);
  for (const file of files) {
    const imports = readFileSync(join(root, file), 'utf8').matchAll(/(?:from|import) '(\.[^']*)'/g);
    for (const [, path] of imports) {
      const base = join(dirname(file), path);
      files.add(existsSync(join(root, `${base}.ts`)) ? `${base}.ts` : join(base, 'index.ts'));
    }
  }
  return [...files];
}

for (const { file, entry, generated } of MODULES) {
  await once(entry.replaceAll('/', '-'), [...sourcesOf(entry), 'scripts/build-wasm.js'], [generated], async () => {
    const { buildWasm } = await import('./build-wasm.js');
    await buildWasm(entry, join(root, generated), Boolean(file));
  });
}

await once('dist', ['packages', 'scripts', 'package.json'], ['dist/kernels.wasm'], async () => {
  await bundle('.js', { dts: true, banner: { dts: '/// <reference lib="esnext.disposable" />' } });
  for (const { file, generated } of MODULES) {
    if (file) copyFileSync(join(root, generated, 'kernels.wasm'), join(root, 'dist', file));
  }
});
