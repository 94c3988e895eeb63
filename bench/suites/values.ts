// Digests of objects, with SHA-256. Each library has an encoding of its own, so
// only canonical JSON can be compared: the others must give 43 characters.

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

export default function values(): Contest[] {
  return Object.entries(VALUES).flatMap(([name, value]) => [{
    group: "hashValue, as base64url",
    name,
    ours: () => encode(hashValue(sha256, value), "base64url"),
    peers: { ohash: () => ohash(value) },
    settle: (text: unknown) => (text as string).length,
  }, {
    group: "hashJson",
    name,
    ours: () => hashJson(sha256, value),
    peers: {
      "canonicalize, then our SHA-256": () => sha256.hash(canonicalize(value)!),
    },
  }]);
}
