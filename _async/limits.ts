// The queue of the `…Async` password and key functions, and its limits.

import { checkOptions, refuseAfterOptions } from "../_core/input.ts";
import { integer } from "../_core/parameters.ts";
import { attempt, coreCount } from "../_core/runtime.ts";
import { isWorkerd } from "./turn.ts";
import { onAbort } from "./watch.ts";

/** Options for {@linkcode setWorkLimits}. An omitted limit keeps its value. */
export interface WorkLimits {
  /**
   * How many calls run at once, and so how many workers there can be: up to
   * 1024. With 0 they run one at a time on the calling thread. The default is
   * the number of cores, up to 8.
   */
  threads?: number;
  /**
   * The total memory that the running calls may use, in KiB. A call that needs
   * more runs alone.
   *
   * @default {262144}
   */
  memory?: number;
}

/** A thread and some KiB of memory, which a call waits for or holds. */
interface Reservation {
  readonly memory: number;
  /** Called when they are granted. */
  start?(): void;
  /** Set only if the thread is borrowed. Calling it asks for the thread back. */
  recall?(): void;
}

let threads: number | undefined;
let budget = 262144;

const running = /* @__PURE__ */ new Set<Reservation>();
const waiting = /* @__PURE__ */ new Set<Reservation>();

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

/** The total KiB that running calls and idle workers may hold. */
export function memoryLimit(): number {
  return budget;
}

/**
 * Waits in the queue for a thread and `memory` KiB, and resolves to the function
 * that gives them back. `signal` must not have aborted yet.
 */
export function takeThread(
  memory: number,
  signal?: AbortSignal,
): Promise<() => void> {
  return new Promise((resolve, reject) => {
    const giveBack = () => {
      stopPolling?.();
      release(reservation);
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
    const reservation: Reservation = { memory, start };
    waiting.add(reservation);
    admit();
    const stopPolling = needsPolling()
      ? attempt(() => poll(reservation))
      : undefined;
  });
}

/** Whether this is workerd, and no test has faked its timers. */
function needsPolling(): boolean {
  return isWorkerd() && !("clock" in setInterval);
}

/** A heartbeat: on workerd, each running call increments it while it is alive. */
let beats = 0;

/**
 * workerd cancels an HTTP request that only waits for a promise of another
 * request, and a cancelled request never gives its thread back. So each call polls
 * with its own timer until it may start, and drops the running calls if their
 * heartbeat has stopped. Returns the function that stops the timer.
 */
function poll(reservation: Reservation): () => void {
  const { start } = reservation;
  let lastBeats = beats, quietTicks = 0;
  const timer = setInterval(() => {
    quietTicks = lastBeats === beats ? quietTicks + 1 : 0;
    lastBeats = beats;
    if (running.has(reservation)) {
      beats++;
      start!();
    } else if (quietTicks > 50) {
      beats++;
      running.clear();
      admit();
    }
  }, 5);
  reservation.start = undefined;
  return () => clearInterval(timer);
}

/**
 * Takes a thread that is idle, if there is one, and returns the function that
 * gives it back. `recall` is called when someone waits for it.
 */
export function borrowThread(recall: () => void): (() => void) | undefined {
  if (running.size >= threadLimit() || waiting.size > 0) return;
  const reservation = { memory: 0, recall };
  running.add(reservation);
  return () => release(reservation);
}

function release(reservation: Reservation): void {
  waiting.delete(reservation);
  running.delete(reservation);
  admit();
}

/** Starts the calls at the head of the queue that fit. None overtakes another. */
function admit(): void {
  for (const reservation of waiting) {
    if (running.size > 0) {
      let wanted = reservation.memory;
      for (const { memory } of running) wanted += memory;
      if (wanted > budget) return;
      if (running.size >= threadLimit()) return recallOne();
    }
    waiting.delete(reservation);
    running.add(reservation);
    reservation.start?.();
  }
}

/** Asks for one borrowed thread back, if there is one. */
function recallOne(): void {
  const loan = [...running].find(({ recall }) => recall);
  if (!loan) return;
  loan.recall!();
  loan.recall = undefined;
}
