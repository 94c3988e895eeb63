// Digests of objects, with SHA-256. Each library has an encoding of its own, so
// only the digests of canonical JSON can be compared.

import canonicalize from "canonicalize";
import { hash as ohash } from "ohash";
import { encode } from "../../encoding.ts";
import { sha256 } from "../../sha256.ts";
import { hashJson, hashValue } from "../../value.ts";
import type { Contest } from "../race.ts";

const VALUES = {
  "a small object": {
    method: "GET",
    url: "/api/users",
    query: { page: 2, limit: 50, sort: "name" },
    fresh: false,
  },
  "100 rows": {
    total: 100,
    rows: Array.from({ length: 100 }, (_, i) => ({
      id: 1000 + i,
      name: `User ${i}`,
      email: `user${i}@example.com`,
      active: i % 3 > 0,
      score: i * 1.37,
      tags: ["reader", `group-${i % 7}`],
    })),
  },
};

function contestsOf(name: string, value: unknown): Contest[] {
  const againstOhash = {
    name,
    peers: { ohash: () => ohash(value) },
    settle: (digest: unknown) => (digest as string).length >= 32,
  };
  return [{
    ...againstOhash,
    group: "hashValue",
    ours: () => hashValue(sha256, value),
  }, {
    ...againstOhash,
    // ohash returns a string, so this is the same job.
    group: "hashValue, then hex",
    ours: () => encode(hashValue(sha256, value), "hex"),
  }, {
    group: "hashJson",
    name,
    ours: () => hashJson(sha256, value),
    peers: { canonicalize: () => sha256.hash(canonicalize(value)!) },
  }];
}

export default function values(): Contest[] {
  const contests = Object.entries(VALUES)
    .flatMap(([name, value]) => contestsOf(name, value));
  // Traversing a value calls many functions, and without a longer warm-up the race
  // would end before all are optimized.
  for (const { ours, peers } of contests) {
    for (const task of [ours, ...Object.values(peers)]) {
      for (const end = performance.now() + 80; performance.now() < end;) {
        task!();
      }
    }
  }
  return contests;
}
