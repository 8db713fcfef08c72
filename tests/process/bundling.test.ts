// An app that uses every entry point for pages, bundled with the library by esbuild.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { expectedReport } from '../package/expected.ts';

const entryPoints = [fileURLToPath(new URL('../package/app/main.js', import.meta.url))];
const bundle = (target) =>
  build({
    entryPoints,
    target,
    bundle: true,
    format: 'esm',
    external: ['three', '@uwdata/flechette'],
    write: false,
    logLevel: 'silent',
  });

test('bundling gives no warning', async () => {
  expect((await bundle('esnext')).warnings.map(({ text }) => text)).toEqual([]);
});

test.each(['es2015', 'es2019'])('a build for %s gives the same results', async (target) => {
  const { outputFiles } = await bundle(target);
  const options = { input: outputFiles[0].text, cwd: new URL('.', import.meta.url), encoding: 'utf8' };
  expect(JSON.parse(execFileSync(process.execPath, ['--input-type=module'], options))).toEqual(expectedReport('simd'));
  // `**` has become `Math.pow`, which refuses a bigint, and the app may not have reached each one.
  expect(outputFiles[0].text.match(/__pow\(.*(BigInt|\dn\b).*/g)).toBeNull();
});
