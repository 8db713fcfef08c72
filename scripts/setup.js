// Installs the workspace with a pinned pnpm, so that Node and npm are all a clone needs.
import { execSync } from 'node:child_process';
import { once, root } from './once.js';

await once('setup', ['pnpm-lock.yaml'], ['node_modules/.modules.yaml'], () => {
  execSync('npx --yes pnpm@10.34.9 install --frozen-lockfile --ignore-scripts --config.confirmModulesPurge=false', {
    cwd: root,
    stdio: ['ignore', process.stderr, process.stderr],
  });
});
