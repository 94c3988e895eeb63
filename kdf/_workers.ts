// The workers of the `…Async` functions. The queue in `_async/limits.ts` bounds
// how many are busy; this file starts them, gives them tasks, and ends them.

import { isWasmFatalInWorkers } from "../_async/address_space.ts";
import { supervise, type Supervised } from "../_async/lifecycle.ts";
import { borrowThread, memoryLimit, threadLimit } from "../_async/limits.ts";
import { canShareMemory, startScript } from "../_async/thread.ts";
import { newChannel, pause } from "../_async/turn.ts";
import { onAbort, orAbort, throwIfAborted } from "../_async/watch.ts";
import { attempt } from "../_core/runtime.ts";
import { type Span, type Task, wipe } from "./_derivation.ts";
import { SCRIPT } from "./_worker_generated.ts";
import type {
  Counts,
  HelpRequest,
  LeadRequest,
  Outcome,
  Range,
  Reply,
  Request,
} from "./_worker_main.ts";
import { moduleOf } from "./_workspace.ts";

/** Every worker that is alive. */
const workers = /* @__PURE__ */ new Set<TaskWorker>();
/** Unknown until the first worker has started, or has failed to. */
let hasWorkers: boolean | undefined;

/** An id for each module, so that a module is sent to a worker only once. */
const ids = /* @__PURE__ */ new Map<WebAssembly.Module, number>();

/** One thread, which handles one request at a time. */
class TaskWorker {
  /** Resolves to whether it started. */
  readonly ready: Promise<boolean>;
  isBusy = false;
  /** Set when it must end as soon as it is idle. */
  isRetiring = false;
  /** The KiB of memory that it keeps for the next task, by module id. */
  readonly memories = new Map<number, number>();
  /** The ids of the modules that it has run. */
  readonly modules = new Set<number>();
  /** The workers that have seen its memory, and so may keep that alive. */
  readonly helpers = new Set<TaskWorker>();
  readonly #thread: Supervised<Request> | undefined;
  #pending?: {
    resolve(outcome: Outcome): void;
    reject(cause: unknown): void;
    onSteps?(done: number): void;
  };

  constructor() {
    this.#thread = attempt(() =>
      supervise<Request, Reply>(
        (listener) => startScript(SCRIPT, listener),
        (reply) => reply === "ready",
        {
          replied: (reply) => this.#receive(reply),
          died: (cause) => this.end(cause),
        },
      )
    );
    if (this.#thread) workers.add(this);
    this.ready = this.#awaitGreeting();
  }

  async #awaitGreeting(): Promise<boolean> {
    if (!this.#thread) {
      hasWorkers ??= false;
      return false;
    }
    try {
      await this.#thread.ready;
      return hasWorkers = true;
    } catch (cause) {
      // If we ended the worker ourselves, the runtime may still support workers.
      if (workers.has(this)) hasWorkers ??= false;
      this.end(cause);
      return false;
    }
  }

  get memory(): number {
    return sum([...this.memories.values()]);
  }

  #receive(reply: Reply): void {
    if (reply === "idle") {
      if (!this.isBusy) this.end();
    } else if (typeof reply === "number") this.#pending?.onSteps?.(reply);
    else if (isOutcome(reply)) this.#pending?.resolve(reply);
  }

  /** Sends it a request. Rejects if it dies first. */
  ask(
    request: LeadRequest | HelpRequest,
    transfer: Transferable[],
    onSteps?: (done: number) => void,
  ): Promise<Outcome> {
    return new Promise<Outcome>((resolve, reject) => {
      if (!workers.has(this)) return resolve("refused");
      this.#pending = { resolve, reject, onSteps };
      try {
        this.#thread!.post(request, transfer as ArrayBuffer[]);
      } catch {
        // This runtime cannot post a module.
        resolve("refused");
      }
    }).finally(() => this.#pending = undefined);
  }

  /** Cancels the current request. */
  interrupt(): void {
    if (this.#pending) this.#thread!.post("stop");
  }

  /** Only a busy worker keeps the process alive. */
  setBusy(isBusy: boolean): void {
    this.isBusy = isBusy;
    this.#thread?.hold(isBusy);
    if (!isBusy) trim();
  }

  /** Ends the thread, which is the only way to free its memory at once. */
  end(cause?: unknown): void {
    if (!workers.delete(this)) return;
    this.#thread!.stop(cause);
    this.#pending?.reject(cause);
    for (const helper of this.helpers) {
      helper.isRetiring = true;
      if (!helper.isBusy) helper.end();
    }
    for (const worker of workers) worker.helpers.delete(this);
  }
}

/** Tells an outcome from a message that the runtime or a preload has posted. */
function isOutcome(reply: Reply): reply is Outcome {
  return ArrayBuffer.isView(reply) || reply === "stopped" ||
    reply === "refused" || reply === "helped";
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, n) => total + n, 0);
}

/** The idle workers, starting with the one that keeps the most memory. */
function idleWorkers(): TaskWorker[] {
  return [...workers].filter(({ isBusy }) => !isBusy)
    .sort((a, b) => b.memory - a.memory);
}

/** Ends idle workers until the rest are within the limits. */
function trim(): void {
  for (const worker of idleWorkers()) {
    const staying = [...workers].filter(({ isRetiring }) => !isRetiring);
    const fits = sum(staying.map(({ memory }) => memory)) <= memoryLimit() &&
      workers.size <= threadLimit();
    if (worker.isRetiring || !fits) worker.end();
  }
}

/** Returns an idle worker or a new one, and marks it as busy. */
function takeWorker(): TaskWorker {
  const worker = idleWorkers()[0] ?? new TaskWorker();
  worker.setBusy(true);
  return worker;
}

/**
 * If a thread is idle, asks it to help with the leader's task, and returns the port
 * through which the leader sends it the memory. It is in `active` while it helps.
 */
function addHelper(
  leader: TaskWorker,
  { module, counts }: Omit<HelpRequest, "leader">,
  active: Set<TaskWorker>,
): MessagePort | undefined {
  let isRecalled = false;
  const giveBack = borrowThread(() => {
    isRecalled = true;
    helper.interrupt();
  });
  if (!giveBack) return;
  const helper = takeWorker();
  const { port1, port2 } = newChannel()!;
  active.add(helper);
  leader.helpers.add(helper);
  (async () => {
    try {
      // It joins in whenever it has started: the leader does not wait for it.
      const isWanted = await helper.ready && !isRecalled && active.has(helper);
      if (!isWanted) port2.close();
      else await helper.ask({ module, counts, leader: port2 }, [port2]);
    } catch (cause) {
      // The leader would wait for ever for the batch that this helper had taken.
      if (active.has(helper)) leader.end(cause);
    } finally {
      active.delete(helper);
      helper.setBusy(false);
      giveBack();
    }
  })();
  return port1;
}

function rangesOf(spans: readonly Span[]): Range[] {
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

/** Sends a task to a worker that has started, and to idle helpers if it is parallel. */
async function assign(
  action: string,
  worker: TaskWorker,
  task: Task,
  onSteps?: (done: number) => void,
): Promise<Outcome> {
  const { kernel, size, input, output } = task;
  const [I = 1, J = 1, K = 1, L = 1] = task.counts;
  const counts: Counts = [I, J, K, L];
  // The threads count the batches in a 32-bit integer.
  const shared = task.parallel && threadLimit() > 1 && canShareMemory() &&
    I * J * K < 2 ** 30 && moduleOf(kernel, true);
  const module = shared || moduleOf(kernel)!;
  const id = ids.get(module) ?? ids.size;
  ids.set(module, id);
  worker.memories.set(id, Math.max(worker.memories.get(id) ?? 0, size / 1024));

  const words = pack(input);
  const active = new Set<TaskWorker>();
  const helpers: MessagePort[] = [];
  while (shared && helpers.length < K - 1) {
    const port = addHelper(worker, { module, counts }, active);
    if (!port) break;
    helpers.push(port);
  }
  trim();
  const request: LeadRequest = {
    module: worker.modules.has(id) ? undefined : module,
    counts,
    id,
    size,
    words,
    input: rangesOf(input),
    output: rangesOf(output),
    isWatched: !!onSteps,
    helpers: shared ? helpers : undefined,
  };
  try {
    const outcome = await worker.ask(
      request,
      [words.buffer, ...helpers],
      onSteps,
    );
    if (outcome !== "refused") worker.modules.add(id);
    return outcome;
  } catch (cause) {
    throw new Error(`Cannot ${action}: its worker died`, { cause });
  } finally {
    // If the request was never posted or the leader died, the helpers would wait
    // for ever, so they are ended. Posting detaches `words`.
    const isPosted = words.length === 0;
    if (!isPosted) wipe(words);
    const left = [...active];
    active.clear();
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
  if (isWasmFatalInWorkers()) return false;
  // Compiling and starting a thread each take much of a time slice.
  await orAbort(pause(1), signal);
  const worker = takeWorker();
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
