import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { hasherOf } from "../../_core/hash.ts";
import { Job } from "../../_pool/job.ts";
import { Scheduler } from "../../_pool/scheduler.ts";
import { md5 } from "../../md5.ts";

describe("a pool of web workers in a runtime that has files", () => {
  it("reads the files on the calling thread", async () => {
    const posted = [];
    const post = (request) => posted.push(request);
    const thread = { isWeb: true, post, hold() {}, stop() {} };
    const scheduler = new Scheduler(1, () => Promise.resolve(thread));
    const path = fileURLToPath(import.meta.url);
    const file = { kind: "file", path, options: {} };
    const digest = createHash("md5").update(readFileSync(path)).digest();
    const jobs = [0, 1].map(() => new Job([hasherOf(md5)], file, {}));
    for (
      const digests of await Promise.all(jobs.map((job) => scheduler.add(job)))
    ) {
      assertEquals(digests, [new Uint8Array(digest)]);
    }
    assertEquals([posted, scheduler.workerCount], [[], 1]);
    await scheduler.stop();
  });
});
