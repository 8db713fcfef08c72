// Times the cases of one suite, in Node or in a page.
//
// A suite is a file in suites/ whose default export is an array of cases:
//   name      what is measured; the filter looks in it and in the suite's file name
//   units     how many units one call handles, and `unit` what they are called ('row' by default)
//   targets   for each baseline that has one, how many times faster we mean to be
//   turnMs    how long a contender runs in one turn, if not 30 ms
//   cold      true if the case must be the first thing that its process or page runs
//   setup(host), which may be async, returns `{ skipped: reason }` or:
//     contenders   by name, ours first. Each is a function, `{ run, reset }` if every call needs a fresh start, or
//                  `{ time }` if it runs elsewhere and reports its own nanoseconds a call.
//     check()      runs the contenders and throws unless they agree. It comes before any timing.
//     refresh()    optional: puts the data back before each turn, so that it does not drift
//     figures(timed)  optional: other measurements, as `{ label, value, unit, limit?, target? }`. `limit` is an upper
//                  bound, and `target` a lower one. `timed` has each contender's `{ name, ns, ratio }`.
//     dispose()    optional
//
// `host` has `name`, `load(path)` for the bytes of a file in ../shared (undefined if it is absent), `collect()`,
// `memory()` for `{ heap, buffers }` in bytes after a collection, and `ask(service, ...args)` for services.js.
import { Bench } from 'tinybench';

const TURNS = 7;

/** Long enough for a browser's clock, which ticks every 5 µs. */
const SAMPLE_MS = 0.4;

/** Results go here, so that no engine can drop the work. */
export const sink = { value: undefined };

export function median(values) {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

function repeat(run, calls) {
  for (let i = 0; i < calls; i++) sink.value = run();
}

function callsPerSample(run) {
  for (let calls = 1; ; calls *= 2) {
    const start = performance.now();
    repeat(run, calls);
    if (performance.now() - start >= SAMPLE_MS) return calls;
  }
}

/** One turn of one contender, in nanoseconds a call. */
async function takeTurn(contender, time) {
  if (contender.time) return contender.time();
  const { run = contender, reset } = contender;
  const calls = reset ? 1 : callsPerSample(run);
  const bench = new Bench({ time, iterations: 1, warmup: false, throws: true });
  bench.add('turn', () => repeat(run, calls), { async: false, beforeEach: reset && (() => void reset()) });
  const [task] = bench.runSync();
  return (task.result.latency.p50 * 1e6) / calls;
}

async function runCase({ name, units = 1, unit = 'row', targets = {}, turnMs = 30, setup }, host) {
  const made = await setup(host);
  if (made.skipped) return { name, skipped: made.skipped };
  const contenders = Object.entries(made.contenders ?? {});
  if (contenders.length > 0) await made.check();
  const times = contenders.map(() => []);
  // The first two turns warm up.
  for (let turn = -2; turn < TURNS; turn++) {
    for (const [k, [, contender]] of contenders.entries()) {
      made.refresh?.();
      const time = await takeTurn(contender, turnMs);
      if (turn >= 0) times[k].push(time / units);
    }
  }
  const medians = times.map(median);
  const results = contenders.map(([label], k) => ({
    name: label,
    ns: medians[k],
    ratio: medians[k] / medians[0],
    target: targets[label],
  }));
  const figures = (await made.figures?.(results)) ?? [];
  made.dispose?.();
  return { name, unit, units, contenders: results, figures };
}

/**
 * Runs the cases that match `filters`, but for the first `skip`, and stops before a case that needs a cold start.
 * It calls `report` with each result, and with how many cases are done and how many there are.
 */
export async function runSuite(suite, cases, { filters, skip }, host, report) {
  const wanted = ({ name }) =>
    filters.length === 0 || filters.some((text) => `${suite} ${name}`.toLowerCase().includes(text.toLowerCase()));
  const chosen = cases.filter(wanted);
  for (let k = skip; k < chosen.length && (k === skip || !chosen[k].cold); k++)
    await report({ suite, ...(await runCase(chosen[k], host)) }, k + 1, chosen.length);
}
