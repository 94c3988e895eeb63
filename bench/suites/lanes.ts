// SIMD lanes against one message at a time, for each algorithm's `lanesUpTo`.

import { hashMany, md5, ripemd160, sha1, sha256, sha512 } from "../../mod.ts";
import { type Contest, cut, sample } from "../race.ts";

export default function lanes(): Contest[] {
  const all = sample(65536);
  return [md5, sha1, sha256, sha512, ripemd160].flatMap((hash) => {
    const pinned = hash.with({ engine: "wasm" });
    return [32, 128, 256, 512, 1024, 2048, 4096, 8192].map((size) => {
      const messages = cut(all, size);
      return {
        group: hash.name,
        name: `${size} B`,
        bytes: all.length,
        ours: () => hashMany(pinned, messages),
        peers: { alone: () => messages.map((message) => hash.hash(message)) },
      };
    });
  });
}
