import { beforeAll, describe, expect, test } from 'vitest';
import { bundle } from '../support/chromium.js';
import { expectedReport } from './expected.ts';
import { currentProject, entryPoints, oldestProject, Project } from './project.ts';

/** The path of a runtime's executable. Each has a project to itself, since several are called `node`. */
async function installed(runtime) {
  const [name, version] = runtime.split('@');
  const project = new Project();
  await project.install(runtime);
  expect(await project.bin(name, '--version')).toContain(version);
  return project.path(`node_modules/.bin/${name}`);
}

describe.each([
  { runtime: 'node@20.20.2', flags: [] },
  { runtime: 'node@24.21.0', flags: [] },
  { runtime: 'bun@1.5.0', flags: ['--no-install'] },
  { runtime: 'deno@2.9.6', flags: ['run', '--cached-only', '--allow-read'] },
])('in $runtime', ({ runtime, flags }) => {
  let run;

  beforeAll(async () => {
    const [project, executable] = [await currentProject(), await installed(runtime)];
    run = async (...args) => JSON.parse(await project.run(executable, ...flags, ...args));
  });

  test.each([
    ['import', 'main.js'],
    ['require', 'main.cjs'],
  ])('every entry point works through %s, on the SIMD path', async (_, file) => {
    expect(await run(file)).toEqual(expectedReport('simd'));
  });

  test('import and require give one copy', async () => {
    expect(await run('one-copy.cjs', ...entryPoints)).toEqual(entryPoints);
  });

  test('a worker does part of a heavy call, and the program ends by itself', async () => {
    const helped = await bundle(new URL('../support/helped.js', import.meta.url), { external: ['parallel-vec'] });
    (await currentProject()).write('threads.js', `${helped}\nconsole.log(JSON.stringify(await tryKernel()));`);
    expect(await run('threads.js')).toEqual({ threads: 2, backend: 'simd', helped: true, same: true });
  });
});

test('every entry point works with the oldest Node and three.js that package.json allows', async () => {
  const [project, node] = [await oldestProject(), await installed('node@20.0.0')];
  for (const file of ['main.js', 'main.cjs']) {
    expect(JSON.parse(await project.run(node, file))).toEqual(expectedReport('simd'));
  }
});

test('every entry point works under jest with no configuration', async () => {
  const project = await oldestProject();
  const expectation = `expect(require('./required.cjs')).toEqual(${JSON.stringify(expectedReport('simd'))})`;
  project.write('app.test.cjs', `test('the app', () => ${expectation});`);
  expect(JSON.parse(await project.bin('jest', '--json'))).toMatchObject({ numPassedTests: 1, success: true });
});
