// Many short updates through `@x/hash/node`, as a bundler makes them.

import { builtin } from "../../_core/runtime.ts";
import * as ours from "../../node.ts";
import type { Contest } from "../race.ts";

type CreateHash = typeof ours.createHash;

const WORDS = Array.from(
  { length: 32 },
  (_, i) => `./src/module-${i}.js`.slice(0, 8 + i % 12),
);
const PIECES = {
  "32 short strings": WORDS,
  "32 short arrays": WORDS.map((word) => new TextEncoder().encode(word)),
  "1,024 short strings": Array(32).fill(WORDS).flat(),
};

export default function smallUpdates(): Contest[] {
  const node = builtin<{ createHash: CreateHash }>("node:crypto");
  return Object.entries(PIECES).flatMap(([group, pieces]) =>
    ["md5", "sha1", "sha256"].map((name) => ({
      group,
      name,
      // The loop is written twice, so that each library has its own call sites.
      ours() {
        const hash = ours.createHash(name);
        for (const piece of pieces) hash.update(piece);
        return hash.digest("hex");
      },
      peers: {
        "node:crypto": node && (() => {
          const hash = node.createHash(name);
          for (const piece of pieces) hash.update(piece);
          return hash.digest("hex");
        }),
      },
    }))
  );
}
