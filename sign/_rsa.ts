// RSASSA-PKCS1-v1_5 (RFC 8017, section 8.2).

import type { Bytes } from "../_core/types.ts";
import * as der from "./_der.ts";
import type { Compute } from "./_engines.ts";
import { bitLength, byteLength, toInteger, toOctets } from "./_integers.ts";
import type { RsaKey } from "./_keys.ts";

/**
 * The hashes under NIST's identifier 2.16.840.1.101.3.4.2, in order from .1.
 */
const NIST = [
  "sha256",
  "sha384",
  "sha512",
  "sha224",
  "sha512-224",
  "sha512-256",
  "sha3-224",
  "sha3-256",
  "sha3-384",
  "sha3-512",
];

/** The identifiers of the other hashes. */
const OLDER: Record<string, string> = {
  sha1: "1.3.14.3.2.26",
  ripemd160: "1.3.36.3.2.1",
  md5: "1.2.840.113549.2.5",
};

/** Section 9.2, step 2: a digest with the identifier of its hash. */
export function digestInfo(
  action: string,
  name: string,
  digest: Uint8Array,
): Bytes {
  const index = NIST.indexOf(name) + 1;
  const id = index ? `2.16.840.1.101.3.4.2.${index}` : OLDER[name];
  if (!id) {
    const names = [...NIST, ...Object.keys(OLDER)].join(", ");
    throw new TypeError(
      `Cannot ${action}: RSA has no identifier for ${name}, use one of ${names}`,
    );
  }
  return der.write(
    der.SEQUENCE,
    der.write(der.SEQUENCE, der.writeOid(id), der.write(der.NULL)),
    der.write(der.OCTET_STRING, digest),
  );
}

/**
 * Pads a DigestInfo (section 9.2, steps 3 to 5). Returns `undefined` if the key
 * is too small.
 */
function pad(info: Uint8Array, size: number): bigint | undefined {
  if (size < info.length + 11) return;
  const block = new Uint8Array(size).fill(0xff, 2, -info.length - 1);
  block[1] = 1;
  block.set(info, size - info.length);
  return toInteger(block);
}

/** Signs a DigestInfo (section 8.2.1). */
export function signRsa(
  key: RsaKey,
  info: Uint8Array,
  compute: Compute,
): Bytes {
  const size = byteLength(key.n);
  const block = pad(info, size);
  if (!block) {
    throw new RangeError(
      `Cannot sign: an RSA key of ${
        bitLength(key.n)
      } bits is too small for this hash, which needs ${8 * (info.length + 11)}`,
    );
  }
  return compute((engine) => {
    const s = engine.rsaPrivate(key, block, info);
    // Verify before returning: a signature that is wrong modulo only one of the
    // primes would let anyone factor the modulus.
    if (s < key.n && engine.rsaPublic(key, s) === block) {
      return toOctets(s, size);
    }
    throw new RangeError(
      "Cannot sign: the signature failed its own check, so the key is damaged",
    );
  });
}

/**
 * Verifies a signature (section 8.2.2). The expected block is built and
 * compared as a whole, so the signer's padding is never parsed.
 */
export function verifyRsa(
  key: RsaKey,
  info: Uint8Array,
  signature: Uint8Array,
  compute: Compute,
): boolean {
  const size = byteLength(key.n);
  if (signature.length !== size) return false;
  const s = toInteger(signature);
  return s < key.n &&
    compute((engine) => engine.rsaPublic(key, s)) === pad(info, size);
}
