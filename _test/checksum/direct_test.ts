// The direct path for short keys, in the full checksums and in `@x/hash/lite`.

import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import ADLER32 from "adler-32";
import murmurhashJs from "murmurhash-js";
import { Buffer } from "node:buffer";
import { runInNewContext } from "node:vm";
import { hasherOf } from "../../_core/hash.ts";
import { adler32 } from "../../checksum/adler.ts";
import { fnv0_32, fnv1_32, fnv1a_32 } from "../../checksum/fnv.ts";
import { murmur2 } from "../../checksum/murmur.ts";
import { murmur3_x86_32 } from "../../checksum/murmur3.ts";
import { djb, djb2 } from "../../checksum/string_hashes.ts";
import { fnv1a, murmur3 } from "../../lite.ts";
import { seeded } from "../helpers/random.ts";

// Each reference takes bytes. murmurhash-js reads one from each character.
const viaJs = (sum, seed) => (bytes) =>
  sum(Buffer.from(bytes).toString("latin1"), seed);
const viaAdler = (seed) => (bytes) => ADLER32.buf(bytes, seed) >>> 0;
const fold = (start, step) => (bytes) =>
  Number(bytes.reduce((h, byte) => step(h, BigInt(byte)) % 2n ** 32n, start));
const plainFnv1 = (start) => fold(start, (h, byte) => h * 16777619n ^ byte);
const plainFnv1a = fold(2166136261n, (h, byte) => (h ^ byte) * 16777619n);
const plainDjb = (start) => fold(start, (h, byte) => h * 33n + byte);

const SEED = 0xfedcba98;

const FULL = [
  [murmur3_x86_32, viaJs(murmurhashJs.murmur3, 0)],
  [murmur3_x86_32.with({ seed: SEED }), viaJs(murmurhashJs.murmur3, SEED)],
  [murmur2, viaJs(murmurhashJs.murmur2, 0)],
  [murmur2.with({ seed: SEED }), viaJs(murmurhashJs.murmur2, SEED)],
  [fnv1a_32, plainFnv1a],
  [fnv1_32, plainFnv1(2166136261n)],
  [fnv0_32, plainFnv1(0n)],
  [djb2, plainDjb(5381n)],
  [djb.with({ seed: SEED }), plainDjb(BigInt(SEED))],
  [adler32, viaAdler(1)],
  [adler32.with({ seed: 0xfff0fff0 }), viaAdler(0xfff0fff0)],
];

const LITE = [
  ["murmur3", murmur3, viaJs(murmurhashJs.murmur3, 0)],
  [
    "murmur3 with a seed",
    (data) => murmur3(data, { seed: SEED }),
    viaJs(murmurhashJs.murmur3, SEED),
  ],
  ["fnv1a", fnv1a, plainFnv1a],
];

/** Bytes and text of each length to past the limit, and text that stops being ASCII anywhere. */
function messages() {
  const random = seeded(1);
  const all = [
    new Uint8Array(64).fill(255),
    "\0",
    "\x7f".repeat(64),
    "\uffff".repeat(64),
  ];
  for (let size = 0; size < 68; size++) {
    const ascii = String.fromCharCode(...random.bytes(size).map((x) => x >> 1));
    all.push(random.bytes(size + 1).subarray(1), ascii, random.text(size));
  }
  for (const odd of ["\x80", "\u0100", "\ud83d", "\ude00", "😀"]) {
    for (let at = 0; at < 11; at++) {
      all.push("a".repeat(at) + odd + "b".repeat(10 - at));
    }
  }
  return all.map((data) => [
    data,
    typeof data === "string" ? new TextEncoder().encode(data) : data,
  ]);
}

const MESSAGES = messages();

describe("the direct path of a checksum", () => {
  FULL.forEach(([hash, reference], row) => {
    it(`agrees with another implementation: ${row}, ${hash.name}`, () => {
      for (const [data, bytes] of MESSAGES) {
        const sum = reference(bytes);
        assertEquals(hash.value(data), sum, `${bytes}`);
        assertEquals(hash.hex(data), sum.toString(16).padStart(8, "0"));
      }
    });
  });

  it("takes short text and bytes, and leaves the rest to the core", () => {
    const usesCore = (hash, data) => {
      let isUsed = false;
      hasherOf(hash).hash = () => isUsed = true;
      hash.value(data);
      return isUsed;
    };
    const inputs = [
      "a".repeat(64),
      new Uint8Array(64),
      "é",
      "a".repeat(65),
      new Uint8Array(65),
    ];
    for (const [hash] of FULL) {
      assertEquals(
        inputs.map((data) => usesCore(hash.with({}), data)),
        [false, false, false, true, true],
      );
      if (hash.engines().includes("wasm")) {
        assertEquals(usesCore(hash.with({ engine: "wasm" }), "a"), true);
      }
    }
  });

  it("checks its arguments, as the lite functions do", () => {
    const calls = FULL.flatMap(([hash]) => [hash.value, hash.hex]);
    for (const call of [...calls, murmur3, fnv1a]) {
      const bytes = Uint8Array.of(1, 2);
      const others = [[1, 2], bytes.buffer, new Uint16Array(bytes.buffer)];
      assertEquals(others.map(call), Array(3).fill(call(bytes)));
      assertThrows(() => call("a", 1), TypeError, "Cannot hash");
      assertThrows(() => Array.from(["a"], call), TypeError, "Cannot hash");
      assertThrows(() => call(5), TypeError, "Number");
      assertThrows(() => call([256]), TypeError, "item 0");
      structuredClone(bytes.buffer, { transfer: [bytes.buffer] });
      assertThrows(() => call(bytes), TypeError, "detached");
    }
  });
});

describe("the checksums for keys in @x/hash/lite", () => {
  for (const [name, sum, reference] of LITE) {
    it(`agree with another implementation: ${name}`, () => {
      for (const [data, bytes] of MESSAGES) {
        assertEquals(sum(data), reference(bytes), `${bytes}`);
      }
    });
  }

  it("take murmur3's seed from any plain object", () => {
    for (
      const [options, seed] of [
        [{}, 0],
        [{ seed: undefined }, 0],
        [{ seed: -0 }, 0],
        [{ __proto__: null, seed: 1 }, 1],
        [runInNewContext("({ seed: 2 ** 32 - 1 })"), 2 ** 32 - 1],
      ]
    ) assertEquals(murmur3("abc", options), murmurhashJs.murmur3("abc", seed));
  });

  it("refuse anything else after murmur3's data", () => {
    for (const seed of [-1, 0.5, 2 ** 32, NaN]) {
      assertThrows(() => murmur3("a", { seed }), RangeError, "0 to 2^32 - 1");
    }
    for (
      const args of [
        [0],
        ["hex"],
        [null],
        [[]],
        [new Map([["seed", 1]])],
        [{ seed: "1" }],
        [{ seed: 1n }],
        [{ seed: null }],
        [{ sed: 1 }],
        [{ seed: 1, key: 2 }],
        [{ seed: 1 }, "hex"],
        [undefined, 1],
      ]
    ) assertThrows(() => murmur3("a", ...args), TypeError, "only { seed }");
  });
});
