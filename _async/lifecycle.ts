// The lifecycle of a worker, shared by pools and password workers. A worker starts,
// sends a greeting to say that it is ready, replies to requests, and ends once.

import type { Listener, Thread } from "./thread.ts";

/** Starts a thread, or throws. The thread may call `listener.died` more than once. */
export type Launch<Request, Reply> = (
  listener: Listener<Reply>,
) => Thread<Request>;

/** A thread whose `post` and `hold` do nothing once it has ended. */
export interface Supervised<Request> extends Thread<Request> {
  /** Resolves at the greeting, and rejects if the thread ends before that. */
  readonly ready: Promise<void>;
  /** Ends the thread, and reports `cause` to the listener. It never rejects. */
  stop(cause?: unknown): Promise<void>;
}

/**
 * Launches a thread, and throws if `launch` does. `listener` is not called until
 * the greeting has arrived. It then gets each reply, and `died` exactly once,
 * whether the thread fails or is stopped.
 */
export function supervise<Request, Reply>(
  launch: Launch<Request, Reply>,
  isGreeting: (message: Reply) => boolean,
  listener: Listener<Reply>,
): Supervised<Request> {
  let state: "starting" | "running" | "ended" = "starting";
  let greeted: () => void, failed: (cause: unknown) => void;

  function replied(message: Reply): void {
    if (state === "running") listener.replied(message);
    // Other messages may come first: `node --watch` and preloads post their own.
    else if (state === "starting" && isGreeting(message)) {
      state = "running";
      greeted();
    }
  }

  async function stop(cause: unknown = "it was stopped"): Promise<void> {
    const before = state;
    if (before === "ended") return;
    state = "ended";
    const stopped = Promise.resolve(thread.stop()).catch(() => {});
    if (before === "starting") failed(cause);
    else listener.died(cause);
    await stopped;
  }

  const thread = launch({ replied, died: stop });
  return {
    isWeb: thread.isWeb,
    ready: new Promise((resolve, reject) => {
      greeted = resolve;
      failed = reject;
    }),
    post(request, transfer) {
      if (state !== "ended") thread.post(request, transfer);
    },
    hold(isHeld) {
      if (state !== "ended") thread.hold(isHeld);
    },
    stop,
  };
}
