// CRC-32 and CRC-32C. Known answers are from hash-wasm.

import { crc32, crc32c } from "../../crc32.ts";
import { withLongAnswer } from "./checksum_answers.ts";
import { catalogue, checksumRow } from "./row.ts";

/** The reference is the definition, a bit at a time. */
function crcRow(hash, reflectedPoly, ...answers) {
  const reference = (message) => {
    let crc = -1;
    for (const byte of message) {
      crc ^= byte;
      for (let i = 0; i < 8; i++) crc = crc >>> 1 ^ -(crc & 1) & reflectedPoly;
    }
    return (~crc >>> 0).toString(16).padStart(8, "0");
  };
  const vectors = catalogue("crc", hash.name);
  return { ...checksumRow(hash, ...answers), vectors, reference };
}

export const CRC = [
  crcRow(crc32, 0xedb88320, "00000000", "352441c2", "7c858ff1"),
  crcRow(crc32c, 0x82f63b78, "00000000", "364b3fb7", "9ad7ddac"),
].map(withLongAnswer);
