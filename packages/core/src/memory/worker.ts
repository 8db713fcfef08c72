// What a worker runs, and how each kind of host starts one. `split.ts` is the caller's side of the same protocol.

/** The words of the shared Int32Array through which a caller and its workers talk. */
export const enum Word {
  /** Changes whenever there is news. Idle workers sleep on it. */
  Bell,
  /** How many tasks have been posted, or -1 once the workers are dismissed. */
  Posted,
  /** The number of the task that is being split, from 1, or 0 between calls. */
  Task,
  Job,
  Pieces,
  /** The next piece that nobody has taken. */
  Next,
  /** How many workers are inside the call. The caller leaves the words above alone until none is. */
  Inside,
  /** One more than a piece that trapped on a worker, or 0. */
  Trapped,
  Count,
}

// This is text because minifiers and coverage tools rewrite functions. The first message is the words and the thread's
// number, and each later one is a task. A worker returns to its event loop only for a task that is already posted. It
// spins for 0.2 ms before it sleeps, so that the next call of a frame finds it awake.
const SOURCE = `
const port = globalThis.process?.getBuiltinModule?.('worker_threads').parentPort ?? self;
const tasks = [];
let words, thread;
port.onmessage = ({ data }) => {
  if (words) {
    const [env, modules, entry] = data;
    for (const module of modules) Object.assign(env, new WebAssembly.Instance(module, { env }).exports);
    tasks.push(env[entry]);
  } else {
    [words, thread] = data;
    port.postMessage(0);
  }
  for (let bell; (bell = Atomics.load(words, ${Word.Bell})), Atomics.load(words, ${Word.Posted}) === tasks.length; ) {
    Atomics.add(words, ${Word.Inside}, 1);
    const run = tasks[Atomics.load(words, ${Word.Task}) - 1];
    let piece;
    if (run) try {
      while ((piece = Atomics.add(words, ${Word.Next}, 1)) < words[${Word.Pieces}])
        run(words[${Word.Job}], piece, thread);
    } catch {
      Atomics.store(words, ${Word.Trapped}, piece + 1);
    }
    Atomics.add(words, ${Word.Inside}, -1);
    Atomics.notify(words, ${Word.Inside});
    for (const end = performance.now() + 0.2; Atomics.load(words, ${Word.Bell}) === bell && performance.now() < end; );
    Atomics.wait(words, ${Word.Bell}, bell);
  }
};`;

export interface Thread {
  postMessage(message: unknown): void;
  terminate(): unknown;
}

interface NodeWorker extends Thread {
  on(event: string, listener: () => void): this;
  unref(): void;
}

interface Builtins {
  os: { availableParallelism(): number };
  process: { cpuUsage(): { user: number } };
  worker_threads: { Worker: new (source: string, options: object) => NodeWorker };
}

/** A module of Node, Bun or Deno. An `import` of it would trouble bundlers. */
export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] | undefined {
  const host = globalThis as { process?: { getBuiltinModule?(name: Name): Builtins[Name] } };
  return host.process?.getBuiltinModule?.(name);
}

let url: string | undefined;

/** Throws where the host refuses at once. */
export function startWorker(onReady: () => void, onEnd: () => void): Thread {
  const threads = builtin('worker_threads');
  if (!threads) {
    url ??= URL.createObjectURL(new Blob([SOURCE], { type: 'text/javascript' }));
    return Object.assign(new Worker(url), { onmessage: onReady, onerror: onEnd });
  }
  // Without `execArgv` and `env` it would load whatever the program preloads, by a flag or by NODE_OPTIONS.
  const worker = new threads.Worker(SOURCE, { eval: true, execArgv: [], env: {} });
  return worker
    .on('error', onEnd)
    .on('exit', onEnd)
    .on('message', () => {
      // No sooner, or a program that awaits `heap.ready` would end there.
      worker.unref();
      onReady();
    });
}
