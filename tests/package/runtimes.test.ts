import { beforeAll, describe, expect, test } from 'vitest';
import { expectedReport } from './expected.ts';
import { Project, pinned } from './project.ts';

const [three, flechette] = pinned('three', '@uwdata/flechette');

describe.each([
  { runtime: 'node@20.20.2', command: ['node'] },
  { runtime: 'node@24.21.0', command: ['node'] },
  { runtime: 'bun@1.5.0', command: ['bun', '--no-install'] },
  { runtime: 'deno@2.9.6', command: ['deno', 'run', '--cached-only', '--allow-read'] },
])('in $runtime', ({ runtime, command }) => {
  const project = new Project();

  beforeAll(async () => {
    project.addApp();
    await project.install(await project.pack(), three, flechette, runtime);
    expect(await project.bin(command[0], '--version')).toContain(runtime.split('@')[1]);
  });

  test.each([
    ['import', 'main.js'],
    ['require', 'main.cjs'],
  ])('every entry point works through %s, on the SIMD path', async (_, file) => {
    expect(JSON.parse(await project.bin(...command, file))).toEqual(expectedReport('simd'));
  });
});

test('every entry point works with the oldest Node and three.js that package.json allows', async () => {
  const project = new Project();
  project.addApp();
  await project.install(await project.pack(), 'three@0.160.0', flechette, 'node@20.0.0');
  expect(JSON.parse(await project.bin('node', 'main.js'))).toEqual(expectedReport('simd'));
});
