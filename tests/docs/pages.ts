import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

const docs = readdirSync(join(root, 'docs')).filter((name) => name.endsWith('.md'));

/** The text of the README and of each page, by its path from the root. */
export const pages = Object.fromEntries(
  ['README.md', ...docs.map((name) => `docs/${name}`)].map((path) => [path, readFileSync(join(root, path), 'utf8')]),
);
