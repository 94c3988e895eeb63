// @noble/hashes, by our names. It is the peer of the `js` engine.

import { blake256, blake512 } from "@noble/hashes/blake1.js";
import { blake2b, blake2s } from "@noble/hashes/blake2.js";
import { blake3 } from "@noble/hashes/blake3.js";
import { md5, ripemd160, sha1 } from "@noble/hashes/legacy.js";
import { sha256, sha512 } from "@noble/hashes/sha2.js";
import { keccak_256, sha3_256 } from "@noble/hashes/sha3.js";
import type { CHash } from "@noble/hashes/utils.js";

export { bytesToHex as toHex, utf8ToBytes } from "@noble/hashes/utils.js";

export const NOBLE: Record<string, CHash> = {
  md5,
  sha1,
  sha256,
  sha512,
  ripemd160,
  "sha3-256": sha3_256,
  keccak256: keccak_256,
  blake2b,
  blake2s,
  blake3,
  blake256,
  blake512,
};
