// The hashes that create-hash and create-hmac have in a browser.

import type { Hash } from "../_core/types.ts";
import { md5 } from "../md5.ts";
import { ripemd160 } from "../ripemd160.ts";
import { SHA } from "./_shared.ts";

/** Each under the name that those packages give it. */
export const HASHES: Record<string, Hash> = {
  md5,
  ripemd160,
  rmd160: ripemd160,
  ...SHA,
};
