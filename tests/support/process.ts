import { execFileSync } from 'node:child_process';

/** What a module with this source prints, in a Node process of its own. Its imports resolve from this folder. */
export function printedBy(source, flags = []) {
  const options = { cwd: new URL('.', import.meta.url), encoding: 'utf8', stdio: 'pipe' };
  return execFileSync(process.execPath, [...flags, '--input-type=module', '-e', source], options);
}
