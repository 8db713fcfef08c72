// Workers and `split`, each case in a Node process that has to end by itself.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'threads-'));
const library = join(folder, 'pieces.mjs');

beforeAll(() => {
  const entryPoints = [fileURLToPath(new URL('../support/pieces.js', import.meta.url))];
  // Both of these rewrite functions, which a worker's source has to survive.
  return build({ entryPoints, outfile: library, bundle: true, format: 'esm', minify: true, keepNames: true });
});
afterAll(() => rmSync(folder, { recursive: true }));

/** What the function with this body returns. Each worker runs `prelude` first, and `workers` lists them all. */
function run(body, { prelude = '', flags = [], env = {} } = {}) {
  const source = `import threads from 'node:worker_threads';
    import { setTimeout as sleep } from 'node:timers/promises';
    import { compile, Heap, Job, ParallelVec, threadsOf, tryThreads, u8, worthSplitting } from '${pathToFileURL(library)}';
    const workers = [];
    threads.Worker = class extends threads.Worker {
      constructor(source, options) {
        super(${JSON.stringify(prelude)} + source, options);
        workers.push(this);
      }
    };
    const running = () => workers.map((worker) => worker.threadId !== -1);
    const collectUntil = async (done) => { for (let i = 0; i < 500 && !done(); i++) { await sleep(10); gc(); await sleep(10); } };
    const thrownBy = (call) => { try { for (const end = Date.now() + 2e4; Date.now() < end; ) call(); } catch (error) { return String(error); } };
    console.log(JSON.stringify(await (async () => { ${body} })()));`;
  const args = [...flags, '--expose-gc', '--input-type=module', '-e', source];
  return JSON.parse(
    execFileSync(process.execPath, args, {
      encoding: 'utf8',
      stdio: 'pipe',
      timeout: 100_000,
      env: { ...process.env, ...env },
    }),
  );
}

/** A prelude that makes a worker run `statement` at the start of each piece. */
const beforeEachPiece = (statement) => `WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
  construct(Instance, args) {
    const { exports } = new Instance(...args);
    return { exports: { ...exports, work(...args) { ${statement}; exports.work(...args); } } };
  },
});`;

const alone = (reason, shared) => ({ threads: 1, reason, shared, worked: [0], right: true });
const NO_WORKERS = 'a worker could not start, or was ended';

test('two threads do the work, also without code generation', () => {
  const result = run('return tryThreads()', { flags: ['--disallow-code-generation-from-strings'] });
  expect(result).toEqual({ threads: 2, reason: null, shared: true, worked: [0, 1], right: true });
});

test('workers start, and get new arenas and modules, while the caller never yields', () => {
  const body = `const heap = new Heap({ threads: 3 });
    const jobs = [{}, { capacity: 1e6 }, { modules: compile(true) }].map((options) => new Job(heap, 24, options));
    return [jobs.map((job) => job.runUntil(3)), new Set(jobs.map((job) => job.arena)).size, threadsOf(jobs[0].arena)];`;
  expect(run(body)).toEqual([new Array(3).fill([0, 1, 2]), 2, 3]);
});

test('each piece runs once, however many pieces and threads there are', () => {
  const body = `const right = [];
    for (const threads of [1, 2, 8]) {
      const heap = new Heap({ threads });
      await heap.ready;
      const jobs = [0, 1, 2, 3, 7, 8, 9, 1000].map((pieces) => new Job(heap, pieces, { turns: 300 }));
      for (let i = 0; i < 30; i++) for (const job of jobs) if (job.run() >> threads) return 'no such thread';
      right.push(jobs.every((job) => job.isRight));
      heap.dispose();
    }
    return right;`;
  expect(run(body)).toEqual([true, true, true]);
});

test("'auto' is a thread a core, and only heavy calls on such a heap are worth splitting", () => {
  const body = `const [one, two] = [1, 2].map((threads) => new Job(new Heap({ threads }), 1).arena);
    return [new Heap({ threads: 'auto' }).threads, worthSplitting(one, 1e9), worthSplitting(two, 1e4), worthSplitting(two, 1e5)];`;
  expect(run(body)).toEqual([Math.min(availableParallelism(), 64), false, false, true]);
});

test('a trap on either thread is thrown by the call, and the next call works', () => {
  const body = `const job = new Job(new Heap({ threads: 2 }), 16);
    const errors = [2, 1].map((threads) => ((job.words[1] = threads), thrownBy(() => job.split())));
    job.words.fill(0, 1);
    return [...errors, job.runUntil(2)];`;
  expect(run(body)).toEqual([
    expect.stringMatching(/^RuntimeError: Piece \d+ of work trapped on a worker$/),
    'RuntimeError: unreachable',
    [0, 1],
  ]);
});

test('a call waits for a slow piece', () => {
  const prelude = beforeEachPiece('Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300)');
  expect(run('return tryThreads()', { prelude })).toMatchObject({ worked: [0, 1], right: true });
});

/** Statements after which each of the caller's waits lasts `real` milliseconds, and seems to have lasted in full. */
const hurry = (real) => `const [{ wait }, { now }] = [Atomics, Date];
  let skipped = 0;
  Atomics.wait = (words, index, value, time) => ((skipped += time), wait(words, index, value, ${real}));
  Date.now = () => now() + skipped;`;

test('a call waits for a worker that is still computing, however long that takes', () => {
  const body = `const heap = new Heap({ threads: 2 });
    ${hurry(5)}
    const job = new Job(heap, 16);
    return [job.runUntil(2), job.isRight, heap.threads, skipped > 11_000];`;
  const prelude = beforeEachPiece('for (globalThis.end ??= Date.now() + 2000; Date.now() < end; )');
  expect(run(body, { prelude })).toEqual([[0, 1], true, 2, true]);
});

test('a worker that ends in the middle of a piece makes the call throw, and later calls work alone', () => {
  const body = `const heap = new Heap({ threads: 2 });
    ${hurry(1)}
    const job = new Job(heap, 16);
    return [thrownBy(() => job.run()), heap.threads, heap.reason, new Job(heap, 16).run()];`;
  expect(run(body, { prelude: beforeEachPiece('process.exit()') })).toEqual([
    'Error: A worker was ended or stalled in the middle of a call, so only some rows were done',
    1,
    'a worker stopped answering',
    1,
  ]);
});

test('calls go on after a worker is ended, before the heap has heard of it and after', () => {
  const body = `const heap = new Heap({ threads: 2 });
    const job = new Job(heap, 16);
    job.runUntil(2);
    await heap.ready;
    await sleep(50);
    const ended = workers[0].terminate();
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
    const unheard = [job.run(), heap.threads];
    await ended;
    return [unheard, [job.run(), heap.threads], heap.reason];`;
  expect(run(body)).toEqual([[1, 2], [1, 1], NO_WORKERS]);
});

test('a heap works alone and says why where workers fail, are forbidden, or have no WebAssembly', () => {
  const body = 'return tryThreads()';
  expect(run(body, { prelude: 'throw new Error();' })).toEqual(alone(NO_WORKERS, false));
  const permission = process.allowedNodeEnvironmentFlags.has('--permission')
    ? '--permission'
    : '--experimental-permission';
  expect(run(body, { flags: [permission, '--allow-fs-read=*'] })).toEqual(alone(NO_WORKERS, false));
  const jitless = `const heap = new Heap({ threads: 2 });
    return [heap.threads, heap.reason, new ParallelVec(u8, { heap }).backend, workers.length];`;
  expect(run(jitless, { flags: ['--jitless'] })).toEqual([1, 'threads need WebAssembly', 'js', 0]);
});

test('a call finishes alone where a module cannot be sent', () => {
  const body = `const heap = new Heap({ threads: 2 });
    await heap.ready;
    workers[0].postMessage = () => { throw new Error('no'); };
    return [new Job(heap, 16).run(), heap.threads, heap.reason];`;
  expect(run(body)).toEqual([1, 1, 'the host does not send WebAssembly to workers: Error: no']);
});

test('dispose ends the workers, started or not, and vectors go on working', () => {
  const body = `const [heap, early] = [new Heap({ threads: 2 }), new Heap({ threads: 2 })];
    early.dispose();
    const job = new Job(heap, 16);
    job.runUntil(2);
    heap.dispose();
    heap.dispose();
    await Promise.all([heap.ready, early.ready]);
    await collectUntil(() => !running().includes(true));
    return [running(), job.run(), heap.threads, heap.reason];`;
  expect(run(body)).toEqual([[false, false], 1, 1, 'the heap was disposed']);
});

test('idle workers use no CPU', () => {
  const body = `const heap = new Heap({ threads: 3 });
    new Job(heap, 24).runUntil(3);
    await sleep(300);
    const before = process.cpuUsage();
    await sleep(500);
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000;`;
  expect(run(body)).toBeLessThan(25);
});

test.each([
  ['arena', '{ capacity: 1e7 }'],
  ['list of modules', '{ modules: compile(true) }'],
])('workers that were given a dropped %s are replaced', (_, options) => {
  const body = `const heap = new Heap({ threads: 2 });
    const kept = new Job(heap, 16);
    (() => new Job(heap, 16, ${options}).runUntil(2))();
    await collectUntil(() => !running()[0]);
    return [running(), kept.runUntil(2), heap.threads];`;
  expect(run(body)).toEqual([[false, true], [0, 1], 2]);
});

test("dropped heaps' workers end, and none is started in their place", () => {
  const body = `for (let k = 0; k < 3; k++) (() => new Job(new Heap({ threads: 2 }), 16).runUntil(2))();
    await collectUntil(() => !running().includes(true));
    return running();`;
  expect(run(body)).toEqual([false, false, false]);
});

test('what the program preloads does not run in the workers', () => {
  const [preload, log] = ['preload.cjs', 'preloaded.txt'].map((name) => join(folder, name));
  writeFileSync(
    preload,
    `require('fs').appendFileSync(${JSON.stringify(log)}, require('worker_threads').threadId + ' ');`,
  );
  for (const options of [{ flags: ['-r', preload] }, { env: { NODE_OPTIONS: `-r ${JSON.stringify(preload)}` } }])
    expect(run('return tryThreads()', options).worked).toEqual([0, 1]);
  expect(readFileSync(log, 'utf8')).toBe('0 0 ');
});

test('a synchronous loop that gives workers 1 GB of vectors and drops them stays under 0.8 GB', () => {
  const body = `const heap = new Heap({ threads: 2 });
    for (let i = 0; i < 16; i++) {
      const job = new Job(heap, 16, { capacity: 2 ** 24 });
      const { capacityColumns } = job.vec;
      for (let at = 1024; at < 2 ** 24; at += 1024) capacityColumns[at] = 1;
      job.runUntil(2);
    }
    return process.resourceUsage().maxRSS * 1024;`;
  expect(run(body)).toBeLessThan(8e8);
});

test('100,000 calls, with vectors growing and dropped between them, neither hang nor grow memory', () => {
  const body = `const heap = new Heap({ threads: 2 });
    await heap.ready;
    const samples = [];
    let helped = 0;
    for (let round = 1; round <= 1000; round++) {
      const job = new Job(heap, 4, { turns: 500 });
      for (let i = 0; i < 100; i++) helped += job.run() >> 1;
      for (let length = 256; length <= 16_384; length *= 4) job.vec.resize(length);
      if (round % 200 > 0) continue;
      await collectUntil(() => heap.stats().usedBytes < 1e6);
      samples.push({ used: heap.stats().usedBytes, resident: process.memoryUsage.rss() });
    }
    return { helped, used: samples[4].used, growth: samples[4].resident - samples[1].resident };`;
  const { helped, used, growth } = run(body);
  expect(helped).toBeGreaterThan(0);
  expect(used).toBeLessThan(1e6);
  // The 600 vectors between the two samples took 50 MB.
  expect(growth).toBeLessThan(25e6);
});

test('a warm call allocates nothing', () => {
  const body = `const job = new Job(new Heap({ threads: 2 }), 4, { turns: 100 });
    job.runUntil(2);
    let least = Infinity;
    for (let round = 0; round < 10; round++) {
      gc();
      const before = process.memoryUsage().heapUsed;
      for (let i = 0; i < 5000; i++) job.split();
      least = Math.min(least, Math.abs(process.memoryUsage().heapUsed - before));
    }
    return least / 5000;`;
  expect(run(body)).toBeLessThan(2);
});
