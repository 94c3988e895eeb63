// `wasm` against `native` at each size: an algorithm's `nativeFrom` holds the size
// from which the ratio stays under 1.

import { getHash, listHashes } from "../../registry.ts";
import { type Contest, sample } from "../race.ts";

export default function thresholds(): Contest[] {
  return listHashes().map((name) => getHash(name))
    .filter((hash) => hash.engines().length === 3)
    .flatMap((hash) => {
      const wasm = hash.with({ engine: "wasm" });
      const native = hash.with({ engine: "native" });
      return [32, 128, 256, 512, 1024, 2048, 4096, 16384, 1 << 20].map(
        (bytes) => {
          const data = sample(bytes);
          return {
            group: hash.name,
            name: `${bytes} B`,
            bytes,
            ours: () => wasm.hash(data),
            peers: { native: () => native.hash(data) },
          };
        },
      );
    });
}
