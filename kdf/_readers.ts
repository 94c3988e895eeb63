// Every format of stored password, and the readers of those that other systems
// wrote. A reader gets what follows its prefix, and then the prefix's groups.

import { secretHasher } from "../_families/hmac/algorithm.ts";
import { kindOf, toBytes } from "../_core/input.ts";
import type { Encoding, Hash } from "../_core/types.ts";
import { sha1 } from "../sha1.ts";
import { sha224, sha256 } from "../sha256.ts";
import { sha384, sha512 } from "../sha512.ts";
import type { Variant } from "./_argon2.ts";
import { bcryptDerivation, fromDigits, MAX_COST, MIN_COST } from "./_bcrypt.ts";
import { cryptDerivation, CRYPTS } from "./_crypt.ts";
import { wipe } from "./_derivation.ts";
import { phcArgon2, phcPbkdf2, phcScrypt } from "./_phc.ts";
import {
  bytesIn,
  integerIn,
  malformed,
  powerOfTwoIn,
  READ,
  type Stored,
  storedPbkdf2,
  storedScrypt,
  VERIFY,
} from "./_stored.ts";

type Parse = (rest: string, name: string) => Stored;

/** No real string comes near this, and it bounds the cost of a long salt. */
const MAX_CHARACTERS = 1024;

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
  [/^(?=AQAAAA)/, aspNetIdentity],
];

/** Well-known formats that are not read, to name them in the error. */
const OTHERS: readonly [prefix: RegExp, name: string][] = [
  [/^\$2x?\$/, "bcrypt of version 2 or 2x"],
  [/^\$bcrypt-sha256\$/, "Passlib's bcrypt-sha256"],
  [/^\$(y|gy)\$/, "yescrypt"],
  [/^\$7\$/, "scrypt in the format of Unix crypt"],
  [/^\$[PH]\$/, "phpass"],
];

/** Returns the groups of `pattern`, or says what `text` should have had. */
function fields(text: string, pattern: RegExp, expected: string): string[] {
  const match = pattern.exec(text);
  if (match) return match.slice(1);
  throw malformed(`expected ${expected}, it may have been cut short`);
}

/** Reads a hash whose format gives it one size. */
function keyIn(text: string, encoding: Encoding, size: number): Uint8Array {
  const key = bytesIn("hash", text, encoding);
  if (key.length === size) return key;
  throw malformed(`its hash has ${key.length} bytes, expected ${size}`);
}

function bcrypt(rest: string): Stored {
  const [digits, salt, hash] = fields(
    rest,
    /^(\d\d)\$([./A-Za-z\d]{22})([./A-Za-z\d]{31})$/,
    "bcrypt's cost, and 53 characters of salt and hash",
  );
  const cost = integerIn("cost", `${+digits}`, MIN_COST, MAX_COST);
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
  const rounds = integerIn("rounds", count, 1000, 999_999_999);
  const size = Math.ceil(crypt.order.length * 8 / 6);
  const [salt, key] = fields(
    rest.slice(head.length),
    new RegExp(`^([^$]{0,${maxSalt}})\\$([./A-Za-z\\d]{${size}})$`),
    `a salt of up to ${maxSalt} characters and a hash of ${size}`,
  ).map((field) => toBytes(field));
  return {
    name: "Unix crypt",
    key,
    // SHA-crypt's start hashes the password once for each of its bytes.
    maxPassword: 4096,
    memory: 0,
    work: (n) => Math.ceil(rounds * (1 + n / 256) + n * n / 512),
    derive: (password) =>
      cryptDerivation(VERIFY, crypt, password, salt, rounds),
  };
}

/** Django's and Spring's. With no `settings`, it is always to be replaced. */
function wrappedArgon2(rest: string, id: string): Stored {
  return { ...phcArgon2(rest, id as Variant), settings: undefined };
}

/** The key of bcrypt is the password's SHA-256 in hex. */
function djangoBcryptSha256(rest: string): Stored {
  const stored = bcrypt(rest);
  return {
    ...stored,
    derive(password) {
      const digest = new Uint8Array(32);
      secretHasher(sha256, VERIFY).hash(password, digest);
      // As bytes, since a string could not be wiped.
      const hex = new Uint8Array(64).map((_, i) =>
        "0123456789abcdef".charCodeAt(digest[i >> 1] >> (i & 1 ? 0 : 4) & 15)
      );
      try {
        return stored.derive(hex);
      } finally {
        wipe(digest, hex);
      }
    },
  };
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
    /^([^$]*)\$([^$]*)\$([^$]*)$/,
    "iterations, a salt and a hash",
  );
  const key = keyIn(text, encoding, hash.digestSize);
  return storedPbkdf2(hash, integerIn("iterations", count), salt, key);
}

function djangoScrypt(rest: string): Stored {
  const [N, salt, r, p, hash] = fields(
    rest,
    /^([^$]*)\$([^$]*)\$([^$]*)\$([^$]*)\$([^$]*)$/,
    "N, a salt, r, p and a hash",
  );
  return storedScrypt(scryptCost(N, r, p), salt, keyIn(hash, "base64", 64));
}

function werkzeugScrypt(rest: string): Stored {
  const [N, r, p, salt, hash] = fields(
    rest,
    /^([^:]*):([^:]*):([^$]*)\$([^$]*)\$([^$]*)$/,
    "N, r, p, a salt and a hash",
  );
  return storedScrypt(scryptCost(N, r, p), salt, keyIn(hash, "hex", 64));
}

function scryptCost(
  N: string,
  r: string,
  p: string,
): Record<"N" | "r" | "p", number> {
  return {
    N: powerOfTwoIn("N", N),
    r: integerIn("r", r),
    p: integerIn("p", p),
  };
}

/**
 * Version 3, in base64: the byte 1, three big-endian words (the hash, the
 * iterations, the size of the salt), the salt and the key.
 */
function aspNetIdentity(text: string): Stored {
  const [head, least] = [13, 16];
  const bytes = bytesIn("text", text, "base64", head + 2 * least);
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const [id, count, saltSize] = [1, 5, 9].map((at) => view.getUint32(at));
  const hash = [sha1, sha256, sha512][id];
  if (!hash) throw malformed("its function is not SHA-1, SHA-256 or SHA-512");
  const salt = bytes.subarray(head, head + saltSize);
  const key = bytes.subarray(head + saltSize);
  if (Math.min(salt.length, key.length) < least) {
    throw malformed(`its salt or its hash has fewer than ${least} bytes`);
  }
  return storedPbkdf2(hash, integerIn("iterations", `${count}`), salt, key);
}

/** Takes a stored password apart, or throws `SyntaxError`. */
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
