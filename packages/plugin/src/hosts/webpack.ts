// webpack shakes its trees in the minifier, so its assets are tagged after that.
import { editsFor } from '../edits.ts';
import { USES_VECTORIZE } from '../library.ts';
import { type Edit, unmark } from '../tagger/tag.ts';

/** The parts of webpack's API that are used here. */
interface Source {
  source(): string | Buffer;
}

interface Hook<Callback> {
  tap(options: { name: string; stage: number }, callback: Callback): void;
}

interface Compilation {
  readonly hooks: { readonly processAssets: Hook<(assets: Record<string, Source>) => void> };
  readonly warnings: Error[];
  updateAsset(name: string, source: Source): void;
}

interface Compiler {
  readonly options: { readonly devtool?: unknown };
  readonly hooks: { readonly compilation: Hook<(compilation: Compilation) => void> };
  readonly webpack: {
    readonly WebpackError: new (message: string) => Error;
    readonly Compilation: { readonly PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE: number };
    readonly sources: {
      readonly ReplaceSource: new (
        source: Source,
      ) => Source & { replace(first: number, last: number, text: string): void };
    };
    readonly javascript: {
      readonly JavascriptModulesPlugin: {
        getCompilationHooks(compilation: Compilation): {
          readonly renderModuleContent: Hook<(source: Source, module: { identifier(): string }) => Source>;
        };
      };
    };
  };
}

const name = 'parallel-vec';

export function setUpWebpack({ hooks, options, webpack }: Compiler): void {
  /** The source keeps its own map up to date. */
  function edited(source: Source, edits: readonly Edit[]): Source {
    if (edits.length === 0) return source;
    const result = new webpack.sources.ReplaceSource(source);
    for (const { start, end, text } of edits) result.replace(start, end - 1, text);
    return result;
  }

  // A rebuild hands over the same source for a module that has not changed.
  const done = new WeakMap<Source, Source>();

  hooks.compilation.tap({ name, stage: 0 }, (compilation) => {
    const warn = (message: string): unknown => compilation.warnings.push(new webpack.WebpackError(message));

    // The devtools of development mode put each module in a string, so it must be tagged before they do.
    if (JSON.stringify(options.devtool ?? '').includes('eval')) {
      const { renderModuleContent } = webpack.javascript.JavascriptModulesPlugin.getCompilationHooks(compilation);
      renderModuleContent.tap({ name, stage: -1 }, (source, module) => {
        if (!done.has(source))
          done.set(source, edited(source, editsFor(String(source.source()), module.identifier(), warn)));
        return done.get(source) as Source;
      });
    }

    const stage = webpack.Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE + 1;
    compilation.hooks.processAssets.tap({ name, stage }, (assets) => {
      const scripts = Object.entries(assets)
        .filter(([file]) => /\.[cm]?js(\?|$)/.test(file))
        .map(([file, source]) => ({ file, source, code: String(source.source()) }));
      const usesVectorize = scripts.some(({ code }) => USES_VECTORIZE.test(code));
      for (const { file, source, code } of scripts)
        compilation.updateAsset(file, edited(source, usesVectorize ? editsFor(code, file, warn) : unmark(code)));
    });
  });
}
