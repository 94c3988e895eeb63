// Small keys in every form, the same in each run, and the check on what is read.

import elliptic from "elliptic";
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import {
  checkPrimeSync,
  createCipheriv,
  pbkdf2Sync,
  scryptSync,
} from "node:crypto";
import * as k from "../helpers/keys.ts";
import { seeded } from "../helpers/random.ts";

export const REFUSED = /^Cannot (read key|sign|verify): /;
export const PASSPHRASE = Buffer.from("open sesame");

const random = seeded(1);
const number = (size) => k.big(k.hexOf(random.bytes(size)));

/** The first prime of `8 * size` bits past a random start that is 1 mod `step`. */
function prime(size, step = 2n) {
  let n = (number(size) >> 3n | 3n << BigInt(8 * size - 2)) / step * step + 1n;
  while (!checkPrimeSync(n)) n += step;
  return n;
}

function dsa() {
  const q = prime(20), p = prime(64, 2n * q), x = number(19);
  const g = k.power(2n, (p - 1n) / q, p);
  return k.dsaForms({ p, q, g, x, y: k.power(g, x, p) });
}

function ec(curve) {
  const d = number(23).toString(16);
  const point = new elliptic.ec(curve.replace("P-", "p")).keyFromPrivate(d)
    .getPublic();
  return k.ecForms({
    curve,
    d,
    qx: point.getX().toString(16),
    qy: point.getY().toString(16),
  });
}

export function encrypt(name, key, iv, plaintext) {
  const cipher = createCipheriv(name, key, iv);
  return Buffer.concat([cipher.update(plaintext), cipher.final()]);
}

/** PBES2 with AES-128-CBC, by PBKDF2 and by scrypt. */
function locked(pkcs8) {
  const [salt, iv] = [random.bytes(8), random.bytes(16)];
  const pbkdf2 = k.seq(
    k.oid("2a864886f70d01050c"),
    k.seq(
      k.octets(salt),
      k.int(2),
      k.int(16),
      k.seq(k.oid("2a864886f70d0209"), k.tlv(5)),
    ),
  );
  const scrypt = k.seq(
    k.oid("2b06010401da47040b"),
    k.seq(k.octets(salt), k.int(2), k.int(1), k.int(1)),
  );
  const aes = k.seq(k.oid("608648016503040102"), k.octets(iv));
  return [
    [pbkdf2, pbkdf2Sync(PASSPHRASE, salt, 2, 16, "sha256")],
    [scrypt, scryptSync(PASSPHRASE, salt, 16, { N: 2, r: 1, p: 1 })],
  ].map(([derivation, key]) =>
    k.seq(
      k.seq(k.oid("2a864886f70d01050d"), k.seq(derivation, aes)),
      k.octets(encrypt("aes-128-cbc", key, iv, pkcs8)),
    )
  );
}

function certificate(spki) {
  const algorithm = k.seq(k.oid("2a864886f70d01010b"), k.tlv(5));
  const time = k.tlv(0x17, Buffer.from("200101000000Z"));
  const fields = [
    k.tlv(0xa0, k.int(2)),
    k.int(1),
    algorithm,
    k.seq(),
    k.seq(time, time),
    k.seq(),
    spki,
  ];
  return k.seq(k.seq(...fields), algorithm, k.bitString(random.bytes(8)));
}

export const KEYS = [
  k.rsaForms(k.rsaNumbers(prime(32), prime(32), 65537n)),
  k.rsaForms(k.rsaNumbers(prime(48), prime(48), 65537n)),
  dsa(),
  ...["P-192", "P-256", "secp256k1"].map(ec),
];

/** Each key in each structure, with the label that PEM gives it. */
export const SAMPLES = KEYS.flatMap((key) =>
  [
    [`${key.type} PRIVATE KEY`, key.own],
    ["PRIVATE KEY", key.pkcs8],
    ["PUBLIC KEY", key.spki],
    ["CERTIFICATE", certificate(key.spki)],
    ...locked(key.pkcs8).map((der) => ["ENCRYPTED PRIVATE KEY", der]),
  ].map(([label, der]) => ({ key, label, der }))
);

/** The numbers of a key that the library has read, under the names of `keys.ts`. */
function numbersOf({ type, n, e, p, q, g, y, point, secret }) {
  const all = type === "RSA"
    ? { n, e, ...secret }
    : type === "DSA"
    ? { p, q, g, y, x: secret }
    : { qx: point?.x, d: secret };
  return Object.entries(all).filter(([, value]) => value !== undefined);
}

/** Throws unless `read` is the key of an unchanged sample. */
export function assertSame(read, { type, numbers }) {
  assert.equal(read?.type, type, "Sound, but refused");
  for (const [name, value] of numbersOf(read)) {
    assert.equal(
      value,
      type === "EC" ? k.big(numbers[name]) : numbers[name],
      "Wrong number",
    );
  }
}

/** Throws unless each number of `read` stands in one of `sources`. */
export function assertWritten(read, sources) {
  const hex = sources.map(k.hexOf).join();
  for (const [, value] of numbersOf(read)) {
    assert(hex.includes(value.toString(16)), "A number from nowhere");
  }
}
