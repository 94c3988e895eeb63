import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { crc } from "../../checksum/crc.ts";
import { crc32, crc32c } from "../../crc32.ts";
import { xxh32, xxh64 } from "../../xxhash.ts";
import { digestOf } from "../helpers/conformance.ts";

describe("the shortcuts for short messages", () => {
  const hashes = [
    crc32,
    crc32c,
    crc("CRC-12/UMTS"),
    xxh32,
    xxh32.with({ seed: 0xfedcba98 }),
    xxh64,
  ];

  it("check their arguments", () => {
    for (const hash of hashes) {
      for (const call of [hash.value, hash.hex]) {
        const bytes = Uint8Array.of(1, 2);
        assertEquals([bytes, [1, 2]].map(call), [call(bytes), call(bytes)]);
        assertThrows(() => call(bytes, 1), TypeError, "extra");
        assertThrows(() => call(5), TypeError, "Number");
        structuredClone(bytes.buffer, { transfer: [bytes.buffer] });
        assertThrows(() => call(bytes), TypeError, "detached");
      }
    }
  });

  it("hash short text as its bytes, wherever it stops being ASCII", () => {
    const letters = "The quick brown fox jumps over the lazy dog\x7f\x00 again";
    for (const hash of hashes) {
      for (let length = 0; length <= letters.length; length++) {
        const ascii = letters.slice(0, length);
        const others = ["\x80", "\u0100", "\ud83d"].flatMap((unit) =>
          Array.from(
            ascii,
            (_, i) => ascii.slice(0, i) + unit + ascii.slice(i + 1),
          )
        );
        for (const text of [ascii, ...others]) {
          const bytes = new TextEncoder().encode(text);
          assertEquals(hash.hex(text), digestOf(hash, [bytes]), text);
        }
      }
    }
  });
});
