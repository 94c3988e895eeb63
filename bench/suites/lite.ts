// `@x/hash/lite` against @noble/hashes, and its CRC-32 against crc-32.

import CRC32 from "crc-32";
import { crc32, md5, sha1, sha256, sha512 } from "../../lite.ts";
import { cellOf } from "../cells.ts";
import { NOBLE } from "../noble.ts";
import type { Contest } from "../race.ts";

export default function lite(): Contest[] {
  return (["32 B", "1 MiB"] as const).flatMap((work) => [
    ...[md5, sha1, sha256, sha512].map((hash) =>
      cellOf(work, hash, { "@noble/hashes": { bytes: NOBLE[hash.name] } })
    ),
    cellOf(work, { name: "crc32", value: crc32 }, {
      "crc-32": { bytes: CRC32.buf },
    }),
  ]);
}
