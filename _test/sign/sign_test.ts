import { describe, it } from "@std/testing/bdd";
import { assert, assertEquals, assertFalse, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import * as node from "node:crypto";
import process from "node:process";
import browserify from "browserify-sign/browser/index.js";
import elliptic from "elliptic";
import { blake2b } from "../../blake2.ts";
import { getHash } from "../../registry.ts";
import { sha1 } from "../../sha1.ts";
import * as sha256 from "../../sha256.ts";
import { sha512 } from "../../sha512.ts";
import {
  importKey,
  sign,
  signDigest,
  verify,
  verifyDigest,
} from "../../sign/mod.ts";
import {
  big,
  bytes,
  CURVES,
  dsaForms,
  ecForms,
  euclid,
  fixed,
  hexOf,
  int,
  ints,
  keyOf,
  KINDS,
  power,
  prime,
  rsaForms,
  rsaNumbers,
  seq,
  tlv,
} from "../helpers/keys.ts";
import { whileRefusing } from "../helpers/refusing.ts";
import { seeded } from "../helpers/random.ts";
import { itWithShared, readVectors } from "../helpers/vectors.ts";

const IS_NODE = !process.versions.deno && !process.versions.bun;
const P1363 = { format: "ieee-p1363" };

function works(run) {
  try {
    run();
    return true;
  } catch {
    return false;
  }
}

/** Whether the runtime has what `engine` needs for a curve, if there is one. */
const covers = (engine, curve) =>
  engine !== "native" || !CURVES[curve] ||
  works(() => node.createECDH(CURVES[curve].openssl));

const cases = (file) =>
  readVectors(`standard/${file}`).cases.map((c) => ({
    ...c,
    hash: getHash(c.hash),
    msg: bytes(c.msg),
  }));

const numbersOf = (c, ...names) =>
  Object.fromEntries(names.map((name) => [name, big(c[name])]));

/** Finds the primes of a published key (SP 800-56B, appendix C). */
function factor({ n, e, d }) {
  let odd = e * d - 1n;
  while (odd % 2n === 0n) odd /= 2n;
  for (let base = 2n;; base++) {
    for (let x = power(base, odd, n); x !== 1n; x = x * x % n) {
      const p = euclid(x - 1n, n).gcd;
      if (p > 1n) return rsaForms(rsaNumbers(p, n / p, e));
    }
  }
}

const factored = {};

for (const engine of ["js", "native"]) {
  describe(`signature vectors (${engine})`, () => {
    it("sign() gives the first P-256 answer of RFC 6979, appendix A.2.5", () => {
      const key = ecForms({
        curve: "P-256",
        d: "c9afa9d845ba75166b5c215767b1d6934e50c3db36e89b127b8a622b120f6721",
        qx: "60fed4ba255a9d31c961eb74c6356d68c049b8923b61fa6ce669622e60f29fb6",
        qy: "7903fe1008b8bc99a41ae9e95628bc64f2f1b20c2d7e9f5177a3c294d4462299",
      });
      assertEquals(
        hexOf(sign(sha256, key.own, "sample", { ...P1363, engine })),
        "efd48b2aacb6a8fd1140dd9cd45e81d69d2c877b56aaf991c34d0ea84eaf3716" +
          "f7cb1c942d657c41d436c7a1b6e29f65f3e900dbb9aff4064dc4ab2f843acda8",
      );
    });

    itWithShared("RSA signs", () => {
      for (const c of cases("rsa_pkcs1v15_siggen")) {
        const key = factored[c.n] ??= factor(numbersOf(c, "n", "e", "d"));
        assertEquals(sign(c.hash, key.own, c.msg, { engine }), bytes(c.sig));
      }
    });

    itWithShared("RSA verifies", () => {
      for (const c of cases("rsa_pkcs1v15_sigver")) {
        const { spki } = rsaForms(numbersOf(c, "n", "e"));
        assertEquals(verify(c.hash, spki, c.msg, c.sig, { engine }), c.valid);
      }
    });

    itWithShared("ECDSA signs as RFC 6979 says", () => {
      for (const c of cases("ecdsa_rfc6979")) {
        const run = () => sign(c.hash, ecForms(c).pkcs8, c.msg, { engine });
        if (!covers(engine, c.curve)) {
          assertThrows(run, TypeError, "not available");
        } else assertEquals(hexOf(run()), hexOf(ints(big(c.r), big(c.s))));
      }
    });

    itWithShared("ECDSA verifies", () => {
      for (const c of cases("ecdsa_sigver")) {
        const signature = fixed(CURVES[c.curve].size, c.r, c.s);
        const options = { ...P1363, engine };
        const run = () =>
          verify(c.hash, ecForms(c).spki, c.msg, signature, options);
        if (!covers(engine, c.curve)) {
          assertThrows(run, TypeError, "not available");
        } else assertEquals(run(), c.valid);
      }
    });

    itWithShared("DSA signs as RFC 6979 says", () => {
      for (const c of cases("dsa_rfc6979")) {
        const key = dsaForms(numbersOf(c, "p", "q", "g", "x", "y"));
        assertEquals(
          hexOf(sign(c.hash, key.own, c.msg, { engine })),
          hexOf(ints(big(c.r), big(c.s))),
        );
      }
    });

    itWithShared("DSA verifies", () => {
      for (const c of cases("dsa_sigver")) {
        const { spki } = dsaForms(numbersOf(c, "p", "q", "g", "y"));
        const signature = ints(big(c.r), big(c.s));
        assertEquals(
          verify(c.hash, spki, c.msg, signature, { engine }),
          c.valid,
        );
      }
    });
  });
}

for (const engine of ["js", "native"]) {
  describe(`signatures (${engine})`, () => {
    const options = { engine };
    const data = Buffer.from("a message");

    for (const kind of KINDS.filter((kind) => covers(engine, kind))) {
      it(`${kind} agrees with browserify-sign and node:crypto`, () => {
        const { privatePem, publicPem } = keyOf(kind);
        // browserify-sign does not cut a digest down to the size of DSA's q.
        const hash = kind === "DSA" ? sha1 : sha256;
        const name = kind === "DSA" ? "DSA-SHA1" : "sha256";
        const ours = Buffer.from(sign(hash, privatePem, data, options));
        const theirs = browserify.createSign(name).update(data).sign(
          privatePem,
        );
        assert(
          browserify.createVerify(name).update(data).verify(publicPem, ours),
        );
        assert(verify(hash, publicPem, data, theirs, options));
        assertFalse(verify(hash, publicPem, "another", theirs, options));

        for (const hash of [sha256, sha512]) {
          for (const format of ["der", "ieee-p1363"]) {
            const [key, open] = [privatePem, publicPem].map((key) => ({
              key,
              dsaEncoding: format,
            }));
            const both = kind === "RSA" ? options : { engine, format };
            const ours = sign(hash, privatePem, data, both);
            assert(verify(hash, privatePem, data, ours, both));
            // Deno and Bun each lack some of these, and on secp256k1 Deno
            // refuses the half of all signatures whose `s` is high.
            const isSound = IS_NODE || kind !== "secp256k1" && works(() => {
                  const theirs = node.sign(hash.name, data, key);
                  assert(node.verify(hash.name, data, open, theirs));
                  if (kind === "DSA") assertEquals(format, "der");
                });
            if (!isSound) continue;
            assert(node.verify(hash.name, data, open, ours));
            const theirs = node.sign(hash.name, data, key);
            assert(verify(hash, publicPem, data, theirs, both));
          }
        }
      });

      it(`${kind} signs a digest as it signs the message`, () => {
        const key = importKey(keyOf(kind).own), digest = sha256.hash(data);
        const signature = signDigest(sha256, key, digest, options);
        assertEquals(signature, sign(sha256, key, data, { engine: "js" }));
        assert(verifyDigest(sha256, key, digest, signature, options));
        digest[0] ^= 1;
        assertFalse(verifyDigest(sha256, key, digest, signature, options));
        // A digest of zeros takes the generator out of the equation.
        const ofZeros = signDigest(sha256, key, digest.fill(0), options);
        assert(verifyDigest(sha256, key, digest, ofZeros, options));
      });
    }

    it("RSA agrees with node:crypto on every hash that both have", () => {
      const { privatePem } = keyOf("RSA");
      const names = "md5 ripemd160 sha1 sha224 sha384 sha512-224 sha512-256 " +
        "sha3-224 sha3-256 sha3-384 sha3-512";
      const shared = names.split(" ")
        .filter((name) => works(() => node.sign(name, data, privatePem)));
      assert(shared.length >= 3);
      for (const name of shared) {
        assertEquals(
          hexOf(sign(getHash(name), privatePem, data, options)),
          hexOf(node.sign(name, data, privatePem)),
        );
      }
    });

    for (const kind of ["RSA", "DSA", "P-256"]) {
      it(`${kind} says false to anything but the signature`, () => {
        const key = importKey(keyOf(kind).own), random = seeded(1);
        const right = sign(sha256, key, data);
        const wrong = [
          ...[undefined, null, 7, {}, [256], "", "zz", new Blob([]), []],
          right.subarray(1),
          right.subarray(0, -1),
          [0, ...right],
          [...right, 0],
          right.map(() => 0),
          right.map(() => 255),
          random.bytes(1 << 20),
        ];
        for (let i = 0; i < 24; i++) {
          const copy = right.slice();
          copy[i < 6 ? i : random.below(copy.length)] ^= 1 << random.below(8);
          wrong.push(copy);
        }
        for (const signature of wrong) {
          assertEquals(verify(sha256, key, data, signature, options), false);
        }
      });
    }

    it("DSA and ECDSA take one encoding of numbers from 1 to q - 1", () => {
      const orders = {
        "DSA": keyOf("DSA").numbers.q,
        "P-256": big(new elliptic.ec("p256").n.toString(16)),
      };
      for (const [kind, q] of Object.entries(orders)) {
        const { own, spki } = keyOf(kind);
        const hex = hexOf(sign(sha256, own, data, P1363));
        const [r, s] = [hex.slice(0, hex.length / 2), hex.slice(hex.length / 2)]
          .map(big);
        const check = (der) => verify(sha256, spki, data, der, options);
        assert(check(ints(r, s)));
        const body = ints(r, s).subarray(2);
        for (
          const der of [
            ints(r + q, s),
            ints(r, s + q),
            ints(0, 0),
            ints(r, 0),
            ints(q, q),
            ints(r, s, 0),
            seq(tlv(2, bytes("00"), int(r).subarray(2)), int(s)),
            [0x30, 0x81, body.length, ...body],
            [0x30, 0x80, ...body, 0, 0],
            hex,
          ]
        ) assertFalse(check(der));
      }
    });

    for (const curve of Object.keys(CURVES).filter((c) => covers(engine, c))) {
      it(`${curve} verifies where points meet, cancel or double`, () => {
        const ec = new elliptic.ec(curve.replace("P-", "p"));
        const q = big(ec.n.toString(16));
        const G = {
          qx: ec.g.getX().toString(16),
          qy: ec.g.getY().toString(16),
        };
        // The key is G itself, so the point to check is (z + r) / s times G.
        const { spki } = ecForms({ curve, ...G });
        const digest = new Uint8Array(20).fill(9, 19);
        const check = (r, s) =>
          verifyDigest(sha1, spki, digest, ints(r, s), options);
        assertFalse(check(q - 9n, 5n));
        assertFalse(check(9n, 9n));
        for (const k of [1n, 2n, 3n, q - 1n]) {
          const r = big(ec.g.mul(k.toString(16)).getX().toString(16)) % q;
          assert(check(r, (9n + r) * euclid(k, q).inverse % q));
        }
      });
    }

    it("RSA compares the whole block", () => {
      const { spki, numbers: { n, d } } = keyOf("RSA");
      const digest = sha256.hex(data);
      const info = `3031300d060960864801650304020105000420${digest}`;
      const check = (head, tail) => {
        const block = head + tail.padStart(512 - head.length, "f");
        const s = power(big(block), d, n).toString(16);
        return verify(sha256, spki, data, fixed(256, s), options);
      };
      assert(check("0001", `00${info}`));
      assertFalse(check("0002", `00${info}`));
      assertFalse(check("0001fe", `00${info}`));
      assertFalse(check("0001", `00${info}00`));
      assertFalse(
        check("0001", `00302f300b06096086480165030402010420${digest}`),
      );
    });

    it("RSA hands out no signature that fails its own check", () => {
      // A product of two primes passes for one, until it is used.
      let numbers;
      do numbers = rsaNumbers(
        prime(256) * prime(256),
        prime(520),
        65537n,
      ); while (
        numbers.e * numbers.d % ((numbers.p - 1n) * (numbers.q - 1n)) !== 1n
      );
      assertThrows(
        () => sign(sha256, rsaForms(numbers).own, data, options),
        RangeError,
        "failed its own check",
      );
    });
  });
}

describe("signature arguments", () => {
  it("takes every kind of key unpinned, whatever the runtime lacks", () => {
    for (const { own, spki } of KINDS.map(keyOf)) {
      const signature = sign(sha256, own, "m");
      assertEquals(signature, sign(sha256, own, "m", { engine: "js" }));
      assert(verify(sha256, spki, "m", signature));
      assertFalse(verify(sha256, spki, "n", signature));
    }
  });

  it("carries on in js once the runtime starts to refuse", () => {
    const steps = ["createECDH", "createPrivateKey", "privateEncrypt"];
    for (const { own, spki } of ["RSA", "P-384"].map(keyOf)) {
      const signature = sign(sha256, own, "m", { engine: "native" });
      const refusals = whileRefusing(steps, () => {
        assertEquals(sign(sha256, own, "m"), signature);
        assert(verify(sha256, spki, "m", signature));
        const pinned = { engine: "native" };
        assertThrows(() => sign(sha256, own, "m", pinned), TypeError, "native");
      });
      assert(refusals >= 2);
    }
  });

  it("takes RSA keys that some runtimes refuse", () => {
    const { p, q } = keyOf("RSA").numbers;
    const { own, spki } = rsaForms(rsaNumbers(p, q, prime(200)));
    const signature = sign(sha256, own, "m");
    assertEquals(signature, sign(sha256, own, "m", { engine: "js" }));
    assert(verify(sha256, spki, "m", signature));
    const largest = rsaForms({ n: (1n << 16384n) - 3n, e: 65537n });
    assertFalse(
      verify(sha256, largest.spki, "m", new Uint8Array(2048).fill(7)),
    );
  });

  it("verify() reads a signature that is text", () => {
    const { own, spki } = keyOf("P-256");
    const signature = Buffer.from(sign(sha256, own, "m"));
    assert(verify(sha256, spki, "m", signature.toString("hex")));
    for (const encoding of ["base64", "base64url"]) {
      const text = signature.toString(encoding);
      assert(verify(sha256, spki, "m", text, { encoding }));
      assertFalse(verify(sha256, spki, "m", text));
    }
  });

  it("names each mistake", () => {
    const ec = keyOf("P-256"), rsa = keyOf("RSA");
    const small = rsaForms(rsaNumbers(prime(260), prime(260), prime(40)));
    // deno-fmt-ignore
    const mistakes = [
      [() => sign("sha256", ec.own, ""), TypeError, "getHash(name)"],
      [() => sign(getHash("crc32"), ec.own, ""), TypeError, "is a checksum"],
      [() => sign(blake2b.with({ digestSize: 8 }), ec.own, ""), RangeError, "16 or more"],
      [() => sign(blake2b, rsa.own, ""), TypeError, "no identifier for blake2b"],
      [() => sign(sha512, small.own, ""), RangeError, "too small"],
      [() => sign(sha256, ec.spki, ""), TypeError, "the key is public"],
      [() => sign(sha256, undefined, ""), TypeError, "it is Undefined"],
      [() => sign(sha256, Promise.resolve(), ""), TypeError, "await it"],
      [() => sign(sha256, ec.own), TypeError, "Cannot sign undefined"],
      [() => sign(sha256, ec.own, "", "hex"), TypeError, "expected an object"],
      [() => sign(sha256, ec.own, "", { dsaEncoding: "der" }), TypeError, '"format"'],
      [() => sign(sha256, ec.own, "", { format: "raw" }), TypeError, '"ieee-p1363"'],
      [() => sign(sha256, rsa.own, "", P1363), TypeError, "has one form"],
      [() => sign(sha256, ec.own, "", { engine: "wasm" }), TypeError, 'engine "wasm"'],
      [() => signDigest(sha256, ec.own, sha1.hash("")), RangeError, "has 20 bytes"],
      [() => signDigest(sha256, ec.own, sha256.hex("")), TypeError, "use decode()"],
      [() => verify(sha256, "key.pem", "", ""), SyntaxError, "contents of a PEM file"],
      [() => verify(sha256, ec.spki, "", "", { encoding: "b64" }), TypeError, '"b64"'],
    ];
    for (const [call, type, part] of mistakes) assertThrows(call, type, part);
  });
});

describe("an argument after the options", () => {
  it("is refused", () => {
    const calls = [
      [sign, 4],
      [signDigest, 4],
      [verify, 5],
      [verifyDigest, 5],
      [importKey, 2],
    ];
    for (const [call, count] of calls) {
      assertThrows(() => call(...Array(count), "base64"), TypeError, "extra");
    }
  });
});
