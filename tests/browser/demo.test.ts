import { fileURLToPath } from 'node:url';
import { createServer } from 'vite';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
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
  let drawn = 0;
  let previous = [];
  window.requestAnimationFrame = (callback) => {
    window.nextFrame = callback;
  };
  const { drawArrays, drawArraysInstanced } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.drawArrays = function (mode, first, count) {
    if (mode === this.POINTS) drawn = count;
    drawArrays.call(this, mode, first, count);
  };
  WebGL2RenderingContext.prototype.drawArraysInstanced = function (mode, first, count, instances) {
    drawn = instances;
    drawArraysInstanced.call(this, mode, first, count, instances);
  };

  window.play = (frames) => {
    for (let i = 0; i < frames; i++) {
      time += 50;
      window.nextFrame(time);
    }
    const gl = document.querySelector('#stage').getContext('webgl2');
    const pixels = new Uint8Array(4 * gl.drawingBufferWidth * gl.drawingBufferHeight);
    gl.readPixels(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    // The sky and the floor have next to no red.
    const red = pixels.filter((_, i) => i % 4 === 0);
    const changed = red.filter((value, i) => Math.abs(value - previous[i]) > 30).length;
    previous = red;
    const lit = red.filter((value) => value > 100).length;
    const count = Number(document.getElementById('count').textContent.replaceAll(',', ''));
    return { lit, changed, drawn, count, error: gl.getError() };
  };

  /** Where the bright pixels of the last frame lie on average, of those to the right of `left`. */
  window.middleOfLit = (left) => {
    const { width, height } = document.querySelector('#stage');
    const lit = [...previous.keys()].filter((i) => previous[i] > 100 && i % width > left);
    const mean = (of) => lit.reduce((sum, i) => sum + of(i), 0) / lit.length;
    return [mean((i) => i % width), mean((i) => height - i / width)];
  };
}

/** Goes to an exhibit as a visitor does, from the front page. */
async function openPage(title, script) {
  const page = await browser.newPage({ viewport: { width: 660, height: 480 } });
  onTestFinished(() => page.close());
  page.setDefaultTimeout(100_000);
  const problems = watchProblems(page);
  await page.goto(server.resolvedUrls.local[0]);
  await page.addInitScript(script);
  await page.getByRole('link', { name: title }).click();
  await page.waitForURL(`**/${title.toLowerCase()}.html`);
  return { page, problems };
}

/** Opens an exhibit and plays its first frame, in which no time passes. */
async function openExhibit(title) {
  const { page, problems } = await openPage(title, takeOverFrames);
  await page.waitForFunction(() => window.nextFrame, undefined, { polling: 100 });
  return {
    page,
    problems,
    first: await page.evaluate(() => window.play(1)),
    // Playwright waits on real frames before it clicks, and the page has none to give.
    click: (label) => page.getByLabel(label).dispatchEvent('click'),
    async playAndSeeMotion(frames) {
      const seen = await page.evaluate((count) => window.play(count), frames);
      expect(seen).toMatchObject({ error: 0, drawn: seen.count });
      expect(seen.lit).toBeGreaterThan(200);
      expect(seen.changed).toBeGreaterThan(100);
      return seen.count;
    },
  };
}

/** How many colours the plot has in its bottom row. */
function colorsInPlot(canvas) {
  const { data } = canvas.getContext('2d').getImageData(0, canvas.height - 1, canvas.width, 1);
  return new Set(new Uint32Array(data.buffer).filter((pixel) => pixel !== 0)).size;
}

test('the fountain starts empty, and is drawn as it grows', async () => {
  const { page, problems, first, playAndSeeMotion } = await openExhibit('Fountain');
  expect(first).toMatchObject({ lit: 0, count: 0 });
  const before = await playAndSeeMotion(9);
  await page.getByRole('slider').press('End');
  expect(await page.textContent('#wanted')).toBe('1,000,000');
  // More than twice the rows, so the vector and its attributes have had to grow.
  expect(await playAndSeeMotion(3)).toBeGreaterThan(2 * before);
  expect(problems).toEqual([]);
});

test('the flock has as many birds as its slider says', async () => {
  const { page, problems, first, playAndSeeMotion } = await openExhibit('Flock');
  expect(first.count).toBe(15_000);
  await page.getByRole('slider').press('End');
  expect(await playAndSeeMotion(1)).toBe(100_000);
  await page.getByRole('slider').press('Home');
  expect(await playAndSeeMotion(1)).toBe(1000);
  expect(problems).toEqual([]);
});

test('the splash has as many drops as its slider says', async () => {
  const { page, problems, first } = await openExhibit('Splash');
  expect(first.count).toBe(40_000);
  for (const [key, count] of Object.entries({ End: 200_000, Home: 2000 })) {
    await page.getByRole('slider').press(key);
    expect(await page.evaluate(() => window.play(1))).toMatchObject({ error: 0, drawn: count, count });
  }
  expect(problems).toEqual([]);
});

test("the splash's paddle goes to the pointer, and stirs the water there", async () => {
  // The water starts on the left, and glows where it is fast.
  const [inAir, inWater] = [await openExhibit('Splash'), await openExhibit('Splash')];
  await inAir.page.mouse.move(580, 190);
  const calm = await inAir.page.evaluate(() => window.play(7));
  const [x, y] = await inAir.page.evaluate(() => window.middleOfLit(520));
  expect(Math.hypot(x - 580, y - 190)).toBeLessThan(6);

  let stirred;
  for (let frame = 0; frame < 7; frame++) {
    await inWater.page.mouse.move(400 - 12 * frame, 310 - 15 * frame);
    stirred = await inWater.page.evaluate(() => window.play(1));
  }
  expect(stirred.lit).toBeGreaterThan(calm.lit + 500);
  expect([...inAir.problems, ...inWater.problems]).toEqual([]);
});

describe.each([
  { title: 'Fountain', framesToShow: 9 },
  { title: 'Flock', framesToShow: 1 },
  { title: 'Splash', framesToShow: 12 },
])('$title', ({ title, framesToShow }) => {
  test('every engine keeps it moving, and shows its time and its back end', async () => {
    const { page, problems, click, playAndSeeMotion } = await openExhibit(title);
    const before = await playAndSeeMotion(framesToShow);
    for (const [label, backend] of Object.entries({
      'Typed-array loop': 'js',
      'Array of objects': 'js',
      vectorize: 'simd',
    })) {
      await click(label);
      expect(await playAndSeeMotion(2)).toBeGreaterThanOrEqual(before);
      expect(await page.textContent('#engines label:has(:checked)')).toMatch(new RegExp(`${label} [\\d.,]+ ns`));
      expect(await page.textContent('#backend')).toBe(backend);
    }
    expect(await page.locator('#plot').evaluate(colorsInPlot)).toBe(3);
    expect(problems).toEqual([]);
  });

  test('the switch starts and ends workers, and it moves on meanwhile', async () => {
    const { page, problems, click, playAndSeeMotion } = await openExhibit(title);
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
    await page.evaluate(() => Object.defineProperty(navigator, 'hardwareConcurrency', { value: 2 }));
    const before = await playAndSeeMotion(framesToShow);

    for (const threads of [2, 1]) {
      await click('Threads');
      await expect.poll(() => page.workers().length, { timeout: 60_000 }).toBe(threads - 1);
      expect(await playAndSeeMotion(2)).toBeGreaterThanOrEqual(before);
      expect(await page.textContent('#thread-count')).toBe(`${threads} in use`);
      expect(await page.textContent('#backend')).toBe('simd');
    }
    expect(problems).toEqual([]);
  });
});

test.each(['Fountain', 'Flock', 'Crowd', 'Splash'])('without WebGL, the page %s says so', async (title) => {
  const { page } = await openPage(title, () => {
    HTMLCanvasElement.prototype.getContext = () => null;
  });
  expect(await page.getByRole('alert').textContent()).toContain('The demo needs WebGL 2');
});
