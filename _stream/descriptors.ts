// Limits how many regular files the asynchronous calls of one thread keep open.
// Pipes and devices do not count: one may wait forever for a writer, or for
// a writer that is itself waiting for another pipe to be opened.

import { onAbort, throwIfAborted } from "../_async/watch.ts";

/** An eighth of 256, the lowest limit that systems commonly give a process. */
export const MAX_OPEN = 32;

interface Waiter {
  readonly count: number;
  /** It is `undefined` once the waiter has aborted. */
  wake?: () => void;
  next?: Waiter;
}

let available = MAX_OPEN;
/** The ends of the queue. It is a linked list, since it can get very long. */
let first: Waiter | undefined, last: Waiter | undefined;

/**
 * Runs `work` once it may open `count` files, at most {@linkcode MAX_OPEN}. It
 * must have closed them by the time that it settles.
 */
export async function withDescriptors<Result>(
  count: number,
  signal: AbortSignal | undefined,
  work: () => Promise<Result>,
): Promise<Result> {
  throwIfAborted(signal);
  if (!first && count <= available) available -= count;
  else await waitInQueue(count, signal);
  try {
    return await work();
  } finally {
    available += count;
    serveQueue();
  }
}

function waitInQueue(count: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const waiter: Waiter = { count, wake: () => resolve(stopWatching()) };
    const stopWatching = onAbort(signal, (reason) => {
      waiter.wake = undefined;
      stopWatching();
      reject(reason);
    });
    if (last) last.next = waiter;
    else first = waiter;
    last = waiter;
  });
}

function serveQueue(): void {
  for (; first; first = first.next) {
    if (!first.wake) continue;
    if (first.count > available) return;
    available -= first.count;
    first.wake();
  }
  last = undefined;
}
