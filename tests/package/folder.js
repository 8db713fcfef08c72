// Vitest's global set-up: one temporary folder holds every project of a run, so that test files can share some.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export function setup({ provide }) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'parallel-vec-')));
  provide('folder', folder);
  return () => rmSync(folder, { recursive: true, force: true });
}
