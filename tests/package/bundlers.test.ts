import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launchChromium, serve } from '../support/chromium.js';
import { expectedReport } from './expected.ts';
import { currentProject } from './project.ts';

const project = await currentProject();
const browser = await launchChromium();

afterAll(() => browser.close());

/** What the app logs, or the first error of its page. */
async function reportAt(url) {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  const report = new Promise((resolve) => {
    page.on('pageerror', (error) => resolve(String(error)));
    page.on('console', (message) => {
      // Chromium logs the library's one attempt to generate code, although the library catches the refusal.
      if (message.type() === 'error' && !message.text().includes('TrustedScript')) resolve(message.text());
      if (message.type() === 'log') resolve(JSON.parse(message.text()));
    });
  });
  await page.route('**/favicon.ico', (route) => route.fulfill({ status: 204 }));
  await page.goto(url, { timeout: 120_000 });
  return report;
}

function filesIn(output) {
  const folder = project.path(output);
  const names = readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile());
  const files = Object.fromEntries(names.map((name) => [`/${name}`, readFileSync(join(folder, name))]));
  return { ...files, '/': files['/index.html'] ?? readFileSync(project.path('index.html')) };
}

const strict = (sources) => `default-src 'none'; script-src ${sources}; require-trusted-types-for 'script'`;

describe.each([
  ['vite', ['build', '--outDir', 'vite']],
  ['esbuild', ['main.js', '--bundle', '--minify', '--format=esm', '--outdir=esbuild']],
  ['webpack', ['./main.js', '--mode', 'production', '--output-path', 'webpack']],
])('built by %s with no configuration', (bundler, args) => {
  beforeAll(async () => {
    await project.bin(bundler, ...args);
  });

  test.each([
    ['no policy', undefined, 'simd'],
    ['a strict policy that allows wasm', strict("'self' 'wasm-unsafe-eval'"), 'simd'],
    ['a strict policy that forbids wasm', strict("'self'"), 'js'],
  ])('it works on a page with %s', async (_, policy, backend) => {
    const server = await serve(filesIn(bundler), policy ? { 'content-security-policy': policy } : {});
    onTestFinished(server.close);
    expect(await reportAt(server.url)).toEqual(expectedReport(backend));
  });
});

test("it works under Vite's dev server with no configuration", async () => {
  const vite = await import(pathToFileURL(createRequire(project.path('main.js')).resolve('vite')).href);
  // The options only choose where the server listens.
  const server = await vite.createServer({ root: project.folder, server: { host: '127.0.0.1', port: 0 } });
  onTestFinished(() => server.close());
  await server.listen();
  expect(await reportAt(server.resolvedUrls.local[0])).toEqual(expectedReport('simd'));
});
