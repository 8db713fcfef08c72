// Runs one suite in a fresh Node process or a fresh page, so that no suite inherits another's heap or compiled code.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { launchChromium, serve } from '../tests/support/chromium.js';
import { cache, services } from './services.js';

async function bundleSuite(suite, filters, guest, options) {
  const contents = `import cases from './suites/${suite}.js';
    import { runSuite } from './harness.js';
    import { ${guest} } from './guests.js';
    ${guest}((host, report) => runSuite(${JSON.stringify(suite)}, cases, ${JSON.stringify(filters)}, host, report));`;
  const stdin = { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) };
  const define = { 'process.env.NODE_ENV': '"production"' };
  const { outputFiles } = await build({ stdin, bundle: true, format: 'esm', write: false, define, ...options });
  return outputFiles[0].text;
}

function answerer(report) {
  mkdirSync(cache, { recursive: true });
  return (service, ...args) => ({ ...services, report })[service](...args);
}

export function nodeHost(report) {
  const answer = answerer(report);
  return {
    version: `Node ${process.versions.node}`,
    async run(suite, filters) {
      const file = join(cache, `${suite}.mjs`);
      writeFileSync(file, await bundleSuite(suite, filters, 'inNode', { platform: 'node', packages: 'external' }));
      const child = fork(file, {
        execArgv: ['--expose-gc', '--max-old-space-size=4096'],
        stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
      });
      child.on('message', async (request) => child.send({ value: await answer(...request) }));
      const [code] = await once(child, 'exit');
      if (code !== 0) throw new Error(`The suite ${suite} failed`);
    },
    close() {},
  };
}

export async function chromiumHost(report) {
  const browser = await launchChromium(['--js-flags=--expose-gc']);
  return {
    version: `Chromium ${browser.version()}`,
    async run(suite, filters) {
      const script = await bundleSuite(suite, filters, 'inPage', { external: ['node:*'] });
      // Isolation gives the page a finer clock.
      const headers = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };
      const server = await serve(
        { '/': '<script type="module" src="/suite.js"></script>', '/suite.js': script },
        headers,
      );
      const page = await browser.newPage();
      try {
        const devtools = await page.context().newCDPSession(page);
        const answer = answerer(report);
        await page.exposeFunction('ask', (service, ...args) =>
          service === 'memory' ? devtools.send('Runtime.getHeapUsage') : answer(service, ...args),
        );
        await new Promise((resolve, reject) => {
          page.on('pageerror', reject).on('crash', () => reject(new Error(`The suite ${suite} crashed the page`)));
          page
            .exposeFunction('finish', resolve)
            .then(() => page.goto(server.url, { waitUntil: 'commit' }))
            .catch(reject);
        });
      } finally {
        await page.close();
        server.close();
      }
    },
    close: () => browser.close(),
  };
}
