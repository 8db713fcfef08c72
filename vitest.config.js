// Every project tests the built package, as users get it.
import { defineConfig } from 'vitest/config';

const project = (name, folders, options = {}) => ({
  test: {
    name,
    include: folders.map((folder) => `tests/${folder}/**/*.test.ts`),
    testTimeout: 120_000,
    hookTimeout: 600_000,
    // Node loads the bundle itself, untransformed.
    server: { deps: { external: [/\/dist\//] } },
    ...options,
  },
});

export default defineConfig({
  test: {
    reporters: ['dot', './tests/support/totals.js'],
    projects: [
      project('node', ['core', 'vectorize', 'math', 'curves', 'crowd', 'examples', 'three', 'arrow', 'demo', 'docs']),
      project('no-codegen', ['core'], { execArgv: ['--disallow-code-generation-from-strings'] }),
      project('process', ['process']),
      project('types', [], {
        typecheck: { enabled: true, include: ['tests/types/*.test-d.ts'], tsconfig: 'tests/types/tsconfig.json' },
      }),
      project('browser', ['browser'], { fileParallelism: false }),
      project('package', ['package'], {
        fileParallelism: false,
        testTimeout: 900_000,
        globalSetup: 'tests/package/folder.js',
      }),
    ],
  },
});
