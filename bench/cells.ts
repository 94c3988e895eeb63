// The algorithms and inputs that suites share, and the usual kind of cell.

import * as root from "../mod.ts";
import type { Checksum, Hash } from "../mod.ts";
import { type Peer, type Peers, settle, tasksOf } from "./peers.ts";
import { type Contest, sample } from "./race.ts";

const { md5, sha1, sha256, sha512, ripemd160 } = root;
const { sha3_256, keccak256, blake2b, blake2s, blake3 } = root;
const { crc32, crc32c, xxh32, xxh64, xxh3_64, xxh3_128 } = root;

export const BASE: Hash[] = [md5, sha1, sha256, sha512, ripemd160];
export const MODERN: Hash[] = [sha3_256, keccak256, blake2b, blake2s, blake3];
export const CHECKSUMS: Hash[] = [
  crc32,
  crc32c,
  xxh32,
  xxh64,
  xxh3_64,
  xxh3_128,
];

/** Each kind of work, with its input. */
export const INPUTS = {
  "32 characters to hex": "The quick brown fox jumps over a",
  "32 B": sample(32),
  "1 KiB": sample(1024),
  "1 MiB": sample(1 << 20),
};

export type Work = keyof typeof INPUTS;

/** Races a hash on one kind of work. A checksum of bytes gives its number. */
export function cellOf(
  work: Work,
  hash: Pick<Hash, "name"> & Partial<Pick<Checksum, "hash" | "hex" | "value">>,
  peers: Peers,
  limits: Peers = {},
): Contest {
  const input = INPUTS[work];
  const call = typeof input === "string" ? "hex" : "bytes";
  // Ours is called just as the peers are.
  const ours: Peer = { bytes: hash.value ?? hash.hash, hex: hash.hex };
  return {
    group: work,
    name: hash.name,
    bytes: input.length,
    ours: tasksOf({ ours }, call, input).ours!,
    peers: tasksOf(peers, call, input),
    limits: tasksOf(limits, call, input),
    settle,
  };
}
