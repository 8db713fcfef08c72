import { fileURLToPath } from 'node:url';
import { createServer } from 'vite';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../support/chromium.js';
import { SOFTWARE_WEBGL, watchProblems } from './three-support.ts';

const root = fileURLToPath(new URL('../../packages/demo', import.meta.url));
const server = await createServer({ root, server: { host: '127.0.0.1', port: 0 } });
await server.listen();
const browser = await launchChromium(SOFTWARE_WEBGL);

afterAll(async () => {
  await browser.close();
  await server.close();
});

/** Runs in the page. Frames come only when asked for, 50 ms apart, so the outcome is the same on a slow machine. */
function takeOverFrames() {
  let time = 0;
  let points = 0;
  let previous = [];
  window.requestAnimationFrame = (callback) => {
    window.nextFrame = callback;
  };
  const { drawArrays } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.drawArrays = function (mode, first, count) {
    if (mode === this.POINTS) points = count;
    drawArrays.call(this, mode, first, count);
  };

  window.play = (frames) => {
    for (let i = 0; i < frames; i++) {
      time += 50;
      window.nextFrame(time);
    }
    const gl = document.querySelector('#stage').getContext('webgl2');
    const pixels = new Uint8Array(4 * gl.drawingBufferWidth * gl.drawingBufferHeight);
    gl.readPixels(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    // Young sparks are the only red in the picture.
    const red = pixels.filter((_, i) => i % 4 === 0);
    const changed = red.filter((value, i) => Math.abs(value - previous[i]) > 30).length;
    previous = red;
    const figure = (id) => Number(document.getElementById(id).textContent.replaceAll(',', ''));
    const lit = red.filter((value) => value > 100).length;
    return { lit, changed, points, error: gl.getError(), alive: figure('alive'), capacity: figure('capacity') };
  };
}

async function openPage(script) {
  const page = await browser.newPage({ viewport: { width: 660, height: 480 } });
  onTestFinished(() => page.close());
  page.setDefaultTimeout(100_000);
  const problems = watchProblems(page);
  await page.addInitScript(script);
  await page.goto(server.resolvedUrls.local[0]);
  return { page, problems };
}

/** How many colours the plot has in its bottom row. */
function colorsInPlot(canvas) {
  const { data } = canvas.getContext('2d').getImageData(0, canvas.height - 1, canvas.width, 1);
  return new Set(new Uint32Array(data.buffer).filter((pixel) => pixel !== 0)).size;
}

test('the page draws moving particles through growth and with every engine, and reports no error', async () => {
  const { page, problems } = await openPage(takeOverFrames);
  await page.waitForFunction(() => window.nextFrame, undefined, { polling: 100 });
  // Playwright waits on real frames before it clicks, and the page has none to give.
  const click = (label) => page.getByLabel(label).dispatchEvent('click');

  async function playAndSeeMotion(frames) {
    const seen = await page.evaluate((count) => window.play(count), frames);
    expect(seen).toMatchObject({ error: 0, points: seen.alive });
    expect(seen.lit).toBeGreaterThan(200);
    expect(seen.changed).toBeGreaterThan(100);
    return seen;
  }

  expect(await page.evaluate(() => window.play(1))).toMatchObject({ lit: 0, alive: 0 });
  const before = await playAndSeeMotion(9);
  expect(await page.textContent('#backend')).toBe('simd');

  await page.getByRole('slider').press('End');
  expect(await page.textContent('#wanted')).toBe('1,000,000');
  const grown = await playAndSeeMotion(3);
  expect(grown.alive).toBeGreaterThan(before.capacity);

  await page.getByRole('slider').press('Home');
  for (const label of ['Typed-array loop', 'Array of objects', 'SIMD kernel']) {
    await click(label);
    expect((await playAndSeeMotion(2)).alive).toBeGreaterThan(grown.alive);
    expect(await page.textContent('label:has(:checked)')).toMatch(new RegExp(`${label} [\\d.]+ ns`));
  }
  expect(await page.locator('#plot').evaluate(colorsInPlot)).toBe(3);
  expect(problems).toEqual([]);
});

test('without WebGL the page says so', async () => {
  const { page } = await openPage(() => {
    HTMLCanvasElement.prototype.getContext = () => null;
  });
  expect(await page.getByRole('alert').textContent()).toContain('The demo needs WebGL 2');
});
