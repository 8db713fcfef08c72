import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { Project, pinned, root } from './project.ts';

const example = readFileSync(join(root, 'README.md'), 'utf8').match(/^```ts\n(.*?)^```/ms)[1];

const TSC = [join(root, 'node_modules/typescript/bin/tsc'), '--strict', '--target', 'es2022'];

/** If the declarations were lost, the import would fail or the error would go unreported. */
const MISTAKE = `import { f32, ParallelVec } from 'parallel-vec';
const x: number | undefined = new ParallelVec({ x: f32 }).pop()?.x;
new ParallelVec({ x: f32 }).push({ x: 'one' });
`;

/** A repository of the files as they are now, committed or not, with nothing built or installed. */
async function gitUrl() {
  const repository = new Project();
  const filter = (path) => !['.git', 'node_modules'].includes(basename(path));
  cpSync(root, repository.folder, { recursive: true, filter });
  const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false'];
  await repository.run('git', 'init', '--quiet');
  await repository.run('git', 'add', '--all');
  await repository.run('git', ...settings.flatMap((each) => ['-c', each]), 'commit', '--quiet', '--message', 'Copy');
  return `git+${pathToFileURL(repository.folder)}`;
}

describe.each([
  ['the tarball', (project) => project.pack()],
  ['a git URL', gitUrl],
])('installed from %s', (_, source) => {
  const project = new Project();
  const node = (...args) => project.run(process.execPath, ...args);

  beforeAll(async () => {
    project.addApp();
    await project.install(await source(project));
  });

  test("the README's first example compiles, and runs on the SIMD path", async () => {
    project.write('example.ts', example);
    await node(...TSC, '--module', 'nodenext', 'example.ts');
    const lines = (await node('--import', './count-wasm.js', 'example.js')).trimEnd().split('\n');
    expect(Number(lines.pop())).toBeGreaterThan(0);
    for (const [, promised] of example.matchAll(/^console\.log\(.*\/\/ => (.*)$/gm)) expect(lines).toContain(promised);
  });

  test.each(['nodenext', 'preserve'])('a wrong row is the one compile error, with module %s', async (module) => {
    project.write('mistake.ts', MISTAKE);
    const { message } = await node(...TSC, '--module', module, '--noEmit', 'mistake.ts').catch((error) => error);
    expect(message.match(/^\S+\(\d+,/gm)).toEqual(['mistake.ts(3,']);
  });

  test('it brings no other package, and only the bridges need one', async () => {
    expect(readdirSync(project.path('node_modules')).filter((name) => name[0] !== '.')).toEqual(['parallel-vec']);
    const load = (name) => node('--input-type=module', '--eval', `import '${name}'; console.log('loaded')`);
    expect(await load('parallel-vec')).toBe('loaded\n');
    expect(await load('parallel-vec/curves')).toBe('loaded\n');
    await expect(load('parallel-vec/three')).rejects.toThrow("Cannot find package 'three'");
    await expect(load('parallel-vec/arrow')).rejects.toThrow("Cannot find package '@uwdata/flechette'");
  });

  test('its wasm files serve a host that compiles none', async () => {
    const report = JSON.parse(await node('precompiled.js'));
    expect(report).toEqual({ vector: 'simd', curves: 'simd', kernel: 'js', defaultHeap: 'js', sum: 12 });
  });
});

describe('the tarball', () => {
  const project = new Project();
  let tarball = '';

  beforeAll(async () => {
    tarball = await project.pack();
    const peers = pinned('three', '@types/three', '@uwdata/flechette');
    await project.install(tarball, ...peers, 'publint@0.3.25', '@arethetypeswrong/cli@0.18.5');
  });

  test('passes publint', async () => {
    expect(await project.bin('publint', 'run', tarball, '--strict')).toContain('All good!');
  });

  test('passes are-the-types-wrong as an ES module', async () => {
    const options = ['--profile', 'esm-only', '--exclude-entrypoints', 'kernels.wasm', 'curves.wasm'];
    const report = await project.bin('attw', tarball, ...options, '--format', 'ascii');
    expect(report.match(/^node16 \(from ESM\): 🟢 \(ESM\)/gm)).toHaveLength(4);
  });

  test('has declarations for every entry point that check against those of its peers', async () => {
    const entries = ['', '/curves', '/three', '/arrow'];
    project.write('all.ts', entries.map((entry) => `export * from 'parallel-vec${entry}';\n`).join(''));
    const compiling = project.run(process.execPath, ...TSC, '--module', 'nodenext', '--noEmit', 'all.ts');
    const printed = await compiling.catch((error) => error.message);
    // flechette's own declarations have an implicit `any`.
    const errors = printed.split('\n').filter((line) => /error TS/.test(line) && !/flechette.*TS7008/.test(line));
    expect(errors).toEqual([]);
  });
});
