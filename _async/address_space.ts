// Keeps workers within `ulimit -v`, which shared hosts set. V8 reserves hundreds
// of MiB of address space for each worker, and aborts the process if it cannot.

import { attempt, builtin, host } from "../_core/runtime.ts";

const MiB = 2 ** 20;

/** The address space for a worker's compiled code, in MiB. V8's default is 512. */
const CODE_RANGE = 32;

/** What workers must leave free, for the heaps and the buffers to grow into. */
const HEADROOM = 384 * MiB;

/** The workers that are still starting, whose memory /proc does not count yet. */
const starting = /* @__PURE__ */ new Set<object>();

/** Returns the number that `pattern` captures in a file of Linux's /proc/self. */
function readProc(name: string, pattern: RegExp): number | undefined {
  // Deno shows /proc only with every permission, and needs many GiB to start.
  if (host.Deno) return;
  const fs = builtin<{ readFileSync(path: string, as: "latin1"): string }>(
    "node:fs",
  );
  const text = attempt(() => fs?.readFileSync(`/proc/self/${name}`, "latin1"));
  const match = text && pattern.exec(text);
  return match ? Number(match[1]) : undefined;
}

let limit: number | undefined;

/** The bytes of address space that the process may use, or else `Infinity`. */
export function addressSpaceLimit(): number {
  return limit ??= readProc("limits", /^Max address space +(\d+)/m) ?? Infinity;
}

/** Whether this is V8 14 or later, as in Node 26. An unknown runtime counts as that. */
function hasNewV8(): boolean {
  return !host.Bun && !(parseInt(host.process?.versions?.v8 ?? "") < 14);
}

/**
 * Whether a worker must not try WebAssembly. Each instance reserves gigabytes, and
 * where that fails, Node 26 ends the worker instead of throwing an error.
 */
export function isWasmFatalInWorkers(): boolean {
  return addressSpaceLimit() < Infinity && hasNewV8();
}

/**
 * The peak address space of a worker that starts with `CODE_RANGE`. Once it has
 * started, it was measured to keep 108 MiB on Node 20 to 24, and 395 MiB on Node 26.
 */
function workerSize(): number {
  return (hasNewV8() ? 512 : 192) * MiB;
}

/**
 * Counts one more worker against the limit, or throws if it would not fit. Give
 * `options` to the worker, and call `release` once it runs or has failed to start.
 */
export function reserveAddressSpace(): { options?: object; release(): void } {
  if (addressSpaceLimit() === Infinity) return { release() {} };
  const used = 1024 * (readProc("status", /^VmSize:\s*(\d+)/m) ?? Infinity);
  if (
    used + (starting.size + 1) * workerSize() + HEADROOM > addressSpaceLimit()
  ) {
    throw new RangeError(
      "Cannot start worker: too little address space is left",
    );
  }
  const options = { resourceLimits: { codeRangeSizeMb: CODE_RANGE } };
  starting.add(options);
  return { options, release: () => starting.delete(options) };
}
