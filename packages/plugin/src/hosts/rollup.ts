// Rollup and Rolldown, and so Vite's builds.
import type { UnpluginOptions } from 'unplugin';
import { applyEdits, editsFor, mapOf } from '../edits.ts';
import { USES_VECTORIZE } from '../library.ts';
import { unmark } from '../tagger/tag.ts';

/** The parts of the two tools' plugin contexts that are used here. */
interface Context {
  warn(message: string): void;
  getModuleIds(): Iterable<string>;
  getModuleInfo(id: string): { readonly code: string | null } | null;
}

export function rollupHooks(): NonNullable<UnpluginOptions['rollup']> {
  let usesVectorize = false;
  return {
    renderStart(this: Context): void {
      const uses = (id: string): boolean => USES_VECTORIZE.test(this.getModuleInfo(id)?.code ?? '');
      usesVectorize = [...this.getModuleIds()].some(uses);
    },
    renderChunk: {
      // After the plugins that minify, or that lower the syntax.
      order: 'post',
      handler(this: Context, code: string, chunk: { fileName: string }, options: { sourcemap: unknown }) {
        const edits = usesVectorize ? editsFor(code, chunk.fileName, (message) => this.warn(message)) : unmark(code);
        if (edits.length === 0) return null;
        return { code: applyEdits(code, edits), map: options.sourcemap ? mapOf(code, edits) : null };
      },
    },
  };
}
