import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { bundle, launchChromium, serve } from '../support/chromium.js';
import { findFirefox, launchFirefox } from '../support/firefox.js';

const ISOLATED = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };
const under = (policy) => ({ ...ISOLATED, 'content-security-policy': policy });

const files = { '/': '<script src="/page.js"></script>' };

beforeAll(async () => {
  const options = { format: 'iife', globalName: 'library', minify: true };
  files['/page.js'] = await bundle(new URL('../support/pieces.js', import.meta.url), options);
  files['/helped.js'] = await bundle(new URL('../support/helped.js', import.meta.url), { minify: true });
  files['/worker.js'] = `${files['/page.js']}; library.tryThreads().then(postMessage);`;
});

for (const [name, launch, skip] of [
  ['Chromium', launchChromium, false],
  ['Firefox', launchFirefox, !findFirefox()],
]) {
  describe.skipIf(skip)(`in ${name}`, () => {
    let browser;

    beforeAll(async () => {
      browser = await launch();
    });
    afterAll(() => browser?.close());

    async function inPage(headers, run) {
      const server = await serve(files, headers);
      const page = await browser.newPage();
      try {
        await page.goto(server.url);
        return await page.evaluate(run);
      } finally {
        await page.close();
        server.close();
      }
    }

    const together = { threads: 2, reason: null, shared: true, worked: [0, 1], right: true };
    const alone = (reason) => ({ threads: 1, reason, shared: false, worked: [0], right: true });

    test.each([
      ['is isolated', ISOLATED, together],
      ['allows blob workers', under("script-src 'self' 'wasm-unsafe-eval'; worker-src blob:"), together],
      ['is not isolated', {}, alone('sharing memory needs a cross-origin-isolated page')],
      ['forbids workers', under("worker-src 'none'"), alone('a worker could not start, or was ended')],
    ])('a page that %s does the work, on the threads that it can have', async (_, headers, expected) => {
      expect(await inPage(headers, () => library.tryThreads())).toEqual(expected);
    });

    test.each([
      ['is isolated', ISOLATED, { threads: 2, helped: true }],
      ['is not', {}, { threads: 1, helped: false }],
    ])('a heavy kernel gives the same rows on a page that %s', async (_, headers, expected) => {
      // As text, since vitest rewrites `import`.
      const result = await inPage(headers, "import('/helped.js').then(({ tryKernel }) => tryKernel())");
      expect(result).toEqual({ ...expected, backend: 'simd', same: true });
    });

    test("a heap inside the page's own worker has threads too", async () => {
      const result = await inPage(ISOLATED, async () => {
        const worker = new Worker('/worker.js');
        return (await new Promise((resolve) => worker.addEventListener('message', resolve))).data;
      });
      expect(result).toEqual(together);
    });

    test('calls work before the workers start, and started workers get new arenas and modules without a yield', async () => {
      const seen = await inPage(ISOLATED, async () => {
        const { compile, Heap, Job } = library;
        const heap = new Heap({ threads: 3 });
        const early = new Job(heap, 24);
        early.run();
        await heap.ready;
        const jobs = [early, new Job(heap, 24, { capacity: 1e6 }), new Job(heap, 24, { modules: compile(true) })];
        const worked = jobs.map((job) => job.runUntil(3));
        heap.dispose();
        return [worked, early.run()];
      });
      expect(seen).toEqual([new Array(3).fill([0, 1, 2]), 1]);
    });

    test('the main thread, which may not sleep, waits for long pieces and throws their traps', async () => {
      const seen = await inPage(ISOLATED, async () => {
        const heap = new library.Heap({ threads: 2 });
        await heap.ready;
        const job = new library.Job(heap, 3, { turns: 1e7 });
        const worked = job.runUntil(2);
        job.words[1] = 2;
        try {
          for (let i = 0; i < 100; i++) job.split();
        } catch (error) {
          return [worked, error.name];
        }
      });
      expect(seen).toEqual([[0, 1], 'RuntimeError']);
    });
  });
}
