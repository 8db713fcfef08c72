// esbuild has no hook between bundling and writing, so its output is tagged afterwards, in memory or on disk.
import { readFile, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { applyEdits, attachedMap, editsFor, remap, withInlineMap } from '../edits.ts';
import { USES_VECTORIZE } from '../library.ts';
import { unmark } from '../tagger/tag.ts';

/** The parts of esbuild's API that are used here. */
interface Result {
  readonly outputFiles?: { readonly path: string; readonly text: string; contents: Uint8Array }[];
  readonly metafile?: { readonly outputs: Record<string, { bytes: number }> };
}

interface Build {
  readonly initialOptions: { metafile?: boolean; absWorkingDir?: string; outExtension?: Record<string, string> };
  onEnd(callback: (result: Result) => Promise<{ warnings: { text: string }[] }>): void;
}

interface Output {
  readonly text: string;
  write(text: string): void | Promise<void>;
}

/** The scripts and their maps, by path. */
async function outputsOf(
  { outputFiles, metafile }: Result,
  folder: string,
  extension: string,
): Promise<Map<string, Output>> {
  const outputs = new Map<string, Output>();
  for (const [name, figures] of Object.entries(metafile?.outputs ?? {})) {
    const path = resolve(folder, name);
    const script = path.replace(/\.map$/, '');
    if (!script.endsWith(extension) && !/\.[cm]?js$/.test(script)) continue;
    // With no `outfile` or `outdir`, the one output has no path.
    const inMemory = outputFiles?.find((file) => file.path === path || file.path === '<stdout>');
    const text = inMemory?.text ?? (await readFile(path, 'utf8').catch(() => undefined));
    if (text === undefined) continue;
    outputs.set(path, {
      text,
      async write(edited: string): Promise<void> {
        const contents = Buffer.from(edited);
        figures.bytes = contents.length;
        if (inMemory) inMemory.contents = contents;
        else await writeFile(path, contents);
      },
    });
  }
  return outputs;
}

export function setUpEsbuild(build: Build): void {
  const options = build.initialOptions;
  options.metafile = true;
  build.onEnd(async (result) => {
    const outputs = await outputsOf(result, options.absWorkingDir ?? '.', options.outExtension?.['.js'] ?? '.js');
    const scripts = [...outputs].filter(([path]) => !path.endsWith('.map'));
    const usesVectorize = scripts.some(([, { text }]) => USES_VECTORIZE.test(text));
    const warnings: { text: string }[] = [];
    for (const [path, { text: code, write }] of scripts) {
      const edits = usesVectorize ? editsFor(code, path, (text) => warnings.push({ text })) : unmark(code);
      if (edits.length === 0) continue;
      const [edited, inline, beside] = [applyEdits(code, edits), attachedMap(code), outputs.get(`${path}.map`)];
      await write(inline ? withInlineMap(edited, remap(code, edits, inline)) : edited);
      await beside?.write(remap(code, edits, beside.text));
    }
    return { warnings };
  });
}
