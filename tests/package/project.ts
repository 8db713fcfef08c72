// Temporary projects outside the checkout, which get the library as its users do.
import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { afterAll } from 'vitest';

export const root = fileURLToPath(new URL('../..', import.meta.url));

const versions = ['package.json', 'tests/package.json']
  .map((file) => JSON.parse(readFileSync(join(root, file), 'utf8')).devDependencies)
  .reduce((all, some) => Object.assign(all, some));

/** Packages at the versions that the workspace uses. */
export const pinned = (...names) => names.map((name) => `${name}@${versions[name]}`);

// `npm run` and vitest both point into the checkout, where a project could find what it had failed to install.
const outsidePath = process.env.PATH.split(delimiter).filter((folder) => !folder.startsWith(root));
export const env = { ...process.env, PATH: outsidePath.join(delimiter), NO_COLOR: '1' };
for (const name of ['NODE_PATH', 'NODE_ENV', 'npm_config_local_prefix', 'npm_config_loglevel']) delete env[name];

const folders = [];

afterAll(() => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

export class Project {
  folder = realpathSync(mkdtempSync(join(tmpdir(), 'parallel-vec-')));

  constructor() {
    folders.push(this.folder);
    this.write('package.json', '{ "private": true, "type": "module" }');
  }

  path(file) {
    return join(this.folder, file);
  }

  write(file, text) {
    writeFileSync(this.path(file), text);
  }

  /** Adds the files of app/. */
  addApp() {
    cpSync(new URL('app', import.meta.url), this.folder, { recursive: true });
  }

  /** Gives what the command printed. If it fails, the error has all of that. */
  async run(command, ...args) {
    try {
      return (await promisify(execFile)(command, args, { cwd: this.folder, env, timeout: 600_000 })).stdout;
    } catch (error) {
      throw new Error(`${error.message}\n${error.stdout}`);
    }
  }

  /** Runs a command of an installed package. */
  bin(name, ...args) {
    return this.run(this.path(`node_modules/.bin/${name}`), ...args);
  }

  install(...packages) {
    return this.run('npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...packages);
  }

  /** Packs the checkout into this project, and gives the tarball's path. */
  async pack() {
    const printed = await this.run('npm', 'pack', '--json', root);
    return this.path(JSON.parse(printed)[0].filename);
  }
}
