// The AWS SDK and webpack themselves run in `platform/projects/`.

import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Sha256 } from "@aws-crypto/sha256-js";
import { expand_message_xmd } from "@noble/curves/abstract/hash-to-curve.js";
import { ecdsa } from "@noble/curves/abstract/weierstrass.js";
import { p384 } from "@noble/curves/nist.js";
import { secp256k1 } from "@noble/curves/secp256k1.js";
import { hkdf } from "@noble/hashes/hkdf.js";
import { hmac } from "@noble/hashes/hmac.js";
import { pbkdf2 } from "@noble/hashes/pbkdf2.js";
import * as noble2 from "@noble/hashes/sha2.js";
import * as noble3 from "@noble/hashes/sha3.js";
import { createHash } from "node:crypto";
import { toAwsChecksum, toNoble, toNodeHash } from "../adapters.ts";
import * as x from "../mod.ts";
import { seeded } from "./helpers/random.ts";

const { bytes } = seeded(15);
const DATA = bytes(100_000);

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

  it("refuses noble's options, a checksum and noble's own hash", () => {
    const shake = toNoble(x.shake256);
    assertThrows(() => shake(DATA, { dkLen: 9 }), TypeError, "with()");
    assertThrows(() => shake.create({ dkLen: 9 }), TypeError, "with()");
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

  it("keeps the secret through reset(), and heeds an encoding", async () => {
    const checksum = new (toAwsChecksum(x.md5))("k");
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
