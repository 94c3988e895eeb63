import * as nobleBlake2 from "@noble/hashes/blake2.js";
import { blake3 as nobleBlake3 } from "@noble/hashes/blake3.js";
import { assertEquals } from "@std/assert";
import { encodeHex } from "@std/encoding";
import { describe, it } from "@std/testing/bdd";
import { defineHash, hasherOf } from "../../_core/hash.ts";
import { importMessage, startMessage } from "../../_core/message.ts";
import { blake2b, blake2s } from "../../blake2.ts";
import { blake3 } from "../../blake3.ts";
import * as hmac from "../../hmac.ts";
import { checkDigest, itGivesNoblesHmac } from "../helpers/agreement.ts";
import {
  describeRows,
  digestOf,
  onEachEngine,
} from "../helpers/conformance.ts";
import { seeded } from "../helpers/random.ts";
import { BLAKE } from "../table/blake.ts";

describeRows("modern", BLAKE);

describe("the parameters of BLAKE2", () => {
  const random = seeded(5);

  it("agree with @noble/hashes at every size of key and digest", () => {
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
          checkDigest(
            hash.with({ ...given, digestSize: size }),
            message,
            nobleBlake2[hash.name](message, { ...given, dkLen: size }),
            `${hash.name} with ${size} bytes`,
          );
        }
      }
    }
  });
});

describe("HMAC over", () => {
  itGivesNoblesHmac(blake2b, nobleBlake2.blake2b);
  itGivesNoblesHmac(blake2s, nobleBlake2.blake2s);
  itGivesNoblesHmac(blake3, nobleBlake3);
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
    checkDigest(blake3, data, nobleBlake3(data));
  });

  it("give BLAKE3's digest in one call, for any count of chunks", () => {
    const key = data.subarray(0, 32);
    // Falling, so that each call finds a fuller stack left by the one before.
    for (let chunks = 35; chunks > 0; chunks--) {
      for (const [more, mode] of [[0, {}], [0, { key }], [-1, {}], [1, {}]]) {
        const message = data.subarray(chunks, chunks + 1024 * chunks + more);
        const expected = nobleBlake3(message, mode);
        for (const hash of onEachEngine(blake3.with(mode))) {
          assertEquals(hash.hash(message), expected, `${message.length} bytes`);
        }
      }
    }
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
