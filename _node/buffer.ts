// Finds the `Buffer` that the rest of the program uses.
//
// Bundlers that supply a `Buffer` (webpack's `ProvidePlugin`, esbuild's `inject`,
// Vite's polyfills) set no global. They rewrite the bare name in each module that
// has it, and add their polyfill to the bundle. So the name is in this module alone,
// which a bundle leaves out unless it makes Buffers.

import { builtin } from "../_core/runtime.ts";

/** The part of `Buffer` that is used here. */
export interface BufferClass {
  from(text: string, encoding: string): Uint8Array;
  alloc(size: number): Uint8Array;
}

declare const Buffer: Partial<BufferClass> | undefined;

/**
 * Returns a new `Buffer` of zeros, or `undefined` where the program has no
 * `Buffer`.
 */
export function allocateBuffer(size: number): Uint8Array | undefined {
  // A bundle may supply an empty stub, and the global may be set at any time.
  const supplied = typeof Buffer === "undefined" ? undefined : Buffer;
  return supplied?.alloc?.(size) ??
    (globalThis as { Buffer?: typeof supplied }).Buffer?.alloc?.(size) ??
    builtin<{ Buffer: BufferClass }>("node:buffer")?.Buffer.alloc(size);
}
