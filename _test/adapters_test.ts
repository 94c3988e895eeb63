// The AWS SDK and webpack themselves run in `platform/projects/`.

import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Sha256 } from "@aws-crypto/sha256-js";
import { expand_message_xmd } from "@noble/curves/abstract/hash-to-curve.js";
import { ecdsa } from "@noble/curves/abstract/weierstrass.js";
import { p384 } from "@noble/curves/nist.js";
import { secp256k1 } from "@noble/curves/secp256k1.js";
import * as blake1 from "@noble/hashes/blake1.js";
import { blake2b, blake2s } from "@noble/hashes/blake2.js";
import { blake3 } from "@noble/hashes/blake3.js";
import * as legacy from "@noble/hashes/legacy.js";
import * as addons from "@noble/hashes/sha3-addons.js";
import { hkdf } from "@noble/hashes/hkdf.js";
import { hmac } from "@noble/hashes/hmac.js";
import { pbkdf2 } from "@noble/hashes/pbkdf2.js";
import * as noble2 from "@noble/hashes/sha2.js";
import * as noble3 from "@noble/hashes/sha3.js";
import { Buffer } from "node:buffer";
import { createHash, createHmac } from "node:crypto";
import { secretHasher } from "../_families/hmac/algorithm.ts";
import { toAwsChecksum, toNoble, toNodeHash } from "../adapters.ts";
import { blake256 } from "../extra/blake.ts";
import * as x from "../mod.ts";
import { seeded } from "./helpers/random.ts";

const { bytes } = seeded(15);
const DATA = bytes(100_000);

const NOBLE = {
  ...legacy,
  ...noble2,
  ...noble3,
  ...addons,
  blake2b,
  blake2s,
  blake3,
};

/** Each of our root hashes that noble has under the same name, and Keccak. */
const PAIRS = [
  ...Object.keys(NOBLE).filter((name) => x[name] && !name.startsWith("kmac"))
    .map((name) => [x[name], NOBLE[name]]),
  [x.keccak256, noble3.keccak_256],
];

describe("toNoble()", () => {
  it("gives noble's HMAC, HKDF, PBKDF2 and hash to curve their own results", () => {
    for (const name of ["sha256", "sha512", "sha3_256", "keccak256"]) {
      const theirs = noble2[name] ?? noble3[name] ?? noble3.keccak_256;
      const [key, salt] = [bytes(200), bytes(9)];
      const use = (hash) => [
        hash(DATA),
        hmac(hash, key, DATA),
        hmac(hash, salt, salt),
        hmac.create(hash, key).update(salt).clone().update(key).digest(),
        hkdf(hash, key, salt, salt, 200),
        pbkdf2(hash, key, salt, { c: 5, dkLen: 150 }),
        expand_message_xmd(key, salt, 100, hash),
      ];
      assertEquals(use(toNoble(x[name])), use(theirs), name);
    }
  });

  it("signs as noble's curves do", () => {
    for (const [curve, hash] of [[secp256k1, x.sha256], [p384, x.sha384]]) {
      const ours = ecdsa(curve.Point, toNoble(hash));
      const secret = bytes(hash.digestSize);
      const signature = ours.sign(DATA, secret);
      assertEquals(signature, curve.sign(DATA, secret));
      assert(ours.verify(signature, DATA, curve.getPublicKey(secret)));
    }
  });

  it("refuses a state that is used up, and keeps one after a short target", () => {
    const hash = toNoble(x.sha256);
    const state = hash.create().update(DATA);
    assertThrows(() => state.digestInto(new Uint8Array(31)), RangeError, "31");
    assertEquals(state.clone().digest(), noble2.sha256(DATA));
    state.destroy();
    assertThrows(() => state.digest(), TypeError, "destroyed");
    const finished = hash.create();
    finished.digest();
    assertThrows(() => finished.update(DATA), TypeError);
  });

  it("wipes a message that is destroyed before its end", () => {
    for (const hash of [x.sha256, x.shake256]) {
      const state = toNoble(hash).create().update(bytes(20));
      state.destroy();
      state.destroy();
      // A message's memory is kept here for the next one.
      const { spare } = secretHasher(hash, "test");
      assert(spare.length > 0 && spare.every((byte) => byte === 0));
    }
  });

  it("has the fields of noble's own hash, with its oid", () => {
    const fields = ({ blockLen, outputLen, canXOF, oid }) => ({
      blockLen,
      outputLen,
      canXOF,
      oid,
    });
    assertEquals(PAIRS.filter(([, theirs]) => theirs.oid).length, 12);
    for (const [ours, theirs] of PAIRS) {
      const hash = toNoble(ours);
      assertEquals(fields(hash), fields(theirs), ours.name);
      assertEquals(fields(hash.create()), fields(theirs.create()), ours.name);
      assertEquals("xof" in hash.create(), theirs.canXOF, ours.name);
    }
    const keyed = toNoble(x.hmac.keyed(x.shake256, "key"));
    assertEquals([keyed.oid, keyed.canXOF], [undefined, false]);
  });

  it("works in map(), and in Array.from() where noble's own does", () => {
    const messages = [bytes(0), bytes(5), bytes(300)];
    for (const [ours, theirs] of PAIRS) {
      const expected = messages.map((message) => theirs(message));
      assertEquals(messages.map(toNoble(ours)), expected, ours.name);
    }
    assertEquals(
      Array.from(messages, toNoble(x.sha256)),
      Array.from(messages, noble2.sha256),
    );
  });

  it("heeds noble's options, in one call and in a state", () => {
    const [key, salt, text] = [bytes(32), bytes(16), bytes(16)];
    const kmac = (data, options) => addons.kmac256(key, data, options);
    const cases = [
      [x.sha256, noble2.sha256, {}, { dkLen: 32 }, { key: undefined }],
      [x.shake128, noble3.shake128, { dkLen: 0 }, { dkLen: 1 }, { dkLen: 999 }],
      [x.shake256.with({ engine: "js" }), noble3.shake256, { dkLen: 64 }],
      [x.cshake256, addons.cshake256, { personalization: text, NISTfn: "N" }],
      [x.blake2b, blake2b, { key }, { dkLen: 20, salt, personalization: text }],
      [x.blake2s, blake2s, { key, dkLen: 16 }, { dkLen: undefined }],
      [x.blake3, blake3, { key, dkLen: 0 }, { key }, { context: text }],
      [blake256, blake1.blake256, { salt }],
      [x.kmac256.with({ key }), kmac, { dkLen: 9, personalization: text }],
    ];
    for (const [ours, theirs, ...optionSets] of cases) {
      const hash = toNoble(ours);
      for (const options of optionSets) {
        const data = bytes(1500), expected = theirs(data, options);
        assertEquals(hash(data, options), expected, ours.name);
        const state = hash.create(options).update(data);
        assertEquals(state.outputLen, expected.length);
        assertEquals(state._cloneInto(hash.create()).digest(), expected);
        const target = new Uint8Array(expected.length + 1).fill(7);
        state.digestInto(target);
        assertEquals(target, Uint8Array.of(...expected, 7));
      }
    }
  });

  it("gives noble's output through xof() and xofInto(), also from a clone", () => {
    const key = bytes(32);
    const cases = [
      [x.shake128, noble3.shake128, { dkLen: 0 }],
      [x.shake256, noble3.shake256],
      [x.cshake128, addons.cshake128, { personalization: key }],
      [x.blake3, blake3, { key }],
    ];
    for (const [ours, theirs, options] of cases) {
      const use = (hash) => {
        const state = hash.create(options).update(DATA);
        const [fresh, used] = [state.clone(), hash.create()];
        const target = new Uint8Array(200);
        used.xof(5);
        return [
          state.xof(0),
          state.xof(20_001),
          state.xofInto(target) === target,
          target,
          state.clone().xof(70),
          state._cloneInto(used).xof(7),
          state.xof(3),
          fresh._cloneInto(used).update(key).xof(9),
          fresh.digest(),
        ];
      };
      assertEquals(use(toNoble(ours)), use(theirs), ours.name);
    }
  });

  it("refuses to mix xof() with input or digest(), and survives a bad length", () => {
    const shake = toNoble(x.shake256);
    const state = shake.create();
    assertThrows(() => state.xof(-1), RangeError, "length");
    assertThrows(() => state.xofInto([0]), TypeError, "Uint8Array");
    assertEquals(state.update(DATA).xof(32), noble3.shake256(DATA));
    assertThrows(() => state.update(DATA), TypeError, "xof()");
    assertThrows(() => state.digest(), TypeError, "xof()");
    state.destroy();
    assertThrows(() => state.xof(1), TypeError, "destroyed");
    const finished = shake.create();
    finished.digest();
    assertThrows(() => finished.xof(1), TypeError, "finished");
    const other = toNoble(x.sha256).create();
    assertThrows(() => shake.create()._cloneInto(other), TypeError, "target");
  });

  it("refuses an option that the hash cannot honour", () => {
    const key = bytes(32);
    const cases = [
      [x.sha256, { dkLen: 16 }, TypeError, '"dkLen"'],
      [x.sha256, { key }, TypeError, '"key"'],
      [x.shake256, { personalization: key }, TypeError, '"personalization"'],
      [x.hmac.keyed(x.blake2b, key), { key }, TypeError, '"key"'],
      [x.blake2b, { dklen: 16 }, TypeError, '"dklen"'],
      [x.blake2b, { dkLen: 0 }, RangeError, "is 0"],
      [x.blake3, { key: bytes(5) }, RangeError, "5 bytes"],
      [x.blake3, { key: null }, TypeError, "Null"],
      [x.blake3, key, TypeError, "Uint8Array"],
      [x.shake256, 64, TypeError, "Number"],
    ];
    for (const [hash, options, ...error] of cases) {
      assertThrows(() => toNoble(hash)(key, options), ...error);
      assertThrows(() => toNoble(hash).create(options), ...error);
    }
  });

  it("refuses a checksum and noble's own hash", () => {
    assertThrows(() => toNoble(x.crc32), TypeError, "checksum");
    assertThrows(() => toNoble(noble2.sha256), TypeError, "this library");
  });
});

describe("toAwsChecksum()", () => {
  it("agrees with @aws-crypto/sha256-js, with and without a secret", async () => {
    for (const secret of [undefined, "AWS4é", bytes(32), bytes(100)]) {
      const use = async (Checksum) => {
        const checksum = new Checksum(secret);
        checksum.update("é");
        checksum.update(DATA);
        return [await checksum.digest(), await checksum.digest()];
      };
      assertEquals(await use(toAwsChecksum(x.sha256)), await use(Sha256));
    }
  });

  it("agrees with node:crypto after each update, whatever their sizes", async () => {
    const Checksum = toAwsChecksum(x.sha256);
    for (const key of [undefined, bytes(0), bytes(32), bytes(65)]) {
      for (const sizes of [[0, 5, 5], [2048, 0, 1], [2049, 1], [64, 9000]]) {
        const checksum = new Checksum(key), pieces = [];
        for (const size of sizes) {
          pieces.push(bytes(size));
          checksum.update(pieces.at(-1));
          const node = key ? createHmac("sha256", key) : createHash("sha256");
          for (const piece of pieces) node.update(piece);
          assertEquals(await checksum.digest(), new Uint8Array(node.digest()));
        }
      }
    }
  });

  it("keeps neither the secret nor the data by reference", async () => {
    const [key, data] = [Buffer.from("key"), Buffer.from("data")];
    const expected = createHmac("sha256", key).update(data).digest("hex");
    const checksum = new (toAwsChecksum(x.sha256))(key);
    checksum.update(data);
    key.fill(0), data.fill(0);
    assertThrows(() => checksum.update(5), TypeError, "Number");
    assertEquals(x.encode(await checksum.digest(), "hex"), expected);
  });

  it("joins a surrogate pair that two updates cut", async () => {
    const checksum = new (toAwsChecksum(x.md5))();
    checksum.update("a\ud83d");
    checksum.update("\ude00b");
    const digest = x.encode(await checksum.digest(), "hex");
    assertEquals(digest, "186ca4f1a2d2ac0d5381177c6719713b");
  });

  it("keeps the secret through reset(), and heeds an encoding", async () => {
    const checksum = new (toAwsChecksum(x.md5))("k");
    checksum.update("gone");
    checksum.update(DATA);
    checksum.reset();
    checksum.update("gone");
    checksum.reset();
    checksum.update("\xff", "latin1");
    assertEquals(await checksum.digest(), x.hmac.hash(x.md5, "k", [255]));
  });

  it("takes a CRC, but no secret with it", async () => {
    const Crc32 = toAwsChecksum(x.crc32);
    const checksum = new Crc32();
    checksum.update("123456789");
    assertEquals(x.encode(await checksum.digest(), "hex"), "cbf43926");
    assertThrows(() => new Crc32("k"), TypeError, "checksum");
    assertThrows(() => toAwsChecksum("sha256"), TypeError, "this library");
  });
});

describe("toNodeHash()", () => {
  it("has Node's methods", () => {
    const use = (hash) =>
      hash.update("61", "hex").update(DATA).copy().digest("base64url");
    assertEquals(use(new (toNodeHash(x.sha1))()), use(createHash("sha1")));
  });

  it("takes checksums and hashes with parameters", () => {
    for (const hash of [x.xxh3_64, x.blake3.with({ digestSize: 9 })]) {
      const Class = toNodeHash(hash);
      assertEquals(new Class().update("a").digest("hex"), hash.hex("a"));
      assertEquals(new Class().update(DATA).digest("hex"), hash.hex(DATA));
    }
    assertThrows(() => toNodeHash("md5"), TypeError, "this library");
  });
});
