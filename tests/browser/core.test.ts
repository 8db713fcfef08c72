import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { bundle, launchChromium, serve } from '../support/chromium.js';
import { launchFirefox } from '../support/firefox.js';
import { tour } from '../support/tour.js';
import { surveyBulk, surveyCurves } from './survey.js';

const script = await bundle(new URL('core-page.js', import.meta.url));

describe.each([
  ['Chromium', launchChromium],
  ['Firefox', launchFirefox],
])('in %s', (engine, launch) => {
  let browser;

  beforeAll(async () => {
    browser = await launch();
  });
  afterAll(() => browser?.close());

  async function inPage(headers, run) {
    const server = await serve({ '/': '<script type="module" src="/page.js"></script>', '/page.js': script }, headers);
    const page = await browser.newPage();
    try {
      await page.goto(server.url);
      return await page.evaluate(run);
    } finally {
      await page.close();
      server.close();
    }
  }

  test.each([
    ["script-src 'self' 'unsafe-eval'", 'simd'],
    ["script-src 'self' 'wasm-unsafe-eval'", 'simd'],
    ["script-src 'self'", 'js'],
  ])('under %s the core and curves give the same results as in Node, on the %s back end', async (policy, backend) => {
    const result = await inPage({ 'content-security-policy': policy }, () => globalThis.result);
    expect(result).toEqual({
      tour: { ...tour(), backend, kernel: backend },
      bulk: surveyBulk(),
      curves: { ...surveyCurves(), backend },
    });
  });

  test('100,000 small vectors and 1,000 of 1 MiB live together, all on the SIMD path', async () => {
    const counts = await inPage({}, () => {
      const { f32, ParallelVec, simd } = globalThis.library;
      const vectors = Array.from({ length: 101_000 }, (_, i) => {
        const vec = new ParallelVec([f32, f32, f32, f32]);
        vec.resize(i % 101 ? 32 : 65_536);
        simd.fill(vec.columns[3], i);
        return vec;
      });
      return {
        large: vectors.filter((vec) => vec.byteLength >= 2 ** 20).length,
        simd: vectors.filter((vec) => vec.backend === 'simd').length,
        intact: vectors.filter((vec, i) => simd.minOf(vec.columns[3]) === i && simd.maxOf(vec.columns[3]) === i).length,
      };
    });
    expect(counts).toEqual({ large: 1000, simd: 101_000, intact: 101_000 });
  });

  // Only Chromium runs out of memories so soon.
  if (engine !== 'Chromium') return;

  test('past the limit on memories, vectors still work and say which back end they have', async () => {
    const seen = await inPage({}, () => {
      const { Heap, ParallelVec, simd, u8 } = globalThis.library;
      const vectors = Array.from({ length: 300 }, () => ParallelVec.from(u8, [1, 2, 3], { heap: new Heap() }));
      return [...new Set(vectors.map((vec) => `${vec.backend} ${vec.memory !== undefined} ${simd.sum(vec.columns)}`))];
    });
    expect(seen[0]).toBe('simd true 6');
    expect(seen.filter((kind) => kind !== 'js false 6')).toHaveLength(1);
  });
});
