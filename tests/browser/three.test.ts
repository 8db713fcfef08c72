import { afterAll, expect, test } from 'vitest';
import { bundle, launchChromium, serve } from '../support/chromium.js';
import { SOFTWARE_WEBGL, watchProblems } from './three-support.ts';

const script = await bundle(new URL('three-page.js', import.meta.url));
const server = await serve({ '/': '<script type="module" src="/page.js"></script>', '/page.js': script });
const browser = await launchChromium(SOFTWARE_WEBGL);

afterAll(async () => {
  await browser.close();
  server.close();
});

/** Each frame has other cells and shades than the last, so that a stale row shows. */
const frames = [0, 3, 4, 5, 300, 20, 0, 1000, 1, 64].map((count, frame) =>
  Array.from({ length: count }, (_, i) => [i + frame, (7 * i + 31 * frame) % 256]),
);

test.each(['points', 'instancedGeometry', 'instancedMesh'])(
  'a vector grows and shrinks while WebGL draws it as %s: no overflow, no stale row, no leaked buffer',
  async (target) => {
    const page = await browser.newPage();
    const problems = watchProblems(page);
    await page.goto(server.url);
    const { reports, leaked } = await page.evaluate(([name, rows]) => window.play(name, rows), [target, frames]);
    expect(reports.map(({ drawn }) => drawn)).toEqual(frames);
    expect(reports.at(-1).generation).toBeGreaterThanOrEqual(5);
    expect(reports.filter(({ error }) => error !== 0)).toEqual([]);
    expect(new Set(reports.slice(1).map(({ buffers }) => buffers)).size).toBe(1);
    expect(leaked).toBe(0);
    expect(problems).toEqual([]);
  },
);
