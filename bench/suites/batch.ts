// Batches of 1,024 messages against each peer's loop.

import { hashMany, hashRecords } from "../../batch.ts";
import { BASE } from "../cells.ts";
import { peersOf } from "../peers.ts";
import { type Contest, cut, sample } from "../race.ts";

/** rusha gives every digest in one buffer, and spark-md5 gives text. */
const UNFIT = ["rusha", "spark-md5"];

/** Digests end to end, whether they come so or in a list. */
function settle(result: unknown): unknown {
  if (!Array.isArray(result)) return result;
  return Uint8Array.from(result.flatMap((item) => [...new Uint8Array(item)]));
}

export default async function batch(): Promise<Contest[]> {
  const contests: Contest[] = [];
  for (const hash of BASE) {
    const { name } = hash;
    const all = sample(1024 * 64);
    const records = cut(all, 64);
    const peers = Object.fromEntries(
      Object.entries(await peersOf(name))
        .filter(([library, { bytes }]) => bytes && !UNFIT.includes(library))
        .map((
          [library, { bytes }],
        ) => [library, () => records.map((record) => bytes!(record))]),
    );
    const shared = { name, bytes: all.length, peers, settle };
    contests.push({
      ...shared,
      group: "hashRecords, 64 B each",
      ours: () => hashRecords(hash, all, 64),
    }, {
      ...shared,
      group: "hashMany, 64 B each",
      ours: () => hashMany(hash, records),
    });
  }
  return contests;
}
