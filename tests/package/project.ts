// Temporary projects outside the checkout, which get the library as its users do.
import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { transformSync } from 'esbuild';
import { inject } from 'vitest';

export const root = fileURLToPath(new URL('../..', import.meta.url));

const versions = ['package.json', 'tests/package.json']
  .map((file) => JSON.parse(readFileSync(join(root, file), 'utf8')).devDependencies)
  .reduce((all, some) => Object.assign(all, some));

const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/** What a program imports, for each JS entry point. */
export const entryPoints = Object.keys(exports)
  .filter((subpath) => exports[subpath].types)
  .map((subpath) => `parallel-vec${subpath.slice(1)}`);

/** Packages at the versions that the workspace uses. */
export const pinned = (...names) => names.map((name) => `${name}@${versions[name]}`);

// `npm run` and vitest both point into the checkout, where a project could find what it had failed to install.
const outsidePath = process.env.PATH.split(delimiter).filter((folder) => !folder.startsWith(root));
export const env = { ...process.env, PATH: outsidePath.join(delimiter), NO_COLOR: '1' };
for (const name of ['NODE_PATH', 'NODE_ENV', 'npm_config_local_prefix', 'npm_config_loglevel']) delete env[name];

export class Project {
  /** Projects of one name are the same project, in every test file. */
  constructor(name) {
    this.folder = name ? join(inject('folder'), name) : mkdtempSync(join(inject('folder'), 'project-'));
    mkdirSync(this.folder, { recursive: true });
    if (!existsSync(this.path('package.json'))) this.write('package.json', '{ "private": true, "type": "module" }');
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
    this.write('report.cjs', transformSync(readFileSync(this.path('report.js'), 'utf8'), { format: 'cjs' }).code);
  }

  /** Gives the command's `stdout` and `stderr`. If it fails, the error has both. */
  async spawn(command, ...args) {
    try {
      return await promisify(execFile)(command, args, { cwd: this.folder, env, timeout: 600_000 });
    } catch (error) {
      throw new Error(`${error.message}\n${error.stdout}`);
    }
  }

  /** Gives what the command printed. */
  async run(command, ...args) {
    return (await this.spawn(command, ...args)).stdout;
  }

  /** Runs a command of an installed package. */
  bin(name, ...args) {
    return this.run(this.path(`node_modules/.bin/${name}`), ...args);
  }

  /** Gives npm's warnings. */
  async install(...packages) {
    return (await this.spawn('npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...packages)).stderr;
  }

  /** The path of the checkout's tarball, which is packed once in a run. */
  async pack() {
    const packer = new Project('tarball');
    const find = () => readdirSync(packer.folder).find((name) => name.endsWith('.tgz'));
    if (!find()) await packer.run('npm', 'pack', root);
    return packer.path(find());
  }
}

/** The app, the tarball and `packages`, installed by the first test that asks. */
async function shared(name, packages) {
  const project = new Project(name);
  if (!existsSync(project.path('package-lock.json'))) {
    project.addApp();
    await project.install(await project.pack(), ...packages);
  }
  return project;
}

/** With today's peers and tools. */
export const currentProject = () =>
  shared('current', [
    ...pinned('three', '@types/three', '@uwdata/flechette', 'vite', 'esbuild'),
    ...['webpack@5.114.1', 'webpack-cli@7.3.3', 'publint@0.3.25', '@arethetypeswrong/cli@0.18.5'],
  ]);

/** With the oldest three.js and TypeScript that the manual allows. jest is here since that three.js is CommonJS too. */
export const oldestProject = () =>
  shared('oldest', [
    ...pinned('@uwdata/flechette'),
    ...['three@0.160.0', '@types/three@0.160.0', 'jest@30.5.2'],
    ...['typescript-5.4@npm:typescript@5.4.2', 'typescript-5.7@npm:typescript@5.7.2'],
  ]);
