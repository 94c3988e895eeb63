// PBKDF2 (RFC 8018, section 5.2), for `pbkdf2.ts`, scrypt and stored passwords.

import type { BlockHasher } from "../_core/hasher.ts";
import { hmacOnce, secretHasher } from "../_core/hmac.ts";
import { guardLength } from "../_core/long.ts";
import { builtin, forRuntime } from "../_core/runtime.ts";
import type { Hash, Input } from "../_core/types.ts";
import { MAX_LENGTH, readBytes, readInteger } from "./_arguments.ts";
import { type Job, type NativeJob, type Steps, wipe } from "./_job.ts";
import { chainOf, PBKDF2_WARM_UP } from "./_pbkdf2_chain.ts";

/** The iterations in one step. */
const STEP = 512;

/** The sum of what {@linkcode pbkdf2Steps} yields: a digest an iteration. */
export function pbkdf2Bytes(
  base: BlockHasher,
  iterations: number,
  length: number,
): number {
  const { digestSize } = base.algorithm;
  return Math.ceil(length / digestSize) * digestSize * iterations;
}

/** Fills `key`. `base` comes from `secretHasher`. */
export function* pbkdf2Steps(
  base: BlockHasher,
  password: Uint8Array,
  salt: Uint8Array,
  iterations: number,
  key: Uint8Array,
): Steps<void> {
  const { digestSize } = base.algorithm;
  const U = new Uint8Array(digestSize);
  const T = new Uint8Array(digestSize);
  const first = guardLength(new Uint8Array(salt.length + 4));
  const view = new DataView(first.buffer);
  first.set(salt);
  const chain = iterations > 1
    ? chainOf(base, password, iterations)
    : undefined;
  try {
    for (let at = 0, index = 1; at < key.length; at += digestSize, index++) {
      view.setUint32(salt.length, index);
      hmacOnce(base, password, first, U);
      T.set(U);
      yield digestSize;
      for (let left = iterations - 1; left > 0; left -= STEP) {
        const count = Math.min(left, STEP);
        chain!.iterate(U, T, count);
        yield count * digestSize;
      }
      key.set(T.subarray(0, key.length - at), at);
    }
  } finally {
    wipe(U, T, first);
    chain?.wipe();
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

interface NodeCrypto {
  pbkdf2Sync(...args: [...Arguments, string]): Uint8Array;
  pbkdf2(...args: [...Arguments, string, unknown]): void;
}

/** The hashes that have no parameters, and the same name in `node:crypto`. */
const OPENSSL = /^(md5|ripemd160|sm3|sha[\d-]+)$/;

/** Whether the runtime's PBKDF2 takes a hash, by its name. */
const supported = /* @__PURE__ */ new Map<string, boolean>();

function isForNative(base: BlockHasher, iterations: number): boolean {
  const { algorithm: { name }, pinned } = base;
  if (!OPENSSL.test(name)) return false;
  if (pinned) return pinned === "native";
  return iterations >= PBKDF2_WARM_UP &&
    (forRuntime(base.algorithm.nativePbkdf2) || !base.has("wasm")) &&
    base.has("native");
}

function nativeJob(base: BlockHasher, args: Arguments): NativeJob | undefined {
  const { algorithm: { name }, pinned } = base;
  if (!isForNative(base, args[2])) return;
  const crypto = builtin<NodeCrypto>("node:crypto")!;
  if (!supported.has(name)) {
    try {
      crypto.pbkdf2Sync(new Uint8Array(16), new Uint8Array(16), 1, 16, name);
      supported.set(name, true);
    } catch {
      supported.set(name, false);
    }
  }
  if (!supported.get(name)) return;
  return {
    now: () => crypto.pbkdf2Sync(...args, name),
    later: (done) => crypto.pbkdf2(...args, name, done),
    pinned: !!pinned,
  };
}

/** Checks the arguments, and returns the work. */
export function pbkdf2Job(
  action: string,
  hash: Hash,
  password: Input,
  salt: Input,
  options: Partial<Pbkdf2Options> = {},
): Job {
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
    totalBytes: pbkdf2Bytes(base, c, length),
    secrets: [P],
    native: nativeJob(base, [P, S, c, length]),
    *steps() {
      const key = new Uint8Array(length);
      yield* pbkdf2Steps(base, P, S, c, key);
      return key;
    },
  };
}
