// Starts one of a pool's workers, whether the package is installed, bundled or
// loaded from a URL.

import { attempt, builtin, host } from "../_core/runtime.ts";
import { type Launch, supervise } from "../_async/lifecycle.ts";
import {
  type Listener,
  newWebWorker,
  nodeThreads,
  startModule,
  type Thread,
  webThread,
} from "../_async/thread.ts";
import type { Reply, Request } from "./protocol.ts";

/** Resolves to a worker that is ready, and rejects where none can start. */
export type Start = (listener: Listener<Reply>) => Promise<Thread<Request>>;

type Launcher = Launch<Request, Reply>;

interface DenoGlobal {
  Deno?: { permissions: { querySync(wanted: object): { state: string } } };
}

/** The launcher that worked last, so that those that failed are not tried again. */
let knownLauncher: Launcher | undefined;

/** Starts a worker from its file, or else from its text. */
export async function startWorker(
  listener: Listener<Reply>,
): Promise<Thread<Request>> {
  let cause: unknown;
  for (const launch of knownLauncher ? [knownLauncher] : fileLaunchers()) {
    try {
      return await launchAndWait(launch, listener);
    } catch (error) {
      cause = error;
    }
  }
  const { workerText } = await import("./bundled.ts");
  if (!workerText) throw cause;
  return await launchAndWait(
    (listener) => startModule(workerText, listener),
    listener,
  );
}

/** Starts a worker with one launcher, and waits for its greeting. */
async function launchAndWait(
  launch: Launcher,
  listener: Listener<Reply>,
): Promise<Thread<Request>> {
  const thread = supervise(
    launch,
    (reply) => reply?.xhash === "ready",
    listener,
  );
  thread.post({ xhash: "hello" });
  await thread.ready;
  knownLauncher = launch;
  return thread;
}

function fileLaunchers(): Launcher[] {
  if (!nodeThreads()) return [fromWebFile];
  // Loading the file may need a preload, as with TypeScript or Yarn's archives.
  return host.Deno || host.Bun || import.meta.url?.endsWith(".ts")
    ? [fromFileWithPreloads]
    : [fromFile, fromFileWithPreloads];
}

function fromFile(listener: Listener<Reply>): Thread<Request> {
  checkEntry();
  return startModule(importerText(), listener);
}

function fromFileWithPreloads(listener: Listener<Reply>): Thread<Request> {
  checkEntry();
  return startModule(importerText(), listener, { runsPreloads: true });
}

function fromWebFile(listener: Listener<Reply>): Thread<Request> {
  try {
    // Bundlers that emit workers look for exactly this form.
    const worker = new Worker(new URL("./xhash_worker.js", import.meta.url), {
      type: "module",
    });
    return webThread(worker, listener);
  } catch {
    // Trusted Types refuse the form above. And a worker cannot start from another
    // origin, although it can import from one.
    return attempt(() => webThread(newWebWorker(entry().href), listener)) ??
      startModule(importerText(), listener);
  }
}

/**
 * Returns the URL of the worker's file. It avoids `new URL(name, import.meta.url)`,
 * because bundlers warn about that form, or copy the file.
 */
function entry(): URL {
  return new URL(import.meta.url.replace(/[^/]*([?#].*)?$/, "xhash_worker.js"));
}

/** Returns a module that imports the worker's file, to start that file indirectly. */
function importerText(): string {
  const address = JSON.stringify(entry());
  const setup = loaderSetup();
  return setup ? `${setup}await import(${address});` : `import ${address};`;
}

/** Under tsx, a worker must register the loader before it can import TypeScript. */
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

/**
 * Throws if the worker's file cannot be read, as happens in a bundle. A worker
 * that found this out for itself would first run the preloads, and Deno would ask
 * for a permission, or print that it has none.
 */
function checkEntry(): void {
  const path = entry();
  if (path.protocol !== "file:") return;
  const { Deno } = globalThis as DenoGlobal;
  const isReadable = Deno
    ? Deno.permissions.querySync({ name: "read", path }).state === "granted"
    : builtin<{ existsSync(path: URL): boolean }>("node:fs")?.existsSync(path);
  if (!isReadable) throw new Error(`Cannot start worker: cannot read ${path}`);
}
