// Splits one call of a wasm function over a heap's threads. `worker.ts` is the workers' side of the same protocol.
import type { Arena } from './arena.ts';
import { renewAfter, type Team } from './team.ts';
import { builtin, Word } from './worker.ts';

/** Below this, waking a worker and moving rows to its core's cache cost about what it saves. */
const WORTHWHILE_NANOSECONDS = 60_000;

/** Finalizers do not run during a synchronous loop, so workers are also renewed after this many bytes of new things. */
const MAX_BURDEN = 0x1000_0000;
/** What a task's modules count for. */
const TASK_BURDEN = 0x4_0000;

/** How often the caller looks for the last pieces before it sleeps. */
const SPINS = 20_000;
/** A worker counts as ended once the caller has waited this long while the process was idle. */
const PATIENCE_MILLISECONDS = 10_000;
/** The process was not idle if it used this much processor time during that wait. The waiting itself uses far less. */
const BUSY_MICROSECONDS = 100_000;

type Entry = (job: number, piece: number, thread: number) => void;

/** One entry of one list of modules, on one arena. */
interface Task {
  readonly run: Entry;
  /** The words of the workers that it was last posted to, and its number among their tasks. */
  words: Int32Array | undefined;
  number: number;
}

const tasks = /* @__PURE__ */ new WeakMap<Arena, WeakMap<readonly object[], Map<string, Task>>>();

/** A browser's main thread may not. */
let maySleep = true;

/** The most threads that a `split` on this arena can use from now on. Each `thread` is less than this. */
export function threadsOf(arena: Arena): number {
  return arena.shared ? (arena.owner.team as Team).threads : 1;
}

/** Whether to split a call that would take about this long on one thread. */
export function worthSplitting(arena: Arena, nanoseconds: number): boolean {
  return nanoseconds >= WORTHWHILE_NANOSECONDS && threadsOf(arena) > 1;
}

/**
 * Calls `entry(job, piece, thread)` once for each piece from 0 to `pieces - 1`, and returns when all are done. Pieces
 * are taken in order, by whichever thread is free; the caller is thread 0. The arena must have a wasm memory.
 *
 * Each thread instantiates `modules` in order, with `env` holding the memory and the exports of those before, and
 * `entry` is an export of the last. The list is a key, so pass the same array each time.
 *
 * If a piece traps, this throws once no thread is at work. Later pieces may or may not have run by then.
 */
export function split(arena: Arena, modules: readonly object[], entry: string, job: number, pieces: number): void {
  const task = tasks.get(arena)?.get(modules)?.get(entry) ?? newTask(arena, modules, entry);
  const { run } = task;
  if (pieces < 2 || threadsOf(arena) === 1) {
    for (let piece = 0; piece < pieces; piece++) run(job, piece, 0);
    return;
  }
  const team = arena.owner.team as Team;
  const { words } = team;
  if (task.words !== words) post(team, task, arena, modules, entry);
  words[Word.Job] = job;
  words[Word.Pieces] = pieces;
  words[Word.Next] = words[Word.Trapped] = 0;
  Atomics.store(words, Word.Task, task.number);
  team.ring();
  try {
    for (let piece = take(words); piece < pieces; piece = take(words)) run(job, piece, 0);
  } finally {
    // A worker comes in before it reads the task, so either it finds none or the caller finds it inside.
    Atomics.store(words, Word.Task, 0);
    for (let spins = 0; Atomics.load(words, Word.Inside) > 0; spins++) {
      if (spins < SPINS) continue;
      awaitWorkers(team);
      break;
    }
  }
  const trapped = words[Word.Trapped];
  if (trapped) throw new WebAssembly.RuntimeError(`Piece ${trapped - 1} of ${entry} trapped on a worker`);
}

function take(words: Int32Array): number {
  return Atomics.add(words, Word.Next, 1);
}

function newTask(arena: Arena, modules: readonly object[], entry: string): Task {
  const env: WebAssembly.ModuleImports = { memory: arena.memory as WebAssembly.Memory };
  for (const module of modules) Object.assign(env, new WebAssembly.Instance(module, { env }).exports);
  const task: Task = { run: env[entry] as Entry, words: undefined, number: 0 };
  if (threadsOf(arena) > 1) {
    const team = arena.owner.team as Team;
    if (team.burden > MAX_BURDEN) team.renew();
    // Only what is new counts, or live arenas beyond the limit would renew the workers for ever.
    team.burden += TASK_BURDEN + (tasks.has(arena) ? 0 : arena.ledger.reservedBytes);
  }
  const lists = tasks.get(arena) ?? new WeakMap<readonly object[], Map<string, Task>>();
  tasks.set(arena, lists.set(modules, (lists.get(modules) ?? new Map()).set(entry, task)));
  return task;
}

/** Sends a task to the workers. Each joins in once it has it, and nobody waits for that. */
function post(team: Team, task: Task, arena: Arena, modules: readonly object[], entry: string): void {
  try {
    for (const worker of team.workers) worker.postMessage([{ memory: arena.memory }, modules, entry]);
  } catch (error) {
    team.stop(`the host does not send WebAssembly to workers: ${error}`);
  }
  task.words = team.words;
  task.number = Atomics.add(team.words, Word.Posted, 1) + 1;
  renewAfter(team, arena);
  renewAfter(team, modules);
}

/**
 * One row may take any time, and no host tells a busy thread that another has ended. What shows it is that the process
 * has stopped using the processor. A page cannot see that, but nothing else can end a page's workers, so it just waits.
 * A piece that was begun cannot be run again.
 */
function awaitWorkers(team: Team): void {
  const { words } = team;
  const process = builtin('process');
  let then = Date.now();
  let patience = PATIENCE_MILLISECONDS;
  let used = 0;
  for (let inside = Atomics.load(words, Word.Inside); inside > 0; inside = Atomics.load(words, Word.Inside)) {
    if (patience < 0) {
      team.stop('a worker stopped answering');
      throw new Error('A worker was ended or stalled in the middle of a call, so only some rows were done');
    }
    try {
      if (maySleep) Atomics.wait(words, Word.Inside, inside, 50);
    } catch {
      maySleep = false;
    }
    // A long gap means that the whole program was suspended.
    const now = Date.now();
    patience -= Math.min(Math.abs(now - then), 100);
    then = now;
    const usedNow = process?.cpuUsage().user;
    if (usedNow === undefined || usedNow - used > BUSY_MICROSECONDS) {
      used = usedNow ?? 0;
      patience = PATIENCE_MILLISECONDS;
    }
  }
}
