// xxHash. Known answers are from hash-wasm.

import { decodeHex } from "@std/encoding";
import { xxh32, xxh3_128, xxh3_64, xxh64 } from "../../xxhash.ts";
import { withLongAnswer } from "./checksum_answers.ts";
import { checksumRow, standard } from "./row.ts";

function xxhRow(hash, ...answers) {
  const seedOf = hash === xxh32 ? Number : BigInt;
  const vectors = standard(
    hash.name.replace("-", "_"),
    ({ seed, secret }) =>
      hash.with(
        secret ? { secret: decodeHex(secret) } : { seed: seedOf(`0x${seed}`) },
      ),
  );
  return { ...checksumRow(hash, ...answers), vectors };
}

export const XXHASH = [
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
