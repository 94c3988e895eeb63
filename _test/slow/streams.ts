import { assert, assertEquals, assertRejects } from "@std/assert";
import { encodeHex } from "@std/encoding";
import { describe, it } from "@std/testing/bdd";
import { openAsBlob, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { hashFile } from "../../file.ts";
import { hashParts, hashStream, md5, sha1, sha256 } from "../../mod.ts";
import { createPool } from "../../pool.ts";
import { inFolder } from "../helpers/folder.ts";

const SIZE = 2 ** 32 + 1;
const SHA1_OF_ZEROS = "e7d747b75f76e0e41e83b75bce4642816136304f";

async function* zeros(size) {
  const chunk = new Uint8Array(1 << 20);
  for (; size > 0; size -= chunk.length) yield chunk.subarray(0, size);
}

/** Checks the digest, the last report, and that memory grew by under 64 MiB. */
async function check(job) {
  const before = process.memoryUsage().rss;
  let most = 0, last;
  const onProgress = ({ bytes }) => {
    last = bytes;
    most = Math.max(most, process.memoryUsage().rss - before);
  };
  assertEquals(encodeHex(await job({ onProgress })), SHA1_OF_ZEROS);
  assertEquals(last, SIZE);
  assert(most < 2 ** 26, `Memory grew by ${most} bytes`);
}

describe("Past 4 GiB", () => {
  it("a stream is hashed in flat memory", () =>
    check((options) => hashStream(sha1, zeros(SIZE), options)));

  it("a file is hashed in flat memory, here and on a worker", () =>
    inFolder(async (folder) => {
      const path = join(folder, "zeros");
      writeFileSync(path, "");
      truncateSync(path, SIZE);
      await check((options) => hashFile(sha1, path, options));
      const pool = createPool({ size: 1 });
      await pool.hash(sha1, "");
      await check((options) => pool.hashFile(sha1, path, options));
      await pool.close();

      writeFileSync(path, "abc", { flag: "a" });
      assertEquals(
        encodeHex(await hashFile(md5, path, { start: SIZE })),
        "900150983cd24fb0d6963f7d28e17f72",
      );
    }));

  // Deno reads all of the file when it opens it.
  (globalThis.Deno ? it.skip : it)(
    "a file's Blob never gives the digest of a part",
    () =>
      inFolder(async (folder) => {
        const path = join(folder, "zeros");
        for (const size of [SIZE, SIZE + 3_000_000]) {
          writeFileSync(path, "");
          truncateSync(path, size);
          const blob = await openAsBlob(path);
          const job = () => hashStream(sha1, blob);
          if (blob.size < size) await assertRejects(job, Error, "hashFile()");
          else assertEquals(await job(), await hashFile(sha1, path));
        }
      }),
  );
});

describe("Past 2^32 bits", () => {
  it("each part has its own length", async () => {
    const partSize = 2 ** 29 + 1;
    const parts = await hashParts(sha256, zeros(2 * partSize), { partSize });
    assertEquals(
      parts.map(encodeHex),
      Array(2).fill(
        "7c40fe5ce847740d0f0d0cdde3949d6585804cdec3ae61a15b923165699c8137",
      ),
    );
  });
});
