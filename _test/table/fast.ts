// CRC-32 and xxHash. Known answers are from hash-wasm.

import { decodeHex } from "@std/encoding";
import { crc32, crc32c } from "../../crc32.ts";
import { xxh32, xxh3_128, xxh3_64, xxh64 } from "../../xxhash.ts";
import { withLongAnswer } from "./checksum_answers.ts";
import { catalogue, standard } from "./row.ts";

const DIGITS = "0123456789".repeat(100);

function row(hash, empty, abc, digits) {
  return {
    hash,
    engines: ["js", "wasm"],
    known: [["", empty], ["abc", abc], [DIGITS, digits]],
  };
}

/** The reference is the definition, a bit at a time. */
function crcRow(hash, reflectedPoly, ...known) {
  const reference = (message) => {
    let crc = -1;
    for (const byte of message) {
      crc ^= byte;
      for (let i = 0; i < 8; i++) crc = crc >>> 1 ^ -(crc & 1) & reflectedPoly;
    }
    return (~crc >>> 0).toString(16).padStart(8, "0");
  };
  const vectors = catalogue("crc", hash.name);
  return { ...row(hash, ...known), vectors, reference };
}

function xxhRow(hash, ...known) {
  const seedOf = hash === xxh32 ? Number : BigInt;
  const vectors = standard(
    hash.name.replace("-", "_"),
    ({ seed, secret }) =>
      hash.with(
        secret ? { secret: decodeHex(secret) } : { seed: seedOf(`0x${seed}`) },
      ),
  );
  return { ...row(hash, ...known), vectors };
}

export const FAST = [
  crcRow(crc32, 0xedb88320, "00000000", "352441c2", "7c858ff1"),
  crcRow(crc32c, 0x82f63b78, "00000000", "364b3fb7", "9ad7ddac"),
  xxhRow(xxh32, "02cc5d05", "32d153ff", "34523797"),
  xxhRow(xxh64, "ef46db3751d8e999", "44bc2cf5ad770999", "8a3a907285a08a17"),
  xxhRow(xxh3_64, "2d06800538d394c2", "78af5f94892f3950", "dbdf770360da5ac5"),
  xxhRow(
    xxh3_128,
    "99aa06d3014798d86001c324468d497f",
    "06b05ab6733a618578af5f94892f3950",
    "c9df19c4eccbf540dbdf770360da5ac5",
  ),
].map(withLongAnswer);
