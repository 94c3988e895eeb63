import { assertEquals, assertThrows } from "@std/assert";
import { encodeHex } from "@std/encoding";
import { describe, it } from "@std/testing/bdd";
import CryptoJS from "crypto-js";
import { aesCbc } from "../../cipher/aes.ts";
import { crc32 } from "../../crc32.ts";
import { evpBytesToKey } from "../../kdf/evp.ts";
import { decode, md5, sha1, sha256 } from "../../mod.ts";

function open(text, passphrase) {
  const file = decode(text, "base64");
  const salt = file.subarray(8, 16);
  const both = evpBytesToKey(md5, passphrase, { salt, length: 48 });
  const [key, iv] = [both.subarray(0, 32), both.subarray(32)];
  return new TextDecoder().decode(
    aesCbc.decrypt(key, file.subarray(16), { iv }),
  );
}

describe("evpBytesToKey()", () => {
  it("gives the key and IV that `openssl enc -P` prints", () => {
    const salt = Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8);
    // deno-fmt-ignore
    for (const [hash, options, expected] of [
      [md5, { salt }, "c26654f96507bddacd388bae1811a7d2f80ee5cb903c8e7a98d2e7b6a8c920aa4218b13e46861c2c37a23b4060b56994"],
      [sha256, { salt }, "f132becfafd2aa5bf30215c5db2a2718549c00ad361c3b88ce12e6c76cacc9ba714a945d98a764f4dfcf9bc18efbd7c2"],
      [sha1, {}, "23b74494475f5f874980b7676d511e23d886da64a23cdeb7e95cbc9afc38465c78fa24031acc5623"],
    ]) {
      const length = expected.length / 2;
      assertEquals(encodeHex(evpBytesToKey(hash, "pässword", { ...options, length })), expected);
    }
  });

  it("iterates as crypto-js does", () => {
    for (const [password, iterations] of [["", 2], ["long".repeat(999), 7]]) {
      const options = { salt: "any salt at all", iterations, length: 36 };
      assertEquals(
        encodeHex(evpBytesToKey(md5, password, options)),
        `${
          CryptoJS.EvpKDF(password, options.salt, { keySize: 9, iterations })
        }`,
      );
    }
  });

  it("opens what OpenSSL and crypto-js encrypted", () => {
    const text = "U2FsdGVkX19s/FhI3aIPc91B3HnBFhhy5EXiXZZYTuI=";
    assertEquals(open(text, "demo"), "hello vault");
    assertEquals(open(`${CryptoJS.AES.encrypt("汉字", "é")}`, "é"), "汉字");
  });

  it("names a bad argument", () => {
    const length = 16;
    for (
      const [args, Kind, cause] of [
        [[md5, "pw"], TypeError, '"length"'],
        [[md5, "pw", { length: 0 }], RangeError, '"length"'],
        [[md5, "pw", { length, iterations: 0 }], RangeError, '"iterations"'],
        [[md5, "pw", { length, keySize: 8 }], TypeError, "keySize"],
        [[md5, "pw", { length, salt: null }], TypeError, '"salt"'],
        [[md5, undefined, { length }], TypeError, '"password"'],
        [[crc32, "pw", { length }], TypeError, "checksum"],
      ]
    ) assertThrows(() => evpBytesToKey(...args), Kind, cause);
  });
});
