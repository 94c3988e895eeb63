import { describe, it } from "@std/testing/bdd";
import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import * as node from "node:crypto";
import { inspect } from "node:util";
import browserifyAes from "browserify-aes/browser.js";
import { sha256 } from "../../sha256.ts";
import { readDer } from "../../sign/_der.ts";
import { readKey } from "../../sign/_read_key.ts";
import { importKey, sign, verify } from "../../sign/mod.ts";
import {
  big,
  bitString,
  bytes,
  dsaForms,
  ecForms,
  fixed,
  hexOf,
  int,
  ints,
  keyOf,
  KINDS,
  octets,
  oid,
  pem,
  rsaForms,
  seq,
  tlv,
} from "../helpers/keys.ts";
import { seeded } from "../helpers/random.ts";

const passphrase = "pässword 123456";
const random = seeded(1);

const signatures = new Map();

function signatureBy(key) {
  if (!signatures.has(key)) signatures.set(key, sign(sha256, key.own, "m"));
  return signatures.get(key);
}

const assertSigns = (key, form, options?) =>
  assertEquals(sign(sha256, form, "m", options), signatureBy(key));
const assertVerifies = (key, form) =>
  assert(verify(sha256, form, "m", signatureBy(key)));

/** The error must be ours, and hold no passphrase and no run of key digits. */
function assertRefused(form, type, part, options?) {
  const { message } = assertThrows(() => importKey(form, options), type, part);
  assertMatch(message, /^Cannot read key: (?!.*(123456|[\w+/]{20}))/);
}

function certificate(spki, version = [tlv(0xa0, int(2))]) {
  const algorithm = seq(oid("2a864886f70d01010b"), tlv(5));
  const name = seq(tlv(0x31, seq(oid("550403"), tlv(12, Buffer.from("test")))));
  const time = tlv(0x17, Buffer.from("260101000000Z"));
  const fields = [int(1), algorithm, name, seq(time, time), name, spki];
  return seq(seq(...version, ...fields), algorithm, bitString(bytes("00")));
}

const CIPHERS = { "des-ede3-cbc": "2a864886f70d0307" };
for (const [i, size] of [128, 192, 256].entries()) {
  for (const [j, mode] of ["ecb", "cbc", "ofb", "cfb"].entries()) {
    CIPHERS[`aes-${size}-${mode}`] = `6086480165030401${
      hexOf([20 * i + j + 1])
    }`;
  }
}

function encrypt(name, derive, data) {
  const isDes = name.startsWith("des");
  const iv = Buffer.from(random.bytes(isDes ? 8 : /ecb/.test(name) ? 0 : 16));
  const key = derive(isDes ? 24 : name.slice(4, 7) / 8, iv);
  const cipher = (isDes ? node : browserifyAes).createCipheriv(name, key, iv);
  return [iv, Buffer.concat([cipher.update(data), cipher.final()])];
}

const salt = bytes("0102030405060708");
const pbkdf2 = (...rest) =>
  seq(oid("2a864886f70d01050c"), seq(octets(salt), ...rest));
const scrypt = (...costs) =>
  seq(oid("2b06010401da47040b"), seq(octets(salt), ...costs.map(int)));

function pbes2(
  pkcs8,
  name = "aes-256-cbc",
  derivation = pbkdf2(int(3)),
  derive = (size) => node.pbkdf2Sync(passphrase, salt, 3, size, "sha1"),
) {
  const [iv, data] = encrypt(name, derive, pkcs8);
  const cipher = seq(oid(CIPHERS[name]), ...iv.length ? [octets(iv)] : []);
  const scheme = seq(oid("2a864886f70d01050d"), seq(derivation, cipher));
  return seq(scheme, octets(data));
}

function legacy(key, name = "aes-128-cbc") {
  const [iv, data] = encrypt(name, (size, iv) => {
    const next = (last) =>
      node.createHash("md5").update(last).update(passphrase)
        .update(iv.subarray(0, 8)).digest();
    return Buffer.concat([next(""), next(next(""))]).subarray(0, size);
  }, key.own);
  const info = `${name},${hexOf(iv)}`.toUpperCase();
  const headers = `Proc-Type: 4,ENCRYPTED\nDEK-Info: ${info}\n\n`;
  return pem(`${key.type} PRIVATE KEY`, data, headers);
}

describe("keys as people have them", () => {
  for (const kind of KINDS) {
    it(`reads ${kind} in every structure, as PEM and DER`, () => {
      const key = keyOf(kind);
      for (const form of [key.pkcs8, key.privatePem, key.ownPem]) {
        assertSigns(key, form);
      }
      const { spki } = key;
      for (
        const form of [
          spki,
          key.publicPem,
          key.pkcs8,
          certificate(spki, []),
          pem("CERTIFICATE", certificate(spki)),
        ]
      ) assertVerifies(key, form);
    });
  }

  it("reads PKCS#1 public keys and compressed points", () => {
    const rsa = keyOf("RSA"), pkcs1 = ints(rsa.numbers.n, rsa.numbers.e);
    assertVerifies(rsa, pkcs1);
    assertVerifies(rsa, pem("RSA PUBLIC KEY", pkcs1));
    for (const [curve, size] of [["P-224", 28], ["P-256", 32]]) {
      const { qx, qy } = keyOf(curve).numbers;
      const point = Uint8Array.of(2 + Number(big(qy) & 1n), ...fixed(size, qx));
      assertVerifies(keyOf(curve), ecForms({ curve, point }).spki);
    }
  });

  const MANGLED = {
    "CRLF": (text) => text.replaceAll("\n", "\r\n"),
    "a BOM": (text) => `\ufeff${text}`,
    "indentation": (text) => text.replace(/^/gm, " \t "),
    "text around it": (text) => `0 Bag Attributes\n  name: é\n${text}the end`,
    "EC PARAMETERS": (text) =>
      pem("EC PARAMETERS", oid("2a8648ce3d030107")) + text,
    "a certificate before it": (text) =>
      pem("CERTIFICATE", certificate(keyOf("P-384").spki)) + text,
    "a literal \\n": (text) => JSON.stringify(text),
    "a literal \\r\\n": (text) => text.replaceAll("\n", "\\r\\n"),
    "spaces for line breaks": (text) => text.replaceAll("\n", " ").trim(),
  };
  for (const [title, mangle] of Object.entries(MANGLED)) {
    it(`reads PEM with ${title}`, () => {
      const key = keyOf("P-256");
      for (const text of [key.ownPem, legacy(key)].map(mangle)) {
        const wide = Buffer.from(`\ufeff${text}`, "utf16le");
        for (const form of [text, Buffer.from(text), wide]) {
          assertSigns(key, form, { passphrase });
        }
      }
    });
  }

  it("verifies with the first certificate, and needs no passphrase", () => {
    const [leaf, issuer] = ["P-256", "RSA"].map((kind) =>
      pem("CERTIFICATE", certificate(keyOf(kind).spki))
    );
    assertVerifies(keyOf("P-256"), legacy(keyOf("P-256")) + leaf + issuer);
  });

  it("leaves the caller's bytes alone, and shows nothing in a log", () => {
    const key = keyOf("P-256"), locked = pbes2(key.pkcs8);
    const given = [key.pkcs8, locked, Buffer.from(passphrase)];
    const before = given.map(hexOf);
    importKey(key.pkcs8);
    const handle = importKey(locked, { passphrase: given[2] });
    assertEquals(given.map(hexOf), before);
    locked.fill(0);
    assertSigns(key, handle);
    assertMatch(inspect(handle, { showHidden: true }), /^\D*$/);
  });
});

describe("encrypted keys", () => {
  it("opens PKCS#8 under each cipher", () => {
    const key = keyOf("P-256");
    for (const name in CIPHERS) {
      const locked = pbes2(key.pkcs8, name);
      assertSigns(key, locked, { passphrase });
      assertSigns(key, pem("ENCRYPTED PRIVATE KEY", locked), { passphrase });
    }
  });

  it("opens PKCS#8 under each key derivation", () => {
    const key = keyOf("P-256");
    const open = (derivation, derive) =>
      assertSigns(key, pbes2(key.pkcs8, "aes-256-cbc", derivation, derive), {
        passphrase,
      });
    ["sha1", "sha224", "sha256", "sha384", "sha512"].forEach((hash, i) => {
      const prf = seq(oid(`2a864886f70d02${hexOf([7 + i])}`), tlv(5));
      const derive = () => node.pbkdf2Sync(passphrase, salt, 9, 32, hash);
      open(pbkdf2(int(9), prf), derive);
      open(pbkdf2(int(9), int(32), prf), derive);
    });
    open(
      scrypt(16, 2, 3),
      () => node.scryptSync(passphrase, salt, 32, { N: 16, r: 2, p: 3 }),
    );
  });

  it("opens legacy PEM", () => {
    for (const key of ["RSA", "DSA", "P-256"].map(keyOf)) {
      for (const name of Object.keys(CIPHERS).filter((n) => /cbc/.test(n))) {
        assertSigns(key, legacy(key, name), { passphrase });
      }
    }
  });

  it("says that a passphrase is missing or wrong", () => {
    const key = keyOf("P-256");
    const forms = [pbes2(key.pkcs8), pbes2(key.pkcs8, "aes-128-ofb")];
    for (const form of [...forms, legacy(key)]) {
      assertRefused(form, TypeError, 'give "passphrase"');
      assertRefused(form, TypeError, "is Number", { passphrase: 123456 });
      // One in 256 wrong passphrases gives padding that looks right.
      for (let i = 0; i < 600; i++) {
        const options = { passphrase: i ? `123456${i}` : "" };
        assertRefused(form, Error, "the passphrase is wrong", options);
      }
    }
  });

  it("refuses costs past the limits, before it needs a passphrase", () => {
    const costly = (derivation) =>
      pbes2(keyOf("P-256").pkcs8, undefined, derivation);
    for (const count of [0, 10_000_001, 2n ** 80n]) {
      assertRefused(costly(pbkdf2(int(count))), RangeError, "of 10000000");
    }
    assertRefused(costly(pbkdf2(int(10_000_000))), TypeError, '"passphrase"');
    assertRefused(costly(scrypt(2 ** 18, 8, 2)), RangeError, "over the limit");
    assertRefused(costly(scrypt(24, 8, 1)), RangeError, "power of two");
    assertRefused(costly(pbkdf2(int(1), int(16))), SyntaxError, "key length");
    assertRefused(pbes2(Buffer.alloc(32768)), RangeError, "limit is 32768");
  });
});

describe("bad keys", () => {
  it("names what is wrong with the text or the structure", () => {
    const { privatePem, pkcs8, ownPem } = keyOf("P-256");
    const spki = (...algorithm) => seq(seq(...algorithm), bitString(salt));
    const EC = oid("2a8648ce3d0201");
    const nested = (depth) => depth ? seq(nested(depth - 1)) : seq();
    // deno-fmt-ignore
    const bad = [
      ["", SyntaxError, "it is empty"],
      [123456, TypeError, "it is Number"],
      [pkcs8.toString("base64"), SyntaxError, 'no "-----BEGIN" line'],
      [Buffer.from("ssh-rsa AAAA"), SyntaxError, "neither PEM nor DER"],
      [privatePem.slice(0, 99), SyntaxError, "line is missing"],
      [privatePem.replace("\nM", "\n*"), SyntaxError, "not valid base64"],
      [ownPem.replace("\n", "\nComment: x\n"), TypeError, "PEM headers"],
      [pem("OPENSSH PRIVATE KEY", salt), TypeError, "ssh-keygen"],
      [pem("CERTIFICATE REQUEST", salt), TypeError, '"CERTIFICATE REQUEST"'],
      [legacy(keyOf("P-256")).replace("AES-128", "IDEA"), TypeError, "IDEA-CBC"],
      [seq(seq(oid("2a864886f70d010503")), octets(salt)), TypeError, "not PBES2"],
      [spki(oid("2b6570")), TypeError, "Ed25519"],
      [spki(oid("2a864886f70d01010a")), TypeError, "RSA-PSS"],
      [spki(EC, oid("2b2403030208010107")), TypeError, "1.3.36.3.3.2.8.1.1.7"],
      [spki(EC, ints(1)), TypeError, "named_curve"],
      [spki(EC), SyntaxError, "the curve is missing"],
      [spki(oid("2a8001")), SyntaxError, "not a valid identifier"],
      [seq(int(3), seq(oid("2a03"), tlv(0xa0))), TypeError, "PKCS#12"],
      [seq(...Array(9).fill(int(1)), seq()), TypeError, "more than two"],
      [ints(1, 2, 3), SyntaxError, "is not PKCS#1"],
      [pkcs8.subarray(0, -1), SyntaxError, "cut short"],
      [Buffer.concat([pkcs8, tlv(5)]), SyntaxError, "bytes follow"],
      [bytes("30800201010000"), SyntaxError, "indefinite length"],
      [bytes("308103020101"), SyntaxError, "shortest form"],
      [bytes("3084ffffffff00"), SyntaxError, "cut short"],
      [seq(tlv(2, bytes("0001")), int(3)), SyntaxError, "shortest form"],
      [seq(tlv(2, bytes("81")), int(3)), SyntaxError, "is negative"],
      [nested(16), RangeError, "more than 16 deep"],
      [seq(octets(Buffer.alloc(1 << 18))), RangeError, "limit is 262144"],
      [" ".repeat(1 << 20) + ownPem, RangeError, "limit is 1048576"],
    ];
    for (const [form, type, part] of bad) assertRefused(form, type, part);
    assertEquals(readDer(nested(15)).items.length, 1);
  });

  it("names what is wrong with the numbers", () => {
    const [rsa, dsa, ec] = ["RSA", "DSA", "P-256"].map((k) => keyOf(k).numbers);
    // deno-fmt-ignore
    const bad = [
      [ints(2n ** 511n - 1n, 3), "has 511 bits"],
      [ints(2n ** 16384n + 1n, 3), "has 16385 bits"],
      [ints(2n ** 40000n, 3), "over 32768 bits"],
      [ints(rsa.n + 1n, 3), "is even"],
      ...[0, 1, 4, 2n ** 256n + 1n].map((e) => [ints(rsa.n, e), "RSA exponent"]),
      ...Object.keys(rsa).map((name) =>
        [rsaForms({ ...rsa, [name]: rsa[name] + 2n }).own, "do not agree"]),
      [rsaForms({ ...rsa, p: 1n, q: rsa.n }).own, "do not agree"],
      [ecForms({ ...ec, d: "0" }).own, "out of range"],
      [ecForms({ ...ec, d: "f".repeat(64) }).own, "out of range"],
      [ecForms({ ...ec, d: "2" }).own, "halves do not match"],
      [ecForms({ ...ec, qy: "2" }).spki, "not on P-256"],
      [ecForms({ ...ec, point: bytes("00") }).spki, "not on P-256"],
      [dsaForms({ ...dsa, p: 2n ** 8192n + 1n }).spki, "has 8193 bits"],
      [dsaForms({ ...dsa, q: 7n }).spki, "q has 3 bits"],
      [dsaForms({ ...dsa, g: 1n }).spki, "do not agree"],
      [dsaForms({ ...dsa, g: dsa.g + 1n }).own, "do not agree"],
      [dsaForms({ ...dsa, y: 1n }).spki, "out of range"],
      [dsaForms({ ...dsa, x: dsa.q }).own, "out of range"],
      [dsaForms({ ...dsa, y: dsa.g }).own, "halves do not match"],
    ];
    for (const [form, part] of bad) assertRefused(form, RangeError, part);
  });

  it("gives a key or an error of its own for any damage", () => {
    const ec = keyOf("P-256");
    const forms = [
      ...["RSA", "DSA"].map(keyOf).flatMap((key) => [key.pkcs8, key.spki]),
      ec.own,
      certificate(ec.spki),
      pbes2(ec.pkcs8),
      pbes2(ec.pkcs8, undefined, scrypt(4, 1, 1)),
      Buffer.from(legacy(ec)),
    ];
    let refused = 0;
    for (let round = 0; round < 1000; round++) {
      const form = [...random.pick(forms)];
      const at = random.below(random.pick([40, 100, form.length]));
      form.splice(at, random.pick([1, 1, 1, 0, 2]), random.below(256));
      try {
        readKey(Uint8Array.from(form), "private", Buffer.from(passphrase));
      } catch (error) {
        assertMatch(error.message, /^Cannot read key: /);
        refused++;
      }
    }
    assert(refused > 750);
  });
});
