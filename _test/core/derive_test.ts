// A derived hash must not inherit any way to a digest that skips its key.

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { derive } from "../../_core/algorithm.ts";
import { hasherOf } from "../../_core/hash.ts";
import { hmac } from "../../mod.ts";
import { getHash } from "../../registry.ts";

const algorithmOf = (hash) => hasherOf(hash, "test").algorithm;

describe("derive()", () => {
  it("leaves behind a field that it has never heard of", () => {
    const base = { ...algorithmOf(getHash("md5")), futureFastPath() {} };
    const derived = derive(base, { name: "keyed", prefix: Uint8Array.of(1) });
    assert(derived.compressor === base.compressor);
    assertEquals("futureFastPath" in derived, false);
  });

  it("gives HMAC none of the capabilities of the plain hash", () => {
    for (const name of ["md5", "sha256", "sha3-256", "shake128", "blake3"]) {
      const hash = getHash(name);
      assert(algorithmOf(hash).plain, name);
      assertEquals(algorithmOf(hmac.keyed(hash, "key")).plain, undefined, name);
    }
  });
});
