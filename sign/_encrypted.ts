// Decrypts passphrase-protected keys: PBES2 (RFC 8018), and OpenSSL's legacy
// PEM encryption.

import { cbc, cfb, ecb } from "@noble/ciphers/aes.js";
import { concat } from "../_core/concat.ts";
import { secretHasher } from "../_families/hmac/algorithm.ts";
import type { Hash } from "../_core/types.ts";
import { paddingOf } from "../cipher/_blocks.ts";
import { pbkdf2 } from "../kdf/pbkdf2.ts";
import { scrypt } from "../kdf/scrypt.ts";
import { md5 } from "../md5.ts";
import { sha1 } from "../sha1.ts";
import { sha224, sha256 } from "../sha256.ts";
import { sha384, sha512, sha512_224, sha512_256 } from "../sha512.ts";
import * as der from "./_der.ts";
import { malformed, outOfRange, unsupported, type Value } from "./_der.ts";
import { decryptTripleDes } from "./_des.ts";

/**
 * The maximum PBKDF2 iteration count. OpenSSL uses 2048, and OWASP recommends
 * 1,300,000.
 */
const MAX_ITERATIONS = 10_000_000;
/** The maximum of scrypt's N × r × p, which is 256 MiB. OpenSSL uses 2^17. */
const MAX_SCRYPT_COST = 1 << 21;
/** The maximum ciphertext size. A 16384-bit RSA key is under 10 KiB. */
const MAX_ENCRYPTED_SIZE = 1 << 15;

const PBES2 = "1.2.840.113549.1.5.13";
const PBKDF2 = "1.2.840.113549.1.5.12";
const SCRYPT = "1.3.6.1.4.1.11591.4.11";

const CONVERT_ADVICE = 'convert it with "openssl pkcs8 -topk8 -v2 aes-256-cbc"';

interface KeyCipher {
  readonly keySize: number;
  readonly ivSize: number;
  /** 1 for OFB and CFB, whose plaintext is not padded. */
  readonly blockSize: number;
  decrypt(key: Uint8Array, iv: Uint8Array, input: Uint8Array): Uint8Array;
}

/** Decrypts OFB, whose key stream equals the CBC encryption of zeros. */
function ofb(key: Uint8Array, iv: Uint8Array, input: Uint8Array): Uint8Array {
  return cbc(key, iv).encrypt(new Uint8Array(input.length + 16))
    .subarray(0, input.length).map((byte, i) => byte ^ input[i]);
}

/** Finds a cipher by the name that OpenSSL gives it. */
function cipherNamed(name: string): KeyCipher | undefined {
  if (name === "DES-EDE3-CBC") {
    return { keySize: 24, ivSize: 8, blockSize: 8, decrypt: decryptTripleDes };
  }
  const [, size, mode] = /^AES-(128|192|256)-(ECB|CBC|OFB|CFB)$/.exec(name) ??
    [];
  if (!mode) return;
  const raw = { disablePadding: true };
  return {
    keySize: Number(size) / 8,
    ivSize: mode === "ECB" ? 0 : 16,
    blockSize: mode.endsWith("FB") ? 1 : 16,
    decrypt(key, iv, input) {
      if (mode === "OFB") return ofb(key, iv, input);
      if (mode === "CFB") return cfb(key, iv).decrypt(input);
      return (mode === "CBC" ? cbc(key, iv, raw) : ecb(key, raw)).decrypt(
        input,
      );
    },
  };
}

/**
 * Returns OpenSSL's name for a cipher's identifier, or `id` if it is unknown.
 */
function nameOf(id: string): string {
  if (id === "1.2.840.113549.3.7") return "DES-EDE3-CBC";
  const match = /^2\.16\.840\.1\.101\.3\.4\.1\.([24]?)([1-4])$/.exec(id);
  if (!match) return id;
  const mode = ["ECB", "CBC", "OFB", "CFB"][Number(match[2]) - 1];
  return `AES-${128 + 32 * Number(match[1])}-${mode}`;
}

/** The hash of an HMAC's identifier (RFC 8018, appendix B.1). */
function prfOf(value: Value | undefined): Hash {
  if (!value) return sha1;
  const [id] = der.algorithmIdentifier(value, "the hash of PBKDF2");
  const hash = [sha1, sha224, sha256, sha384, sha512, sha512_224, sha512_256]
    .find((_, i) => id === `1.2.840.113549.2.${7 + i}`);
  if (hash) return hash;
  throw unsupported(
    `its PBKDF2 uses the unknown hash ${id}, ${CONVERT_ADVICE}`,
  );
}

type Derive = (passphrase: Uint8Array, length: number) => Uint8Array;

function readCount(
  value: Value | undefined,
  name: string,
  max: number,
): number {
  const n = der.integer(value, name);
  if (n >= 1 && n <= max) return Number(n);
  throw outOfRange(`${name} is not from 1 to the limit of ${max}`);
}

/** Validates the parameters of a key derivation, without running it. */
function readDerivation(value: Value): [Derive, statedLength?: Value] {
  const [id, parameters] = der.algorithmIdentifier(value, "the key derivation");
  if (id === PBKDF2) {
    const [first, second, ...rest] = der.sequence(parameters, "PBKDF2", 2, 4);
    const salt = der.octets(first, "the salt");
    const iterations = readCount(second, "the iteration count", MAX_ITERATIONS);
    const hasLength = rest.length === 2 || rest[0]?.tag === der.INTEGER;
    const stated = hasLength ? rest.shift() : undefined;
    const hash = prfOf(rest[0]);
    return [
      (passphrase, length) =>
        pbkdf2(hash, passphrase, salt, { iterations, length }),
      stated,
    ];
  }
  if (id !== SCRYPT) {
    throw unsupported(
      `it uses the unknown key derivation ${id}, ${CONVERT_ADVICE}`,
    );
  }
  const items = der.sequence(parameters, "scrypt", 4, 5);
  const salt = der.octets(items[0], "the salt");
  const N = readCount(items[1], "scrypt's N", MAX_SCRYPT_COST);
  const r = readCount(items[2], "scrypt's r", 256);
  const p = readCount(items[3], "scrypt's p", 256);
  if (N * r * p > MAX_SCRYPT_COST) {
    throw outOfRange(
      `scrypt's N × r × p is over the limit of ${MAX_SCRYPT_COST}`,
    );
  }
  if (N < 2 || N & N - 1 || N >= 2 ** (16 * r)) {
    throw outOfRange("scrypt's N is not a power of two from 2 to 2^(16 r - 1)");
  }
  return [
    (passphrase, length) => scrypt(passphrase, salt, { N, r, p, length }),
    items[4],
  ];
}

/**
 * An encrypted key and its parameters. Only the passphrase is missing.
 */
export interface EncryptedKey {
  readonly cipher: KeyCipher;
  readonly iv: Uint8Array;
  readonly derive: Derive;
  readonly ciphertext: Uint8Array;
}

function supportedCipher(name: string): KeyCipher {
  const cipher = cipherNamed(name);
  if (cipher) return cipher;
  throw unsupported(
    `it is encrypted with ${name}, which is not AES or Triple DES in a supported mode, ${CONVERT_ADVICE}`,
  );
}

/** Reads an EncryptedPrivateKeyInfo (RFC 5958, section 3). */
export function readEncryptedPkcs8(value: Value): EncryptedKey {
  const [scheme, data] = der.sequence(value, "the encrypted key", 2);
  const [id, parameters] = der.algorithmIdentifier(
    scheme,
    "the encryption scheme",
  );
  if (id !== PBES2) {
    throw unsupported(
      `its encryption scheme ${id} is not PBES2, ${CONVERT_ADVICE}`,
    );
  }
  const [derivation, encryption] = der.sequence(parameters, "PBES2", 2);
  const [derive, statedLength] = readDerivation(derivation);
  const [cipherId, ivValue] = der.algorithmIdentifier(encryption, "the cipher");
  const cipher = supportedCipher(nameOf(cipherId));
  if (
    statedLength &&
    der.integer(statedLength, "the key length") !== BigInt(cipher.keySize)
  ) {
    throw malformed("the key length is not that of the cipher");
  }
  const iv = ivValue ? der.octets(ivValue, "the IV") : new Uint8Array();
  return { cipher, iv, derive, ciphertext: der.octets(data, "the ciphertext") };
}

/**
 * Reads a legacy encrypted PEM block. Its encryption key is derived with
 * chained, salted MD5, as in OpenSSL's `EVP_BytesToKey`.
 */
export function readEncryptedPem(
  name: string,
  iv: Uint8Array,
  ciphertext: Uint8Array,
): EncryptedKey {
  const derive: Derive = (passphrase, length) => {
    const key = new Uint8Array(32);
    for (const at of [0, 16]) {
      const input = concat([
        key.subarray(0, at),
        passphrase,
        iv.subarray(0, 8),
      ]);
      secretHasher(md5, "read key").hash(input, key.subarray(at, at + 16));
      input.fill(0);
    }
    return key.fill(0, length).subarray(0, length);
  };
  return { cipher: supportedCipher(name), iv, derive, ciphertext };
}

/** Decrypts a key, passes its DER to `read`, and then wipes the plaintext. */
export function decryptKey<Result>(
  { cipher, iv, derive, ciphertext }: EncryptedKey,
  passphrase: Uint8Array | undefined,
  read: (value: Value) => Result,
): Result {
  const { keySize, ivSize, blockSize } = cipher;
  if (iv.length !== ivSize) {
    throw malformed(`its IV has ${iv.length} bytes, expected ${ivSize}`);
  }
  const size = ciphertext.length;
  if (size > MAX_ENCRYPTED_SIZE) {
    throw outOfRange(
      `its ciphertext has ${size} bytes, the limit is ${MAX_ENCRYPTED_SIZE}`,
    );
  }
  if (!size || size % blockSize) throw malformed("its ciphertext is cut short");
  if (!passphrase) {
    throw new TypeError('Cannot read key: it is encrypted, give "passphrase"');
  }
  const key = derive(passphrase, keySize);
  const plaintext = cipher.decrypt(key, iv, ciphertext);
  try {
    const value = parse(plaintext, blockSize);
    if (value) return read(value);
    throw new Error(
      "Cannot read key: the passphrase is wrong, or the encrypted key is damaged",
    );
  } finally {
    key.fill(0);
    plaintext.fill(0);
  }
}

/**
 * Parses a decrypted key, or returns `undefined`. The encryption is not
 * authenticated, so invalid padding or DER is the only sign of a wrong
 * passphrase.
 */
function parse(plaintext: Uint8Array, blockSize: number): Value | undefined {
  const padding = blockSize > 1 ? paddingOf(plaintext.subarray(-blockSize)) : 0;
  if (blockSize > 1 && !padding) return;
  try {
    const value = der.readDer(
      plaintext.subarray(0, plaintext.length - padding),
    );
    // Every private key starts with its version.
    der.integer(der.sequence(value, "the key", 2, 10)[0], "the version");
    return value;
  } catch {
    return;
  }
}
