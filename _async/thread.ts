// Starts a worker thread, as Node's `Worker` or as the web's.

import { builtin, host } from "../_core/runtime.ts";
import { isWasmFatalInWorkers, reserveAddressSpace } from "./address_space.ts";
import { nodeWorkerOptions } from "./node_options.ts";

/** A handle on a worker, which keeps the process alive until told otherwise. */
export interface Thread<Request> {
  /** Whether it is a web `Worker`. Such a worker cannot read files by path. */
  readonly isWeb: boolean;
  post(request: Request, transfer?: ArrayBuffer[]): void;
  /** Sets whether the thread keeps the process alive. */
  hold(isHeld: boolean): void;
  /** Ends the thread at once. It may return a promise that resolves at the end. */
  stop(): unknown;
}

/** The callbacks for a thread's messages and for its end. */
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

interface UrlPolicy {
  createScriptURL(address: string): string;
}

interface WebGlobals {
  crossOriginIsolated?: boolean;
  trustedTypes?: { createPolicy(name: string, rules: UrlPolicy): UrlPolicy };
}

/**
 * Returns `node:worker_threads`, where there is one. It is preferred on Deno and
 * Bun too, because Deno's web `Worker` always keeps the process alive.
 */
export function nodeThreads(): NodeThreads | undefined {
  return builtin<NodeThreads>("node:worker_threads");
}

/** Whether threads can share memory. A page must be cross-origin isolated. */
export function canShareMemory(): boolean {
  return typeof SharedArrayBuffer === "function" &&
    (globalThis as WebGlobals).crossOriginIsolated !== false;
}

/**
 * Starts a worker that needs no file and no permission. `script` must call
 * `listen((post) => (request) => {})`, where `post(reply, transfer?)` answers.
 * Where no worker can start, this throws, or the thread dies before it replies.
 */
export function startScript<Request, Reply>(
  script: string,
  listener: Listener<Reply>,
): Thread<Request> {
  const onNode = `import { parentPort } from "node:worker_threads";
    const listen = (serve) => parentPort.on("message",
      serve((reply, transfer = []) => parentPort.postMessage(reply, transfer)));`;
  const onWeb = `const listen = (serve) => {
    const receive = serve((reply, transfer = []) => postMessage(reply, transfer));
    self.onmessage = ({ data }) => receive(data);
  };`;
  return startModule(onNode + script, listener, { webText: onWeb + script });
}

interface ModuleOptions {
  /** Whether Node runs the process's `--import` and `--require` in the worker. */
  runsPreloads?: boolean;
  /** The text for a web `Worker`, if that differs. */
  webText?: string;
}

/** Starts a worker from the text of a module. */
export function startModule<Request, Reply>(
  text: string,
  listener: Listener<Reply>,
  { runsPreloads = false, webText = text }: ModuleOptions = {},
): Thread<Request> {
  const threads = nodeThreads();
  if (threads) {
    const reservation = reserveAddressSpace();
    if (isWasmFatalInWorkers()) text = `delete globalThis.WebAssembly;${text}`;
    try {
      // Node accepts only `file:` and `data:` URLs, and a worker that inherits the
      // flags of `node --eval` can start only from a `data:` URL.
      const worker = new threads.Worker(
        new URL(`data:text/javascript,${encodeURIComponent(text)}`),
        { ...nodeWorkerOptions(runsPreloads), ...reservation.options },
      );
      worker.on("online", reservation.release);
      worker.on("exit", reservation.release);
      return nodeThread(worker, listener);
    } catch (error) {
      reservation.release();
      // Node's `Worker` throws in Electron's renderer, so fall back to the web
      // `Worker`. On Deno and Bun both are the same thread, and would fail alike.
      if (!("Worker" in globalThis) || host.Deno || host.Bun) throw error;
    }
  }
  const blob = new Blob([webText], { type: "text/javascript" });
  const address = URL.createObjectURL(blob);
  const revoke = () => URL.revokeObjectURL(address);
  try {
    return webThread(newWebWorker(address), listener, revoke);
  } catch (error) {
    revoke();
    throw error;
  }
}

/** Returns the handle on Node's `Worker`. */
function nodeThread<Request, Reply>(
  worker: NodeWorker,
  listener: Listener<Reply>,
): Thread<Request> {
  worker.on("message", listener.replied);
  worker.on("messageerror", listener.died);
  worker.on("error", listener.died);
  worker.on("exit", (code) => listener.died(`it exited with code ${code}`));
  return {
    isWeb: false,
    post: (request, transfer = []) => worker.postMessage(request, transfer),
    hold: (isHeld) => isHeld ? worker.ref() : worker.unref(),
    stop: () => worker.terminate(),
  };
}

/** The Trusted Types policy, once a page has needed one. It is never exposed. */
let policy: UrlPolicy | undefined;

/** Starts a web `Worker`. `address` must be the URL of this library's own code. */
export function newWebWorker(address: string): Worker {
  const start = () =>
    new Worker(policy?.createScriptURL(address) ?? address, { type: "module" });
  try {
    return start();
  } catch (error) {
    // A page that enforces Trusted Types refuses a string with a TypeError.
    const { trustedTypes } = globalThis as WebGlobals;
    if (policy || !trustedTypes || !(error instanceof TypeError)) throw error;
    policy = trustedTypes.createPolicy("xhash", { createScriptURL: String });
    return start();
  }
}

/** Returns the handle on a web `Worker`. */
export function webThread<Request, Reply>(
  worker: Worker,
  listener: Listener<Reply>,
  afterStop?: () => void,
): Thread<Request> {
  worker.onmessage = ({ data }) => listener.replied(data);
  worker.onmessageerror = () => listener.died("a message could not be read");
  worker.onerror = (event) => {
    event.preventDefault();
    listener.died(event.message ?? "it could not be loaded");
  };
  return {
    isWeb: true,
    post: (request, transfer = []) => worker.postMessage(request, transfer),
    hold() {},
    stop() {
      worker.terminate();
      afterStop?.();
    },
  };
}
