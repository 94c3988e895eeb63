// A worker thread, in each runtime's own way.

import { builtin, host } from "../_core/runtime.ts";

/** The handle on a worker, which keeps the process alive until told otherwise. */
export interface Thread<Order> {
  post(order: Order, transfer?: ArrayBuffer[]): void;
  /** Says whether the thread keeps the process alive. */
  hold(isHeld: boolean): void;
  /** Ends the thread at once. `died` may be called for it. */
  stop(): unknown;
}

/** What a thread tells its owner. `died` may be called more than once. */
export interface Listener<Reply> {
  replied(reply: Reply): void;
  died(cause: unknown): void;
}

interface NodeWorker {
  on(event: string, listener: (value: never) => void): void;
  postMessage(message: unknown, transfer: ArrayBuffer[]): void;
  ref(): void;
  unref(): void;
  terminate(): unknown;
}

interface NodeThreads {
  Worker: new (entry: URL, options: object) => NodeWorker;
}

/** Node's kind of worker, which Deno and Bun have too: theirs has no `unref`. */
export function nodeThreads(): NodeThreads | undefined {
  return builtin<NodeThreads>("node:worker_threads");
}

/**
 * Starts a worker that needs no file and no permission. `script` is the text of
 * a function `(post) => (order) => {}`, where `post(reply, transfer?)` answers.
 * Where no worker can start, this throws, or the thread dies before it replies.
 */
export function startScript<Order, Reply>(
  script: string,
  listener: Listener<Reply>,
): Thread<Order> {
  const serve = `const receive = (${script})
    ((reply, transfer = []) => port.postMessage(reply, transfer));`;
  return startModule(
    nodeThreads()
      ? `import { parentPort as port } from "node:worker_threads"; ${serve}
        port.on("message", receive);`
      : `const port = self; ${serve}
        port.onmessage = ({ data }) => receive(data);`,
    listener,
  );
}

/**
 * Starts a worker from the text of a module. One that imports the application's
 * files `needsLoaders`: the `--import` and `--require` flags of the process.
 */
export function startModule<Order, Reply>(
  text: string,
  listener: Listener<Reply>,
  needsLoaders = false,
): Thread<Order> {
  const threads = nodeThreads();
  if (!threads) {
    const blob = new Blob([text], { type: "text/javascript" });
    const address = URL.createObjectURL(blob);
    const worker = new Worker(address, { type: "module" });
    return webThread(worker, listener, () => URL.revokeObjectURL(address));
  }
  // Without the flags, a worker would also be free of Node's `--permission`.
  const keepsFlags = needsLoaders ||
    builtin<{ permission?: unknown }>("node:process")?.permission;
  // A worker takes no address but `file:` and `data:`, and the flags of a
  // process that was started with `--eval` suit only the second.
  const worker = new threads.Worker(
    new URL(`data:text/javascript,${encodeURIComponent(text)}`),
    // To inherit the environment, Deno would ask for `--allow-env`.
    host.Deno ? { env: {} } : keepsFlags ? {} : { execArgv: [] },
  );
  worker.on("message", listener.replied);
  worker.on("messageerror", listener.died);
  worker.on("error", listener.died);
  worker.on("exit", (code) => listener.died(`it exited with code ${code}`));
  return {
    post: (order, transfer = []) => worker.postMessage(order, transfer),
    hold: (isHeld) => isHeld ? worker.ref() : worker.unref(),
    stop: () => worker.terminate(),
  };
}

/** Returns the handle on a browser's worker. */
export function webThread<Order, Reply>(
  worker: Worker,
  listener: Listener<Reply>,
  afterStop?: () => void,
): Thread<Order> {
  worker.onmessage = ({ data }) => listener.replied(data);
  worker.onmessageerror = () => listener.died("a message could not be read");
  worker.onerror = (event) => {
    event.preventDefault();
    listener.died(event.message ?? "it could not be loaded");
  };
  return {
    post: (order, transfer = []) => worker.postMessage(order, transfer),
    hold() {},
    stop() {
      worker.terminate();
      afterStop?.();
    },
  };
}
