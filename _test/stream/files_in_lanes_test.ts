import { assert, assertEquals, assertRejects } from "@std/assert";
import { encodeHex } from "@std/encoding";
import { describe, it } from "@std/testing/bdd";
import { createHmac } from "node:crypto";
import { truncateSync } from "node:fs";
import { hasherOf } from "../../_core/hash.ts";
import { digestGroup, HASHED, HUGE } from "../../_pool/file_group.ts";
import { runSteps } from "../../_stream/blocking.ts";
import { fs } from "../../_stream/fs.ts";
import { digestLargeFiles } from "../../_stream/large_files.ts";
import { hashFiles } from "../../file.ts";
import { hmac, md5, sha1 } from "../../mod.ts";
import { createPool } from "../../pool.ts";
import { spyOnLanes } from "../helpers/lane_spy.ts";
import { seeded } from "../helpers/random.ts";
import { inFolder, passed, sum } from "../helpers/xhash.ts";

const DATA = seeded(4).bytes(500_000);
/** More large files than lanes, of unequal sizes, with small ones between. */
const FILES = Object.fromEntries(Array.from({ length: 18 }, (_, i) => {
  const size = i % 6 === 5 ? 7 * i : (1 << 18) + i * 65_536 * 5 % 200_003;
  return [`f${i}`, DATA.subarray(i, i + size)];
}));
const NAMES = Object.keys(FILES), CONTENTS = Object.values(FILES);
const TOTAL = CONTENTS.reduce((total, { length }) => total + length, 0);
const EXPECTED = CONTENTS.map((data) => sum(data, "md5"));
const LINES = NAMES.map((name, i) => `${EXPECTED[i]}  ${name}\n`);

/** Runs `test` while `node:fs` opens at most `limit` files. Returns how many stay open. */
async function withOpenLimit(limit, test) {
  const { openSync, closeSync } = fs(), open = new Set();
  fs().openSync = (...args) => {
    if (open.size === limit) {
      throw Object.assign(new Error("Too many"), { code: "EMFILE" });
    }
    const fd = openSync(...args);
    open.add(fd);
    return fd;
  };
  fs().closeSync = (fd) => (open.delete(fd), closeSync(fd));
  await test().finally(() => Object.assign(fs(), { openSync, closeSync }));
  return open.size;
}

describe("hashFiles() in lanes", () => {
  it("agrees with node:crypto, and counts every byte", () =>
    inFolder(FILES, async ({ path }) => {
      let last;
      const { result, laneBytes } = await spyOnLanes(() =>
        hashFiles(md5, NAMES.map(path), { onProgress: (p) => last = p })
      );
      assertEquals(result.map(encodeHex), EXPECTED);
      assert(laneBytes > 0.9 * TOTAL, `${laneBytes}`);
      assertEquals(last, { bytes: TOTAL, totalBytes: TOTAL });
    }));

  it("takes a list in which only some hashes have lanes", () =>
    inFolder(FILES, async ({ path }) => {
      const hashes = [sha1, md5, hmac.keyed(md5, "k")];
      const { result, laneBytes } = await spyOnLanes(() =>
        hashFiles(hashes, NAMES.map(path))
      );
      assertEquals(
        result.map((digests) => digests.map(encodeHex)),
        CONTENTS.map((data, i) => [
          sum(data, "sha1"),
          EXPECTED[i],
          createHmac("md5", "k").update(data).digest("hex"),
        ]),
      );
      assert(laneBytes > 0.9 * TOTAL && laneBytes < TOTAL, `${laneBytes}`);
    }));

  it("carries on with fewer files when descriptors run out", () =>
    inFolder(FILES, async ({ path }) => {
      const stillOpen = await withOpenLimit(5, async () => {
        const digests = await hashFiles(md5, NAMES.map(path));
        assertEquals(digests.map(encodeHex), EXPECTED);
      });
      assertEquals(stillOpen, 0);
    }));

  it("closes every file after an abort", () =>
    inFolder(FILES, async ({ path }) => {
      const stop = new AbortController(), { signal } = stop;
      const onProgress = ({ bytes }) => bytes > 1000 && stop.abort();
      const call = () =>
        hashFiles(md5, NAMES.map(path), { signal, onProgress });
      assertEquals(await withOpenLimit(99, () => assertRejects(call)), 0);
    }));

  it("reports a file that is missing or cut short, and hashes the others", () =>
    inFolder(FILES, async ({ path }) => {
      const results = {};
      const files = ["f0", "f1", "gone", "f2", "f3"].map((name) => ({
        path: path(name),
        size: 1 << 20,
        settle: ({ error, digests }) =>
          results[name] = error
            ? error.code ?? error.message.slice(-34)
            : encodeHex(digests[0]),
      }));
      const steps = digestLargeFiles([hasherOf(md5, "test")], files);
      const { laneBytes } = await spyOnLanes(() =>
        runSteps(steps, () => truncateSync(path("f1"), 100_000))
      );
      assertEquals(results, {
        f0: EXPECTED[0],
        f1: "it was cut short while it was read",
        gone: "ENOENT",
        f2: EXPECTED[2],
        f3: EXPECTED[3],
      });
      assert(laneBytes > 0);
    }));
});

describe("pool.hashFiles() in lanes", () => {
  it("agrees with node:crypto", () =>
    inFolder(FILES, async ({ path }) => {
      const pool = createPool({ size: 1 });
      const digests = await pool.hashFiles(md5, NAMES.map(path))
        .finally(pool.close);
      assertEquals(digests.map(encodeHex), EXPECTED);
    }));

  it("keeps huge files in a worker's group only if they fill lanes", () =>
    inFolder({ huge: "" }, async ({ path }) => {
      truncateSync(path("huge"), 1 << 23);
      const run = (hash, count) =>
        digestGroup(
          [hasherOf(hash, "test")],
          Array(count).fill(path("huge")),
          {},
        );
      const { result: [outcomes, digests], laneBytes } = await spyOnLanes(() =>
        run(md5, 3)
      );
      assertEquals([...outcomes], [HASHED, HASHED, HASHED]);
      assertEquals(
        encodeHex(digests),
        sum(new Uint8Array(1 << 23), "md5").repeat(3),
      );
      assertEquals(laneBytes, 3 << 23);
      assertEquals([...(await run(md5, 2))[0]], [HUGE, HUGE]);
      assertEquals([...(await run(sha1, 3))[0]], [HUGE, HUGE, HUGE]);
    }));
});

describe("xhash -a md5 in lanes", () => {
  it("prints in the order of the operands, around errors and standard input", () =>
    inFolder(FILES, async ({ xhash }) => {
      const operands = [...NAMES.toSpliced(3, 0, "gone"), "-", "f0"];
      const { result, laneBytes } = await spyOnLanes(() =>
        xhash(["-a", "md5", "--threads=1", ...operands], { input: "abc" })
      );
      assertEquals(result, {
        status: 1,
        out: `${LINES.join("")}${sum("abc", "md5")}  -\n${LINES[0]}`,
        err: "xhash: gone: No such file or directory\n",
      });
      assert(laneBytes > 0.9 * TOTAL, `${laneBytes}`);
    }));

  it("checks a list, also one that is longer than its queue", () =>
    inFolder(FILES, async ({ xhash, put }) => {
      put("list", LINES.join("").repeat(4));
      const check = () => xhash("--threads=1 -c list");
      const verdicts = NAMES.map((name) => `${name}: OK\n`).join("").repeat(4);
      const { result, laneBytes } = await spyOnLanes(check);
      assertEquals(result, passed(verdicts));
      assert(laneBytes > 3.6 * TOTAL, `${laneBytes}`);

      put("list", LINES.join(""));
      put("f7", FILES.f7.with(270_000, FILES.f7[270_000] ^ 1));
      const { status, out } = await check();
      assertEquals([status, out.match(/.*FAILED/g)], [1, ["f7: FAILED"]]);
    }));
});
