// scrypt (RFC 7914), for `scrypt.ts` and stored passwords.

import { secretHasher } from "../_core/hmac.ts";
import { builtin } from "../_core/runtime.ts";
import type { Engine, Input } from "../_core/types.ts";
import { START } from "./_scrypt_kernel.ts";
import { writeWords } from "../_core/words.ts";
import { sha256 } from "../sha256.ts";
import { MAX_LENGTH, readBytes, readInteger } from "./_arguments.ts";
import { type Job, type NativeJob, type Steps, wipe } from "./_job.ts";
import { pbkdf2Bytes, pbkdf2Steps } from "./_pbkdf2.ts";
import { mixer } from "./_scrypt_mixer.ts";
import {
  allocate,
  checkEngine,
  hasWasm,
  MAX_MEMORY,
  putBytes,
  type Workspace,
} from "./_workspace.ts";

/** Options for scrypt, which needs 128 × `N` × `r` bytes of memory. */
export interface ScryptOptions {
  /** The cost in memory and time: a power of two, from 2. */
  N: number;
  /** The size of a block, in units of 128 bytes. It is usually 8. */
  r: number;
  /** How many times the work is done, one after another. It is usually 1. */
  p: number;
  /** The size of the key in bytes. */
  length: number;
  /** What does the work. Unless told, it is the fastest that works here. */
  engine?: Engine;
}

interface NodeCrypto {
  scryptSync(...args: unknown[]): Uint8Array;
  scrypt(...args: unknown[]): void;
}

/** A step mixes a little more than this many bytes. */
const STEP = 1 << 17;

/** Section 5: replaces `B` with ROMix(B), in a workspace of N + 2 blocks. */
function* roMix(space: Workspace, B: Uint8Array, N: number): Steps<void> {
  const { words, mix } = space;
  const size = B.length;
  // Filling V leaves X in the block after it. From there it swaps with one more.
  const X = START + N * size;
  const Y = X + size;
  const count = Math.min(N, 2 ** Math.ceil(Math.log2(STEP / size + 1)));
  const fill = (at: number) => {
    for (let i = 0; i < count; i++, at += size) mix(at, 0, at + size, size);
  };
  const visit = (from: number, to: number) => {
    const j = words[from + size - 64 >>> 2] & N - 1;
    mix(from, START + j * size, to, size);
  };
  const wander = () => {
    for (let i = 0; i < count; i += 2) visit(X, Y), visit(Y, X);
  };
  putBytes(words, START, B);
  for (let i = 0; i < 2 * N; i += count) {
    if (i < N) fill(START + i * size);
    else wander();
    yield count * size;
  }
  writeWords(words, "le", B, X / 4);
}

let native: NodeCrypto | null | undefined;

/** Finds scrypt in `node:crypto`. */
function probe(): NodeCrypto | null {
  if (native === undefined) {
    try {
      native = builtin<NodeCrypto>("node:crypto");
      native!.scryptSync("", "", 1, { N: 2, r: 1, p: 1 });
    } catch {
      native = null;
    }
  }
  return native!;
}

/** The KiB that scrypt allocates: V, two working blocks, and the `p` of B. */
export function scryptMemory(N: number, r: number, p: number): number {
  return (N + 2 + p) * r / 8;
}

/** Checks the arguments, and returns the work of section 6. */
export function scryptJob(
  action: string,
  password: Input,
  salt: Input,
  options: Partial<ScryptOptions> = {},
): Job {
  const r = readInteger(action, "r", options.r, 1, 2 ** 20);
  const p = readInteger(action, "p", options.p, 1, Math.floor(2 ** 23 / r));
  const N = readInteger(action, "N", options.N, 2, 2 ** 24);
  if (N & N - 1) {
    throw new RangeError(
      `Cannot ${action}: "N" is ${N}, expected a power of two from 2 to ${
        2 ** 24
      }`,
    );
  }
  const memory = Math.ceil(scryptMemory(N, r, p));
  if (memory > MAX_MEMORY) {
    throw new RangeError(
      `Cannot ${action}: "N", "r" and "p" need ${memory} KiB of memory, expected up to ${MAX_MEMORY}`,
    );
  }
  const length = readInteger(action, "length", options.length, 1, MAX_LENGTH);
  const { engine } = options;
  // Only `native` holds to this bound of section 2, which the algorithm does
  // not need and which files in use exceed (Ethereum keystores).
  const hasNative = () => N < 2 ** (16 * r) && !!probe();
  checkEngine(action, mixer, engine, hasNative);
  const S = readBytes(action, "salt", salt);
  const P = readBytes(action, "password", password);

  const args = [P, S, length, { N, r, p, maxmem: 1024 * (memory + 1024) }];
  const onNative: NativeJob | undefined =
    (engine ? engine === "native" : !hasWasm(mixer) && hasNative())
      ? {
        now: () => native!.scryptSync(...args),
        later: (done) => native!.scrypt(...args, done),
        pinned: !!engine,
      }
      : undefined;
  const base = secretHasher(engine ? sha256.with({ engine }) : sha256, action);
  const size = 128 * r;
  return {
    totalBytes: (2 * N + 1) * p * size + pbkdf2Bytes(base, 1, length),
    secrets: [P],
    native: onNative,
    *steps() {
      const B = new Uint8Array(p * size);
      const key = new Uint8Array(length);
      const space = allocate(action, mixer, START + (N + 2) * size, engine);
      try {
        yield* pbkdf2Steps(base, P, S, 1, B);
        for (let at = 0; at < B.length; at += size) {
          yield* roMix(space, B.subarray(at, at + size), N);
        }
        yield* pbkdf2Steps(base, P, B, 1, key);
        return key;
      } finally {
        wipe(B);
        space.release();
      }
    },
  };
}
