// Starts one of a pool's workers.

import { builtin } from "../_core/runtime.ts";
import {
  type Listener,
  nodeThreads,
  startModule,
  type Thread,
  webThread,
} from "../_core/thread.ts";
import type { Order, Reply } from "./protocol.ts";

interface DenoHost {
  Deno?: { permissions: { querySync(wanted: object): { state: string } } };
}

/** Starts a worker. Where none can start, it throws or the thread dies. */
export function startThread(listener: Listener<Reply>): Thread<Order> {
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
