// The limits on hashes in docs/security.md: each edge is taken, and not one more.

import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { getHash } from "../../extra/registry.ts";

const NUMBERS = [
  ["blake3 shake128 cshake256 kmac128", "digestSize", 1, 2 ** 27],
  ["skein radiogatun32 radiogatun64", "digestSize", 1, 65536],
  ["blake2b md6", "digestSize", 1, 64],
  ["blake2s", "digestSize", 1, 32],
  ["md6", "levels", 0, 64],
  ["md6", "rounds", 1, 255],
  ["tiger192", "passes", 3, 32],
  ["snefru256", "passes", 2, 8],
  ["siphash halfsiphash", "compressionRounds", 1, 64],
  ["siphash halfsiphash", "finalizationRounds", 1, 64],
  ["buzhash32", "window", 1, 1024],
];

const SIZES = [
  ["blake2b md6", "key", 0, 64],
  ["blake2s", "key", 0, 32],
  ["blake3 highwayhash64", "key", 32, 32],
  ["siphash", "key", 16, 16],
  ["halfsiphash", "key", 8, 8],
  ["blake2b blake224 blake256", "salt", 16, 16],
  ["blake384 blake512", "salt", 32, 32],
  ["blake2s", "salt", 8, 8],
  ["blake2b", "personalization", 16, 16],
  ["blake2s", "personalization", 8, 8],
  ["xxh3-64 xxh3-128", "secret", 136, 1024],
];

function checkEdges(rows, valueOf) {
  for (const [names, parameter, min, max] of rows) {
    for (const hash of names.split(" ").map(getHash)) {
      const vary = (n) => hash.with({ [parameter]: valueOf(n) });
      for (const n of [min, max]) assertEquals(vary(n).name, hash.name);
      for (const n of min ? [min - 1, max + 1] : [max + 1]) {
        assertThrows(() => vary(n), RangeError, `"${parameter}"`);
      }
    }
  }
}

describe("the documented limits", () => {
  it("hold for numbers", () => checkEdges(NUMBERS, (n) => n));

  it("hold for sizes", () => checkEdges(SIZES, (n) => new Uint8Array(n)));

  it("let a length-first hash keep exactly 256 MiB", () => {
    const { create, update, bytesHashed } = getHash("murmur2");
    const state = create();
    update(state, new Uint8Array(2 ** 28));
    assertThrows(() => update(state, "a"), RangeError, "256 MiB");
    assertEquals(bytesHashed(state), 2 ** 28);
  });
});
