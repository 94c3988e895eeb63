// What the engine that runs a suite offers. Whatever it lacks is `undefined`.

// deno-lint-ignore no-explicit-any
const host = globalThis as any;

/** `node:crypto`. */
export const nodeCrypto: typeof import("node:crypto") | undefined = host.process
  ?.getBuiltinModule("node:crypto");

/** The `crc32` of `node:zlib`. */
export const zlibCrc32: ((data: string | Uint8Array) => number) | undefined =
  host.process?.getBuiltinModule("node:zlib").crc32;

/** Bun's own API. */
export const bun = host.Bun;

/** Whether this run has WebAssembly. */
export const hasWasm: boolean = "WebAssembly" in host;

/** Loads a native add-on, which no bundle can hold. */
export function addOn(name: string) {
  return host.requireFromProject?.(name);
}
