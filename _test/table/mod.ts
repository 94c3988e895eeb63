// Every row of the table of algorithms.

import { BASE } from "./base.ts";
import { BLAKE } from "./blake.ts";
import { CANDIDATES } from "./candidates.ts";
import { CHECKSUM } from "./checksum.ts";
import { CLASSICS } from "./classics.ts";
import { CRC } from "./crc.ts";
import { KECCAK } from "./keccak.ts";
import { XXHASH } from "./xxhash.ts";

export const ROWS = [
  BASE,
  KECCAK,
  BLAKE,
  CRC,
  XXHASH,
  CHECKSUM,
  CLASSICS,
  CANDIDATES,
].flat();
