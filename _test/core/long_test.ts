// Arrays of 2 GiB. Their zeros are never written, so they take no memory.
// `slow/long_arrays.ts` has more entry points.

import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { aesCbc, aesCcm, aesCtr, aesGcm } from "../../cipher/aes.ts";
import { blake3, kmac128 } from "../../mod.ts";
import { afterShortArrays } from "../helpers/maglev.ts";
import { isDeno } from "../helpers/xhash.ts";

describe("an array of 2 GiB", () => {
  const long = new Uint8Array(2 ** 31);

  (isDeno ? it : it.skip)("is hashed whole by code used to short ones", () => {
    // From sha1sum.
    assertEquals(
      afterShortArrays('x.sha1.with({ engine: "wasm" }).hex(data)'),
      "7cb0613dfd2aa1c182a14c4cf0d12f1c2188c49c",
    );
  });

  it("is refused as a parameter", () => {
    for (
      const call of [
        () => kmac128.with({ key: long }),
        () => blake3.with({ context: long }),
      ]
    ) {
      assertThrows(call, RangeError, "expected 0 to 536870912");
    }
  });

  it("is refused by AES", () => {
    const key = new Uint8Array(16), iv = key, nonce = new Uint8Array(8);
    const over = long.subarray(63);
    for (
      const call of [
        () => aesGcm.encrypt(key, over, { iv }),
        () => aesGcm.encrypt(key, "", { iv, associatedData: over }),
        () => aesCcm.encrypt(key, over, { iv: nonce }),
        () => aesCbc.decrypt(key, long, { iv }),
        () =>
          aesCtr.update(aesCtr.create(key, { iv, direction: "encrypt" }), over),
      ]
    ) assertThrows(call, RangeError, "one call takes");
    const options = { iv: nonce, direction: "decrypt", dataSize: 2 ** 31 };
    assertThrows(() => aesCcm.create(key, options), RangeError, "passes: 2");
  });
});
