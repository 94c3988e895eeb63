// The Merkle–Damgård hashes of the root module, which the tests of HMAC, key
// derivation and batches go through.

import { MD5 } from "./md5.ts";
import { RIPEMD } from "./ripemd.ts";
import { SHA1 } from "./sha1.ts";
import { SHA2 } from "./sha2.ts";

export const BASE = [MD5, SHA1, SHA2, RIPEMD].flat();
