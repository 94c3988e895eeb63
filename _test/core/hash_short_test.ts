import { blake3 as nobleBlake3 } from "@noble/hashes/blake3.js";
import { ripemd160 as nobleRipemd160 } from "@noble/hashes/legacy.js";
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { hasherOf } from "../../_core/hash.ts";
import { secretHasher } from "../../_families/hmac/algorithm.ts";
import { blake3 } from "../../blake3.ts";
import { ripemd160 } from "../../ripemd160.ts";
import { onEachEngine } from "../helpers/conformance.ts";
import { seeded } from "../helpers/random.ts";

for (
  const [hash, reference, most] of [
    [blake3, nobleBlake3, 1024],
    [ripemd160, nobleRipemd160, 55],
  ]
) {
  describe(`the direct path of ${hash.name}`, () => {
    const { hashShort } = hasherOf(hash).algorithm.plain;
    const digest = new Uint8Array(hash.digestSize);

    it(`takes up to ${most} bytes, on js and wasm`, () => {
      const data = seeded(1).bytes(most + 1);
      for (const engine of ["js", "wasm"]) {
        const hasher = hasherOf(hash.with({ engine }));
        // Falling, so that each call finds the bytes of a longer message.
        for (let size = most; size >= 0; size--) {
          assert(hashShort(hasher, data.subarray(0, size), digest));
          assertEquals(digest, reference(data.subarray(0, size)));
        }
        assert(!hashShort(hasher, data, digest));
      }
    });

    it("gives the right digest of text whose bytes are around that limit", () => {
      for (const letter of ["é", "€", "😀", "\ud83d"]) {
        const texts = [0, 1, 2, 3, 4, 5].map((n) =>
          "a".repeat(most - n) + letter
        );
        for (const text of [...texts, letter.repeat(most)]) {
          const expected = reference(new TextEncoder().encode(text));
          for (const pinned of onEachEngine(hash)) {
            assertEquals(pinned.hash(text), expected);
          }
        }
      }
    });

    it("leaves no secret in working memory", () => {
      for (const engine of ["js", "wasm"]) {
        const hasher = secretHasher(hash.with({ engine }));
        const [first, second] = [1, 2].map((seed) => {
          hasher.hash(seeded(seed).bytes(32), digest);
          return new Uint8Array(hasher.machineFor(0).words.buffer).slice();
        });
        assertEquals(first, second);
      }
    });
  });
}
