import { blake3 as nobleBlake3 } from "@noble/hashes/blake3.js";
import * as addons from "@noble/hashes/sha3-addons.js";
import * as nobleSha3 from "@noble/hashes/sha3.js";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { encodeHex } from "@std/encoding";
import { describe, it } from "@std/testing/bdd";
import { blake3 } from "../../blake3.ts";
import { cshake128, cshake256, shake128, shake256 } from "../../sha3.ts";
import { onEachEngine } from "../helpers/conformance.ts";
import { seeded } from "../helpers/random.ts";

describe("digestSize", () => {
  const random = seeded(5);

  it("gives output of any length, also after clone()", () => {
    for (
      const [hash, reference] of [
        [shake128, nobleSha3.shake128],
        [shake256, nobleSha3.shake256],
        [cshake256, nobleSha3.shake256],
        [blake3, nobleBlake3],
      ]
    ) {
      for (
        const dkLen of [1, 63, 64, 65, 135, 136, 137, 168, 169, 272, 40001]
      ) {
        for (const message of [0, 65, 1024, 1025, 3073].map(random.bytes)) {
          const expected = encodeHex(reference(message, { dkLen }));
          for (const pinned of onEachEngine(hash.with({ digestSize: dkLen }))) {
            const state = pinned.create();
            pinned.update(state, message);
            assertEquals(pinned.digest(pinned.clone(state)), expected);
            assertEquals(encodeHex(pinned.hash(message)), expected);
          }
        }
      }
    }
  });
});

describe("finishReader()", () => {
  const key = seeded(8).bytes(32);
  const CASES = [
    [shake128, nobleSha3.shake128],
    [shake256.with({ digestSize: 7 }), nobleSha3.shake256],
    [cshake128, nobleSha3.shake128],
    [cshake256.with({ customization: key }), addons.cshake256, {
      personalization: key,
    }],
    [blake3, nobleBlake3],
    [blake3.with({ key }), nobleBlake3, { key }],
    [blake3.with({ context: key }), nobleBlake3, { context: key }],
  ];

  function readerOf(hash, message, options?) {
    const state = hash.create(options);
    hash.update(state, message);
    return hash.finishReader(state);
  }

  it("gives the same bytes on every engine, however the reads are cut", () => {
    const random = seeded(9);
    const CUTS = [0, 1, 63, 0, 64, 8, 32, 136, 168, 1, 1000, 17000, 3];
    for (const [base, reference, options] of CASES) {
      for (const size of [0, 64, 135, 168, 250, 1024, 1025, 70000]) {
        const message = random.bytes(size);
        for (const cuts of [CUTS, CUTS.toReversed()]) {
          const dkLen = cuts.reduce((a, b) => a + b);
          const expected = encodeHex(reference(message, { ...options, dkLen }));
          for (const hash of [base, ...onEachEngine(base)]) {
            const { read } = readerOf(hash, message);
            const pieces = cuts.map((length) => {
              // Readers share a machine with every other message.
              hash.hash("between");
              return encodeHex(read(length));
            });
            assertEquals(pieces.join(""), expected, `${hash.name}, ${size}`);
          }
        }
      }
    }
  });

  it("reads on from a long message that native has taken over", () => {
    const hash = shake128.with({ engine: "native" });
    const message = seeded(10).bytes(5000);
    const state = hash.create();
    hash.update(state, message);
    assert(state.message.flushNative());
    const reader = shake128.finishReader(state);
    assertEquals(
      Uint8Array.of(...reader.read(1500), ...reader.read(5000)),
      nobleSha3.shake128(message, { dkLen: 6500 }),
    );
    assertThrows(() => reader.read(2 ** 31 - 1), RangeError, "than 2 GiB");
  });

  it("takes a restored state, and one that ends in half of a pair", () => {
    for (const hash of [shake256, blake3]) {
      const state = hash.create({ resumable: true });
      hash.update(state, "a".repeat(2000) + "\ud83d");
      assertEquals(
        hash.finishReader(hash.restore(hash.save(state))).read(32),
        hash.finish(state),
      );
    }
  });

  it("uses the state up, and returns arrays that share no memory", () => {
    for (const hash of [shake256, blake3]) {
      const state = hash.create();
      const reader = hash.finishReader(state);
      assertThrows(() => hash.finishReader(state), TypeError, "finished");
      assertThrows(() => hash.update(state, "a"), TypeError, "finished");
      assertEquals(reader.read(5).buffer.byteLength, 5);
    }
  });

  it("refuses a bad state or length, and loses nothing", () => {
    const state = blake3.create();
    assertThrows(() => shake128.finishReader(state), TypeError, "blake3");
    assertThrows(() => blake3.finishReader(state, 32), TypeError);
    const reader = blake3.finishReader(state);
    for (const length of [undefined, "1", 1n]) {
      assertThrows(() => reader.read(length), TypeError, "expected a number");
    }
    for (const length of [-1, 0.5, NaN, Infinity]) {
      assertThrows(() => reader.read(length), RangeError, "an integer from 0");
    }
    assertThrows(() => reader.read(2 ** 53 - 1), RangeError, "can hold");
    assertThrows(() => reader.read(1, 2), TypeError);
    assertEquals(reader.read(32), nobleBlake3(new Uint8Array(0)));
  });
});
