// Argon2 (RFC 9106), for `argon2.ts` and stored passwords.

import type { Hasher } from "../_core/hasher.ts";
import { secretHasher } from "../_families/hmac/algorithm.ts";
import { startMessage } from "../_core/message.ts";
import { cryptoModule } from "../_core/node_crypto.ts";
import { oneOf } from "../_core/parameters.ts";
import { attempt } from "../_core/runtime.ts";
import type { Bytes, Engine, Input } from "../_core/types.ts";
import { writeWords } from "../_core/words.ts";
import { blake2b } from "../blake2.ts";
import { argon2Js } from "./_argon2_js.ts";
import { BLOCK, MATRIX, MAX_PARALLEL, PART } from "./_argon2_layout.ts";
import { argon2Wasm } from "./_argon2_wasm.ts";
import { MAX_LENGTH, readBytes, readInteger } from "./_arguments.ts";
import {
  type Derivation,
  type NativeDerivation,
  readWords,
  type Span,
  type StepKernel,
  type Steps,
  wipe,
} from "./_derivation.ts";
import { checkEngine, MAX_MEMORY, prefersNative } from "./_workspace.ts";
import type { NodeKdfs } from "./_node_crypto.ts";

/** Options for Argon2. */
export interface Argon2Options {
  /** The memory to fill, in KiB: at least 8 × `parallelism`. */
  memory: number;
  /** How many passes are made over the memory. */
  iterations: number;
  /** The number of Argon2 lanes. The `…Async` functions divide them among idle cores. */
  parallelism: number;
  /** The size of the key in bytes: 4 or more. */
  length: number;
  /**
   * A key that is kept apart from the salt, also known as a pepper.
   *
   * @default {""}
   */
  secret?: Input;
  /**
   * Further bytes that the key depends on.
   *
   * @default {""}
   */
  associatedData?: Input;
  /**
   * 19 (0x13) is the version in RFC 9106. Use 16 (0x10) only to match older keys.
   *
   * @default {19}
   */
  version?: 16 | 19;
  /**
   * Pins an engine. The default is `wasm`, then `native`, then `js`, but under
   * `ulimit -v` `native` comes first. `native` needs the Argon2 of `node:crypto`
   * (Node 24.7 or later), version 19, and a `parallelism` of up to 32. An `…Async`
   * call with a `signal` or `onProgress` uses `native` only if it is pinned.
   */
  engine?: Engine;
}

/** The variants. The index of each is its type number in RFC 9106. */
export const VARIANTS = ["argon2d", "argon2i", "argon2id"] as const;
export type Variant = typeof VARIANTS[number];

export const OPTIONS = [
  "memory",
  "iterations",
  "parallelism",
  "length",
  "secret",
  "associatedData",
  "version",
  "engine",
];

const kernel: StepKernel = { js: argon2Js, wasm: argon2Wasm };

/** With fewer blocks in a segment, synchronizing threads costs more than it gains. */
const PARALLEL_FROM = 256;

/** The parameters that decide the order in which blocks are mixed. */
interface Shape {
  readonly type: number;
  readonly version: number;
  readonly passes: number;
  readonly rows: number;
  /** The blocks in a quarter of a row. */
  readonly segment: number;
}

/** Returns the BLAKE2b hasher for a digest size. */
type Blake = (digestSize: number) => Hasher;

function le32(n: number): Uint8Array {
  return Uint8Array.of(n, n >> 8, n >> 16, n >> 24);
}

function hashParts(H: Hasher, parts: Uint8Array[], out: Uint8Array): void {
  const message = startMessage(H, true);
  for (const part of parts) message.update(part);
  message.finish(out);
}

/** Section 3.3: fills `out` with H', the variable-length hash. */
function* longHash(
  H: Blake,
  out: Uint8Array,
  ...parts: Uint8Array[]
): Steps<void> {
  const size = Math.min(out.length, 64);
  hashParts(H(size), [le32(out.length), ...parts], out.subarray(0, size));
  // Each digest is written over the second half of the one that it hashes.
  for (let at = 0; at + 64 < out.length; at += 32) {
    const next = out.subarray(at + 32, at + 96);
    H(next.length).hash(out.subarray(at, at + 64), next);
    if (at % 16384 === 0) yield 0;
  }
}

/** Section 3.2, from step 3: turns H0 into the key. */
function* derive(
  { type, version, passes, rows, segment }: Shape,
  engine: Argon2Options["engine"],
  H: Blake,
  H0: Uint8Array,
  key: Bytes,
): Steps {
  const rowSize = 4 * segment * BLOCK;
  const block = new Uint8Array(BLOCK);
  // The first two blocks of each row. The task overwrites the first of them with the
  // row's last block.
  const ends = new Int32Array(rows * 2 * BLOCK / 4);
  const input: Span[] = [
    [0, Int32Array.of(type, version, passes, rows, segment)],
  ];
  const output: Span[] = [];
  try {
    for (let row = 0; row < rows; row++) {
      const pair = ends.subarray(512 * row, 512 * (row + 1));
      const [first, second] = [pair.subarray(0, 256), pair.subarray(256)];
      for (const [column, words] of [first, second].entries()) {
        yield* longHash(H, block, H0, le32(column), le32(row));
        readWords(block, words);
      }
      input.push([MATRIX + row * rowSize, pair]);
      output.push([MATRIX + (row + 1) * rowSize - BLOCK, first]);
      yield 2 * BLOCK;
    }
    yield {
      kernel,
      engine,
      size: MATRIX + rows * rowSize,
      input,
      output,
      counts: [passes, 4, rows, Math.ceil(segment / PART)],
      parallel: rows > 1 && rows <= MAX_PARALLEL && segment >= PARALLEL_FROM,
      bytes: rows * (passes * rowSize - 2 * BLOCK),
    };
    for (const [, last] of output.slice(1)) {
      for (let i = 0; i < last.length; i++) ends[i] ^= last[i];
    }
    writeWords(ends, "le", block);
    yield* longHash(H, key, block);
    return key;
  } finally {
    wipe(block, ends);
  }
}

let native: NodeKdfs | undefined;

/** Finds Argon2 in `node:crypto`. It makes a call, since it may be a stub that throws. */
function probe(): NodeKdfs | undefined {
  return native ??= attempt(() => {
    const crypto = cryptoModule<NodeKdfs>(), zeros = new Uint8Array(8);
    const cost = { parallelism: 1, tagLength: 4, memory: 8, passes: 1 };
    crypto?.argon2Sync("argon2id", { message: zeros, nonce: zeros, ...cost });
    return crypto;
  });
}

/** Checks the arguments, and returns the work. */
export function argon2Derivation(
  action: string,
  variant: Variant,
  password: Input,
  salt: Input,
  options: Partial<Argon2Options> = {},
): Derivation {
  const { secret = "", associatedData = "", version = 19, engine } = options;
  const read = (name: keyof Argon2Options, min: number, max: number) =>
    readInteger(action, name, options[name], min, max);
  const rows = read("parallelism", 1, MAX_MEMORY / 8);
  const memory = read("memory", 8 * rows, MAX_MEMORY);
  const passes = read("iterations", 1, 2 ** 32 - 1);
  const length = read("length", 4, MAX_LENGTH);
  oneOf(16, 19)(version, `Cannot ${action}: "version"`);
  // Node has only version 19, and starts a thread for each row.
  const hasNative = () => version === 19 && rows <= MAX_PARALLEL && !!probe();
  checkEngine(action, kernel, engine, hasNative);
  const S = readBytes(action, "salt", salt, 8);
  const X = readBytes(action, "associatedData", associatedData);
  const K = readBytes(action, "secret", secret);
  const P = readBytes(action, "password", password);

  const parameters = {
    message: P,
    nonce: S,
    secret: K,
    associatedData: X,
    parallelism: rows,
    tagLength: length,
    memory,
    passes,
  };
  const onNative: NativeDerivation | undefined =
    (engine ? engine === "native" : prefersNative(kernel) && hasNative())
      ? {
        deriveSync: () => native!.argon2Sync(variant, parameters),
        deriveAsync: (done) => native!.argon2(variant, parameters, done),
        pinned: !!engine,
      }
      : undefined;
  const type = VARIANTS.indexOf(variant);
  const segment = Math.floor(memory / (4 * rows));
  const hashers: Hasher[] = [];
  const H: Blake = (digestSize) =>
    hashers[digestSize] ??= secretHasher(
      blake2b.with({ digestSize, engine }),
      action,
    );
  const H0 = new Uint8Array(64);
  return {
    action,
    memory,
    totalBytes: passes * 4 * segment * rows * BLOCK,
    secrets: [P, K, H0],
    native: onNative,
    *steps() {
      hashParts(H(64), [
        ...[rows, length, memory, passes, version, type].map(le32),
        ...[P, S, K, X].flatMap((bytes) => [le32(bytes.length), bytes]),
      ], H0);
      const shape = { type, version, passes, rows, segment };
      return yield* derive(shape, engine, H, H0, new Uint8Array(length));
    },
  };
}
