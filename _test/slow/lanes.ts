// Messages in SIMD lanes whose bit count passes 32 bits, and whose size does.

import { assert, assertEquals } from "@std/assert";
import { encodeHex } from "@std/encoding";
import { describe, it } from "@std/testing/bdd";
import { createHash } from "node:crypto";
import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { hashFiles } from "../../file.ts";
import { hashMany, hashParts, md5 } from "../../mod.ts";
import { inFolder } from "../helpers/folder.ts";
import { spyOnLanes } from "../helpers/lane_spy.ts";

/** The MD5 of each number of zeros, by node:crypto. The sizes must ascend. */
function digestsOfZeros(sizes) {
  const hash = createHash("md5"), zeros = new Uint8Array(1 << 24);
  let done = 0;
  return sizes.map((size) => {
    while (done < size) {
      const piece = zeros.subarray(0, size - done);
      hash.update(piece);
      done += piece.length;
    }
    return hash.copy().digest("hex");
  });
}

async function check(sizes, work) {
  const { result, laneBytes } = await spyOnLanes(work);
  assertEquals(result.map(encodeHex), digestsOfZeros(sizes));
  assert(laneBytes > 0.99 * sizes.length * sizes[0], `${laneBytes}`);
}

describe("MD5 in lanes", () => {
  it("hashes messages past 2^29 bytes", async () => {
    const sizes = [-1, 0, 1, 64, 1000].map((more) => 2 ** 29 + more);
    const zeros = new Uint8Array(sizes.at(-1));
    const messages = sizes.map((size) => zeros.subarray(0, size));
    await check(sizes, () => hashMany(md5, messages));
  });

  it("hashes parts past 2^29 bytes", async () => {
    const partSize = 2 ** 29 + 65, zeros = new Uint8Array(3 * partSize);
    const sizes = [partSize, partSize, partSize];
    await check(sizes, () => hashParts(md5, zeros, { partSize }));
  });

  it("hashes files past 2^32 bytes", () =>
    inFolder(async (folder) => {
      const sizes = [-1, 1, 1 << 20, (1 << 20) + 56, 1 << 21]
        .map((more) => 2 ** 32 + more);
      const paths = sizes.map((size) => {
        const path = join(folder, `${size}`);
        writeFileSync(path, "");
        truncateSync(path, size);
        return path;
      });
      await check(sizes, () => hashFiles(md5, paths));
    }));
});
