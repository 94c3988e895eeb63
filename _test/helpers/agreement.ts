// Comparisons with other libraries, which the tests of several families make.

import { hmac as nobleHmac } from "@noble/hashes/hmac.js";
import { assertEquals } from "@std/assert";
import { encodeHex } from "@std/encoding";
import { it } from "@std/testing/bdd";
import * as hmac from "../../hmac.ts";
import { chunked, digestOf, onEachEngine } from "./conformance.ts";
import { seeded } from "./random.ts";

/** Checks `hash` on each engine, in one call and in random pieces. */
export function checkDigest(hash, message, expected, what) {
  for (const pinned of onEachEngine(hash)) {
    const chunks = chunked(seeded(message.length), message);
    assertEquals(pinned.hex(message), encodeHex(expected), what);
    assertEquals(digestOf(pinned, chunks), encodeHex(expected), what);
  }
}

/** Registers a test of HMAC over `hash`, which is `reference` in @noble/hashes. */
export function itGivesNoblesHmac(hash, reference) {
  it(`${hash.name} gives the HMAC of @noble/hashes, for keys of any size`, () => {
    const random = seeded(6);
    const keys = [0, hash.blockSize, hash.blockSize + 1].map(random.bytes);
    for (const key of keys) {
      for (const message of [0, 200, 20000].map(random.bytes)) {
        const tag = nobleHmac(reference, key, message);
        checkDigest(hmac.keyed(hash, key), message, tag, hash.name);
        for (const pinned of onEachEngine(hash)) {
          assertEquals(hmac.hex(pinned, key, message), encodeHex(tag));
        }
      }
    }
  });
}

/** Registers a test of a checksum against the hasher that `create` resolves to. */
export function itAgreesWithHashWasm(hash, create) {
  const random = seeded(4);
  const input = random.bytes(40000);
  // Every short length, then the edges of blocks, of the CRC kernel's long
  // division, and of the pieces in which input is copied.
  // deno-fmt-ignore
  const lengths = [
    0, 400, 580, 1000, 2040, 4080, 4160, 5980, 16370, 16620, 39980,
  ].flatMap((from) =>
    Array.from({ length: from ? 40 : 360 }, (_, i) => from + i)
  );

  it(`${hash.name} agrees with hash-wasm on every engine`, async () => {
    const other = await create(), engines = onEachEngine(hash);
    for (const length of lengths) {
      const message = input.subarray(0, length);
      const digest = other.init().update(message).digest();
      for (const pinned of engines) {
        assertEquals(pinned.hex(message), digest, `${length} bytes`);
        assertEquals(BigInt(pinned.value(message)), BigInt(`0x${digest}`));
        assertEquals(digestOf(pinned, chunked(random, message)), digest);
      }
    }
  });
}
