// A worker thread, in each runtime's own way.

import { builtin, host } from "../_core/runtime.ts";
import type { Order, Reply } from "./protocol.ts";

/** The pool's handle on a worker. */
export interface Thread {
  /** Whether a `Blob` can be posted to it, and read there. */
  readonly takesBlobs: boolean;
  post(order: Order, transfer?: ArrayBuffer[]): void;
  /** Says whether the thread keeps the process alive. */
  hold(isHeld: boolean): void;
  stop(): unknown;
}

/** What a thread tells its pool. `died` may be called more than once. */
export interface Listener {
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

interface DenoHost {
  Deno?: { permissions: { querySync(wanted: object): { state: string } } };
}

type NodeWorkerClass = new (entry: URL, options: object) => NodeWorker;

/** Starts a worker. Where none can start, it throws or the thread dies. */
export function startThread(listener: Listener): Thread {
  // Deno's web `Worker` has no `unref`, so Node's kind comes first.
  const threads = builtin<{ Worker: NodeWorkerClass }>("node:worker_threads");
  return threads ? startNode(threads.Worker, listener) : startWeb(listener);
}

function entry(): URL {
  const name = "xhash_worker.js";
  return new URL(name, import.meta.url);
}

/** A module that imports the entry, for where a worker cannot start from it. */
function launcher(): string {
  const address = JSON.stringify(entry());
  const setup = loaderSetup();
  return setup ? `${setup}await import(${address});` : `import ${address};`;
}

/** Under tsx, a worker can read TypeScript only once it has asked to. */
function loaderSetup(): string {
  const loader = import.meta.url.endsWith(".ts") &&
    builtin<{ execArgv: string[] }>("node:process")?.execArgv
      .map((flag) => flag.replace("--import=", ""))
      .find((flag) => /^tsx$|\/tsx\/dist\/loader\.mjs$/.test(flag));
  if (!loader) return "";
  const from = JSON.stringify(loader === "tsx" ? import.meta.url : loader);
  return `
    import { createRequire } from "node:module";
    import { pathToFileURL } from "node:url";
    const tsx = pathToFileURL(createRequire(${from}).resolve("tsx"));
    (await import(new URL("esm/api/index.mjs", tsx))).register();`;
}

/** Throws where Deno would ask for a permission, or print that it has none. */
function checkPermission(): void {
  const path = entry();
  const status = path.protocol === "file:" &&
    (globalThis as DenoHost).Deno?.permissions.querySync({
      name: "read",
      path,
    });
  if (status && status.state !== "granted") {
    throw new Error("Cannot start worker: it needs --allow-read");
  }
}

function startNode(NodeWorker: NodeWorkerClass, listener: Listener): Thread {
  checkPermission();
  // A worker takes no address but `file:` and `data:`, and the flags of a
  // process that was started with `--eval` suit only the second.
  const worker = new NodeWorker(
    new URL(`data:text/javascript,${encodeURIComponent(launcher())}`),
    // To inherit the environment, Deno would ask for `--allow-env`.
    host.Deno ? { env: {} } : {},
  );
  worker.on("message", listener.replied);
  worker.on("messageerror", listener.died);
  worker.on("error", listener.died);
  worker.on("exit", (code) => listener.died(`it exited with code ${code}`));
  return {
    // Node crashes when a worker reads a slice of a file's `Blob`, and Bun
    // takes twice as long to clone one as to send its pieces.
    takesBlobs: !!host.Deno,
    post: (order, transfer = []) => worker.postMessage(order, transfer),
    hold: (isHeld) => isHeld ? worker.ref() : worker.unref(),
    stop: () => worker.terminate(),
  };
}

function startWeb(listener: Listener): Thread {
  let worker: Worker, address = "";
  try {
    // Bundlers that emit workers look for exactly this form.
    worker = new Worker(new URL("./xhash_worker.js", import.meta.url), {
      type: "module",
    });
  } catch {
    // A worker cannot start from another origin, but can import from one.
    const module = new Blob([launcher()], { type: "text/javascript" });
    worker = new Worker(address = URL.createObjectURL(module), {
      type: "module",
    });
  }
  worker.onmessage = ({ data }) => listener.replied(data);
  worker.onmessageerror = () => listener.died("a message could not be read");
  worker.onerror = (event) => {
    event.preventDefault();
    listener.died(event.message ?? "it could not be loaded");
  };
  return {
    takesBlobs: true,
    post: (order, transfer = []) => worker.postMessage(order, transfer),
    hold() {},
    stop() {
      worker.terminate();
      if (address) URL.revokeObjectURL(address);
    },
  };
}
