// The queue of the `…Async` password and key functions, and its limits.

import { checkOptions, refuseAfterOptions } from "./input.ts";
import { integer } from "./parameters.ts";
import { coreCount } from "./runtime.ts";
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

interface Waiter {
  readonly memory: number;
  start(): void;
}

let threads: number | undefined;
let budget = 262144;

/** The threads and KiB that are taken. */
let running = 0, used = 0;
const waiting = /* @__PURE__ */ new Set<Waiter>();
/** For each thread that is only borrowed, how to ask for it back. */
const loans = /* @__PURE__ */ new Set<() => void>();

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
    const stopWatching = onAbort(signal, (reason) => {
      stopWatching();
      waiting.delete(waiter);
      reject(reason);
      admit();
    });
    const waiter = {
      memory,
      start() {
        stopWatching();
        resolve(take(memory));
      },
    };
    waiting.add(waiter);
    admit();
  });
}

/**
 * Takes a thread that is idle, if there is one, and returns the function that
 * gives it back. `recall` is called when someone waits for it.
 */
export function borrowThread(recall: () => void): (() => void) | undefined {
  if (running >= threadLimit() || waiting.size > 0) return;
  const giveBack = take(0);
  loans.add(recall);
  return () => {
    loans.delete(recall);
    giveBack();
  };
}

function take(memory: number): () => void {
  running++;
  used += memory;
  return () => {
    running--;
    used -= memory;
    admit();
  };
}

/** Starts those at the head of the line that fit. None overtakes another. */
function admit(): void {
  for (const waiter of waiting) {
    if (running > 0 && used + waiter.memory > budget) return;
    if (running > 0 && running >= threadLimit()) {
      const [recall] = loans;
      if (loans.delete(recall)) recall();
      return;
    }
    waiting.delete(waiter);
    waiter.start();
  }
}
