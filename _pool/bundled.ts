// The worker as one string, for bundlers that emit no file for it. The npm builds
// replace this module with one that has the text.

/** The text of a module that does what `xhash_worker.js` does, or else "". */
export const workerText: string = "";

/**
 * Never called. It puts the worker's files in the pool's module graph, because
 * `deno cache` fetches only that graph, and JSR transpiles only that graph for npm.
 */
function _listWorker(): Promise<unknown> {
  return import("./xhash_worker.js");
}
