// What the two formats of dist/ share.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { embeddedCode } from './embedded-code.js';
import { root } from './once.js';

const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/** The source of each JS entry point, by its name in dist/. */
export const entries = {};
for (const [subpath, target] of Object.entries(manifest.exports)) {
  if (!target.types) continue;
  const name = subpath.slice(2);
  entries[name || 'index'] = name ? `packages/${name}/src/index.ts` : 'packages/index.ts';
}

/** Node runs these for their effect, and only as ES modules. */
const NODE_HOOKS = { register: 'packages/plugin/src/register.ts', 'node-hooks': 'packages/plugin/src/node-hooks.ts' };

/** No chunk does anything by being loaded. esbuild knows that from `sideEffects`, and warns of each such import. */
const noBareImports = {
  name: 'no-bare-imports',
  renderChunk: (code) => code.replace(/^import "\.[^"]*\.js";\n/gm, ''),
};

/** Runs tsdown on every entry point, to files that end in `extension`. */
export async function bundle(extension, { outputOptions, ...options }) {
  const { build } = await import('tsdown');
  await build({
    config: false,
    cwd: root,
    entry: extension === '.js' ? { ...entries, ...NODE_HOOKS } : entries,
    deps: { neverBundle: [/^node:/] },
    platform: 'neutral',
    target: 'es2022',
    hash: false,
    plugins: [embeddedCode, noBareImports],
    outputOptions: {
      // A shared chunk must not take an entry's name.
      chunkFileNames: `shared/[name]${extension}`,
      // TypeScript's errors call a type by the name that its chunk exports.
      minifyInternalExports: false,
      ...outputOptions,
    },
    checks: { pluginTimings: false, legacyCjs: false },
    logLevel: 'warn',
    ...options,
  });
}
