// The hashes of `node:crypto`, declared here so that users need no Node types.

import type { Data } from "./input.ts";
import { builtin } from "./runtime.ts";

/** Node's `Hash`. Only hashes with output of any length take the options. */
export interface NodeHash {
  update(data: Uint8Array): unknown;
  copy(options?: { outputLength: number }): NodeHash;
  digest(): Uint8Array;
  digest(encoding: "hex"): string;
}

/** What the core uses of the module. */
interface NodeHashes {
  createHash(name: string, options?: { outputLength: number }): NodeHash;
  hash?(name: string, data: Data, encoding: "hex" | "latin1"): string;
}

/**
 * Returns `node:crypto`, where the runtime has it. `Used` declares the members that
 * the caller needs. Any member may be missing, or be a stub that throws.
 */
export function cryptoModule<Used = NodeHashes>(): Used | undefined {
  return builtin("node:crypto");
}
