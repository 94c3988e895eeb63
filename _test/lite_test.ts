// `@x/hash/lite` on the rows of the full hashes, and against OpenSSL and zlib.

import { assert, assertEquals, assertFalse, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import CRC32 from "crc-32";
import { createHash, createHmac } from "node:crypto";
import * as lite from "../lite.ts";
import { crc32, sha256 } from "../mod.ts";
import { checkChunking, digestOf } from "./helpers/conformance.ts";
import { seeded } from "./helpers/random.ts";
import { itWithShared } from "./helpers/vectors.ts";
import { BASE } from "./table/base.ts";

for (const hash of [lite.md5, lite.sha1, lite.sha256, lite.sha512]) {
  const row = BASE.find((row) => row.hash.name === hash.name);

  describe(`lite ${hash.name}`, () => {
    it("gives the known answers", () => {
      assertEquals([hash.blockSize, hash.digestSize], [
        row.hash.blockSize,
        row.hash.digestSize,
      ]);
      for (const [message, hex] of row.known) {
        assertEquals(hash.hex(message), hex);
      }
    });

    itWithShared("passes the public vectors", () => {
      const cases = row.vectors();
      assert(cases.length > 0);
      for (const { message, digest } of cases) {
        assertEquals(hash.hex(message), digest);
      }
    });

    checkChunking({ hash, reference: row.reference }, [hash]);

    it("writes every encoding", () => {
      for (const encoding of ["hex", "base64", "base64url", "latin1"]) {
        const expected = createHash(hash.name).digest(encoding);
        assertEquals(hash.digest(hash.create(), encoding), expected);
      }
    });

    it("makes and checks HMAC tags, with keys around a block", () => {
      for (const size of [1, hash.blockSize, hash.blockSize + 1]) {
        const key = seeded(size).bytes(size);
        const tag = createHmac(hash.name, key).update("é").digest();
        assertEquals([...lite.hmac(hash, key, "é")], [...tag]);
        for (const right of [tag, `${hash.name}=${tag.toString("hex")}`]) {
          assert(lite.verifyHmac(hash, key, "é", right));
        }
        for (
          const wrong of [tag.subarray(1), tag.toReversed(), "", null, ["a"]]
        ) {
          assertFalse(lite.verifyHmac(hash, key, "é", wrong));
        }
      }
    });
  });
}

describe("@x/hash/lite", () => {
  it("joins a surrogate pair only when nothing stands between", () => {
    const hex = (text) => createHash("md5").update(text).digest("hex");
    const none = new Uint8Array(0);
    assertEquals(
      digestOf(lite.md5, ["a\ud83d", "", none, "\ude00"]),
      hex("a😀"),
    );
    assertEquals(
      digestOf(lite.md5, ["\ud83d", [97], "\ude00", "\ud83d"]),
      hex("\ufffda\ufffd\ufffd"),
    );
  });

  it("has the CRC-32 of the crc-32 package", () => {
    const random = seeded(1);
    for (let size = 0; size < 70; size++) {
      for (const data of [random.bytes(size), random.text(size)]) {
        const bytes = typeof data === "string"
          ? new TextEncoder().encode(data)
          : data;
        assertEquals(lite.crc32(data), CRC32.buf(bytes) >>> 0);
      }
    }
  });

  it("refuses what the full hashes refuse, and leaves the state as it was", () => {
    const { create, update, digest, hex } = lite.sha256;
    const state = create();
    for (const use of [hex, lite.crc32, (...args) => update(state, ...args)]) {
      for (
        const args of [[5], [undefined], [[256]], [new Blob([])], ["a", "hex"]]
      ) {
        const { message } = assertThrows(() => sha256.hex(...args), TypeError);
        assertThrows(() => use(...args), TypeError, message.split(": ")[1]);
      }
    }
    assertThrows(() => digest(state, "utf8"), TypeError, '"utf8"');
    assertEquals([state].map(digest), [""].map(hex));
    for (const other of [state, lite.md5.create(), sha256.create(), null]) {
      assertThrows(
        () => update(other, "a"),
        TypeError,
        "Cannot use sha256 state",
      );
    }
    assertThrows(() => create({ resumable: true }), TypeError, "extra");
    assertThrows(() => lite.hmac(crc32, "k", "a"), TypeError, "@x/hash/lite");
    assertThrows(
      () => lite.verifyHmac(lite.md5, "", "a", ""),
      TypeError,
      "empty",
    );
  });
});
