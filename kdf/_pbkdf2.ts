// PBKDF2 (RFC 8018, section 5.2), for `pbkdf2.ts`, scrypt and stored passwords.

import type { Hasher } from "../_core/hasher.ts";
import { Hmac, hmacOnce, secretHasher } from "../_families/hmac/algorithm.ts";
import { BlockMessage } from "../_core/message.ts";
import { cryptoModule } from "../_core/node_crypto.ts";
import { attempt, forRuntime } from "../_core/runtime.ts";
import type { Hash, Input } from "../_core/types.ts";
import { MAX_LENGTH, readBytes, readInteger } from "./_arguments.ts";
import {
  type Derivation,
  type NativeDerivation,
  type Steps,
  wipe,
} from "./_derivation.ts";
import { chainOf, PBKDF2_WARM_UP } from "./_pbkdf2_chain.ts";
import type { NodeKdfs } from "./_node_crypto.ts";

/** Up to this many bytes of password and salt, rehashing them is faster than an `Hmac`. */
const SHORT = 1280;

/** The bytes of salt in one step. In scrypt, the salt can have a gibibyte. */
const SALT_STEP = 65536;

/** A password and salt that are long enough for FIPS mode. */
const PROBE = "0123456789abcdef";

/** The sum of what {@linkcode pbkdf2Steps} yields: one digest's size per iteration. */
export function pbkdf2Bytes(
  base: Hasher,
  iterations: number,
  length: number,
): number {
  const { digestSize } = base.algorithm;
  return Math.ceil(length / digestSize) * digestSize * iterations;
}

/** Fills `key`. `base` comes from `secretHasher`. */
export function* pbkdf2Steps(
  base: Hasher,
  password: Uint8Array,
  salt: Uint8Array,
  iterations: number,
  key: Uint8Array,
): Steps<void> {
  const { digestSize } = base.algorithm;
  const U = new Uint8Array(digestSize);
  // A long password and salt are hashed once, however many digests the key has.
  const prf = password.length + salt.length > SHORT && new Hmac(base, password);
  const salted = prf && new BlockMessage(prf, prf.empty, false);
  // The rest of the message: the salt, unless `salted` has it, and the block index.
  const rest = new Uint8Array(salted ? 4 : salt.length + 4);
  const chain = iterations > 1 && chainOf(base, password, iterations);
  try {
    if (!salted) rest.set(salt);
    for (let at = 0; salted && at < salt.length; at += SALT_STEP) {
      salted.update(salt.subarray(at, at + SALT_STEP));
      yield 0;
    }
    for (let at = 0, i = 1; at < key.length; at += digestSize, i++) {
      for (let k = 0; k < 4; k++) rest[rest.length - 1 - k] = i >> 8 * k;
      if (salted) {
        const message = salted.clone();
        message.update(rest);
        message.finish(U);
      } else hmacOnce(base, password, rest, U);
      yield digestSize;
      if (chain) yield* chain.iterate(U);
      for (let k = 0; k < digestSize; k++) key[at + k] = U[k];
    }
  } finally {
    wipe(U, rest);
    if (salted) wipe(salted.memory);
    if (prf) prf.wipe();
    if (chain) chain.wipe();
  }
}

/** Options for PBKDF2. */
export interface Pbkdf2Options {
  /** How many times HMAC runs for each digest of the key: 1 to 2^31 - 1. */
  iterations: number;
  /** The size of the key in bytes. */
  length: number;
}

type Arguments = [
  password: Uint8Array,
  salt: Uint8Array,
  iterations: number,
  length: number,
];

/** Returns the native PBKDF2, if the hash is pinned to `native` or that is faster. */
function onNative(base: Hasher, args: Arguments): NativeDerivation | undefined {
  const { algorithm, pinned } = base;
  const { nativeName: name, nativePbkdf2 } = algorithm.plain ?? {};
  if (!name) return;
  const isBest = pinned ? pinned === "native" : args[2] >= PBKDF2_WARM_UP &&
    (forRuntime(nativePbkdf2) || !base.has("wasm")) &&
    base.has("native");
  const crypto = isBest && cryptoModule<NodeKdfs>();
  if (!crypto) return;
  // A runtime may have the hash but no PBKDF2 for it. Our loop then calls its hash.
  const probe = () => crypto.pbkdf2Sync(PROBE, PROBE, 1, 16, name);
  if (pinned && !attempt(probe)) return;
  return {
    deriveSync: () => crypto.pbkdf2Sync(...args, name),
    deriveAsync: (done) => crypto.pbkdf2(...args, name, done),
    pinned: !!pinned,
  };
}

/** Checks the arguments, and returns the work. */
export function pbkdf2Derivation(
  action: string,
  hash: Hash,
  password: Input,
  salt: Input,
  options: Partial<Pbkdf2Options> = {},
): Derivation {
  const base = secretHasher(hash, action);
  const c = readInteger(
    action,
    "iterations",
    options.iterations,
    1,
    2 ** 31 - 1,
  );
  const length = readInteger(action, "length", options.length, 1, MAX_LENGTH);
  const S = readBytes(action, "salt", salt);
  const P = readBytes(action, "password", password);
  return {
    action,
    memory: 0,
    totalBytes: pbkdf2Bytes(base, c, length),
    secrets: [P],
    native: onNative(base, [P, S, c, length]),
    *steps() {
      const key = new Uint8Array(length);
      yield* pbkdf2Steps(base, P, S, c, key);
      return key;
    },
  };
}
