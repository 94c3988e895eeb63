// BLAKE3 from one block to sixteen chunks. Its speed changes in steps, as the
// chunks of a message come to fill SIMD lanes.

import { blake3 } from "../../blake3.ts";
import { peersOf, tasksOf } from "../peers.ts";
import { type Contest, sample } from "../race.ts";

const SIZES = [64, 256, 1024, 2048, 3072, 4096, 5120, 8192, 12288, 16384];

export default async function bySize(): Promise<Contest[]> {
  const peers = await peersOf("blake3");
  return SIZES.map((bytes) => {
    const data = sample(bytes);
    return {
      group: "BLAKE3",
      name: bytes < 1024 ? `${bytes} B` : `${bytes / 1024} KiB`,
      bytes,
      ours: tasksOf({ ours: { bytes: blake3.hash } }, "bytes", data).ours!,
      peers: tasksOf(peers, "bytes", data),
    };
  });
}
