// The `wasm` engine against the WebAssembly libraries.

import { BASE, cellOf, CHECKSUMS, MODERN } from "../cells.ts";
import { peersOf } from "../peers.ts";
import type { Contest } from "../race.ts";

export default function wasm(): Promise<Contest[]> {
  return Promise.all([...BASE, ...MODERN, ...CHECKSUMS].map(async (hash) => {
    const peers = Object.entries(await peersOf(hash.name))
      .filter(([library]) => /wasm|as-sha256/.test(library));
    const pinned = hash.with({ engine: "wasm" });
    return cellOf("1 MiB", pinned, Object.fromEntries(peers));
  }));
}
