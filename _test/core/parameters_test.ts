import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { hasherOf } from "../../_core/hash.ts";
import { blake2b, blake2s } from "../../blake2.ts";
import { blake3 } from "../../blake3.ts";
import { cshake128, kmac128, kmac256, sha3_256, shake128 } from "../../sha3.ts";
import { seeded } from "../helpers/random.ts";

describe("parameters", () => {
  const random = seeded(5);

  it("are copied when given, and kept by a later with()", () => {
    for (const hash of [blake2b, blake2s, blake3, kmac128]) {
      const key = random.bytes(32);
      const expected = hash.with({ key, digestSize: 20 }).hex("abc");
      const keyed = hash.with({ key });
      key.fill(0);
      assertEquals(keyed.with({ digestSize: 20 }).hex("abc"), expected);
    }
  });

  it("tell saved states apart", () => {
    const [one, two] = [random.bytes(32), random.bytes(32)];
    for (
      const [hash, a, b] of [
        [blake2b, { key: one }, { key: two }],
        [blake2b, {}, { digestSize: 32 }],
        [blake2s, { salt: "12345678" }, { personalization: "12345678" }],
        [blake3, { key: one }, { context: one }],
        [blake3, {}, { context: "" }],
        [cshake128, { functionName: "a" }, { customization: "a" }],
        [kmac256, { key: one }, { key: one, xof: true }],
        [kmac256, { key: "" }, { key: [0] }],
      ]
    ) {
      const saved = hash.with(a).save(hash.with(a).create({ resumable: true }));
      assertThrows(() => hash.with(b).restore(saved), TypeError, "other param");
    }
  });

  it("are refused with their range, and never padded or cut", () => {
    for (
      const [hash, given, Failure, part] of [
        [blake2b, { digestSize: 0 }, RangeError, "from 1 to 64"],
        [blake2b, { digestSize: 256 }, RangeError, "from 1 to 64"],
        [blake2s, { digestSize: 33 }, RangeError, "from 1 to 32"],
        [blake2b, { key: "k".repeat(65) }, RangeError, "expected 0 to 64"],
        [blake2s, { key: "k".repeat(33) }, RangeError, "expected 0 to 32"],
        [blake2b, { key: undefined }, TypeError, '"key" is Undefined'],
        [blake2b, { salt: "short" }, RangeError, "has 5 bytes, expected 16"],
        [blake2s, { personalization: "123456789" }, RangeError, "expected 8"],
        [blake2b, { dkLen: 32 }, TypeError, 'option "dkLen"'],
        [blake2b, { digestSize: 9, engine: "native" }, TypeError, "engine"],
        [blake3, { key: "" }, RangeError, "has 0 bytes, expected 32"],
        [blake3, { key: "k".repeat(33) }, RangeError, "expected 32"],
        [blake3, { key: "k".repeat(32), context: "" }, TypeError, "both"],
        [blake3, { digestSize: 1.5 }, RangeError, "from 1 to 134217728"],
        [shake128, { digestSize: 2 ** 27 + 1 }, RangeError, "to 134217728"],
        [shake128, { customization: "a" }, TypeError, "option"],
        [sha3_256, { digestSize: 16 }, TypeError, "option"],
        [kmac128, { key: undefined }, TypeError, '"key" is Undefined'],
        [kmac128, { xof: 1 }, TypeError, "one of true, false"],
      ]
    ) assertThrows(() => hash.with(given), Failure, part);
  });
});

describe("keys", () => {
  it("leave no trace in working memory", () => {
    for (const hash of [blake2b, blake2s, blake3, kmac128, kmac256]) {
      for (const engine of ["js", "wasm"]) {
        const after = (seed, size, use) => {
          const random = seeded(seed);
          const keyed = hash.with({ engine, key: random.bytes(32) });
          use(keyed, random.bytes(size));
          const { words, compressor } = hasherOf(keyed).machineFor(0);
          return [new Uint8Array(words.buffer), ...compressor.scratch ?? []]
            .map((array) => array.slice());
        };
        for (const size of [10, 1000, 30000]) {
          for (
            const use of [
              (keyed, data) => keyed.hash(data),
              (keyed, data) => keyed.update(keyed.create(), data),
            ]
          ) assertEquals(after(1, size, use), after(2, size, use));
        }
      }
    }
  });
});
