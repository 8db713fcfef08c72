import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { bundle, launchChromium, serve } from '../support/chromium.js';
import { launchFirefox } from '../support/firefox.js';
import { play } from '../vectorize/scene/play.js';
import { expectClose } from '../vectorize/support.ts';

const entry = new URL('../vectorize/scene/play.js', import.meta.url);
const files = {
  '/': '<script src="/page.js"></script>',
  '/page.js': await bundle(entry, { format: 'iife', globalName: 'scene', minify: true, keepNames: true }),
};

describe.each([
  ['Chromium', launchChromium],
  ['Firefox', launchFirefox],
])('in %s', (_, launch) => {
  let browser;

  beforeAll(async () => {
    browser = await launch();
  });
  afterAll(() => browser?.close());

  /** The page's own script plays, since a driver's code is not held to the page's policy. */
  async function playUnder(sources, options) {
    const start = `try { globalThis.played = scene.play(${JSON.stringify(options)}) } catch (error) { globalThis.played = String(error) }`;
    const server = await serve(
      { ...files, '/page.js': `${files['/page.js']};${start}` },
      { 'content-security-policy': `default-src 'none'; script-src ${sources}` },
    );
    const page = await browser.newPage();
    try {
      await page.goto(server.url);
      return JSON.parse(await page.evaluate(() => JSON.stringify(globalThis.played)));
    } finally {
      await page.close();
      server.close();
    }
  }

  test("a minified scene compiles where only 'wasm-unsafe-eval' is allowed, and gives the same bits as in Node", async () => {
    expect(await playUnder("'self' 'wasm-unsafe-eval'", { strict: true })).toEqual(play());
  });

  test('where wasm is forbidden, the functions themselves run, unless strict is set', async () => {
    expectClose(await playUnder("'self'", {}), play({ debug: true }), 1e-5);
    expect(await playUnder("'self'", { strict: true })).toMatch(/^TypeError: .*needs WebAssembly SIMD/);
  });
});
