// Argon2 (RFC 9106), for `argon2.ts` and stored passwords.

import type { BlockHasher } from "../_core/hasher.ts";
import { secretHasher } from "../_core/hmac.ts";
import { oneOf } from "../_core/parameters.ts";
import type { Bytes, Input } from "../_core/types.ts";
import { mulHigh } from "../_core/u64.ts";
import { START } from "./_argon2_kernel.ts";
import { writeWords } from "../_core/words.ts";
import { blake2b } from "../blake2.ts";
import { mixer } from "./_argon2_mixer.ts";
import { MAX_LENGTH, readBytes, readInteger } from "./_arguments.ts";
import { type Job, type Steps, wipe } from "./_job.ts";
import {
  allocate,
  checkEngine,
  MAX_MEMORY,
  putBytes,
  type Workspace,
} from "./_workspace.ts";

/** Options for Argon2. */
export interface Argon2Options {
  /** The memory to fill, in KiB: at least 8 for each lane. */
  memory: number;
  /** How many passes are made over the memory. */
  iterations: number;
  /** How many lanes the memory has. One thread fills them in turn. */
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
   * 19 (0x13) is the standard, and 16 (0x10) is for keys from before it.
   *
   * @default {19}
   */
  version?: 16 | 19;
  /** What does the work. Unless told, it is the fastest that works here. */
  engine?: "js" | "wasm";
}

/** The variants, each at the number that the standard gives it. */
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

/** The bytes in a block. */
const BLOCK = 1024;
// The workspace: a block of zeros, the counter that addresses are made from,
// 128 addresses, and the lanes.
const ZERO = START;
const COUNTER = ZERO + BLOCK;
const ADDRESSES = COUNTER + BLOCK;
const LANES = ADDRESSES + BLOCK;

/** What decides the order in which blocks are mixed. */
interface Shape {
  readonly type: number;
  readonly version: number;
  readonly passes: number;
  readonly lanes: number;
  /** The blocks in a quarter of a lane. */
  readonly segment: number;
}

/** BLAKE2b by the size of its digest. */
type Blake = (digestSize: number) => BlockHasher;

function le32(n: number): Uint8Array {
  return Uint8Array.of(n, n >> 8, n >> 16, n >> 24);
}

function hashParts(H: BlockHasher, parts: Uint8Array[], out: Uint8Array): void {
  const message = H.start(true);
  for (const part of parts) message.update(part);
  message.finish(out);
}

/** Section 3.3: fills `out` with H', the hash of any length. */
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

/** Sections 3.2 and 3.4: computes up to 128 blocks of a segment, and counts them. */
function fill(
  { words, mix }: Workspace,
  { type, version, passes, lanes, segment }: Shape,
  pass: number,
  slice: number,
  lane: number,
  from: number,
): number {
  const columns = 4 * segment;
  const opening = pass === 0 && slice === 0;
  const independent = type === 1 || type === 2 && pass === 0 && slice < 2;
  if (independent) {
    [pass, lane, slice, lanes * columns, passes, type, from / 128 + 1]
      .forEach((value, i) => words[COUNTER / 4 + 2 * i] = value);
    mix(ZERO, COUNTER, ZERO, ADDRESSES);
    mix(ZERO, ADDRESSES, ZERO, ADDRESSES);
  }
  // The finished segments, which a block may refer to, and where they start.
  const finished = (pass ? 3 : slice) * segment;
  const oldest = pass ? (slice + 1) % 4 * segment : 0;
  const start = opening ? Math.max(from, 2) : from;
  const end = Math.min(from + 128, segment);
  for (let i = start; i < end; i++) {
    const column = slice * segment + i;
    const block = LANES + (lane * columns + column) * BLOCK;
    const previous = block + (column ? -1 : columns - 1) * BLOCK;
    const J = (independent ? ADDRESSES + 8 * (i - from) : previous) >>> 2;
    const J1 = words[J] >>> 0, J2 = words[J + 1] >>> 0;
    const l = opening || lanes === 1 ? lane : J2 % lanes;
    const area = finished + (l === lane ? i - 1 : i ? 0 : -1);
    let z = oldest + area - 1 - mulHigh(area, mulHigh(J1, J1));
    if (z >= columns) z -= columns;
    const old = pass && version === 19 ? block : ZERO;
    mix(
      previous | 0,
      LANES + (l * columns + z) * BLOCK | 0,
      old | 0,
      block | 0,
    );
  }
  return end - start;
}

/** Section 3.2, from step 3: turns H0 into the key. */
function* derive(
  space: Workspace,
  shape: Shape,
  H: Blake,
  H0: Uint8Array,
  key: Bytes,
): Steps {
  const { words } = space;
  const { passes, lanes, segment } = shape;
  const laneSize = 4 * segment * BLOCK;
  const block = new Uint8Array(BLOCK);
  try {
    for (let lane = 0; lane < lanes; lane++) {
      for (const column of [0, 1]) {
        yield* longHash(H, block, H0, le32(column), le32(lane));
        putBytes(words, LANES + lane * laneSize + column * BLOCK, block);
        yield BLOCK;
      }
    }
    for (let pass = 0; pass < passes; pass++) {
      for (let slice = 0; slice < 4; slice++) {
        for (let lane = 0; lane < lanes; lane++) {
          for (let from = 0; from < segment; from += 128) {
            yield BLOCK * fill(space, shape, pass, slice, lane, from);
          }
        }
      }
    }
    for (let lane = 1; lane <= lanes; lane++) {
      const last = (LANES + lane * laneSize - BLOCK) / 4;
      for (let i = 0; i < BLOCK / 4; i++) {
        words[ZERO / 4 + i] ^= words[last + i];
      }
    }
    writeWords(words, "le", block, ZERO / 4);
    yield* longHash(H, key, block);
    return key;
  } finally {
    wipe(block);
  }
}

/** Checks the arguments, and returns the work. */
export function argon2Job(
  action: string,
  variant: Variant,
  password: Input,
  salt: Input,
  options: Partial<Argon2Options> = {},
): Job {
  const { secret = "", associatedData = "", version = 19, engine } = options;
  const read = (name: keyof Argon2Options, min: number, max: number) =>
    readInteger(action, name, options[name], min, max);
  const lanes = read("parallelism", 1, MAX_MEMORY / 8);
  const memory = read("memory", 8 * lanes, MAX_MEMORY);
  const passes = read("iterations", 1, 2 ** 32 - 1);
  const length = read("length", 4, MAX_LENGTH);
  oneOf(16, 19)(version, `Cannot ${action}: "version"`);
  checkEngine(action, mixer, engine);
  const S = readBytes(action, "salt", salt, 8);
  const X = readBytes(action, "associatedData", associatedData);
  const K = readBytes(action, "secret", secret);
  const P = readBytes(action, "password", password);

  const type = VARIANTS.indexOf(variant);
  const segment = Math.floor(memory / (4 * lanes));
  const size = 4 * segment * lanes * BLOCK;
  const hashers: BlockHasher[] = [];
  const H: Blake = (digestSize) =>
    hashers[digestSize] ??= secretHasher(
      blake2b.with({ digestSize, engine }),
      action,
    );
  const H0 = new Uint8Array(64);
  return {
    totalBytes: passes * size,
    secrets: [P, K, H0],
    *steps() {
      hashParts(H(64), [
        ...[lanes, length, memory, passes, version, type].map(le32),
        ...[P, S, K, X].flatMap((bytes) => [le32(bytes.length), bytes]),
      ], H0);
      const key = new Uint8Array(length);
      const space = allocate(action, mixer, LANES + size, engine);
      try {
        const shape = { type, version, passes, lanes, segment };
        return yield* derive(space, shape, H, H0, key);
      } finally {
        space.release();
      }
    },
  };
}
