// The table of stored password formats, and the parsers of other systems' formats.
// A parser gets the text after its prefix, and the prefix pattern's capture group.

import { kindOf, toBytes } from "../_core/input.ts";
import type { Encoding, Hash } from "../_core/types.ts";
import { keyed } from "../hmac.ts";
import { md5 } from "../md5.ts";
import { sha1 } from "../sha1.ts";
import { sha224, sha256 } from "../sha256.ts";
import { sha384, sha512 } from "../sha512.ts";
import type { Variant } from "./_argon2.ts";
import { bcryptDerivation, fromDigits, MAX_COST, MIN_COST } from "./_bcrypt.ts";
import { cryptDerivation, CRYPTS, DIGITS } from "./_crypt.ts";
import { phcArgon2, phcPbkdf2, phcScrypt } from "./_phc.ts";
import { phpassDerivation } from "./_phpass.ts";
import { prehashed } from "./_prehash.ts";
import {
  bytesField,
  DEFAULT_COST,
  integerField,
  KEY_SIZE,
  malformed,
  powerOfTwoField,
  READ,
  SALT_SIZE,
  type Stored,
  storedArgon2,
  storedPbkdf2,
  storedScrypt,
  VERIFY,
} from "./_stored.ts";

type Parse = (rest: string, name: string) => Stored;

/** No real string comes near this, and it bounds the cost of a long salt. */
const MAX_CHARACTERS = 1024;

/** The most bytes in a password, where the work grows with its length. */
const MAX_PASSWORD = 4096;

const HASHES: Record<string, Hash> = { sha1, sha224, sha256, sha384, sha512 };

const FORMATS: readonly [prefix: RegExp, read: Parse][] = [
  [
    /^\$(argon2(?:id|i|d))(?:\$|$)/,
    (rest, id) => phcArgon2(rest, id as Variant),
  ],
  [/^\$scrypt(?:\$|$)/, phcScrypt],
  [
    /^\$pbkdf2(?:-(sha1|sha256|sha512))?(?:\$|$)/,
    (rest, name = "sha1") => phcPbkdf2(rest, HASHES[name]),
  ],
  [/^(?:bcrypt\$|\{bcrypt\})?\$2[aby]\$/, bcrypt],
  [/^\$(1|apr1|5|6)\$/, unixCrypt],
  [/^(?:argon2|\{argon2(?:@\w+)?\})\$(argon2(?:id|i|d))\$/, wrappedArgon2],
  [/^bcrypt_sha256\$\$2[aby]\$/, djangoBcryptSha256],
  [/^pbkdf2_(sha1|sha256)\$/, djangoPbkdf2],
  [/^scrypt\$/, djangoScrypt],
  [/^pbkdf2:(sha(?:1|224|256|384|512)):/, werkzeugPbkdf2],
  [/^scrypt:/, werkzeugScrypt],
  [/^(?=AQAAAA)/, aspNetIdentity3],
  [/^(?=A[A-P][A-Za-z\d+/]{40,80}=*\s*$)/, aspNetIdentity2],
  [/^\$wp\$2[aby]\$/, wordPressBcrypt],
  [/^\$([PHS])\$/, phpass],
  [/^U\$([PHS])\$/, drupalRehashed],
  [/^!/, djangoUnusable],
];

/** Well-known formats that are not read, to name them in the error. */
const OTHERS: readonly [prefix: RegExp, name: string][] = [
  [/^\$2x?\$/, "bcrypt of version 2 or 2x"],
  [/^\$bcrypt-sha256\$/, "Passlib's bcrypt-sha256"],
  [/^\$(y|gy)\$/, "yescrypt"],
  [/^\$7\$/, "scrypt in the format of Unix crypt"],
  [/^\{pbkdf2(@\w+)?\}/, "Spring's {pbkdf2}"],
  [/^\{scrypt(@\w+)?\}/, "Spring's {scrypt}"],
  [
    /^\{(S?SHA\d*|S?MD5|CRYPT|PBKDF2[\w-]*|ARGON2|ssha\d*|crypt|ldap)\}/,
    "an LDAP scheme such as {SSHA} or {CRYPT}",
  ],
  [/^\$(firescrypt|fbscrypt|f_scrypt)\$/, "Firebase's scrypt"],
  // Firebase exports the hash alone, with its salt and its key elsewhere.
  [/^[\w+/-]{86}(==)?$/, "a bare hash of 64 bytes, as from Firebase's scrypt,"],
];

/** Returns the groups of `pattern`, which must match all of `text`. */
function fields(text: string, pattern: RegExp, expected: string): string[] {
  const match = pattern.exec(text);
  if (match?.[0] === text) return match.slice(1);
  if (match) throw malformed(`expected ${expected}, it is too long`);
  // It may have been cut short only if more fields and digits would complete it.
  const isPrefix = [0, 1, 2, 3, 4].some((missing) =>
    pattern.test(text + "$".repeat(missing) + ".".repeat(MAX_CHARACTERS))
  );
  const hint = isPrefix ? ", it may have been cut short" : "";
  throw malformed(`expected ${expected}${hint}`);
}

/** Reads a hash whose size is fixed by its format. */
function keyField(text: string, encoding: Encoding, size: number): Uint8Array {
  const key = bytesField("hash", text, encoding);
  if (key.length === size) return key;
  throw malformed(`its hash has ${key.length} bytes, expected ${size}`);
}

function bcrypt(rest: string): Stored {
  const [digits, salt, hash] = fields(
    rest,
    /^(\d\d)\$([./A-Za-z\d]{22})([./A-Za-z\d]{31})/,
    "bcrypt's cost, and 53 characters of salt and hash",
  );
  const cost = integerField("cost", `${+digits}`, MIN_COST, MAX_COST);
  return {
    name: "bcrypt",
    key: fromDigits(hash),
    memory: 0,
    work: () => 128 * 2 ** cost,
    derive: (password) =>
      bcryptDerivation(VERIFY, password, fromDigits(salt), cost),
  };
}

function unixCrypt(rest: string, id: string): Stored {
  const crypt = CRYPTS[id];
  const [usual, maxSalt] = crypt.magic ? [1000, 8] : [5000, 16];
  const [head = "", count = `${usual}`] =
    !crypt.magic && /^rounds=([^$]*)\$/.exec(rest) || [];
  const rounds = integerField("rounds", count, 1000, 999_999_999);
  const size = Math.ceil(crypt.order.length * 8 / 6);
  const [salt, key] = fields(
    rest.slice(head.length),
    new RegExp(`^([^$]{0,${maxSalt}})\\$([./A-Za-z\\d]{${size}})`),
    `a salt of up to ${maxSalt} characters and a hash of ${size}`,
  ).map((field) => toBytes(field));
  return {
    name: "Unix crypt",
    key,
    // SHA-crypt's start hashes the password once for each of its bytes.
    maxPassword: MAX_PASSWORD,
    memory: 0,
    work: (n) => Math.ceil(rounds * (1 + n / 256) + n * n / 512),
    derive: (password) =>
      cryptDerivation(VERIFY, crypt, password, salt, rounds),
  };
}

/** Django's and Spring's Argon2. Without `settings`, it always needs a rehash. */
function wrappedArgon2(rest: string, id: string): Stored {
  return { ...phcArgon2(rest, id as Variant), settings: undefined };
}

function djangoBcryptSha256(rest: string): Stored {
  return prehashed(bcrypt(rest), sha256, "hex");
}

function djangoPbkdf2(rest: string, name: string): Stored {
  return namedPbkdf2(rest, HASHES[name], "base64");
}

function werkzeugPbkdf2(rest: string, name: string): Stored {
  return namedPbkdf2(rest, HASHES[name], "hex");
}

function namedPbkdf2(rest: string, hash: Hash, encoding: Encoding): Stored {
  const [count, salt, text] = fields(
    rest,
    /^([^$]*)\$([^$]*)\$([^$]*)/,
    "iterations, a salt and a hash",
  );
  const key = keyField(text, encoding, hash.digestSize);
  return storedPbkdf2(hash, integerField("iterations", count), salt, key);
}

function djangoScrypt(rest: string): Stored {
  const [N, salt, r, p, hash] = fields(
    rest,
    /^([^$]*)\$([^$]*)\$([^$]*)\$([^$]*)\$([^$]*)/,
    "N, a salt, r, p and a hash",
  );
  return storedScrypt(scryptCost(N, r, p), salt, keyField(hash, "base64", 64));
}

function werkzeugScrypt(rest: string): Stored {
  const [N, r, p, salt, hash] = fields(
    rest,
    /^([^:]*):([^:]*):([^$]*)\$([^$]*)\$([^$]*)/,
    "N, r, p, a salt and a hash",
  );
  return storedScrypt(scryptCost(N, r, p), salt, keyField(hash, "hex", 64));
}

function scryptCost(
  N: string,
  r: string,
  p: string,
): Record<"N" | "r" | "p", number> {
  return {
    N: powerOfTwoField("N", N),
    r: integerField("r", r),
    p: integerField("p", p),
  };
}

/**
 * Version 3, in base64: the byte 1, three big-endian words (the hash, the
 * iterations, the size of the salt), the salt and the key.
 */
function aspNetIdentity3(text: string): Stored {
  const [head, minSize] = [13, 16];
  const bytes = bytesField("text", text, "base64", head + 2 * minSize);
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const [id, count, saltSize] = [1, 5, 9].map((at) => view.getUint32(at));
  const hash = [sha1, sha256, sha512][id];
  if (!hash) throw malformed("its function is not SHA-1, SHA-256 or SHA-512");
  const salt = bytes.subarray(head, head + saltSize);
  const key = bytes.subarray(head + saltSize);
  if (Math.min(salt.length, key.length) < minSize) {
    throw malformed(`its salt or its hash has fewer than ${minSize} bytes`);
  }
  return storedPbkdf2(hash, integerField("iterations", `${count}`), salt, key);
}

/** Version 2, in base64: the byte 0, 16 bytes of salt and 32 of key. */
function aspNetIdentity2(text: string): Stored {
  const bytes = bytesField("text", text, "base64");
  if (bytes.length !== 49) {
    throw malformed(
      `it has ${bytes.length} bytes, expected the 49 of ASP.NET Identity 2`,
    );
  }
  return storedPbkdf2(sha1, 1000, bytes.subarray(1, 17), bytes.subarray(17));
}

/** From WordPress 6.8 on, bcrypt is given an HMAC of the password in base64. */
function wordPressBcrypt(rest: string): Stored {
  return prehashed(bcrypt(rest), keyed(sha384, "wp-sha384"), "base64");
}

/** `$P$` and phpBB's `$H$` are the same. Drupal's `$S$` uses SHA-512, truncated to half. */
function phpass(rest: string, id: string): Stored {
  const [hash, size] = id === "S" ? [sha512, 43] : [md5, 22];
  const [cost, salt, key] = fields(
    rest,
    new RegExp(`^(.)([ -~]{8})([./A-Za-z\\d]{${size}})`),
    `a cost, a salt of 8 characters and a hash of ${size}`,
  );
  const rounds = 2 ** integerField("cost", `${DIGITS.indexOf(cost)}`, 7, 30);
  return {
    name: "phpass",
    key: toBytes(key),
    maxPassword: MAX_PASSWORD,
    memory: 0,
    work: (n) => Math.ceil(rounds * (1 + n / 256)),
    derive: (password) =>
      phpassDerivation(VERIFY, hash, password, toBytes(salt), rounds, size),
  };
}

/** Drupal 7 hashed the MD5 digests of Drupal 6 again, and put `U` in front. */
function drupalRehashed(rest: string, id: string): Stored {
  return prehashed(phpass(rest, id), md5, "hex");
}

/**
 * Django's marker for an account that has no password. It takes the work of a default
 * hash, so that the time does not reveal such accounts. Its `key` is empty, which
 * no derived key equals.
 */
function djangoUnusable(): Stored {
  const none = new Uint8Array(0), salt = new Uint8Array(SALT_SIZE);
  const decoy = storedArgon2(
    { ...DEFAULT_COST, version: 19, salt, associatedData: none },
    new Uint8Array(KEY_SIZE),
  );
  return { ...decoy, key: none, settings: undefined };
}

/** Parses a stored password, or throws `SyntaxError`. */
export function parse(stored: unknown): Stored {
  if (typeof stored !== "string") {
    throw new TypeError(
      `Cannot ${READ}: it is ${kindOf(stored)}, expected a string`,
    );
  }
  // A column of fixed width pads with spaces or NULs.
  let end = stored.length;
  while (stored[end - 1] === " " || stored[end - 1] === "\0") end--;
  if (end > MAX_CHARACTERS) {
    throw malformed(`it has more than ${MAX_CHARACTERS} characters`);
  }
  const text = stored.slice(0, end);
  for (const [prefix, read] of FORMATS) {
    const match = prefix.exec(text);
    if (match) return read(text.slice(match[0].length), match[1]);
  }
  const other = OTHERS.find(([prefix]) => prefix.test(text));
  throw malformed(
    other
      ? `${
        other[1]
      } is not supported, check it with a library that has it and store the result of hashPassword()`
      : "it does not start as a known format does, such as $argon2id$ or $2b$",
  );
}
