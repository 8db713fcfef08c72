// Node's module hooks, which tag each file as it is loaded.
import { writeSync } from 'node:fs';
import Module from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { applyEdits, attachedMap, editsFor, mapOf, remap, withInlineMap } from '../edits.ts';
import { LIBRARY_FILES, VITE_FILES } from '../library.ts';

export interface Loaded {
  readonly format?: string | null;
  readonly source?: string | ArrayBuffer | Uint8Array | null;
}

/** Whether a map would be read. Tags move no line, so stack traces are right about lines even without one. */
export function wantsMaps(): boolean {
  return process.sourceMapsEnabled || process.env.NODE_V8_COVERAGE !== undefined;
}

export function tagFile(code: string, path: string, withMap: boolean): string {
  if (LIBRARY_FILES.test(path) || VITE_FILES.test(path)) return code;
  // Hooks may run on a thread whose console is not flushed when the program ends.
  const edits = editsFor(code, path, (message) => writeSync(2, `${message}\n`), true);
  const edited = applyEdits(code, edits);
  if (edits.length === 0 || !withMap) return edited;
  const map = attachedMap(code, path);
  return withInlineMap(edited, map ? remap(code, edits, map) : mapOf(code, edits, pathToFileURL(path).href).toString());
}

/** Node's types for release 20 lack this. */
const stripper = Module as unknown as { stripTypeScriptTypes(code: string): string };

/** Tags an ES module. CommonJS waits until it is compiled, since Node finds its exports by their exact text. */
export function tagLoaded(url: string, loaded: Loaded, withMap: boolean): Loaded {
  const { format, source } = loaded;
  if (!format?.startsWith('module') || source == null || !url.startsWith('file:')) return loaded;
  const text = typeof source === 'string' ? source : new TextDecoder().decode(source);
  const code = format === 'module-typescript' ? stripper.stripTypeScriptTypes(text) : text;
  return { ...loaded, format: 'module', source: tagFile(code, fileURLToPath(url), withMap) };
}
