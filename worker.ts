/**
 * A worker's script, for code that was written for rusha's worker. It answers
 * `{ id, data }` with `{ id, hash }`, the SHA-1 of `data` in hex, or else with
 * `{ id, error }`. `data` is a `Blob`, bytes, or a string as UTF-8. Outside a
 * worker, importing this module does nothing. For new code, use `@x/hash/pool`.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 *
 * const address = import.meta.resolve("@x/hash/worker");
 * const worker = new Worker(address, { type: "module" });
 * worker.postMessage({ id: 1, data: "abc" });
 * const reply = await new Promise((resolve) => {
 *   worker.onmessage = ({ data }) => resolve(data);
 * });
 * worker.terminate();
 * assertEquals(reply, {
 *   id: 1,
 *   hash: "a9993e364706816aba3e25717850c26c9cd0d89d",
 * });
 * ```
 *
 * @module
 */

import { serve } from "./_pool/serve.ts";

serve();
