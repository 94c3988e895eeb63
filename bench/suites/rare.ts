// The hashes of `extra/` and `checksum/` that other libraries have too.

import { adler32 } from "../../checksum/adler.ts";
import { crc } from "../../checksum/crc.ts";
import { blake256, blake512 } from "../../extra/blake.ts";
import { md4 } from "../../extra/md4.ts";
import { sm3 } from "../../extra/sm3.ts";
import { whirlpool } from "../../extra/whirlpool.ts";
import { cellOf } from "../cells.ts";
import { peersOf } from "../peers.ts";
import type { Contest } from "../race.ts";

export default async function rare(): Promise<Contest[]> {
  const cells: Contest[] = [];
  const crc64 = crc("CRC-64/XZ");
  for (
    const hash of [md4, sm3, whirlpool, blake256, blake512, adler32, crc64]
  ) {
    const peers = await peersOf(hash.name);
    cells.push(cellOf("32 B", hash, peers), cellOf("1 MiB", hash, peers));
  }
  return cells;
}
