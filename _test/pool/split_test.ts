// One call on several workers. Expected values are those of one whole reading,
// which the table of algorithms checks against independent answers.

import { assert, assertEquals, assertRejects } from "@std/assert";
import { afterAll, describe, it } from "@std/testing/bdd";
import * as fs from "node:fs";
import { join } from "node:path";
import { hasherOf } from "../../_core/hash.ts";
import { Calls } from "../../_pool/calls.ts";
import { SPLIT_FROM, subjectOf } from "../../_pool/protocol.ts";
import { Scheduler } from "../../_pool/scheduler.ts";
import { digestOnWorkers } from "../../_pool/split.ts";
import { startWorker } from "../../_pool/start.ts";
import { adler32 } from "../../checksum/adler.ts";
import { crc } from "../../checksum/crc.ts";
import { blake3, crc32c, hmac, md5, sha1, sha256 } from "../../mod.ts";
import { createPool } from "../../pool.ts";
import { inFolder } from "../helpers/folder.ts";
import { seeded } from "../helpers/random.ts";

const MiB = 1 << 20;
const DATA = new Uint8Array(new SharedArrayBuffer(12 * MiB + 1));
const PATTERN = seeded(14).bytes(100_003);
for (let at = 0; at < DATA.length; at += PATTERN.length) {
  DATA.set(PATTERN.subarray(0, DATA.length - at), at);
}

/** The names of the hashes in each job that went to a worker. */
const jobs = [];
const scheduler = new Scheduler(2, async (listener) => {
  const thread = await startWorker(listener);
  const post = (order, transfer) => {
    if (order.xhash === "job") jobs.push(order.recipes.map(({ name }) => name));
    thread.post(order, transfer);
  };
  return { ...thread, post };
});

function digestsOf(hashes, subject, options = {}) {
  jobs.length = 0;
  const hashers = hashes.map((hash) => hasherOf(hash));
  return digestOnWorkers(scheduler, hashers, subject, options);
}

const wholly = (hashes, data) => hashes.map((hash) => hash.hash(data));
const fileAt = (path, options = {}) => ({ kind: "file", path, options });

function withFile(test) {
  return inFolder((folder) => {
    fs.writeFileSync(join(folder, "a"), DATA);
    return test(join(folder, "a"));
  });
}

/** Waits until both workers have started, and have no job. */
async function untilIdle() {
  while (scheduler.freeSlots < 2 || scheduler.workerCount < 2) {
    await new Promise((wake) => setTimeout(wake, 1));
  }
}

describe("a large input", () => {
  afterAll(() => scheduler.stop());

  it("is hashed in parts where every hash allows it", async () => {
    const hashes = [
      blake3,
      blake3.with({ key: PATTERN.subarray(0, 32), digestSize: 70 }),
      blake3.with({ context: "parts" }),
      crc32c,
      adler32,
      crc("CRC-64/NVME"),
    ];
    for (
      const [size, count] of [
        [SPLIT_FROM - 1, 1],
        [SPLIT_FROM, 2],
        [DATA.length, 4],
      ]
    ) {
      const data = DATA.subarray(DATA.length - size);
      const digests = await digestsOf(hashes, subjectOf(data));
      assertEquals(digests, wholly(hashes, data));
      assertEquals([jobs.length, scheduler.workerCount > 0], [count, true]);
    }
  });

  it("is shared out by its hashes otherwise, unless one stays here", async () => {
    const hashes = [sha1, md5, blake3, sha256];
    assertEquals(
      await digestsOf(hashes, subjectOf(DATA)),
      wholly(hashes, DATA),
    );
    assertEquals(jobs.length, 2);
    assertEquals(jobs.flat().sort(), ["blake3", "md5", "sha1", "sha256"]);
    const keyed = [crc32c, hmac.keyed(blake3, "k")];
    assertEquals(await digestsOf(keyed, subjectOf(DATA)), wholly(keyed, DATA));
    assertEquals(jobs, []);
  });

  it("may be a file, a range or a Blob, with progress that rises to its size", () =>
    withFile(async (path) => {
      const onDisk = globalThis.Bun?.file(path) ?? await fs.openAsBlob(path);
      const range = { start: 7, end: 9 * MiB };
      for (
        const [subject, data] of [
          [fileAt(path), DATA],
          [fileAt(path, range), DATA.subarray(range.start, range.end)],
          [subjectOf(new Blob([DATA.slice()]).slice(3)), DATA.subarray(3)],
          [subjectOf(onDisk), DATA],
        ]
      ) {
        for (const hashes of [[blake3, crc32c], [sha1, crc32c]]) {
          const seen = [];
          const onProgress = (progress) => seen.push(progress);
          const digests = await digestsOf(hashes, subject, { onProgress });
          assertEquals(digests, wholly(hashes, data));
          // Node's `Blob` of a file may misstate its size, so it stays whole.
          assert(jobs.length > 1 || subject.data === onDisk);
          assert(seen.every((p, i) => !i || p.bytes > seen[i - 1].bytes));
          const { length } = data;
          assertEquals(seen.at(-1), { bytes: length, totalBytes: length });
        }
      }
    }));

  it("is read again as a whole if its file changes", async () => {
    const changes = [
      (path) => fs.appendFileSync(path, "more"),
      (path) => fs.truncateSync(path, 5 * MiB),
      (path) => {
        fs.writeFileSync(`${path}.new`, DATA.slice().fill(1, 0, 9));
        fs.renameSync(`${path}.new`, path);
      },
    ];
    for (const change of changes) {
      await withFile(async (path) => {
        // The last parts are dealt out after the first have reported.
        let reports = 0;
        const onProgress = () => reports++ || change(path);
        const digests = await digestsOf([crc32c], fileAt(path), { onProgress });
        assertEquals(digests, wholly([crc32c], fs.readFileSync(path)));
      });
    }
  });

  it("stops in all its jobs when one fails, or the signal aborts", async () => {
    for (const hashes of [[blake3], [md5, sha1]]) {
      const stop = new AbortController();
      for (
        const options of [
          { onProgress: () => JSON.parse("") },
          { signal: stop.signal, onProgress: () => stop.abort(SyntaxError()) },
        ]
      ) {
        await untilIdle();
        const job = () => digestsOf(hashes, subjectOf(DATA), options);
        await assertRejects(job, SyntaxError);
        await untilIdle();
        assertEquals(jobs.length, 2);
      }
    }
  });

  it("is shared with a calling thread that helps", () =>
    withFile(async (path) => {
      const calls = new Calls(2, true);
      for (const hashes of [[blake3, crc32c], [sha1, crc32c], [sha1]]) {
        assertEquals(await calls.hashFile(hashes, path), wholly(hashes, DATA));
        assert(calls.workerCount <= 1);
      }
      while (calls.workerCount === 0) {
        await new Promise((r) => setTimeout(r, 5));
      }
      await calls.close();
    }));

  it("is split by a pool, which waits for every part when closed", async () => {
    const pool = createPool({ size: 2 });
    const bytes = DATA.slice();
    let most = 0;
    const onProgress = () => most = Math.max(most, pool.workerCount);
    const digest = pool.hash(blake3, bytes, { onProgress });
    bytes.fill(0);
    await pool.close();
    assertEquals(await digest, blake3.hash(DATA));
    assert(most > 0);
  });
});
