import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { currentProject, entryPoints, oldestProject, Project, pinned, root } from './project.ts';

const readme = readFileSync(join(root, 'README.md'), 'utf8');
const examples = Array.from(readme.matchAll(/^```ts\n(.*?)^```/gms), ([, code]) => code);

const TSC = [join(root, 'node_modules/typescript/bin/tsc'), '--strict', '--target', 'es2022'];

/** If the declarations were lost, the import would fail or the error would go unreported. */
const MISTAKE = `import { f32, ParallelVec } from 'parallel-vec';
const x: number | undefined = new ParallelVec({ x: f32 }).pop()?.x;
new ParallelVec({ x: f32 }).push({ x: 'one' });
`;

/** A kernel's field is read as an expression and written as a constant too, which old compilers could get wrong. */
const CONSTANT = `import { f32, kernel } from 'parallel-vec';
kernel({ x: f32 }, {}, (p) => {
  p.x = 0;
  p.x = p.x.add(1);
});
`;

const importsOf = (names) => names.map((name, i) => `export * as entry${i} from '${name}';\n`).join('');

async function errorsOf(project, ...tsc) {
  const printed = await project.run(process.execPath, ...tsc, '--noEmit').catch((error) => {
    if (!error.message.includes('error TS')) throw error;
    return error.message;
  });
  // flechette's own declarations have an implicit `any`.
  return printed.split('\n').filter((line) => /error TS/.test(line) && !/flechette.*TS7008/.test(line));
}

/** The README's URL, for a repository of the files as they are now, committed or not, with nothing built or installed. */
async function gitUrl() {
  const repository = new Project();
  const filter = (path) => !['.git', 'node_modules'].includes(basename(path));
  cpSync(root, repository.folder, { recursive: true, filter });
  const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false'];
  await repository.run('git', 'init', '--quiet');
  await repository.run('git', 'add', '--all');
  await repository.run('git', ...settings.flatMap((each) => ['-c', each]), 'commit', '--quiet', '--message', 'Copy');
  return readme
    .match(/^npm install (\S+)/m)[1]
    .replace('/path/to/parallel-vec', pathToFileURL(repository.folder).pathname);
}

describe.each([
  ['the tarball', (project) => project.pack()],
  ["the README's git URL", gitUrl],
])('installed from %s', (_, source) => {
  const project = new Project();
  const node = (...args) => project.run(process.execPath, ...args);
  let warnings;

  beforeAll(async () => {
    project.addApp();
    warnings = await project.install(await source(project));
  });

  test('npm has no install script to warn of', () => {
    const { scripts } = JSON.parse(readFileSync(project.path('node_modules/parallel-vec/package.json'), 'utf8'));
    // Older releases of npm do not warn.
    expect(Object.keys(scripts).filter((name) => /^(prepare|(pre|post)?install)$/.test(name))).toEqual([]);
    expect(warnings).not.toMatch(/script/i);
  });

  test("the README's examples compile, and run on the SIMD path", async () => {
    // In a copy, because the other tests need a project without three.js.
    const copy = new Project();
    cpSync(project.folder, copy.folder, { recursive: true, verbatimSymlinks: true });
    await copy.install(...pinned('three', '@types/three'));
    const register = readme.match(/node (--import \S+)/)[1].split(' ');
    const needsPlugin = examples.map((code) => code.startsWith('// With the plugin'));
    expect(needsPlugin).toEqual([false, true]);

    for (const [k, code] of examples.entries()) {
      copy.write('example.ts', code);
      await copy.run(process.execPath, ...TSC, '--module', 'nodenext', 'example.ts');
      const flags = ['--import', './count-wasm.js', ...(needsPlugin[k] ? register : [])];
      const lines = (await copy.run(process.execPath, ...flags, 'example.js')).trimEnd().split('\n');
      expect(Number(lines.pop())).toBeGreaterThan(0);
      expect(lines).toEqual(Array.from(code.matchAll(/\/\/ => (.*)/g), ([, promised]) => promised));
    }
  });

  test.each(['nodenext', 'preserve'])('a wrong row is the one compile error, with module %s', async (module) => {
    project.write('mistake.ts', MISTAKE);
    const { message } = await node(...TSC, '--module', module, '--noEmit', 'mistake.ts').catch((error) => error);
    expect(message.match(/^\S+\(\d+,/gm)).toEqual(['mistake.ts(3,']);
  });

  test('it brings a parser, a decoder and what the plugin needs, and only the bridges need more', async () => {
    expect(readdirSync(project.path('node_modules')).filter((name) => name[0] !== '.')).toEqual(
      '@jridgewell acorn fzstd magic-string parallel-vec picomatch unplugin webpack-virtual-modules'.split(' '),
    );
    const load = (name) => node('--input-type=module', '--eval', `import '${name}'; console.log('loaded')`);
    for (const name of entryPoints.filter((each) => !/three|arrow/.test(each)))
      expect(await load(name)).toBe('loaded\n');
    await expect(load('parallel-vec/three')).rejects.toThrow("Cannot find package 'three'");
    await expect(load('parallel-vec/arrow')).rejects.toThrow("Cannot find package '@uwdata/flechette'");
  });

  test('it has CommonJS for a `require` that cannot load ES modules', async () => {
    const program =
      "console.log(require.resolve('parallel-vec'), require('parallel-vec').simd.sum(Int8Array.of(1, 2)))";
    expect(await node('--no-experimental-require-module', '--eval', program)).toMatch(/index\.cjs 3\n$/);
  });

  test('its wasm files serve a host that compiles none', async () => {
    const report = JSON.parse(await node('precompiled.js'));
    expect(report).toEqual({ vector: 'simd', curves: 'simd', crowd: 'simd', kernel: 'js', defaultHeap: 'js', sum: 12 });
  });
});

describe('the tarball', () => {
  let project;
  let tarball;

  beforeAll(async () => {
    project = await currentProject();
    tarball = await project.pack();
  });

  test('passes publint', async () => {
    expect(await project.bin('publint', 'run', tarball, '--strict')).toContain('All good!');
  });

  test('passes are-the-types-wrong under every resolution', async () => {
    const entries = entryPoints.map((name) => name.replace('parallel-vec', '.'));
    const report = await project.bin('attw', tarball, '--entrypoints', ...entries, '--format', 'ascii');
    expect(report).toContain('No problems found');
    expect(report.match(/^(node10|node16 \(from (CJS|ESM)\)|bundler): 🟢/gm)).toHaveLength(4 * entryPoints.length);
  });

  test('has declarations for every entry point that check against those of its peers', async () => {
    project.write('all.ts', importsOf(entryPoints));
    expect(await errorsOf(project, ...TSC, '--module', 'nodenext', 'all.ts')).toEqual([]);
  });

  test('has types that errors call by their own names', async () => {
    project.write('operator.ts', CONSTANT.replace('p.x = 0', 'p.x += p.x'));
    const errors = await errorsOf(project, ...TSC, '--module', 'nodenext', 'operator.ts');
    expect(errors).toEqual([expect.stringMatching(/'\+=' cannot be applied.*\bf32>\[UseItsMethods\]/)]);
  });

  test('has the same types in CommonJS files as in ES modules', async () => {
    project.write(
      'made.cts',
      "import { f32, ParallelVec } from 'parallel-vec';\nexport const vec = new ParallelVec(f32);\n",
    );
    const uses =
      'export const same: ParallelVec<typeof f32> = vec;\nexport const other: ParallelVec<typeof u8> = vec;\n';
    project.write(
      'used.mts',
      `import type { f32, ParallelVec, u8 } from 'parallel-vec';\nimport { vec } from './made.cjs';\n${uses}`,
    );
    const errors = await errorsOf(project, ...TSC, '--module', 'node16', 'used.mts');
    expect(errors).toEqual([expect.stringContaining('used.mts(4,')]);
  });

  test.each([
    ['5.4', entryPoints.filter((name) => name !== 'parallel-vec/arrow')],
    ['5.7', entryPoints],
  ])('works with TypeScript %s and node10 resolution', async (version, names) => {
    const oldest = await oldestProject();
    oldest.write('all.ts', importsOf(names));
    oldest.write('example.ts', examples[0]);
    oldest.write('constant.ts', CONSTANT);
    oldest.write('mistake.ts', MISTAKE);
    const tsc = [`node_modules/typescript-${version}/bin/tsc`, ...TSC.slice(1), '--types', 'three'];
    const options = ['--module', 'commonjs', '--moduleResolution', 'node10'];
    const errors = await errorsOf(oldest, ...tsc, ...options, 'all.ts', 'example.ts', 'constant.ts', 'mistake.ts');
    expect(errors).toEqual([expect.stringContaining('mistake.ts(3,')]);
  });
});
