// Keys for the tests of signatures, made afresh in each run. The DER is written
// here, apart from the library's, since no runtime can make every kind.

import { Buffer } from "node:buffer";
import {
  checkPrimeSync,
  generateKeyPairSync,
  generatePrimeSync,
  randomBytes,
} from "node:crypto";
import elliptic from "elliptic";

export const bytes = (hex) => new Uint8Array(Buffer.from(hex, "hex"));
export const hexOf = (data) => Buffer.from(data).toString("hex");
export const big = (hex) => BigInt(`0x${hex}`);

export function power(base, exponent, modulus) {
  let result = 1n;
  for (const bit of exponent.toString(2)) {
    result = result * result * (bit === "1" ? base : 1n) % modulus;
  }
  return result;
}

/** The greatest common divisor, and the inverse of `a` if that is 1. */
export function euclid(a, modulus) {
  let [r, nextR, t, nextT] = [modulus, a % modulus, 0n, 1n];
  while (nextR) {
    const q = r / nextR;
    [r, nextR, t, nextT] = [nextR, r - q * nextR, nextT, t - q * nextT];
  }
  return { gcd: r, inverse: (t + modulus) % modulus };
}

const even = (hex) => hex.length % 2 ? `0${hex}` : hex;

export function tlv(tag, ...parts) {
  const body = Buffer.concat(parts);
  const size = bytes(even(body.length.toString(16)));
  const long = body.length < 128 ? [] : [128 + size.length];
  return Buffer.concat([Buffer.from([tag, ...long]), size, body]);
}

export const int = (n) =>
  tlv(2, bytes(even(n.toString(16)).replace(/^[89a-f]/, "00$&")));
export const seq = (...parts) => tlv(0x30, ...parts);
export const ints = (...numbers) => seq(...numbers.map(int));
export const oid = (hex) => tlv(6, bytes(hex));
export const octets = (data) => tlv(4, data);
export const bitString = (data) => tlv(3, bytes("00"), data);

export function pem(label, der, headers = "") {
  const lines = Buffer.from(der).toString("base64").replace(/.{1,64}/g, "$&\n");
  return `-----BEGIN ${label}-----\n${headers}${lines}-----END ${label}-----\n`;
}

/** Every form of one key. `own` is PKCS#1, SEC1 or OpenSSL's DSA form. */
function forms(type, algorithm, own, privatePart, publicPart) {
  const pkcs8 = own && seq(int(0), algorithm, octets(privatePart));
  const spki = seq(algorithm, bitString(publicPart));
  return {
    type,
    own,
    pkcs8,
    spki,
    ownPem: own && pem(`${type} PRIVATE KEY`, own),
    privatePem: own && pem("PRIVATE KEY", pkcs8),
    publicPem: pem("PUBLIC KEY", spki),
  };
}

export function rsaNumbers(p, q, e) {
  const d = euclid(e, (p - 1n) * (q - 1n)).inverse;
  const qInv = euclid(q, p).inverse;
  return { n: p * q, e, d, p, q, dP: d % (p - 1n), dQ: d % (q - 1n), qInv };
}

export function rsaForms(numbers) {
  const { n, e, d, p, q, dP, dQ, qInv } = numbers;
  const own = d && ints(0, n, e, d, p, q, dP, dQ, qInv);
  const algorithm = seq(oid("2a864886f70d010101"), tlv(5));
  return { ...forms("RSA", algorithm, own, own, ints(n, e)), numbers };
}

export const CURVES = {
  "secp256k1": { id: "2b8104000a", size: 32, openssl: "secp256k1" },
  "P-192": { id: "2a8648ce3d030101", size: 24, openssl: "prime192v1" },
  "P-224": { id: "2b81040021", size: 28, openssl: "secp224r1" },
  "P-256": { id: "2a8648ce3d030107", size: 32, openssl: "prime256v1" },
  "P-384": { id: "2b81040022", size: 48, openssl: "secp384r1" },
  "P-521": { id: "2b81040023", size: 66, openssl: "secp521r1" },
};

/** Numbers in hex, side by side, each in `size` bytes. */
export const fixed = (size, ...numbers) =>
  bytes(numbers.map((hex) => hex.padStart(2 * size, "0")).join(""));

export function ecForms({ curve, d, qx, qy, point }) {
  const { id, size } = CURVES[curve];
  point ??= Buffer.concat([bytes("04"), fixed(size, qx, qy)]);
  const sec1 = (...middle) =>
    d &&
    seq(int(1), octets(fixed(size, d)), ...middle, tlv(0xa1, bitString(point)));
  const algorithm = seq(oid("2a8648ce3d0201"), oid(id));
  const all = forms("EC", algorithm, sec1(tlv(0xa0, oid(id))), sec1(), point);
  return { ...all, curve, numbers: { curve, d, qx, qy } };
}

export function dsaForms(numbers) {
  const { p, q, g, x, y } = numbers;
  const algorithm = seq(oid("2a8648ce380401"), ints(p, q, g));
  const own = x && ints(0, p, q, g, y, x);
  return { ...forms("DSA", algorithm, own, x && int(x), int(y)), numbers };
}

const random = (size) => big(hexOf(randomBytes(size)));
export const prime = (bits) => generatePrimeSync(bits, { bigint: true });

function makeRsa() {
  const jwk = generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey
    .export({ format: "jwk" });
  const [p, q] = [jwk.p, jwk.q].map((text) =>
    big(hexOf(Buffer.from(text, "base64url")))
  );
  return rsaForms(rsaNumbers(p, q, 65537n));
}

function makeDsa() {
  const q = prime(160);
  let p;
  do p = (random(128) | 3n << 1022n) / (2n * q) * 2n * q + 1n; while (
    [3n, 5n, 7n, 11n, 13n, 17n, 19n, 23n].some((small) => p % small === 0n) ||
    !checkPrimeSync(p)
  );
  const g = power(2n, (p - 1n) / q, p), x = random(32) % (q - 1n) + 1n;
  return dsaForms({ p, q, g, x, y: power(g, x, p) });
}

function makeEc(curve) {
  const pair = new elliptic.ec(curve.replace("P-", "p")).genKeyPair();
  const point = pair.getPublic();
  const [d, qx, qy] = [pair.getPrivate(), point.getX(), point.getY()]
    .map((n) => n.toString(16));
  return ecForms({ curve, d, qx, qy });
}

export const KINDS = ["RSA", "DSA", ...Object.keys(CURVES)];

const made = {};

/** This run's key of one of the `KINDS`. */
export function keyOf(kind) {
  return made[kind] ??= kind === "RSA"
    ? makeRsa()
    : kind === "DSA"
    ? makeDsa()
    : makeEc(kind);
}
