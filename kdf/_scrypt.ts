// scrypt (RFC 7914), for `scrypt.ts` and stored passwords.

import { secretHasher } from "../_families/hmac/algorithm.ts";
import { cryptoModule } from "../_core/node_crypto.ts";
import { attempt } from "../_core/runtime.ts";
import type { Bytes, Engine, Input } from "../_core/types.ts";
import { writeWords } from "../_core/words.ts";
import { sha256 } from "../sha256.ts";
import { MAX_LENGTH, readBytes, readInteger } from "./_arguments.ts";
import {
  type Derivation,
  type NativeDerivation,
  readWords,
  type StepKernel,
  type Steps,
  wipe,
} from "./_derivation.ts";
import { pbkdf2Bytes, pbkdf2Steps } from "./_pbkdf2.ts";
import { scryptJs } from "./_scrypt_js.ts";
import { scryptWasm, V } from "./_scrypt_wasm.ts";
import { checkEngine, MAX_MEMORY, prefersNative } from "./_workspace.ts";
import type { NodeKdfs } from "./_node_crypto.ts";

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
  /**
   * Pins an engine. The default is `wasm`, then `native`, then `js`, but under
   * `ulimit -v` `native` comes first. `native` needs `N` below 2^(16 × `r`), as
   * RFC 7914 says. An `…Async` call with a `signal` or `onProgress` uses `native`
   * only if it is pinned.
   */
  engine?: Engine;
}

/** A step mixes a little more than this many bytes. */
const STEP = 1 << 17;

const kernel: StepKernel = { js: scryptJs, wasm: scryptWasm };

/** Section 5: replaces each block of `B`, of `size` bytes, with its ROMix. */
function* roMix(
  B: Bytes,
  N: number,
  size: number,
  engine: Engine | undefined,
): Steps<void> {
  // How many blocks a step mixes: an even number that divides N.
  const count = Math.min(N, 2 ** Math.ceil(Math.log2(STEP / size + 1)));
  const at = V + (N + 2) * size;
  const words = new Int32Array(B.buffer);
  readWords(B, words);
  yield {
    kernel,
    engine,
    size: at + B.length,
    input: [[0, Int32Array.of(N, size, count)], [at, words]],
    output: [[at, words]],
    counts: [B.length / size, 2, N / count],
    bytes: 2 * N * B.length,
  };
  writeWords(words, "le", B);
}

let native: NodeKdfs | undefined;

/** Finds scrypt in `node:crypto`. */
function probe(): NodeKdfs | undefined {
  return native ??= attempt(() => {
    const crypto = cryptoModule<NodeKdfs>();
    crypto?.scryptSync("", "", 1, { N: 2, r: 1, p: 1 });
    return crypto;
  });
}

/** The KiB that scrypt allocates: V, two working blocks, and the `p` of B. */
export function scryptMemory(N: number, r: number, p: number): number {
  return (N + 2 + p) * r / 8;
}

/** Checks the arguments, and returns the work of section 6. */
export function scryptDerivation(
  action: string,
  password: Input,
  salt: Input,
  options: Partial<ScryptOptions> = {},
): Derivation {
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
  // Only `native` enforces this bound of section 2, which the algorithm does
  // not need and which files in use exceed (Ethereum keystores).
  const hasNative = () => N < 2 ** (16 * r) && !!probe();
  checkEngine(action, kernel, engine, hasNative);
  const S = readBytes(action, "salt", salt);
  const P = readBytes(action, "password", password);

  const args = [P, S, length, { N, r, p, maxmem: 1024 * (memory + 1024) }];
  const onNative: NativeDerivation | undefined =
    (engine ? engine === "native" : prefersNative(kernel) && hasNative())
      ? {
        deriveSync: () => native!.scryptSync(...args),
        deriveAsync: (done) => native!.scrypt(...args, done),
        pinned: !!engine,
      }
      : undefined;
  const base = secretHasher(engine ? sha256.with({ engine }) : sha256, action);
  const size = 128 * r;
  return {
    action,
    memory,
    totalBytes: (2 * N + 1) * p * size + pbkdf2Bytes(base, 1, length),
    secrets: [P],
    native: onNative,
    *steps() {
      const B = new Uint8Array(p * size);
      const key = new Uint8Array(length);
      try {
        yield* pbkdf2Steps(base, P, S, 1, B);
        yield* roMix(B, N, size, engine);
        yield* pbkdf2Steps(base, P, B, 1, key);
        return key;
      } finally {
        wipe(B);
      }
    },
  };
}
