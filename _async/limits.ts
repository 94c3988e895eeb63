// The queue of the `…Async` password and key functions, and its limits.

import { checkOptions, refuseAfterOptions } from "../_core/input.ts";
import { integer } from "../_core/parameters.ts";
import { attempt, coreCount } from "../_core/runtime.ts";
import { onAbort } from "./watch.ts";

/** Options for {@linkcode setWorkLimits}. One that is left out stays as it is. */
export interface WorkLimits {
  /**
   * How many calls run at once, and so how many workers there can be: up to
   * 1024. With 0 they run one at a time on the calling thread. At first it is
   * the number of cores, and 8 at most.
   */
  threads?: number;
  /**
   * The KiB that the running calls may use between them. A call that needs more
   * runs alone.
   *
   * @default {262144}
   */
  memory?: number;
}

/** A thread and some KiB, which are wanted or taken. */
interface Claim {
  readonly memory: number;
  /** Called when they are granted. */
  start?(): void;
  /** Given if the thread is only borrowed: asks for it back. */
  recall?(): void;
}

let threads: number | undefined;
let budget = 262144;

const running = /* @__PURE__ */ new Set<Claim>();
const waiting = /* @__PURE__ */ new Set<Claim>();

/**
 * Sets how many of the `…Async` password and key functions run at once. The
 * rest wait in order. Calls that are already running are left to finish.
 *
 * @param limits The number of threads, and the memory in KiB.
 * @throws {TypeError} If a limit is unknown, or is not a number.
 * @throws {RangeError} If a limit is out of range. Neither is then changed.
 *
 * @example Keep log-ins to two cores and 64 MiB
 * ```ts
 * import { setWorkLimits } from "@x/hash/kdf/password";
 *
 * setWorkLimits({ threads: 2, memory: 65536 });
 * ```
 */
export function setWorkLimits(limits: WorkLimits): void {
  const action = "set work limits";
  refuseAfterOptions(action, arguments[1]);
  checkOptions(action, limits ?? null, ["threads", "memory"]);
  const { threads: count = threadLimit(), memory = budget } = limits;
  integer(0, 1024)(count, `Cannot ${action}: "threads"`);
  integer(1, Number.MAX_SAFE_INTEGER)(memory, `Cannot ${action}: "memory"`);
  threads = count;
  budget = memory;
  admit();
}

/** The most workers that there may be. */
export function threadLimit(): number {
  // A container reports the cores of its host, however few it may use.
  return threads ??= Math.min(coreCount(), 8);
}

/** The KiB that calls and idle workers may hold between them. */
export function memoryLimit(): number {
  return budget;
}

/**
 * Waits in line for a thread and `memory` KiB, and resolves to the function
 * that gives them back. `signal` must not have aborted yet.
 */
export function takeThread(
  memory: number,
  signal?: AbortSignal,
): Promise<() => void> {
  return new Promise((resolve, reject) => {
    const giveBack = () => {
      stopPolling?.();
      release(claim);
    };
    const stopWatching = onAbort(signal, (reason) => {
      stopWatching();
      giveBack();
      reject(reason);
    });
    const start = () => {
      stopWatching();
      resolve(giveBack);
    };
    const claim: Claim = { memory, start };
    waiting.add(claim);
    admit();
    const stopPolling = needsPolling() ? attempt(() => poll(claim)) : undefined;
  });
}

/** Whether this is workerd, and no test has faked its timers. */
function needsPolling(): boolean {
  return "WebSocketPair" in globalThis && !("clock" in setInterval);
}

/** Goes up for as long as a call that is running on workerd is alive. */
let beats = 0;

/**
 * On workerd, a request is cancelled if it waits for another, and one that is
 * cancelled never gives its thread back. So each call keeps a timer of its own,
 * starts from that, and clears the way if those ahead have fallen silent.
 * Returns the function that stops the timer.
 */
function poll(claim: Claim): () => void {
  const { start } = claim;
  let heard = beats, silence = 0;
  const timer = setInterval(() => {
    silence = heard === beats ? silence + 1 : 0;
    heard = beats;
    if (running.has(claim)) {
      beats++;
      start!();
    } else if (silence > 50) {
      beats++;
      running.clear();
      admit();
    }
  }, 5);
  claim.start = undefined;
  return () => clearInterval(timer);
}

/**
 * Takes a thread that is idle, if there is one, and returns the function that
 * gives it back. `recall` is called when someone waits for it.
 */
export function borrowThread(recall: () => void): (() => void) | undefined {
  if (running.size >= threadLimit() || waiting.size > 0) return;
  const claim = { memory: 0, recall };
  running.add(claim);
  return () => release(claim);
}

function release(claim: Claim): void {
  waiting.delete(claim);
  running.delete(claim);
  admit();
}

/** Starts those at the head of the line that fit. None overtakes another. */
function admit(): void {
  for (const claim of waiting) {
    if (running.size > 0) {
      let wanted = claim.memory;
      for (const { memory } of running) wanted += memory;
      if (wanted > budget) return;
      if (running.size >= threadLimit()) return recallOne();
    }
    waiting.delete(claim);
    running.add(claim);
    claim.start?.();
  }
}

function recallOne(): void {
  const loan = [...running].find(({ recall }) => recall);
  if (!loan) return;
  loan.recall!();
  loan.recall = undefined;
}
