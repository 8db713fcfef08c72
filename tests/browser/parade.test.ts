// The demo's crowd, as a visitor meets it.
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { launchChromium, serve } from '../support/chromium.js';
import { ISOLATED, SOFTWARE_WEBGL, watchProblems } from './three-support.ts';

/** The files of the built page, by their addresses. */
async function buildPage() {
  const root = fileURLToPath(new URL('../../packages/demo', import.meta.url));
  const options = { write: false, rolldownOptions: { input: `${root}/crowd.html` } };
  const { output } = await build({ root, configFile: false, logLevel: 'error', build: options });
  const files = Object.fromEntries(output.map(({ fileName, code, source }) => [`/${fileName}`, code ?? source]));
  return { ...files, '/': files['/crowd.html'] };
}

/** Runs in the page. `play` gives it one frame, and tells what that drew. */
function watchFrames() {
  const seen = { time: 0, instances: [], pixels: new Uint8ClampedArray() };
  Object.defineProperty(navigator, 'hardwareConcurrency', { value: 2 });
  window.requestAnimationFrame = (frame) => Object.assign(seen, { frame });
  const gl = WebGL2RenderingContext.prototype;
  gl.drawElementsInstanced = new Proxy(gl.drawElementsInstanced, {
    apply(draw, context, args) {
      seen.instances.push(args[4]);
      draw.apply(context, args);
    },
  });

  window.play = () => {
    seen.time += 50;
    seen.frame(seen.time);
    const stage = document.querySelector('#stage');
    const copy = new OffscreenCanvas(stage.width, stage.height).getContext('2d');
    copy.drawImage(stage, 0, 0);
    const before = seen.pixels;
    seen.pixels = copy.getImageData(0, 0, stage.width, stage.height).data;
    let [coloured, moved] = [0, 0];
    for (let i = 0; i < seen.pixels.length; i += 4) {
      if (seen.pixels[i] - seen.pixels[i + 2] > 50) coloured++;
      if (Math.abs(seen.pixels[i] - before[i]) > 30) moved++;
    }
    return { calls: seen.instances.splice(0), coloured, moved };
  };
}

test('the demo draws those in sight in one call, and they walk on with mixers and with threads', async () => {
  const server = await serve(await buildPage(), ISOLATED);
  onTestFinished(() => server.close());
  const browser = await launchChromium(SOFTWARE_WEBGL);
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 660, height: 480 } });
  const problems = watchProblems(page);
  await page.addInitScript(watchFrames);
  await page.goto(server.url);

  const play = () => page.evaluate(() => window.play());
  const flip = (label) => page.getByLabel(label, { exact: false }).dispatchEvent('click');
  async function expectWalking([least, most], backend, threads) {
    // The second frame differs from the first by motion alone.
    await play();
    const { calls, coloured, moved } = await play();
    expect(calls).toEqual([expect.toSatisfy((count) => count >= least && count <= most)]);
    expect(Math.min(coloured, moved)).toBeGreaterThan(300);
    expect(await page.textContent('#backend')).toBe(backend);
    expect(await page.textContent('#thread-count')).toBe(`${threads} in use`);
  }

  await expectWalking([500, 2500], 'simd', 1);
  await page.getByRole('slider').press('Home');
  await flip('three.js mixers');
  await expectWalking([100, 100], 'js', 1);
  await flip('Threads');
  await expect.poll(() => page.workers().length, { timeout: 60_000 }).toBe(1);
  await expectWalking([100, 100], 'js', 1);
  await flip('Crowd');
  await expectWalking([100, 100], 'simd', 2);
  await flip('Threads');
  await expectWalking([100, 100], 'simd', 1);
  expect(problems).toEqual([]);
});
