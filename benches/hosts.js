// Runs one suite in a fresh process or a fresh page, so that no suite inherits another's heap or compiled code.
import { fork, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, transform } from 'esbuild';
import parallelVec from 'parallel-vec/plugin';
import { launchChromium, serve } from '../tests/support/chromium.js';
import { findFirefox, launchFirefox } from '../tests/support/firefox.js';
import { cache, services } from './services.js';

/**
 * esbuild turns the top-level `const` of an ES module into `var`, which engines cannot fold into a loop. That would slow
 * some baselines to half their speed. A CommonJS module is wrapped in a function, and keeps its constants.
 */
const keepConstants = {
  name: 'keep-constants',
  setup(bundler) {
    // In a namespace of its own, a file escapes the `"type": "module"` of its package.
    bundler.onResolve({ filter: /\/(programs|kernels)\/\w+\.js$/ }, ({ path, resolveDir }) => ({
      path: join(resolveDir, path),
      namespace: 'baseline',
    }));
    bundler.onLoad({ filter: /./, namespace: 'baseline' }, async ({ path }) => {
      const { code } = await transform(readFileSync(path, 'utf8'), { format: 'cjs' });
      return { contents: code, resolveDir: dirname(path) };
    });
  },
};

async function bundleSuite(suite, choice, name, guest, options) {
  const contents = `import cases from './suites/${suite}.js';
    import { runSuite } from './harness.js';
    import { ${guest} } from './guests.js';
    ${guest}(${JSON.stringify(name)}, (host, report) => runSuite(${JSON.stringify(suite)}, cases, ${JSON.stringify(choice)}, host, report));`;
  const stdin = { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) };
  const define = { 'process.env.NODE_ENV': '"production"' };
  // That suite runs the demo's bodies, which have no `uses`.
  const plugins = suite === 'quarks' ? [keepConstants, parallelVec.esbuild()] : [keepConstants];
  const settings = { stdin, bundle: true, format: 'esm', write: false, define, plugins };
  const { outputFiles } = await build({ ...settings, ...options });
  return outputFiles[0].text;
}

function answerer(report) {
  mkdirSync(cache, { recursive: true });
  return (service, ...args) => ({ ...services, report })[service](...args);
}

function processHost(name, version, options, report) {
  const answer = answerer(report);
  return {
    version,
    async run(suite, choice) {
      const file = join(cache, `${suite}.mjs`);
      const bundling = { platform: 'node', packages: 'external' };
      writeFileSync(file, await bundleSuite(suite, choice, name, 'inProcess', bundling));
      const child = fork(file, { ...options, stdio: ['ignore', 'ignore', 'inherit', 'ipc'] });
      child.on('message', async (request) => child.send({ value: await answer(...request) }));
      const [code] = await once(child, 'exit');
      if (code !== 0) throw new Error(`The suite ${suite} failed`);
    },
    close() {},
  };
}

/** `browser` is Playwright's or Puppeteer's. `memoryOf(page)` answers the page's questions about its memory. */
function pageHost(name, version, browser, memoryOf, report) {
  const answer = answerer(report);
  return {
    version,
    async run(suite, choice) {
      const script = await bundleSuite(suite, choice, name, 'inPage', { external: ['node:*'] });
      // Isolation gives the page a finer clock.
      const headers = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };
      const server = await serve({ '/': '<!doctype html>', '/suite.js': script }, headers);
      const page = await browser.newPage();
      try {
        await page.goto(server.url);
        await page.exposeFunction('ask', (service, ...args) =>
          service === 'memory' ? memoryOf(page) : answer(service, ...args),
        );
        await new Promise((resolve, reject) => {
          const crashed = () => reject(new Error(`The suite ${suite} crashed the page`));
          page.on('pageerror', reject).on('crash', crashed).on('error', crashed);
          page
            .exposeFunction('finish', (error) => (error ? reject(new Error(error)) : resolve()))
            .then(() => page.evaluate(`void import('/suite.js').catch((error) => finish(String(error)))`))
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

/** Bun's executable and version: the one at $BUN, or else on PATH, or else from its npm package. */
function findBun() {
  const commands = process.env.BUN ? [[process.env.BUN]] : [['bun'], ['npx', '--yes', 'bun@1.5.0']];
  for (const [command, ...args] of commands) {
    const print = 'console.log(JSON.stringify({ execPath: process.execPath, version: Bun.version }))';
    const { status, stdout } = spawnSync(command, [...args, '-e', print], { encoding: 'utf8' });
    if (status === 0) return JSON.parse(stdout);
  }
  return undefined;
}

async function chromiumMemory(page) {
  const devtools = await page.context().newCDPSession(page);
  const { usedSize, backingStorageSize } = await devtools.send('Runtime.getHeapUsage');
  return { heap: usedSize, buffers: backingStorageSize };
}

/** Each starts a host, or gives `{ skipped: reason }` if it is not installed. */
export const HOSTS = {
  node(report) {
    const execArgv = ['--expose-gc', '--max-old-space-size=4096'];
    return processHost('node', `Node ${process.versions.node}`, { execArgv }, report);
  },

  async chromium(report) {
    let browser;
    try {
      browser = await launchChromium(['--js-flags=--expose-gc']);
    } catch (error) {
      if (!/not on PATH|executable doesn't exist/i.test(error.message)) throw error;
      return { skipped: 'Chromium is not at $CHROMIUM or, without that, on PATH' };
    }
    return pageHost('chromium', `Chromium ${browser.version()}`, browser, chromiumMemory, report);
  },

  async firefox(report) {
    if (!findFirefox()) return { skipped: 'Firefox is not at $FIREFOX or, without that, on PATH' };
    const browser = await launchFirefox({ 'privacy.reduceTimerPrecision': false });
    const version = `Firefox ${(await browser.version()).split('/')[1]}`;
    return pageHost('firefox', version, browser, () => ({}), report);
  },

  bun(report) {
    const bun = findBun();
    if (!bun) return { skipped: 'Bun is not at $BUN or, without that, on PATH or to be had through npx' };
    const options = { execPath: bun.execPath, execArgv: ['--expose-gc', '--no-install'] };
    return processHost('bun', `Bun ${bun.version}`, options, report);
  },
};
