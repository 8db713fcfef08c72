// Applies the tagger's edits, and keeps source maps true.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import remapping from '@jridgewell/remapping';
import MagicString, { type SourceMap } from 'magic-string';
import { type Edit, tag, unmark } from './tagger/tag.ts';

/** The edits that tag a file. One that cannot be parsed gets no tags, and a warning. */
export function editsFor(code: string, file: string, warn: (message: string) => void, isModule = false): Edit[] {
  try {
    return tag(code, isModule);
  } catch (error) {
    warn(`parallel-vec: ${file} is left as it is, since it cannot be parsed: ${(error as Error).message}`);
    return unmark(code);
  }
}

export function applyEdits(code: string, edits: readonly Edit[]): string {
  const parts = edits.map(({ start, text }, k) => code.slice(edits[k - 1]?.end ?? 0, start) + text);
  return parts.join('') + code.slice(edits.at(-1)?.end ?? 0);
}

/** The map from the edited code to `code`. */
export function mapOf(code: string, edits: readonly Edit[], source?: string): SourceMap {
  const edited = new MagicString(code);
  for (const { start, end, text } of edits) {
    if (start === end) edited.appendLeft(start, text);
    else edited.update(start, end, text);
  }
  return edited.generateMap({ hires: 'boundary', source, includeContent: source !== undefined });
}

/** The map from the edited code to the sources of `code`, given the map of `code`. Both are JSON. */
export function remap(code: string, edits: readonly Edit[], map: string): string {
  const { mappings, sources, names, sourcesContent } = remapping([mapOf(code, edits).toString(), map], () => null);
  const { sourceRoot: _, ...rest } = JSON.parse(map);
  return JSON.stringify({ ...rest, mappings, sources, names, sourcesContent: rest.sourcesContent && sourcesContent });
}

const MAP_COMMENT = /^\/\/# sourceMappingURL=(\S+)\s*$(?![\s\S])/m;
const INLINE = 'data:application/json;base64,';

/** The map that a file's last line holds. If `file` is given, also one that the line names. */
export function attachedMap(code: string, file?: string): string | undefined {
  const url = MAP_COMMENT.exec(code)?.[1];
  if (url?.startsWith('data:')) return Buffer.from(url.slice(url.indexOf(',') + 1), 'base64').toString();
  if (url === undefined || file === undefined) return undefined;
  try {
    const place = new URL(url, pathToFileURL(file));
    const map = JSON.parse(readFileSync(place, 'utf8'));
    // The map is about to move into the file, which may lie in another folder.
    return JSON.stringify({ ...map, sourceRoot: new URL(map.sourceRoot || '.', place).href });
  } catch {
    // Many packages name a map that they do not ship.
    return undefined;
  }
}

export function withInlineMap(code: string, map: string): string {
  return `${code.replace(MAP_COMMENT, '')}\n//# sourceMappingURL=${INLINE}${Buffer.from(map).toString('base64')}\n`;
}
