// The `signal` and `onProgress` options, which cancel long work and report on it.

import { checkOptions, kindOf } from "../_core/input.ts";

/**
 * Returns a checked copy of `signal` and `onProgress`, and of the options that
 * `more` names.
 */
export function readOptions<
  Options extends { signal?: AbortSignal; onProgress?: unknown },
>(
  action: string,
  options: Options | undefined,
  more: readonly string[] = [],
): Partial<Options> {
  const names = ["signal", "onProgress", ...more];
  checkOptions(action, options, names);
  const { signal, onProgress } = options ?? {};
  const wrong = (key: string, value: unknown, wanted: string) =>
    new TypeError(
      `Cannot ${action}: "${key}" is ${kindOf(value)}, expected ${wanted}`,
    );
  if (signal !== undefined && !isSignal(signal)) {
    throw wrong("signal", signal, "an AbortSignal");
  }
  if (onProgress !== undefined && typeof onProgress !== "function") {
    throw wrong("onProgress", onProgress, "a function");
  }
  // A spread would miss getters and inherited values.
  return Object.fromEntries(
    names.map((name) => [name, options?.[name as keyof Options]]),
  ) as Partial<Options>;
}

function isSignal(value: AbortSignal | null): boolean {
  return typeof value?.aborted === "boolean" &&
    typeof value.addEventListener === "function";
}

/** The signals of React Native and older jsdom have no `reason`. */
function reasonOf(signal: AbortSignal): unknown {
  if (signal.reason !== undefined) return signal.reason;
  const error = new Error("The operation was aborted");
  return Object.assign(error, { name: "AbortError" });
}

/** Throws the reason of a signal that has aborted. Some signals lack `throwIfAborted`. */
export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw reasonOf(signal);
}

type Abort = (reason: unknown) => void;

const watchersOf = /* @__PURE__ */ new WeakMap<AbortSignal, Set<Abort>>();

function tellWatchers(this: AbortSignal): void {
  const reason = reasonOf(this);
  for (const abort of watchersOf.get(this) ?? []) abort(reason);
}

/**
 * Calls `abort` when `signal` aborts, and returns the function that stops
 * watching. If `signal` is already aborted, `abort` is never called. The watchers
 * of a signal share one listener, because Node warns about 11 listeners, and
 * adding each takes linear time.
 */
export function onAbort(
  signal: AbortSignal | undefined,
  abort: Abort,
): () => void {
  if (!signal) return () => {};
  const watchers = watchersOf.get(signal) ?? new Set();
  watchersOf.set(signal, watchers);
  if (watchers.size === 0) signal.addEventListener("abort", tellWatchers);
  watchers.add(abort);
  return () => {
    watchers.delete(abort);
    if (watchers.size === 0) signal.removeEventListener("abort", tellWatchers);
  };
}

/** Settles as `work` does, unless `signal` aborts first. */
export function orAbort<T>(
  work: T | Promise<T>,
  signal: AbortSignal | undefined,
): T | Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    if (signal.aborted) reject(reasonOf(signal));
    const stopWatching = onAbort(signal, reject);
    Promise.resolve(work).finally(stopWatching).then(resolve, reject);
  });
}

/** A minimal `AbortController` for internal use, since the global may be missing. */
export function newSignal(): { signal: AbortSignal; abort(): void } {
  const ignore = () => {};
  const own = {
    aborted: false,
    addEventListener: ignore,
    removeEventListener: ignore,
  };
  const signal = own as unknown as AbortSignal;
  return {
    signal,
    abort() {
      own.aborted = true;
      tellWatchers.call(signal);
    },
  };
}
