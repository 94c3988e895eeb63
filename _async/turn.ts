// Keeps long work from blocking the event loop. All asynchronous work shares one
// time slice in each turn of the loop. A task that finds the slice used up waits in
// a queue for the next turn.

import { builtin } from "../_core/runtime.ts";

/** The milliseconds of work after which the event loop gets a turn. */
export const SLICE_MS = 8;

type Timer = (run: () => void) => unknown;

/** Any of these may be missing, or may be a stub that throws. */
const platform = globalThis as {
  performance?: { now(): number };
  MessageChannel?: typeof MessageChannel;
  setImmediate?: Timer;
  setTimeout?: Timer;
  WebSocketPair?: unknown;
};

let sliceStart = 0, lastTime = 0;
/** The work that was reported since the clock last moved, in milliseconds. */
let unclockedMs = 0;
/** The callbacks that resume the waiting tasks, in order. */
const queue = /* @__PURE__ */ new Set<() => void>();

/** The time in milliseconds. On some platforms it stands still while code runs. */
export function now(): number {
  return platform.performance?.now() ?? Date.now();
}

/**
 * Call this after each step of long work, and await the promise if there is
 * one. `cost` is an estimate of the step's milliseconds, which is used only while
 * the clock stands still. Omit it before the first step: the call then waits only
 * if other tasks are already in the queue.
 */
export function pause(cost = 0): Promise<void> | undefined {
  return (cost > 0 || queue.size > 0) && isUsedUp(cost)
    ? nextTurn()
    : undefined;
}

/** Resolves once timers, I/O and the tasks that are ahead have had their turn. */
export function nextTurn(): Promise<void> {
  return new Promise((wake) => {
    // On workerd a timer ends with its request, so each task needs its own.
    if (isWorkerd()) return afterEvents(() => wake(startSlice()));
    if (queue.size === 0) afterEvents(serveQueue);
    queue.add(wake);
  });
}

/** Of the runtimes, only that of Cloudflare Workers has this global. */
export function isWorkerd(): boolean {
  return !!platform.WebSocketPair;
}

function isUsedUp(cost: number): boolean {
  const time = now();
  unclockedMs = time === lastTime ? unclockedMs + cost : 0;
  lastTime = time;
  // A test's fake clock can also go back.
  return Math.abs(time - sliceStart) + unclockedMs >= SLICE_MS;
}

function startSlice(): void {
  sliceStart = lastTime = now();
  unclockedMs = 0;
}

async function serveQueue(): Promise<void> {
  startSlice();
  for (const wake of queue) {
    wake();
    // The task runs now. If it pauses again, this loop is still serving the queue.
    await undefined;
    queue.delete(wake);
    if (isUsedUp(0)) break;
  }
  if (queue.size > 0) afterEvents(serveQueue);
}

/** Calls `run` in a later turn, through the first mechanism that works here. */
function afterEvents(run: () => void): void {
  for (const schedule of [byImmediate, byMessage, byTimeout]) {
    try {
      if (schedule(run)) return;
    } catch {
      // Next.js's edge runtime has functions that only throw.
    }
  }
  Promise.resolve().then(run);
}

/** Tried first, because on Deno and Bun a chain of messages starves the timers. */
function byImmediate(run: () => void): boolean {
  const timer = builtin<typeof platform>("node:timers")?.setImmediate;
  // The mock from `node:test` can be recognized only by its function's name.
  return !isWorkerd() && timer?.name === "setImmediate" &&
    byTimer(timer, run);
}

/** Unlike timers, messages are not faked by test frameworks or slowed in hidden tabs. */
function byMessage(run: () => void): boolean {
  // workerd delivers a message without letting other events in.
  if (isWorkerd()) return false;
  const channel = newChannel();
  if (!channel) return false;
  const { port1, port2 } = channel;
  const receive = () => {
    port1.close();
    run();
  };
  // To make an event for `onmessage`, Node would load all of `fetch`.
  const { once } = port1 as { once?(event: string, run: () => void): void };
  if (once) once.call(port1, "message", receive);
  else port1.onmessage = receive;
  port2.postMessage(0);
  return true;
}

/**
 * Returns a `MessageChannel`, if the runtime has one. Jest's jsdom hides the
 * global, and Next.js warns if it is named directly.
 */
export function newChannel(): MessageChannel | undefined {
  const Channel = platform.MessageChannel ??
    builtin<typeof platform>("node:worker_threads")?.MessageChannel;
  return Channel && new Channel();
}

function byTimeout(run: () => void): boolean {
  return byTimer(platform.setTimeout, run);
}

function byTimer(timer: Timer | undefined, run: () => void): boolean {
  // The fake timers of Jest and Vitest fire only when a test tells them to.
  if (!timer || "clock" in timer || "mock" in timer) return false;
  timer(run);
  return true;
}
