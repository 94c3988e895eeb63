import {
  assert,
  assertEquals,
  assertRejects,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { encodeHex } from "@std/encoding";
import { describe, it } from "@std/testing/bdd";
import { execFileSync } from "node:child_process";
import { createHash, createHmac } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { defineHash, hasherOf } from "../_core/hash.ts";
import { Job } from "../_pool/job.ts";
import { subjectOf } from "../_pool/protocol.ts";
import { Scheduler } from "../_pool/scheduler.ts";
import { startWorker } from "../_pool/start.ts";
import { crc } from "../checksum/crc.ts";
import { md4 } from "../extra/md4.ts";
import { blake2b, hmac, md5, sha256, xxh64 } from "../mod.ts";
import { createPool } from "../pool.ts";
import { inFolder } from "./helpers/folder.ts";
import { seeded } from "./helpers/random.ts";

const reference = (data, name = "md5") =>
  createHash(name).update(data).digest("hex");
const DATA = seeded(6).bytes(2_500_001);
const BROKEN = new Error("broken");
const slow = sha256.with({ engine: "js" });

async function withPool(test) {
  const pool = createPool({ size: 1 });
  await test(pool).finally(pool.close);
}

/** A scheduler whose threads can be watched. `done` counts their digests. */
async function withThreads(size, test, start = startWorker) {
  const spy = { threads: [], done: 0 };
  const scheduler = new Scheduler(size, async ({ replied, died }) => {
    const thread = await start({
      died,
      replied(reply) {
        if (reply.xhash === "done") spy.done++;
        replied(reply);
      },
    });
    spy.threads.push(thread);
    return thread;
  });
  const hexOf = async (hash, data, options = {}) => {
    const job = new Job([hasherOf(hash)], subjectOf(data), options);
    return encodeHex((await scheduler.add(job))[0]);
  };
  await test(hexOf, spy).finally(() => scheduler.stop());
  return spy;
}

describe("createPool()", () => {
  it("hashes text, bytes and Blobs, and leaves the caller's buffer alone", () =>
    withPool(async ({ hash }) => {
      const shared = new Uint8Array(new SharedArrayBuffer(DATA.length + 1));
      shared.set(DATA, 1);
      const mine = DATA.slice();
      const inputs = [mine, mine.buffer, shared.subarray(1), new Blob([DATA])];
      const jobs = [...inputs, new File([DATA], "a")].map((data) =>
        hash(md5, data)
      );
      assertEquals(mine.fill(0).length, DATA.length);
      for (const job of jobs) {
        assertEquals(encodeHex(await job), reference(DATA));
      }
      for (const text of ["", "a😀b\ud83d"]) {
        assertEquals(encodeHex(await hash(md5, text)), reference(text));
      }
      assertEquals(encodeHex(await hash(md5, new Blob([]))), reference(""));
      assertEquals((await hash([sha256, md5], [97])).map(encodeHex), [
        reference("a", "sha256"),
        reference("a"),
      ]);
    }));

  it("hashes files, and keeps the errors of the file system", () =>
    withPool((pool) =>
      inFolder(async (folder) => {
        const path = join(folder, "a");
        fs.writeFileSync(path, DATA);
        const range = { start: 3, end: 9 };
        assertEquals(
          encodeHex(await pool.hashFile(md5, pathToFileURL(path), range)),
          reference(DATA.subarray(3, 9)),
        );
        const onDisk = globalThis.Bun?.file(path) ?? await fs.openAsBlob(path);
        const sliced = await pool.hash(md5, onDisk.slice(1));
        assertEquals(encodeHex(sliced), reference(DATA.subarray(1)));
        const missing = () => pool.hashFile(md5, path + "b");
        assertEquals((await assertRejects(missing, Error)).code, "ENOENT");
        const long = () => pool.hashFile(md5, path, { end: 1e9 });
        await assertRejects(long, RangeError, "range");
        assertEquals(
          encodeHex(await pool.hashFile(md5, path)),
          reference(DATA),
        );
      })
    ));

  it("reports progress up to the last byte", () =>
    withPool(async (pool) => {
      for (const hash of [md5, hmac.keyed(md5, "k")]) {
        for (const data of [DATA, new Blob([DATA])]) {
          const seen = [];
          await pool.hash(hash, data, { onProgress: (p) => seen.push(p) });
          assert(seen[0].bytes < DATA.length);
          const { length } = DATA;
          assertEquals(seen.at(-1), { bytes: length, totalBytes: length });
        }
      }
    }));

  it("aborts running and waiting jobs, and goes on", () =>
    withPool(async (pool) => {
      const part = new Blob([DATA]);
      const endless = fs.existsSync("/dev/zero")
        ? [(options) => pool.hashFile(slow, "/dev/zero", options)]
        : [];
      for (
        const start of [
          ...endless,
          (options) => pool.hash(slow, new Blob([part, part, part]), options),
          (options) => pool.hash(hmac.keyed(slow, "k"), DATA, options),
        ]
      ) {
        const stop = new AbortController();
        const { signal } = stop;
        const onProgress = () => stop.abort(BROKEN);
        const jobs = [start({ signal, onProgress }), start({ signal })];
        for (const { reason } of await Promise.allSettled(jobs)) {
          assertStrictEquals(reason, BROKEN);
        }
        await assertRejects(() => start({ signal }), Error, "broken");
        const failing = () => start({ onProgress: () => JSON.parse("") });
        await assertRejects(failing, SyntaxError);
        assertEquals(encodeHex(await pool.hash(md5, part)), reference(DATA));
      }
    }));

  it("finishes its jobs when closed, and refuses new ones", async () => {
    const pool = createPool();
    assertEquals(pool.workerCount, 0);
    await pool.hash(md5, "");
    assertEquals(pool.workerCount, 1);
    const job = pool.hash(md5, "abc");
    await Promise.all([pool.close(), pool.close()]);
    assertEquals(pool.workerCount, 0);
    assertEquals(encodeHex(await job), reference("abc"));
    await assertRejects(() => pool.hash(md5, ""), TypeError, "closed");
  });

  it("lets the process end without close(), but not before a job has", () =>
    inFolder((folder) => {
      const script = join(folder, "main.mjs");
      const url = (file) => JSON.stringify(new URL(file, import.meta.url));
      fs.writeFileSync(
        script,
        `import { createPool } from ${url("../pool.ts")};
         import { md5 } from ${url("../md5.ts")};
         const { hash } = createPool({ size: 2 });
         await Promise.all([hash(md5, ""), hash(md5, "")]);
         console.log((await hash(md5, "abc")).join());`,
      );
      const flags = globalThis.Deno
        ? ["run", "--allow-read", "--no-config"]
        : globalThis.Bun
        ? []
        : ["--import", "tsx"];
      const options = { encoding: "utf8", timeout: 30_000 };
      assertEquals(
        execFileSync(process.execPath, [...flags, script], options).trim(),
        createHash("md5").update("abc").digest().join(),
      );
    }));

  it("names a bad argument", async () => {
    assertThrows(() => createPool({ size: 0 }), RangeError, "size");
    assertThrows(() => createPool({ workers: 2 }), TypeError, "workers");
    const { hash, hashFile } = createPool();
    await assertRejects(() => hash("md5", "a"), TypeError, "getHash");
    await assertRejects(() => hash(md5, {}), TypeError, "Object");
    await assertRejects(() => hash(md5, "a", "hex"), TypeError, "options");
    await assertRejects(() => hashFile(md5, 1), TypeError, "path");
  });
});

describe("A pool's workers", () => {
  it("start as needed, and rebuild parameters and engines", async () => {
    const { threads, done } = await withThreads(2, async (hexOf, spy) => {
      assertEquals(await hexOf(md5, "abc"), reference("abc"));
      assertEquals(spy.threads.length, 1);
      const hashes = [
        slow,
        md4,
        crc("CRC-64/NVME"),
        crc({ width: 12, poly: 0x80f, init: 5 }),
        blake2b.with({ digestSize: 20, key: "key" }),
        xxh64.with({ seed: 2n ** 63n }),
      ];
      assertEquals(
        await Promise.all(hashes.map((hash) => hexOf(hash, "abc"))),
        hashes.map((hash) => hash.hex("abc")),
      );
    });
    assertEquals([threads.length, done], [2, 7]);
  });

  it("leave a hash that they cannot rebuild to the calling thread", () =>
    withThreads(1, async (hexOf, spy) => {
      const { algorithm } = hasherOf(md5);
      for (const name of ["unheard-of", "sha256", "SHA-1"]) {
        const disguised = defineHash({ ...algorithm, name });
        for (const data of [DATA.slice(), new Blob([DATA])]) {
          assertEquals(await hexOf(disguised, data), reference(DATA));
        }
      }
      assertEquals(
        await hexOf(hmac.keyed(md5, "k"), "m"),
        createHmac("md5", "k").update("m").digest("hex"),
      );
      assertEquals(spy.done, 0);
    }));

  it("reject their job when they die, and are replaced", () =>
    withThreads(1, async (hexOf, spy) => {
      const onProgress = () => spy.threads[0].stop();
      const parts = Array(40).fill(new Blob([DATA]));
      const doomed = hexOf(slow, new Blob(parts), { onProgress });
      const next = hexOf(md5, "abc");
      await assertRejects(() => doomed, Error, "the worker died");
      assertEquals(await next, reference("abc"));
      assertEquals([spy.threads.length, spy.done], [2, 1]);
    }));

  it("are done without where none can start", async () => {
    const refused = () => {
      throw BROKEN;
    };
    const stillborn = () => new Promise((_, reject) => setTimeout(reject));
    for (const start of [refused, stillborn]) {
      await withThreads(2, async (hexOf, spy) => {
        const texts = ["a", "b", "c", "d"];
        assertEquals(
          await Promise.all(texts.map((text) => hexOf(md5, text))),
          texts.map((text) => reference(text)),
        );
        assertEquals(spy.done, 0);
      }, start);
    }
  });

  it("answer rusha's messages", async () => {
    let replied;
    const thread = await startWorker({ replied: (r) => replied(r), died() {} });
    const ask = (message) =>
      new Promise((resolve) => (replied = resolve, thread.post(message)));
    try {
      const bytes = new TextEncoder().encode("é");
      for (
        const data of ["é", bytes, bytes.buffer, [...bytes], new Blob(["é"])]
      ) {
        const hash = reference("é", "sha1");
        assertEquals(await ask({ id: 7, data }), { id: 7, hash });
      }
      assertEquals(Object.keys(await ask({ id: 8 })), ["id", "error"]);
    } finally {
      await thread.stop();
    }
  });
});
