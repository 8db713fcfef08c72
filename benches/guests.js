// The other side of hosts.js: what runs in the child process or the page.

async function start(run, name, ask, readMemory) {
  const collect = async () => {
    for (let i = 0; i < 3; i++) {
      // Firefox gives a page no way to start a collection.
      globalThis.gc?.();
      // Finalizers run between tasks.
      await new Promise((resolve) => setTimeout(resolve, 5));
    }
  };
  const load = async (path) => {
    const text = await ask('load', path);
    return text ? Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)) : undefined;
  };
  const memory = () => collect().then(readMemory);
  await run({ name, ask, load, collect, memory }, (...args) => ask('report', ...args));
}

export async function inProcess(name, run) {
  const ask = (...request) =>
    new Promise((resolve) => {
      process.once('message', ({ value }) => resolve(value));
      process.send(request);
    });
  await start(run, name, ask, () => {
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return { heap: heapUsed, buffers: arrayBuffers };
  });
  process.exit(0);
}

export async function inPage(name, run) {
  await start(run, name, globalThis.ask, async () => {
    // Figures that come from NaN are reported as not measured.
    const { heap = Number.NaN, buffers = Number.NaN } = await globalThis.ask('memory');
    return { heap, buffers };
  });
  globalThis.finish();
}
