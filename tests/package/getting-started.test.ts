// Follows docs/getting-started.md with its own packages and files, and looks at the page that they make.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { SOFTWARE_WEBGL, watchProblems } from '../browser/three-support.ts';
import { launchChromium } from '../support/chromium.js';
import { Project, pinned, root } from './project.ts';

const manual = readFileSync(join(root, 'docs/getting-started.md'), 'utf8');
const project = new Project();
const settings = { root: project.folder, logLevel: 'error' };
const address = { host: '127.0.0.1', port: 0 };
let vite;

beforeAll(async () => {
  const packages = manual.match(/^npm install (.*)/m)[1].split(' ');
  const tarball = await project.pack();
  await project.install(...packages.flatMap((name) => (name.endsWith('/parallel-vec') ? tarball : pinned(name))));
  // Each block's first line is a comment with its file's name.
  for (const [, code, name] of manual.matchAll(/^```(?:ts|html)\n(\S+ (\S+).*?)^```/gms)) project.write(name, code);
  vite = await import(pathToFileURL(createRequire(project.path('main.js')).resolve('vite')).href);
});

/** Runs in the page. Frames come only when asked for, so the outcome is the same on a slow machine. */
function takeOverFrames() {
  window.requestAnimationFrame = (callback) => {
    window.nextFrame = callback;
  };
  /** Gives how many pixels are orange, and the share of the canvas's height that the highest reaches. */
  window.play = (frames) => {
    for (let i = 0; i < frames; i++) window.nextFrame(0);
    const gl = document.querySelector('canvas').getContext('webgl2');
    const pixels = new Uint32Array(gl.drawingBufferWidth * gl.drawingBufferHeight);
    const bytes = new Uint8Array(pixels.buffer);
    gl.readPixels(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
    const isOrange = (_, i) => bytes[4 * i] > 80 && bytes[4 * i + 2] < 20;
    return { lit: pixels.filter(isOrange).length, top: pixels.findLastIndex(isOrange) / pixels.length };
  };
}

const SERVERS = {
  'the dev server': async () => (await vite.createServer({ ...settings, server: address })).listen(),
  async 'the built site'() {
    await project.bin('vite', 'build');
    return vite.preview({ ...settings, preview: address });
  },
};

test.each(Object.keys(SERVERS))('from %s, a fountain rises on the SIMD back end', async (way) => {
  const server = await SERVERS[way]();
  onTestFinished(() => server.close());
  const browser = await launchChromium(SOFTWARE_WEBGL);
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 400, height: 300 } });
  page.setDefaultTimeout(120_000);
  const problems = watchProblems(page);
  await page.route('**/favicon.ico', (route) => route.fulfill({ status: 204 }));
  await page.addInitScript(takeOverFrames);
  await page.goto(server.resolvedUrls.local[0]);
  await page.waitForFunction(() => window.nextFrame, undefined, { polling: 100 });

  const early = await page.evaluate(() => window.play(6));
  const later = await page.evaluate(() => window.play(14));
  expect(early.lit).toBeGreaterThan(100);
  expect(later.lit).toBeGreaterThan(3 * early.lit);
  expect(later.top).toBeGreaterThan(early.top + 0.1);
  expect(await page.title()).toBe('Back end: simd');
  expect(problems).toEqual([]);
});
