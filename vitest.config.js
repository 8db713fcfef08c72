// Every project tests the built package, as users get it.
import { defineConfig } from 'vitest/config';
import parallelVec from './dist/plugin.js';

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

/** These need the cores to themselves. */
const THREADED = ['tests/process/{threads,split*}.test.ts'];

export default defineConfig({
  test: {
    reporters: ['dot', './tests/support/totals.js'],
    // The default leaves a core idle, which on two cores is half of them.
    maxWorkers: '100%',
    projects: [
      project('node', [
        'core',
        'compiler',
        'vectorize',
        'math',
        'curves',
        'crowd',
        'examples',
        'three',
        'arrow',
        'docs',
      ]),
      { ...project('plugin', ['plugin', 'demo']), plugins: [parallelVec.vite()] },
      project('no-codegen', [], {
        include: ['tests/core/**/*.test.ts', 'tests/vectorize/{fallback*,tables/writable}.test.ts'],
        execArgv: ['--disallow-code-generation-from-strings'],
        // Only rows use generated code. These long sweeps of arithmetic would do the same work twice.
        exclude: ['tests/core/simd/{moving,elementwise,reductions}.test.ts', 'tests/core/kernel/trees.test.ts'],
      }),
      project('process', ['process'], { exclude: THREADED }),
      project('threads', [], { include: THREADED, fileParallelism: false }),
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
