// The benchmarks' command line. No speed is judged here.
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

const bench = (...args) =>
  spawnSync(process.execPath, ['../../benches/run.js', ...args], {
    cwd: new URL('.', import.meta.url),
    encoding: 'utf8',
    env: { ...process.env, CHROMIUM: 'not-installed', FIREFOX: 'not-installed', BUN: 'not-installed' },
  });

test('a filter picks cases, --json prints their results, and progress goes to standard error', () => {
  const { stdout, stderr } = bench('simd.sum, 64 f32', '--json');
  expect(JSON.parse(stdout).results).toMatchObject([
    {
      name: 'simd.sum, 64 f32',
      contenders: [
        { name: 'simd', ratio: 1 },
        { name: 'JS loop', target: 1 },
      ],
    },
  ]);
  expect(stderr).toContain('[simd 1/1] simd.sum, 64 f32');
});

test('a host that is not installed is skipped, with a line that says so', () => {
  const { status, stdout } = bench('--browser', '--host', 'firefox', '--host', 'bun');
  expect([status, stdout.match(/^\w+(?=: skipped)/gm)]).toEqual([0, ['firefox', 'bun', 'chromium']]);
});

test.each([
  ['--host=safari', 'There is no host "safari"'],
  ['no such case', 'No case matches "no such case"'],
  ['--jsn', "Unknown option '--jsn'"],
])('%s is refused by name', (argument, message) => {
  const { status, stderr } = bench(argument);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test('an example is played by name, and another name gets the list', () => {
  const example = (...args) =>
    spawnSync(process.execPath, ['../../benches/example.js', ...args], {
      cwd: new URL('.', import.meta.url),
      encoding: 'utf8',
    });
  expect(example('boids', '2').stdout).toMatch(/^boids after 2 frames\n.*20,000 values.*neighbours +[\d.]+ ms/s);
  const { status, stderr } = example('sparks');
  expect([status, stderr]).toEqual([2, expect.stringMatching(/no example "sparks".*boids \| bullets/s)]);
});
