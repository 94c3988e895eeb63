import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import CRC32 from "crc-32";
import * as peer from "hash-wasm";
import zlib from "node:zlib";
import { U64 } from "../_core/u64.ts";
import { crc } from "../checksum/crc.ts";
import { crc32, crc32c } from "../crc32.ts";
import { xxh32, xxh3_128, xxh3_64, xxh64 } from "../xxhash.ts";
import {
  chunked,
  describeRows,
  digestOf,
  onEachEngine,
} from "./helpers/conformance.ts";
import { seeded } from "./helpers/random.ts";
import { FAST } from "./table/fast.ts";

describeRows("fast", FAST);

describe("CRC-32 and xxHash against hash-wasm", () => {
  const random = seeded(4);
  const input = random.bytes(40000);
  // Every short length, then the edges of blocks, of the CRC kernel's long
  // division, and of the pieces in which input is copied.
  const lengths = [
    0,
    400,
    580,
    1000,
    2040,
    4080,
    4160,
    5980,
    16370,
    16620,
    39980,
  ]
    .flatMap((from) =>
      Array.from({ length: from ? 40 : 360 }, (_, i) => from + i)
    );
  const halves = [0xfedcba98, 0xf6543210], seed = 0xf6543210fedcba98n;

  for (
    const [hash, create] of [
      [crc32, () => peer.createCRC32()],
      [crc32c, () => peer.createCRC32(0x82f63b78)],
      [xxh32.with({ seed: halves[0] }), () => peer.createXXHash32(halves[0])],
      [xxh64.with({ seed }), () => peer.createXXHash64(...halves)],
      [xxh3_64, () => peer.createXXHash3()],
      [xxh3_64.with({ seed }), () => peer.createXXHash3(...halves)],
      [xxh3_128, () => peer.createXXHash128()],
      [xxh3_128.with({ seed }), () => peer.createXXHash128(...halves)],
    ]
  ) {
    it(`${hash.name} agrees on every engine`, async () => {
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
});

describe("crc32", () => {
  it("keeps leading zeros, and gives no negative number", () => {
    for (const pinned of onEachEngine(crc32)) {
      assertEquals(pinned.hex("n165"), "00bb85dd");
      assertEquals(pinned.value("123456789"), 3421780262);
    }
  });

  it("encodes lone surrogates alike once it may go to node:zlib", () => {
    crc32.value(new Uint8Array(1 << 17));
    for (const length of [1, 50, 2000, 20000]) {
      const text = seeded(length).text(length);
      assertEquals(
        crc32.value(text),
        CRC32.buf(new TextEncoder().encode(text)) >>> 0,
      );
    }
  });

  it("has a native engine where node:zlib has crc32", () => {
    assertEquals(crc32.engines().includes("native"), "crc32" in zlib);
    assertEquals(crc32c.engines(), ["js", "wasm"]);
  });
});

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

describe("xxHash's parameters", () => {
  it("refuses a seed that it would have to cut", () => {
    for (const seed of [-1, 0.5, 2 ** 32]) {
      assertThrows(() => xxh32.with({ seed }), RangeError, "0 to 4294967295");
    }
    for (const seed of [-1n, 2n ** 64n, 2 ** 53]) {
      assertThrows(() => xxh64.with({ seed }), RangeError, "seed");
    }
    assertThrows(() => xxh32.value("abc", 1), TypeError, "with()");
  });

  it("refuses a secret of the wrong size, or beside a seed", () => {
    const secret = seeded(5).bytes(136);
    assertThrows(
      () => xxh3_64.with({ secret: secret.subarray(1) }),
      RangeError,
      "136 to 1024",
    );
    assertThrows(
      () => xxh3_128.with({ seed: 1 }).with({ secret }),
      TypeError,
      "both",
    );
  });

  it("gives one digest on every engine for a secret of any size", () => {
    const random = seeded(6), message = random.bytes(20000);
    for (const size of [136, 143, 200, 1024]) {
      const hash = xxh3_128.with({ secret: random.bytes(size) });
      const digest = hash.with({ engine: "js" }).hex(message);
      for (const pinned of onEachEngine(hash)) {
        assertEquals(digestOf(pinned, chunked(random, message)), digest);
      }
    }
  });

  it("refuses a state that has another seed", () => {
    const saved = xxh64.save(xxh64.create({ resumable: true }));
    assertThrows(
      () => xxh64.with({ seed: 1 }).restore(saved),
      TypeError,
      "other parameters",
    );
  });
});

describe("U64", () => {
  it("agrees with BigInt, also where carries run all the way", () => {
    const edges = [0n, 1n, 0x7fffffffn, 0x80000000n, 0xffffffffn, 0x9e3779b1n];
    const values = edges.flatMap((high) =>
      edges.map((low) => high << 32n | low)
    );
    const big = (x) => BigInt(x.high >>> 0) << 32n | BigInt(x.low >>> 0);
    const cut = (n) => BigInt.asUintN(64, n);
    for (const a of values) {
      for (const b of values) {
        const y = new U64(b), upper = new U64();
        assertEquals(big(new U64(a).add(y)), cut(a + b));
        assertEquals(big(new U64(a).sub(y)), cut(a - b));
        assertEquals(big(new U64(a).mul(y)), cut(a * b));
        assertEquals(big(new U64(a).mulWide(y, upper)), cut(a * b));
        assertEquals(big(upper), a * b >> 64n);
      }
      for (let n = 1n; n < 64n; n++) {
        const rotated = cut(a << n | a >> 64n - n);
        assertEquals(big(new U64(a).rotl(Number(n))), rotated);
        assertEquals(big(new U64(a).xorShift(Number(n))), a ^ a >> n);
      }
    }
  });
});
