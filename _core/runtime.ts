// Detects the features of the runtime, without imports, permissions or side
// effects.

import type { Data } from "./input.ts";

interface Host {
  process?: {
    getBuiltinModule?(name: string): unknown;
    versions?: Record<string, string | undefined>;
  };
  navigator?: { userAgent?: string };
  Deno?: unknown;
  Bun?: Record<string, { hash?(data: Data, digest: Uint8Array): void }> & {
    CryptoHasher: {
      algorithms: string[];
      hash(name: string, data: Data, digest: Uint8Array): void;
    };
  };
  Buffer?: {
    prototype: Record<
      `${string}Slice`,
      ((start?: number, end?: number) => string) | undefined
    >;
  };
  TextEncoder?: typeof TextEncoder;
}

/** The global object, with what some runtimes add to it. */
export const host: Host = globalThis as Host;

/**
 * Returns the result of `use`, or `undefined` if it throws: any global may be
 * missing, or be a stub that throws. A stack overflow is rethrown, so that no
 * caller caches it as a missing feature.
 */
export function attempt<Result>(use: () => Result): Result | undefined {
  try {
    return use();
  } catch (error) {
    if (isStackOverflow(error)) throw error;
  }
}

/** Matches the text, since each JavaScript engine has its own class for this error. */
export function isStackOverflow(error: unknown): boolean {
  return /stack (size|overflow)|recursion/i.test(`${error}`);
}

const asked = /* @__PURE__ */ new Set<string>();

/** Returns a module such as `node:crypto`, where the runtime has it. */
export function builtin<Module>(name: string): Module | undefined {
  // Deno crashes if the stack overflows while it loads a module. These arguments
  // take more of the stack than loading does, so any overflow happens here instead.
  if (host.Deno && !asked.has(name)) Array.of(...Array(1 << 14));
  asked.add(name);
  return attempt(() => host.process?.getBuiltinModule?.(name) as Module);
}

/** A tuning value that was measured on each runtime. Browsers use Node's. */
export interface ByRuntime<Value> {
  readonly node?: Value;
  readonly deno?: Value;
  readonly bun?: Value;
}

/** Returns the value for this runtime, if there is one. */
export function forRuntime<Value>(
  figures: ByRuntime<Value> | undefined,
): Value | undefined {
  return figures?.[host.Bun ? "bun" : host.Deno ? "deno" : "node"];
}

/** WebAssembly memory is little-endian, and typed arrays follow the CPU. */
export function isLittleEndian(): boolean {
  return !!new Uint8Array(Uint16Array.of(1).buffer)[0];
}

/**
 * Compiles and instantiates a module, and returns its exports. Returns `undefined`
 * where WebAssembly is missing, lacks SIMD or is forbidden.
 */
export function instantiate<Exports>(
  emit: () => Uint8Array<ArrayBuffer>,
): Exports | undefined {
  if (!isLittleEndian()) return;
  return attempt(() => {
    const { Instance, Module } = WebAssembly;
    return new Instance(new Module(emit())).exports as Exports;
  });
}

/** How many threads can run at once. Deno's `node:os` would ask for permission. */
export function coreCount(): number {
  return globalThis.navigator?.hardwareConcurrency ??
    builtin<{ availableParallelism(): number }>("node:os")
      ?.availableParallelism() ??
    1;
}
