// Keys and signatures in DER, with damage to their bytes or to their structure.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import {
  createPrivateKey,
  createPublicKey,
  X509Certificate,
} from "node:crypto";
import process from "node:process";
import { sha256 } from "../../sha256.ts";
import { readDer } from "../../sign/_der.ts";
import { readKey } from "../../sign/_read_key.ts";
import { importKey, sign, verify } from "../../sign/mod.ts";
import * as k from "../helpers/keys.ts";
import {
  assertSame,
  assertWritten,
  PASSPHRASE,
  REFUSED,
  SAMPLES,
} from "./key_samples.ts";
import { mutateBytes, unlessRefused } from "./mutate.ts";

const TOKENS = [
  "\x30\x80",
  "\x30\0",
  "\x05\0",
  "\x02\x01\0",
  "\x84\xff\xff\xff\xff",
  "\x81\x01",
];
const TAGS = [2, 3, 4, 5, 6, 0x30, 0x31, 0x81, 0xa0, 0xa1];
/** No cost is both under its limit and slow: those take seconds by design. */
const NUMBERS = [
  0n,
  1n,
  2n,
  3n,
  16n,
  128n,
  257n,
  10_000_001n,
  2n ** 32n,
  2n ** 64n,
  2n ** 511n + 1n,
  2n ** 16384n + 1n,
];
const HAS_OPENSSL = !process.versions.deno && !process.versions.bun;

/** Writes a value again. DER has one form, so the bytes must be the same. */
function written({ tag, bytes, items }) {
  return k.tlv(tag, ...tag & 0x20 ? items.map(written) : [bytes]);
}

/** Changes one value somewhere inside, and keeps all lengths right. */
function reshape(random, value) {
  const { tag, bytes, items } = value;
  if (items.length && random.below(8)) {
    const parts = items.map(written), at = random.below(items.length);
    return k.tlv(tag, ...parts.with(at, reshape(random, items[at])));
  }
  // Keys hold more DER inside strings.
  const skip = tag === 3 ? 1 : 0;
  const inner = (tag === 3 || tag === 4) && random.below(4) &&
    unlessRefused(REFUSED, () => readDer(bytes.subarray(skip)));
  if (inner) return k.tlv(tag, bytes.subarray(0, skip), reshape(random, inner));
  const same = written(value);
  return random.pick([
    () => Buffer.alloc(0),
    () => Buffer.concat([same, same]),
    () => k.tlv(tag),
    () => k.tlv(random.pick(TAGS), bytes),
    () => k.tlv(tag, Buffer.alloc(1), bytes),
    () =>
      k.tlv(
        tag,
        bytes.length > 2 ? mutateBytes(random, bytes) : random.bytes(1),
      ),
    () =>
      k.tlv(
        tag,
        bytes.map((byte, i) =>
          i === bytes.length - 1 ? byte ^ random.below(8) : byte
        ),
      ),
    () => k.int(random.pick(NUMBERS)),
    () =>
      Array(random.below(40)).fill().reduce((inside) => k.seq(inside), same),
    () => written(random.pick(readDer(random.pick(SAMPLES).der).items)),
  ])();
}

function mutate(random, der) {
  if (!random.below(3)) return Buffer.from(mutateBytes(random, der, TOKENS));
  der = reshape(random, readDer(der));
  const again = !random.below(4) && unlessRefused(REFUSED, () => readDer(der));
  return again ? reshape(random, again) : der;
}

/** The public key that OpenSSL finds in the same bytes, if it takes them. */
function byOpenssl(key) {
  const options = { key, format: "der", passphrase: PASSPHRASE };
  for (
    const read of [
      () => createPublicKey({ ...options, type: "spki" }),
      ...["pkcs8", "pkcs1", "sec1"].map((type) => () =>
        createPublicKey(createPrivateKey({ ...options, type }))
      ),
      () => new X509Certificate(key).publicKey,
    ]
  ) {
    try {
      return read().export({ type: "spki", format: "der" });
    } catch { /* It is another structure. */ }
  }
}

function tryKey(random, note) {
  const { key, label, der } = random.pick(SAMPLES);
  const input = random.below(32) ? mutate(random, der) : der;
  note(`${label}: ${k.hexOf(input.subarray(0, 400))}`);
  const value = unlessRefused(REFUSED, () => readDer(input));
  if (value) assert(written(value).equals(input), "Not the one form of DER");
  const read = unlessRefused(
    REFUSED,
    () => readKey(input, "private", PASSPHRASE),
  );
  if (input.equals(der)) assertSame(read, key);
  if (!read) return false;

  // A changed IV or ciphertext changes the numbers, out of sight.
  if (!label.startsWith("ENCRYPTED")) assertWritten(read, [input]);
  const theirs = HAS_OPENSSL && byOpenssl(input);
  if (theirs) assertWritten({ ...read, secret: undefined }, [theirs]);
  if (random.below(4)) return true;
  unlessRefused(REFUSED, () => {
    const handle = importKey(input, { passphrase: PASSPHRASE });
    const options = { engine: random.pick(["js", undefined]) };
    const signature = sign(
      sha256,
      read.secret ? handle : key.own,
      "a",
      options,
    );
    const isRight = verify(sha256, handle, "a", signature, options);
    if (read.secret) assert(isRight, "Its own signature fails");
  });
  return true;
}

const signatures = new Map();

function trySignature(random, note) {
  const { key } = random.pick(SAMPLES.filter(({ key }) => key.type !== "RSA"));
  if (!signatures.has(key)) {
    signatures.set(key, Buffer.from(sign(sha256, key.own, "a")));
  }
  const signature = signatures.get(key);
  const input = mutate(random, signature);
  note(`signature: ${k.hexOf(input.subarray(0, 400))}`);
  const verdict = verify(sha256, key.spki, "a", input);
  assert.equal(verdict, input.equals(signature), "Wrong verdict");
  return verdict;
}

export function tryInput(random, note) {
  return (random.below(16) ? tryKey : trySignature)(random, note);
}
