// Hashes 24 MiB of Blobs in each way, and prints how many MiB each left in use.
// It needs --expose-gc.

import process from "node:process";
import { setTimeout } from "node:timers/promises";
import { md5 } from "../../md5.ts";
import { hashParts, hashStream, updateFrom } from "../../stream.ts";

const MIB = 2 ** 20;
const WAYS = {
  hashStream: (blob) => hashStream(md5, blob),
  hashParts: (blob) => hashParts(md5, blob, { partSize: MIB / 4 }),
  updateFrom: (blob) => updateFrom(md5, md5.create(), blob),
  aborted(blob) {
    const stop = new AbortController();
    const options = { signal: stop.signal, onProgress: () => stop.abort() };
    return hashStream(md5, blob, options).catch(() => {});
  },
};

async function mibInUse() {
  for (let round = 0; round < 2; round++) {
    await setTimeout(1);
    globalThis.gc();
  }
  return process.memoryUsage().arrayBuffers / MIB;
}

const left = {};
for (const [name, hash] of Object.entries(WAYS)) {
  const before = await mibInUse();
  // Some are read whole, and some in slices.
  for (const size of [...Array(12).fill(MIB), ...Array(4).fill(3 * MIB)]) {
    await hash(new File([new Uint8Array(size)], "upload"));
  }
  left[name] = await mibInUse() - before;
}
console.log(JSON.stringify(left));
