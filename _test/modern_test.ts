import * as nobleBlake2 from "@noble/hashes/blake2.js";
import { blake3 as nobleBlake3 } from "@noble/hashes/blake3.js";
import { hmac as nobleHmac } from "@noble/hashes/hmac.js";
import * as addons from "@noble/hashes/sha3-addons.js";
import * as nobleSha3 from "@noble/hashes/sha3.js";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { decodeHex, encodeHex } from "@std/encoding";
import { describe, it } from "@std/testing/bdd";
import { defineHash, hasherOf } from "../_core/hash.ts";
import { importMessage, startMessage } from "../_core/message.ts";
import { blake2b, blake2s } from "../blake2.ts";
import { blake3 } from "../blake3.ts";
import * as hmac from "../hmac.ts";
import * as sha3 from "../sha3.ts";
import {
  chunked,
  describeRows,
  digestOf,
  onEachEngine,
} from "./helpers/conformance.ts";
import { seeded } from "./helpers/random.ts";
import { MODERN } from "./table/modern.ts";
import { itWithShared, readVectors } from "./helpers/vectors.ts";

const { cshake128, cshake256, kmac128, kmac256, shake128, shake256 } = sha3;

describeRows("modern", MODERN);

/** Checks `hash` on each engine, in one call and in random pieces. */
function check(hash, message, expected, what) {
  for (const pinned of onEachEngine(hash)) {
    const chunks = chunked(seeded(message.length), message);
    assertEquals(pinned.hex(message), encodeHex(expected), what);
    assertEquals(digestOf(pinned, chunks), encodeHex(expected), what);
  }
}

describe("the Monte Carlo chains", () => {
  /** Each returns the function that takes one step and gives its output. */
  const chains = {
    sha3: (hash, message) => () => message = hash.hash(message),
    keccak: (hash, message) => () => {
      const digest = hash.hash(message);
      message.copyWithin(digest.length, 0).set(digest);
      return digest;
    },
    shake(hash, output, { minOutLen, maxOutLen }) {
      const [message, sized] = [new Uint8Array(16), []];
      let digestSize = maxOutLen;
      return () => {
        for (let i = 0; i < 16; i++) message[i] = output[i] ?? 0;
        output = (sized[digestSize] ??= hash.with({ digestSize })).hash(
          message,
        );
        digestSize = minOutLen +
          (output.at(-2) << 8 | output.at(-1)) % (maxOutLen - minOutLen + 1);
        return output;
      };
    },
  };
  for (const [name, hash] of Object.entries(sha3)) {
    const chain = chains[name.replace(/_?\d{3}$/, "")];
    if (!chain) continue;
    itWithShared(
      `${hash.name} reaches every checkpoint on every engine`,
      () => {
        const monte = readVectors(`standard/${name}`).cases
          .find((c) => c.kind === "monte");
        assertEquals(monte.checkpoints.length, 100);
        for (const engine of hash.engines()) {
          const step = chain(
            hash.with({ engine }),
            decodeHex(monte.seed),
            monte,
          );
          for (const checkpoint of monte.checkpoints) {
            for (let i = 1; i < 1000; i++) step();
            assertEquals(encodeHex(step()), checkpoint, engine);
          }
        }
      },
    );
  }
});

describe("parameters", () => {
  const random = seeded(5);

  it("of BLAKE2 agree with @noble/hashes at every size of key and digest", () => {
    for (const hash of [blake2b, blake2s]) {
      const most = hash.digestSize;
      for (let size = 1; size <= most; size++) {
        const all = Object.entries({
          key: random.bytes(most + 1 - size),
          salt: random.bytes(most / 4),
          personalization: random.bytes(most / 4),
        });
        const message = random.bytes(size % 4 * hash.blockSize);
        // At the full size, one parameter alone must keep `native` away.
        const sets = size === most ? all.map((one) => [one]) : [all, []];
        for (const given of sets.map(Object.fromEntries)) {
          check(
            hash.with({ ...given, digestSize: size }),
            message,
            nobleBlake2[hash.name](message, { ...given, dkLen: size }),
            `${hash.name} with ${size} bytes`,
          );
        }
      }
    }
  });

  it("of cSHAKE and KMAC agree with @noble/hashes across the edges of blocks", () => {
    for (
      const size of [
        0,
        1,
        31,
        32,
        124,
        125,
        126,
        131,
        132,
        157,
        158,
        163,
        164,
        8192,
      ]
    ) {
      const [key, S, message] = [size, size, 130 + size % 40].map(random.bytes);
      const digestSize = size + 1;
      const options = { personalization: S, dkLen: digestSize };
      for (const hash of [cshake128, cshake256]) {
        check(
          hash.with({ functionName: key, customization: S, digestSize }),
          message,
          addons[hash.name](message, { ...options, NISTfn: key }),
          `${hash.name} with ${size} bytes`,
        );
      }
      for (const hash of [kmac128, kmac256]) {
        for (const xof of [false, true]) {
          check(
            hash.with({ key, customization: S, digestSize, xof }),
            message,
            addons[hash.name + (xof ? "xof" : "")](key, message, options),
            `${hash.name} with ${size} bytes`,
          );
        }
      }
    }
  });

  it("give output of any length, also after clone()", () => {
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
        [sha3.sha3_256, { digestSize: 16 }, TypeError, "option"],
        [kmac128, { key: undefined }, TypeError, '"key" is Undefined'],
        [kmac128, { xof: 1 }, TypeError, "one of true, false"],
      ]
    ) assertThrows(() => hash.with(given), Failure, part);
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
    assert(state.message.native);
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

describe("keys", () => {
  it("are needed by KMAC, wherever a tag could come from", () => {
    for (const kmac of [kmac128, kmac256.with({ customization: "a" })]) {
      for (const hash of onEachEngine(kmac)) {
        for (
          const use of [
            () => hash.hash("abc"),
            () => hash.hex(""),
            () => hash.create(),
            () => hmac.hex(hash, "key", "abc"),
          ]
        ) assertThrows(use, TypeError, "it has no key");
      }
    }
  });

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

  it("of any size give the HMAC of @noble/hashes", () => {
    const random = seeded(6);
    for (
      const [hash, reference] of [
        [sha3.sha3_224, nobleSha3.sha3_224],
        [sha3.sha3_256, nobleSha3.sha3_256],
        [sha3.sha3_384, nobleSha3.sha3_384],
        [sha3.sha3_512, nobleSha3.sha3_512],
        [sha3.keccak256, nobleSha3.keccak_256],
        [blake2b, nobleBlake2.blake2b],
        [blake2s, nobleBlake2.blake2s],
        [blake3, nobleBlake3],
      ]
    ) {
      const keys = [0, hash.blockSize, hash.blockSize + 1].map(random.bytes);
      for (const key of keys) {
        for (const message of [0, 200, 20000].map(random.bytes)) {
          const tag = nobleHmac(reference, key, message);
          check(hmac.keyed(hash, key), message, tag, hash.name);
          for (const pinned of onEachEngine(hash)) {
            assertEquals(hmac.hex(pinned, key, message), encodeHex(tag));
          }
        }
      }
    }
  });
});

describe("long messages", () => {
  const data = seeded(7).bytes(300 * 1024);

  /** The digest of `tail`, after `length` bytes that came to `contents`. */
  function resumed(hash, engine, length, contents, tail) {
    const message = importMessage(
      hasherOf(hash.with({ engine })),
      length,
      contents,
    );
    const digest = new Uint8Array(hash.digestSize);
    message.update(tail);
    message.finish(digest);
    return encodeHex(digest);
  }

  it("make the same BLAKE3 tree from any count of chunks after any other", () => {
    const engines = onEachEngine(blake3);
    for (let before = 0; before < 18; before++) {
      for (let more = 1; more < 20; more++) {
        const cut = 1024 * before + 1;
        const message = data.subarray(0, cut + 1024 * more - more % 2);
        const pieces = [message.subarray(0, cut), message.subarray(cut)];
        const expected = encodeHex(nobleBlake3(message));
        for (const hash of engines) {
          assertEquals(digestOf(hash, pieces), expected, `${before}, ${more}`);
        }
      }
    }
    check(blake3, data, nobleBlake3(data));
  });

  it("give the same BLAKE3 digest when hashed in parts, in every mode", () => {
    const key = data.subarray(0, 32);
    for (const mode of [{}, { key }, { context: key }]) {
      const hash = blake3.with({ ...mode, digestSize: 131 });
      const tree = hasherOf(hash).algorithm.plain?.tree;
      for (
        const [leaves, length] of [
          [1, 1025],
          [1, 7 * 1024],
          [2, 9 * 1024 + 65],
          [4, 24 * 1024],
          [32, 77 * 1024 + 1],
        ]
      ) {
        const size = leaves * tree.leafSize;
        const message = data.subarray(0, length);
        const expected = nobleBlake3(message, { ...mode, dkLen: 131 });
        for (const engine of ["js", "wasm"]) {
          const values = [];
          for (let at = 0; at < length; at += size) {
            const part = defineHash(tree.part(at)).with({ engine });
            values.push(part.hash(message.subarray(at, at + size)));
          }
          const digest = new Uint8Array(131);
          tree.join(values, digest);
          assertEquals(digest, expected, `${engine}, ${leaves}, ${length}`);
        }
      }
    }
    const tagger = hmac.keyed(blake3, "key");
    assertEquals(hasherOf(tagger).algorithm.plain?.tree, undefined);
  });

  it("number the chunks of a BLAKE3 part past 32 bits", () => {
    const tree = hasherOf(blake3).algorithm.plain?.tree;
    const tail = data.subarray(0, 10 * 1024);
    for (const count of [2 ** 31, 2 ** 32, 2 ** 42]) {
      const left = seeded(1).bytes(32);
      const reference = nobleBlake3.create();
      reference.chunksDone = count;
      reference.stack.push(new Int32Array(left.slice().buffer));
      const expected = reference.update(tail).digest();
      for (const part of onEachEngine(defineHash(tree.part(1024 * count)))) {
        const digest = new Uint8Array(32);
        tree.join([left, part.hash(tail)], digest);
        assertEquals(digest, expected);
      }
    }
  });

  it("carry BLAKE3's count of chunks past 32 bits, and fill its stack", () => {
    for (const count of [2 ** 32 - 3, 2 ** 42 - 5, 2 ** 43 - 32]) {
      const tail = data.subarray(0, 20 * 1024);
      const empty = startMessage(hasherOf(blake3), true).export();
      const contents = Uint8Array.of(...empty, tail[0]);
      const reference = nobleBlake3.create();
      reference.chunksDone = count;
      for (let level = 42; level >= 0; level--) {
        if (Math.floor(count / 2 ** level) % 2 === 0) continue;
        const subtree = seeded(level).bytes(32);
        contents.set(subtree, 112 + 32 * level);
        reference.stack.push(new Int32Array(subtree.buffer));
      }
      const expected = encodeHex(reference.update(tail).digest());
      for (const engine of ["js", "wasm"]) {
        assertEquals(
          resumed(blake3, engine, 1024 * count + 1, contents, tail.subarray(1)),
          expected,
        );
      }
    }
  });

  it("carry BLAKE2's count of bytes past 32 bits", () => {
    for (const hash of [blake2b, blake2s]) {
      for (const length of [2 ** 31 - 256, 2 ** 32 - 256, 2 ** 53 - 1024]) {
        const tail = data.subarray(0, 1000);
        const empty = startMessage(hasherOf(hash), true).export();
        const contents = Uint8Array.of(...empty, tail[0]);
        const reference = nobleBlake2[hash.name].create();
        reference.length = length;
        const expected = encodeHex(reference.update(tail).digest());
        for (const engine of ["js", "wasm"]) {
          assertEquals(
            resumed(hash, engine, length + 1, contents, tail.subarray(1)),
            expected,
          );
        }
      }
    }
  });
});
