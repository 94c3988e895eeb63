import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import CRC32 from "crc-32";
import { deflateSync, gzipSync } from "node:zlib";
import { joinerOf } from "../../_core/combine.ts";
import { hasherOf } from "../../_core/hash.ts";
import { CRC_MODELS } from "../../checksum/_crc_models.ts";
import { adler32 } from "../../checksum/adler.ts";
import { crc } from "../../checksum/crc.ts";
import { cksum } from "../../checksum/unix.ts";
import { crc32, crc32c } from "../../crc32.ts";
import { xxh32 } from "../../xxhash.ts";
import { chunked, onEachEngine } from "../helpers/conformance.ts";
import { seeded } from "../helpers/random.ts";

const joiner = (hash) => joinerOf(hasherOf(hash, "test").algorithm);

/** zlib ends a gzip stream with the CRC-32, and a zlib stream with Adler-32. */
const ZLIB = [
  [crc32, (bytes) => gzipSync(bytes).subarray(-8).readUInt32LE()],
  [adler32, (bytes) => deflateSync(bytes).subarray(-4).readUInt32BE()],
];

function* everyModel(random) {
  yield* CRC_MODELS.map(([name]) => crc(name));
  yield adler32.with({ seed: 0xfff0fff0 });
  for (const width of [3, 7, 8, 13, 31, 32, 33, 64, 82]) {
    for (let way = 0; way < 4; way++) {
      const next = () =>
        BigInt.asUintN(width, BigInt(random.below(2 ** 32)) ** 3n);
      const [poly, init, xorOut] = [next() || 1n, next(), next()];
      const refIn = way < 2, refOut = way % 2 === 0;
      yield crc({ width, poly, init, refIn, refOut, xorOut });
    }
  }
}

describe("extend() and combine()", () => {
  it("agree with zlib on every engine, wherever the message is cut", () => {
    const random = seeded(1);
    for (const [hash, zlib] of ZLIB) {
      for (const size of [0, 1, 40, 700, 70000, 200000]) {
        const message = random.bytes(size), whole = zlib(message);
        const cut = random.below(size + 1);
        const [head, tail] = [message.subarray(0, cut), message.subarray(cut)];
        assertEquals(hash.combine(zlib(head), zlib(tail), tail.length), whole);
        for (const { extend, value } of onEachEngine(hash)) {
          assertEquals(extend(zlib(head), tail), whole);
          assertEquals(
            chunked(random, message).reduce(extend, value("")),
            whole,
          );
        }
      }
    }
  });

  it("give the value of the whole for every model", () => {
    const random = seeded(2), message = random.bytes(300);
    for (const hash of everyModel(random)) {
      const whole = hash.value(message);
      for (const cut of [0, 1 + random.below(299), 300]) {
        const [head, tail] = [message.subarray(0, cut), message.subarray(cut)];
        const first = hash.value(head), second = hash.value(tail);
        assertEquals(hash.extend(first, tail), whole, hash.name);
        assertEquals(
          hash.combine(first, second, tail.length),
          whole,
          hash.name,
        );
        assertEquals(
          joiner(hash)(hash.hash(head), hash.hash(tail), tail.length),
          hash.hash(message),
        );
      }
    }
  });

  it("take the signed numbers of the crc-32 package, and text", () => {
    const random = seeded(3);
    for (let size = 0; size < 200; size++) {
      const head = random.bytes(9),
        text = "é😀".repeat(size % 3) + "a".repeat(size);
      const first = CRC32.buf(head), whole = CRC32.str(text, first) >>> 0;
      const { length } = new TextEncoder().encode(text);
      assertEquals(crc32.extend(first, text), whole);
      assertEquals(crc32.combine(first, CRC32.str(text), length), whole);
    }
    assertEquals(crc32c.extend(-1, ""), 0xffffffff);
    assertEquals(adler32.extend(0x80000001 | 0, ""), 0x80000001);
  });

  it("take lengths past 32 and 53 bits", () => {
    // From crc32_combine64() and adler32_combine64() of zlib.
    for (
      const [length, ofCrc, ofAdler] of [
        [2 ** 32 + 5, 0xdc1e854f, 0xb8080304],
        [2 ** 53 - 1, 0x62b153bf, 0x49fc0304],
        [2n ** 62n + 3n, 0xfab9e2ab, 0xf4820304],
      ]
    ) {
      assertEquals(crc32.combine(0xcbf43926, 0x352441c2, length), ofCrc);
      assertEquals(adler32.combine(0x091e01de, 0x024d0127, length), ofAdler);
    }
  });

  it("refuse what is not a value or a length", () => {
    const modbus = crc("CRC-16/MODBUS"), xz = crc("CRC-64/XZ");
    for (
      const [hash, wrong, type] of [
        [crc32, 2 ** 32, RangeError],
        [crc32, -(2 ** 31) - 1, RangeError],
        [crc32, 0.5, RangeError],
        [crc32, NaN, RangeError],
        [crc32, "0", TypeError],
        [crc32, undefined, TypeError],
        [crc32, 1n, TypeError],
        [modbus, -1, RangeError],
        [modbus, 0x10000, RangeError],
        [xz, 1n << 64n, RangeError],
        [xz, 2 ** 60, RangeError],
        [adler32, 65521, RangeError],
        [adler32, -1, RangeError],
      ]
    ) {
      const right = hash.value("");
      assertThrows(() => hash.extend(wrong, "a"), type, '"previous"');
      assertThrows(() => hash.combine(wrong, right, 1), type, '"first"');
      assertThrows(() => hash.combine(right, wrong, 1), type, '"second"');
    }
    for (const length of [-1, 0.5, 2 ** 53, 1n << 64n]) {
      assertThrows(
        () => crc32.combine(0, 0, length),
        RangeError,
        "secondLength",
      );
    }
    assertThrows(() => crc32.combine(0, 0), TypeError, "secondLength");
    assertThrows(() => crc32.combine(0, 0, 1, 2), TypeError, "extra");
    assertThrows(() => crc32.extend(0, "61", "hex"), TypeError, "extra");
    assertThrows(() => crc32.extend(0, 5), TypeError, "Number");
  });

  it("are missing where a value is not the whole state", () => {
    for (const hash of [cksum, xxh32]) {
      assertEquals(
        [hash.extend, hash.combine, joiner(hash)],
        Array(3).fill(undefined),
      );
    }
  });
});
