// The life of a heap's workers. A team refers to no arena, module or pool, so running workers keep none of them alive.
import { finalizers } from './finalizers.ts';
import { startWorker, type Thread, Word } from './worker.ts';

const NO_WORKERS = 'a worker could not start, or was ended';

const collected = /* @__PURE__ */ finalizers<() => void>((callback) => callback());

export class Team {
  /** The caller's included. It only ever falls, to 1. */
  declare threads: number;
  /** Why it fell. */
  declare reason: string | undefined;
  declare readonly ready: Promise<void>;
  /** Each set of workers has its own, so this also tells one set from the next. */
  words!: Int32Array;
  workers: Thread[] = [];
  /** About how many bytes these workers were the first to be given. */
  burden: number = 0;
  /** It is cleared as soon as the owner is collected, while finalizers run later and in any order. */
  declare readonly owner: WeakRef<object> | undefined;
  #settle!: () => void;

  /** Starts workers, unless there is a `reason` not to. They end when `owner` is collected. */
  constructor(owner: object, threads: number, reason: string | undefined) {
    this.threads = threads;
    this.ready = new Promise((resolve) => {
      this.#settle = resolve;
    });
    this.owner = collected && new WeakRef(owner);
    collected?.register(owner, () => this.stop());
    this.reason = reason;
    if (reason) this.stop();
    else this.renew();
  }

  /** Replaces the workers. Only that frees what they were given: a sleeping worker never collects its garbage. */
  renew(): void {
    this.#dismiss();
    try {
      const words = new Int32Array(new SharedArrayBuffer(4 * Word.Count));
      let ready = 1;
      const onReady = (): unknown => ++ready === this.threads && this.#settle();
      const onEnd = (): unknown => words === this.words && this.stop(NO_WORKERS);
      this.words = words;
      for (let thread = 1; thread < this.threads; thread++) {
        const worker = startWorker(onReady, onEnd);
        this.workers.push(worker);
        worker.postMessage([words, thread]);
      }
    } catch {
      this.stop(NO_WORKERS);
    }
  }

  /** Leaves the caller to work alone from now on. The first reason stands. */
  stop(reason?: string): void {
    this.reason ??= reason;
    this.threads = 1;
    this.#dismiss();
    this.#settle();
  }

  /** Wakes the workers. */
  ring(): void {
    Atomics.add(this.words, Word.Bell, 1);
    Atomics.notify(this.words, Word.Bell);
  }

  #dismiss(): void {
    this.burden = 0;
    for (const worker of this.workers.splice(0)) {
      // Browsers are slow to end a worker that is asleep.
      Atomics.store(this.words, Word.Posted, -1);
      this.ring();
      worker.terminate();
    }
  }
}

/** Renews today's workers once `given`, which they hold a copy of, is collected here, unless their heap went with it. */
export function renewAfter(team: Team, given: object): void {
  const { words } = team;
  collected?.register(given, () => words === team.words && team.threads > 1 && team.owner?.deref() && team.renew());
}
