// Vite's dev server and vitest, which run each module by itself. A pre-bundled dependency is one more module.
import { join } from 'node:path';
import type { UnpluginOptions } from 'unplugin';
import { applyEdits, editsFor, mapOf } from '../edits.ts';
import { DIST, LIBRARY_FILES, VITE_FILES } from '../library.ts';
import { markAsLibrary } from '../tagger/library-marks.ts';

/** The modules that Vite makes of styles, pages and data. */
const HOLDS_NO_MATHS = /\.(css|less|s[ac]ss|styl|html|json)(\?(?!.*html-proxy)|$)|[?&](raw|url)\b/;

const marker = {
  name: 'parallel-vec:library',
  transform: { filter: { id: LIBRARY_FILES }, handler: (code: string) => ({ code: markAsLibrary(code), map: null }) },
};

export function devServerHooks(): NonNullable<UnpluginOptions['vite']> {
  return {
    apply: 'serve',
    config(this: { meta?: object } | undefined, config: object): object {
      const { test } = config as { test?: { browser?: { enabled?: boolean } } };
      // vitest leaves most packages to Node's own loader.
      if (process.env.VITEST && !test?.browser?.enabled) return { test: { setupFiles: [join(DIST, 'register.js')] } };
      return this?.meta && 'rolldownVersion' in this.meta
        ? { optimizeDeps: { rolldownOptions: { plugins: [marker] } } }
        : {};
    },
    transform: {
      // After TypeScript, frameworks and coverage tools have had their turn.
      order: 'post',
      handler(this: { warn(message: string): void }, code: string, id: string) {
        if ([HOLDS_NO_MATHS, LIBRARY_FILES, VITE_FILES].some((files) => files.test(id))) return null;
        const edits = editsFor(code, id, (message) => this.warn(message), true);
        return edits.length === 0 ? null : { code: applyEdits(code, edits), map: mapOf(code, edits) };
      },
    },
  };
}
