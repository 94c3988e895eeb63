import { assert, assertEquals, assertThrows } from "@std/assert";
import { encodeHex } from "@std/encoding";
import { describe, it } from "@std/testing/bdd";
import { createHash, createHmac } from "node:crypto";
import { hashMany, hashRecords } from "../../batch.ts";
import { crc32, hmac, md5, sha256, sha3_256 } from "../../mod.ts";
import { onEachEngine } from "../helpers/conformance.ts";
import { seeded } from "../helpers/random.ts";
import { BASE } from "../table/base.ts";

const expected = (name, message) =>
  createHash(name).update(message).digest("hex");

function recordsOf(bytes, size) {
  return Array.from(
    { length: bytes.length / size },
    (_, i) => bytes.subarray(i * size, (i + 1) * size),
  );
}

describe("hashMany()", () => {
  for (const { hash } of BASE) {
    it(`agrees with node:crypto on ${hash.name} of mixed messages`, () => {
      const random = seeded(5);
      const rising = Array.from({ length: 300 }, (_, n) => random.bytes(n));
      const mixed = Array.from({ length: 603 }, (_, i) => {
        const size = random.below(2 << random.below(i % 20 ? 9 : 14));
        return i % 3 ? random.bytes(size) : random.text(size);
      });
      const longest = Array(5).fill("汉".repeat(8192));
      for (const messages of [rising, mixed, longest, ["", ""], ["a"], []]) {
        const digests = messages.map((message) => expected(hash.name, message));
        for (const pinned of onEachEngine(hash)) {
          assertEquals(hashMany(pinned, messages).map(encodeHex), digests);
        }
      }
    });
  }

  it("takes hashes that have no lanes, keyed ones too", () => {
    const messages = Array.from({ length: 600 }, (_, i) => `${i}`);
    assertEquals(
      hashMany(hmac.keyed(sha256, "k"), messages).map(encodeHex),
      messages.map((m) => createHmac("sha256", "k").update(m).digest("hex")),
    );
    assertEquals(
      hashMany(sha3_256, messages).map(encodeHex),
      messages.map((message) => expected("sha3-256", message)),
    );
    assertEquals(hashMany(crc32, ["n165", ""]).map(encodeHex), [
      "00bb85dd",
      "00000000",
    ]);
  });

  it("gives each digest memory of its own", () => {
    const digests = hashMany(md5.with({ engine: "wasm" }), ["a", "a", "b"]);
    assert(digests.every((digest) => digest.buffer.byteLength === 16));
    assertEquals(new Set(digests.map((digest) => digest.buffer)).size, 3);
  });

  it("names the message that it refuses", () => {
    assertThrows(() => hashMany(md5, ["a", 1]), TypeError, "message 1");
    assertThrows(() => hashMany(md5, new Array(2)), TypeError, "message 0");
    for (const notList of ["ab", new Uint8Array(2), new Set("a"), undefined]) {
      assertThrows(() => hashMany(md5, notList), TypeError, "an array");
    }
    assertThrows(() => hashMany("md5", []), TypeError, "a hash");
    assertThrows(() => hashMany(md5, [], "hex"), TypeError, "extra");
  });
});

describe("hashRecords()", () => {
  for (const { hash } of BASE) {
    it(`agrees with node:crypto on ${hash.name} at the edges of blocks`, () => {
      const sizes = [1, 55, 56, 63, 64, 65, 111, 112, 119, 120, 128, 1000];
      const shapes = [
        ...sizes.map((size) => [size, 7]),
        ...[0, 1, 256, 257, 1030].map((count) => [32, count]),
        [8192, 11],
        [8193, 3],
      ];
      for (const [size, count] of shapes) {
        const bytes = seeded(size).bytes(size * count + 1).subarray(1);
        const digests = recordsOf(bytes, size)
          .map((record) => expected(hash.name, record)).join("");
        for (const pinned of onEachEngine(hash)) {
          assertEquals(encodeHex(hashRecords(pinned, bytes, size)), digests);
        }
      }
    });
  }

  it("counts bytes, not elements", () => {
    assertEquals(
      encodeHex(hashRecords(md5, Uint16Array.of(1, 2), 4)),
      "99ffb3d9eeadc24aa4f9b13530176bf8",
    );
  });

  it("refuses a cut record, a bad size and text", () => {
    const bytes = new Uint8Array(10);
    assertThrows(() => hashRecords(md5, bytes, 4), RangeError, "multiple of 4");
    for (const size of [0, -1, 2.5, NaN]) {
      assertThrows(() => hashRecords(md5, bytes, size), RangeError, "from 1");
    }
    assertThrows(() => hashRecords(md5, bytes, "5"), TypeError, "a number");
    assertThrows(() => hashRecords(md5, "ab", 1), TypeError, "string");
    assertThrows(() => hashRecords(md5, null, 1), TypeError, "null");
  });
});
