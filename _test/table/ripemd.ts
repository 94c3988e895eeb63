// RIPEMD-160. Known answers are from OpenSSL.

import { ripemd160 } from "../../ripemd160.ts";
import { opensslRow } from "./row.ts";

export const RIPEMD = [
  opensslRow(
    ripemd160,
    "9c1185a5c5e9fc54612808977ee8f548b2258d31",
    "8eb208f7e05d987a9b044a8e98c6b087f15a0bfc",
    "12a053384a9c0c88e405a06c27dcf49ada62eb2b",
    "f41ba58b952ad23e83c653a72464b560f969ba76",
  ),
];
