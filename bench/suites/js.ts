// The `js` engine against @noble/hashes: short messages first, then long ones.

import { BASE, cellOf, MODERN } from "../cells.ts";
import { NOBLE } from "../noble.ts";
import type { Contest } from "../race.ts";

export default function js(): Contest[] {
  return (["32 B", "1 MiB"] as const).flatMap((work) =>
    [...BASE, ...MODERN].map((hash) =>
      cellOf(work, hash.with({ engine: "js" }), {
        "@noble/hashes": { bytes: NOBLE[hash.name] },
      })
    )
  );
}
