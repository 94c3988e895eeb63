// The workers of the `…Async` functions. The queue in `_async/limits.ts` bounds
// how many are busy; this file starts them, gives them tasks, and ends them.

import { borrowThread, memoryLimit, threadLimit } from "../_async/limits.ts";
import { startScript, type Thread } from "../_async/thread.ts";
import { newChannel, pause } from "../_async/turn.ts";
import { onAbort, orAbort, throwIfAborted } from "../_async/watch.ts";
import { type Span, type Task, wipe } from "./_derivation.ts";
import {
  type Help,
  type Lead,
  type Order,
  type Outcome,
  type Reply,
  SCRIPT,
} from "./_worker_script.ts";
import { moduleOf } from "./_workspace.ts";

/** Every worker that is alive. */
const workers = /* @__PURE__ */ new Set<TaskWorker>();
/** Unknown until the first worker has started, or has failed to. */
let hasWorkers: boolean | undefined;

const ids = /* @__PURE__ */ new Map<WebAssembly.Module, number>();

/** One thread, which has one order at a time. */
class TaskWorker {
  /** Whether it started. */
  readonly ready: Promise<boolean>;
  isBusy = false;
  /** The KiB that it keeps for the next task, by the id of their module. */
  readonly memories = new Map<number, number>();
  /** The ids of the modules that it has run. */
  readonly modules = new Set<number>();
  /** The workers that have seen its memory, and so may keep that alive. */
  readonly helpers = new Set<TaskWorker>();
  #thread: Thread<Order> | undefined;
  #started!: (isReady: boolean) => void;
  #pending?: {
    resolve(outcome: Outcome): void;
    reject(cause: unknown): void;
    onSteps?(done: number): void;
  };

  constructor() {
    this.ready = new Promise((resolve) => this.#started = resolve);
    workers.add(this);
    const died = (cause: unknown) => {
      hasWorkers ??= false;
      this.end(cause);
    };
    try {
      this.#thread = startScript<Order, Reply>(SCRIPT, {
        replied: (reply) => this.#hear(reply),
        died: (cause) => workers.has(this) && died(cause),
      });
    } catch (error) {
      died(error);
    }
  }

  get memory(): number {
    return sum([...this.memories.values()]);
  }

  #hear(reply: Reply): void {
    if (reply === "ready") this.#started(hasWorkers = true);
    else if (reply === "idle") this.isBusy || this.end();
    else if (typeof reply === "number") this.#pending?.onSteps?.(reply);
    else this.#pending?.resolve(reply);
  }

  /** Gives it an order. Rejects if it dies first. */
  ask(
    order: Lead | Help,
    transfer: Transferable[],
    onSteps?: (done: number) => void,
  ): Promise<Outcome> {
    return new Promise<Outcome>((resolve, reject) => {
      if (!workers.has(this)) return resolve("refused");
      this.#pending = { resolve, reject, onSteps };
      try {
        this.#thread!.post(order, transfer as ArrayBuffer[]);
      } catch {
        // This runtime cannot post a module.
        resolve("refused");
      }
    }).finally(() => this.#pending = undefined);
  }

  /** Has it cut the order in hand short. */
  interrupt(): void {
    if (this.#pending) this.#thread!.post("stop");
  }

  /** Only a busy worker keeps the process alive. */
  setBusy(isBusy: boolean): void {
    this.isBusy = isBusy;
    if (workers.has(this)) this.#thread!.hold(isBusy);
    if (!isBusy) trim();
  }

  /** Ends the thread, which is the one way to free its memory at once. */
  end(cause?: unknown): void {
    if (!workers.delete(this)) return;
    this.#thread?.stop();
    this.#started(false);
    this.#pending?.reject(cause);
    for (const helper of this.helpers) {
      // A helper that is busy ends when it is next idle.
      helper.memories.set(-1, Infinity);
      if (!helper.isBusy) helper.end();
    }
    for (const worker of workers) worker.helpers.delete(this);
  }
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, n) => total + n, 0);
}

/** The idle workers, from the one that keeps the most memory. */
function idleWorkers(): TaskWorker[] {
  return [...workers].filter(({ isBusy }) => !isBusy)
    .sort((a, b) => b.memory - a.memory);
}

/** Ends idle workers until the rest are within the limits. */
function trim(): void {
  for (const worker of idleWorkers()) {
    const kept = [...workers].map(({ memory }) => memory);
    const fits = sum(kept.filter(Number.isFinite)) <= memoryLimit() &&
      workers.size <= threadLimit() && worker.memory < Infinity;
    if (!fits) worker.end();
  }
}

function hire(): TaskWorker {
  const worker = idleWorkers()[0] ?? new TaskWorker();
  worker.setBusy(true);
  return worker;
}

/** Whether workers can share memory. A page must be cross-origin isolated. */
function canShare(): boolean {
  const { crossOriginIsolated } = globalThis as {
    crossOriginIsolated?: boolean;
  };
  return typeof SharedArrayBuffer === "function" &&
    crossOriginIsolated !== false;
}

/**
 * Has an idle thread take lanes of the leader's task, if there is one. Returns
 * the port through which the leader sends it the memory.
 */
function addHelper(
  leader: TaskWorker,
  { module, counts }: Omit<Help, "leader">,
  crew: Set<TaskWorker>,
): MessagePort | undefined {
  let isRecalled = false;
  const giveBack = borrowThread(() => {
    isRecalled = true;
    helper.interrupt();
  });
  if (!giveBack) return;
  const helper = hire();
  const { port1, port2 } = newChannel()!;
  crew.add(helper);
  leader.helpers.add(helper);
  (async () => {
    try {
      // It joins in whenever it has started: the leader does not wait for it.
      const isWanted = await helper.ready && !isRecalled && crew.has(helper);
      if (!isWanted) port2.close();
      else await helper.ask({ module, counts, leader: port2 }, [port2]);
    } catch (cause) {
      // The leader would wait for ever for the lane that this one had taken.
      if (crew.has(helper)) leader.end(cause);
    } finally {
      crew.delete(helper);
      helper.setBusy(false);
      giveBack();
    }
  })();
  return port1;
}

/** Where spans are, as a worker takes them. */
function placesOf(spans: readonly Span[]): number[][] {
  return spans.map(([address, words]) => [address / 4, words.length]);
}

/** Copies spans into one array, to be transferred: a clone could not be wiped. */
function pack(spans: readonly Span[]): Int32Array<ArrayBuffer> {
  const all = new Int32Array(sum(spans.map(([, words]) => words.length)));
  let at = 0;
  for (const [, words] of spans) {
    all.set(words, at);
    at += words.length;
  }
  return all;
}

function unpack(all: Int32Array, spans: readonly Span[]): void {
  let at = 0;
  for (const [, words] of spans) {
    words.set(all.subarray(at, at += words.length));
  }
}

/** Gives a task to a worker that has started, and to any helpers that it can have. */
async function assign(
  action: string,
  worker: TaskWorker,
  task: Task,
  onSteps?: (done: number) => void,
): Promise<Outcome> {
  const { kernel, size, input, output } = task;
  const counts = [0, 1, 2, 3].map((i) => task.counts[i] ?? 1);
  // Threads count the lanes of all rounds in 32 bits.
  const shared = task.parallel && threadLimit() > 1 && canShare() &&
    counts[0] * counts[1] * counts[2] < 2 ** 30 && moduleOf(kernel, true);
  const module = shared || moduleOf(kernel)!;
  const id = ids.get(module) ?? ids.size;
  ids.set(module, id);
  worker.memories.set(id, Math.max(worker.memories.get(id) ?? 0, size / 1024));

  const words = pack(input);
  const crew = new Set<TaskWorker>();
  const helpers: MessagePort[] = [];
  while (shared && helpers.length < counts[2] - 1) {
    const port = addHelper(worker, { module, counts }, crew);
    if (!port) break;
    helpers.push(port);
  }
  trim();
  const order: Lead = {
    module: worker.modules.has(id) ? undefined : module,
    counts,
    id,
    size,
    words,
    input: placesOf(input),
    output: placesOf(output),
    isWatched: !!onSteps,
    helpers: shared ? helpers : undefined,
  };
  try {
    const outcome = await worker.ask(
      order,
      [words.buffer, ...helpers],
      onSteps,
    );
    if (outcome !== "refused") worker.modules.add(id);
    return outcome;
  } catch (cause) {
    throw new Error(`Cannot ${action}: its worker died`, { cause });
  } finally {
    // An order that was never posted leaves its helpers waiting, as a death does.
    const isPosted = words.length === 0;
    if (!isPosted) wipe(words);
    const left = [...crew];
    crew.clear();
    if (!isPosted || !workers.has(worker)) left.forEach((one) => one.end());
  }
}

/**
 * Runs a task in a worker, and resolves to `false` if none can take it. After an
 * abort, or a throw from `onSteps`, it rejects once the worker has wiped its memory.
 */
export async function runInWorker(
  action: string,
  task: Task,
  signal?: AbortSignal,
  onSteps?: (done: number) => void,
): Promise<boolean> {
  trim();
  if (hasWorkers === false || threadLimit() === 0) return false;
  if (task.engine === "js" || !moduleOf(task.kernel)) return false;
  // To compile and to start a thread each take much of a slice.
  await orAbort(pause(1), signal);
  const worker = hire();
  let failure: { reason: unknown } | undefined;
  const fail = (reason: unknown) => {
    failure ??= { reason };
    worker.interrupt();
  };
  const watch = onSteps && ((done: number) => {
    try {
      if (!failure) onSteps(done);
    } catch (error) {
      fail(error);
    }
  });
  const stopWatching = onAbort(signal, fail);
  try {
    if (!await orAbort(worker.ready, signal)) return false;
    throwIfAborted(signal);
    const outcome = await assign(action, worker, task, watch);
    if (typeof outcome !== "string") {
      unpack(outcome, task.output);
      wipe(outcome);
    }
    if (failure) throw failure.reason;
    return outcome !== "refused";
  } finally {
    stopWatching();
    worker.setBusy(false);
  }
}
