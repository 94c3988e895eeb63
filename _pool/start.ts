// Starts one of a pool's workers, however the package arrived.

import { builtin } from "../_core/runtime.ts";
import {
  type Listener,
  nodeThreads,
  startModule,
  type Thread,
  webThread,
} from "../_async/thread.ts";
import type { Order, Reply } from "./protocol.ts";

/** Resolves to a worker that has answered, and rejects where none can start. */
export type Start = (listener: Listener<Reply>) => Promise<Thread<Order>>;

type Way = (listener: Listener<Reply>) => Thread<Order>;

interface DenoGlobal {
  Deno?: { permissions: { querySync(wanted: object): { state: string } } };
}

/** The way to fall back on, once it has worked where the file did not. */
let fallback: Way | undefined;

/** Starts a worker from its file, or else from its text. */
export async function startWorker(
  listener: Listener<Reply>,
): Promise<Thread<Order>> {
  try {
    return await greet(fallback ?? fromFile, listener);
  } catch (error) {
    const { workerText } = await import("./bundled.ts");
    if (!workerText) throw error;
    const fromText: Way = (listener) => startModule(workerText, listener);
    const thread = await greet(fromText, listener);
    fallback = fromText;
    return thread;
  }
}

/** Starts a worker one way. `listener` hears of it only after it has answered. */
function greet(way: Way, listener: Listener<Reply>): Promise<Thread<Order>> {
  return new Promise((resolve, reject) => {
    let isReady = false;
    const thread = way({
      replied(reply) {
        if (isReady) return listener.replied(reply);
        isReady = true;
        resolve(thread);
      },
      died(cause) {
        if (isReady) return listener.died(cause);
        Promise.resolve(thread.stop()).catch(() => {});
        reject(cause);
      },
    });
    thread.post({ xhash: "hello" });
  });
}

function fromFile(listener: Listener<Reply>): Thread<Order> {
  if (nodeThreads()) {
    checkPermission();
    return startModule(launcher(), listener, true);
  }
  try {
    // Bundlers that emit workers look for exactly this form.
    const worker = new Worker(new URL("./xhash_worker.js", import.meta.url), {
      type: "module",
    });
    return webThread(worker, listener);
  } catch {
    // A worker cannot start from another origin, but can import from one.
    return startModule(launcher(), listener);
  }
}

/** Not `new URL(name, import.meta.url)`: bundlers warn of that, or copy the file. */
function entry(): URL {
  return new URL(import.meta.url.replace(/[^/]*([?#].*)?$/, "xhash_worker.js"));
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
    (globalThis as DenoGlobal).Deno?.permissions.querySync({
      name: "read",
      path,
    });
  if (status && status.state !== "granted") {
    throw new Error("Cannot start worker: it needs --allow-read");
  }
}
