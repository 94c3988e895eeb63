// Each way to give the library a secret. A call gets 256 ASCII characters.

import { Buffer } from "node:buffer";
import { crc32 } from "node:zlib";
import { hashMany } from "../../batch.ts";
import { blake3 } from "../../blake3.ts";
import * as hmac from "../../hmac.ts";
import { argon2d, argon2i, argon2id, argon2idAsync } from "../../kdf/argon2.ts";
import { bcrypt, bcryptAsync } from "../../kdf/bcrypt.ts";
import { evpBytesToKey } from "../../kdf/evp.ts";
import { expand, hkdf } from "../../kdf/hkdf.ts";
import { hashPassword, verifyPassword } from "../../kdf/password.ts";
import { PasswordDeriveBytes } from "../../kdf/password_derive_bytes.ts";
import { pbkdf2, pbkdf2Async } from "../../kdf/pbkdf2.ts";
import { scrypt, scryptAsync } from "../../kdf/scrypt.ts";
import { createHmac } from "../../node.ts";
import { sha256 } from "../../sha256.ts";
import { CRYPTOGRAPHIC, KEYED, withKey } from "../helpers/every_hash.ts";

const SALT = "a public salt";
/** Longer than a state holds, and than HMAC joins to its pad. */
const LONG = "é".repeat(5500);
const ARGON2 = { memory: 16, iterations: 1, parallelism: 2, length: 80 };
const SCRYPT = { N: 4, r: 1, p: 2, length: 80 };

/** One hash for each way that PBKDF2 and `native` can take. */
const SOME = CRYPTOGRAPHIC.filter(({ name }) =>
  /^(md5|ripemd160|sha1|sha224|sha256|sha512|sha3-256|blake2b|blake3)$/.test(
    name,
  )
);

async function mustFail(call, pattern) {
  try {
    await call();
  } catch (error) {
    if (pattern.test(error.message)) return;
    throw error;
  }
  throw new Error(`Expected an error like ${pattern}`);
}

/** Options that stop an `…Async` function the first time that it pauses. */
const STOPS = [() => {
  const controller = new AbortController();
  const onProgress = () => controller.abort(new Error("Stopped"));
  return { signal: controller.signal, onProgress };
}, () => ({
  onProgress() {
    throw new Error("Stopped");
  },
})];

/** Hashes in pieces, with a clone and a saved state that is never finished. */
function inPieces(hash) {
  const state = hash.create({ resumable: true });
  hash.update(state, "a".repeat(1100));
  const saved = hash.save(state);
  hash.digest(hash.clone(state));
  hash.update(hash.restore(saved), "a".repeat(1100));
}

/** Makes a message too long, the one error that comes halfway through hashing. */
function overflow(hash) {
  const state = hash.create({ resumable: true });
  hash.update(state, "a".repeat(2048));
  const saved = Buffer.from(hash.save(state));
  saved.writeBigUInt64LE(2n ** 53n - 1024n, 4);
  saved.writeUInt32LE(crc32(saved.subarray(0, -4)), saved.length - 4);
  const long = hash.restore(saved);
  return mustFail(() => hash.update(long, LONG), /2\^53/);
}

/** The calls on one engine, or on the library's own choice. */
export function callsOn(engine) {
  // `engines` also ends the warm-up, whose late kernels would pass for traces.
  const on = (hashes) =>
    hashes.filter((hash) => hash.engines().includes(engine ?? "js"))
      .map((hash) => engine ? hash.with({ engine }) : hash);
  const over = (hashes, call) => {
    const pinned = on(hashes);
    return pinned.length && (async (secret) => {
      for (const hash of pinned) await call(hash, secret);
    });
  };
  // A key takes BLAKE2 off `native`.
  const keyed = (call) =>
    engine !== "native" &&
    over(KEYED, (hash, secret) => call(withKey(hash, secret)));
  const stopped = (start) => async (secret) => {
    for (const stop of STOPS) {
      await mustFail(() => start(secret, stop()), /^Stopped$/);
    }
  };
  const hasArgon2 = engine !== "native";
  const [sha] = on([sha256]);

  const calls = {
    "HMAC with a short key": over(
      CRYPTOGRAPHIC,
      (hash, secret) =>
        hmac.hex(hash, Buffer.from(secret.slice(0, 16)), "message"),
    ),
    "HMAC with a long key and message": over(
      CRYPTOGRAPHIC,
      (hash, secret) => hmac.verify(hash, secret.repeat(3), LONG, "00"),
    ),
    "HMAC in pieces": over(
      CRYPTOGRAPHIC,
      (hash, secret) => inPieces(hmac.keyed(hash, secret.slice(0, 32))),
    ),
    "HMAC of a batch": over(
      SOME,
      (hash, secret) =>
        hashMany(hmac.keyed(hash, secret), ["a", "b", "c", "d"]),
    ),
    "HMAC that throws": over([sha256], async (hash, secret) => {
      await mustFail(() => hmac.hash(hash, secret, null), /^Cannot hash null/);
      await overflow(hmac.keyed(hash, secret));
    }),
    "createHmac": !engine &&
      ((secret) => createHmac("sha256", secret).update(LONG).digest("hex")),
    "keyed hashes of nothing": keyed((hash) => hash.hash("")),
    "keyed hashes of a short message": keyed((hash) =>
      hash.hex("a".repeat(200))
    ),
    "keyed hashes of a long message": keyed((hash) => hash.hash(LONG + LONG)),
    "keyed hashes in pieces": keyed(inPieces),
    "BLAKE3's key derivation": over(
      [blake3],
      (hash, secret) =>
        hash.with({ context: SALT, digestSize: 100 }).hash(secret.repeat(99)),
    ),
    "HKDF": over(
      SOME,
      (hash, secret) => hkdf(hash, secret, { salt: SALT, length: 150 }),
    ),
    "HKDF of a long secret": over(
      SOME,
      (hash, secret) => hkdf(hash, secret.repeat(99), { length: 1 }),
    ),
    "HKDF that throws": over(SOME, async (hash, secret) => {
      await mustFail(() => expand(hash, secret, { length: 1e6 }), /"length"/);
      await mustFail(() => hkdf(hash, secret, { length: 1e6 }), /"length"/);
    }),
    "PBKDF2": over(
      SOME,
      (hash, secret) =>
        pbkdf2(hash, secret, SALT, { iterations: 300, length: 17 }),
    ),
    "PBKDF2 that is stopped": engine !== "native" &&
      stopped((secret, stop) =>
        pbkdf2Async(sha, secret, SALT, { iterations: 1e9, length: 8, ...stop })
      ),
    "PasswordDeriveBytes": over(
      SOME,
      (hash, secret) =>
        new PasswordDeriveBytes(hash, secret, SALT).getBytes(100),
    ),
    "scrypt": (secret) => scrypt(secret, SALT, { ...SCRYPT, engine }),
    "scrypt that is stopped": engine !== "native" &&
      stopped((secret, stop) =>
        scryptAsync(secret, SALT, {
          ...SCRYPT,
          N: 4096,
          p: 200,
          engine,
          ...stop,
        })
      ),
    "Argon2": hasArgon2 && ((secret) => {
      for (const argon2 of [argon2d, argon2i, argon2id]) {
        argon2(secret, SALT, { ...ARGON2, secret, engine });
      }
    }),
    "Argon2 that is stopped": hasArgon2 &&
      stopped((secret, stop) =>
        argon2idAsync(secret, SALT, {
          ...ARGON2,
          iterations: 1e9,
          engine,
          ...stop,
        })
      ),
    "bcrypt": engine !== "native" &&
      ((secret) => bcrypt(secret.slice(0, 72), { cost: 4, engine })),
    "bcrypt that is stopped": engine !== "native" &&
      stopped((secret, stop) =>
        bcryptAsync(secret.slice(0, 72), { cost: 31, engine, ...stop })
      ),
    "EVP_BytesToKey": over(
      SOME,
      (hash, secret) => evpBytesToKey(hash, secret, { length: 80 }),
    ),
    "inherited passwords": !engine && ((secret) => {
      verifyPassword(secret, `$1$salt$${".".repeat(22)}`);
      verifyPassword(secret, `$6$rounds=1000$salt$${".".repeat(86)}`);
      verifyPassword(secret, `$wp$2y$04$${".".repeat(53)}`);
      verifyPassword(secret, `$P$5${".".repeat(30)}`);
      verifyPassword(secret, `U$S$5${".".repeat(51)}`);
      verifyPassword(secret, `bcrypt_sha256$$2b$04$${".".repeat(53)}`);
    }),
    "stored passwords": !engine &&
      ((secret) =>
        verifyPassword(secret, hashPassword(secret, { memory: 8, secret }), {
          secret,
        })),
  };
  return Object.entries(calls).filter(([, call]) => call);
}

const scratch = new Uint8Array(64);

/** Calls that do leave something, to show that it would be found. */
export const LEAKS = {
  "a plain hash on js": (secret) => sha256.with({ engine: "js" }).hash(secret),
  "a plain hash on wasm": (secret) =>
    blake3.with({ engine: "wasm" }).hash(secret),
  "a pad, with its bytes swapped": (secret) =>
    scratch.set(
      Buffer.from(secret.slice(0, 64)).swap64().map((byte) => byte ^ 0x5c),
    ),
  "a tag": (secret) => scratch.fill(0).set(hmac.hash(sha256, secret, "")),
};
