// Measures what only large inputs show. The same file runs on every runtime:
//
//   npx deno run -A bench/large.ts file|blob|stall|workers|…-memory
//   npx tsx bench/large.ts …
//   npx bun bench/large.ts …
//
// Each process makes one measurement, so that none inherits another's memory.

import { createHash } from "node:crypto";
import * as fs from "node:fs";
import process from "node:process";
import { pipeline } from "node:stream/promises";
import { hashFile } from "../file.ts";
import { crc32c, hashStream, md5, sha256 } from "../mod.ts";
import { createPool } from "../pool.ts";
import { largeFile, MEBIBYTE, medians } from "./processes.ts";

const MiB = 2 ** 20, GiB = 2 ** 30;

type Work = () => unknown;

function fill<Bytes extends Uint8Array>(bytes: Bytes): Bytes {
  for (let at = 0; at < bytes.length; at += MiB) bytes.set(MEBIBYTE, at);
  return bytes;
}

async function printRatio(title: string, ours: Work, other: Work) {
  const [ourTime, otherTime] = await medians([ours, other]);
  console.log(`${title}: ${(otherTime / ourTime).toFixed(2)}`);
}

/** Does the work, and returns the most that `gauge` read on a 1 ms timer. */
async function peak(work: Work, gauge: () => number): Promise<number> {
  let most = gauge();
  const timer = setInterval(() => most = Math.max(most, gauge()), 1);
  await work();
  clearInterval(timer);
  return Math.max(most, gauge());
}

async function printStall(title: string, work: Work) {
  let last = performance.now();
  const stall = await peak(work, () => -last + (last = performance.now()));
  console.log(`${title}, longest stall in ms: ${stall.toFixed(0)}`);
}

async function printGrowth(title: string, work: Work) {
  const before = process.memoryUsage().rss;
  const most = await peak(work, () => process.memoryUsage().rss);
  console.log(`${title}, MiB added: ${Math.round((most - before) / MiB)}`);
}

function streamOf(size: number): ReadableStream<Uint8Array> {
  const chunk = MEBIBYTE.subarray(0, 2 ** 16);
  let left = size / chunk.length;
  return new ReadableStream({
    pull: (c) => left-- ? c.enqueue(chunk) : c.close(),
  });
}

function sparseFile(size: number): string {
  const path = largeFile(`${size}`, 1);
  fs.truncateSync(path, size);
  return path;
}

const MEASUREMENTS: Record<string, () => Promise<void>> = {
  async file() {
    const path = largeFile("large", 1024);
    await printRatio(
      "hashFile against createReadStream, 1 GiB",
      () => hashFile(sha256, path),
      async () => {
        const hash = createHash("sha256");
        await pipeline(fs.createReadStream(path), hash);
        return new Uint8Array(hash.read());
      },
    );
  },

  async blob() {
    const bytes = fill(new Uint8Array(256 * MiB));
    const blob = new Blob([bytes]);
    for (const hash of [sha256, md5]) {
      const work = () => hashStream(hash, blob);
      await printRatio(
        `${hash.name}, a Blob against bytes`,
        work,
        () => hash.hash(bytes),
      );
      await printStall(`${hash.name}, a Blob`, work);
    }
  },

  async stall() {
    const bytes = fill(new Uint8Array(8 * MiB));
    const blob = new Blob([bytes]);
    const path = largeFile("large", 8);
    const calls = {
      "bytes": () => hashStream(md5, bytes),
      "Blobs": () => hashStream(md5, blob),
      "streams": () => hashStream(md5, streamOf(bytes.length)),
      "files": () => hashFile(md5, path),
    };
    for (const [kind, call] of Object.entries(calls)) {
      // Not counted: loading the runtime's modules, which happens once.
      await call();
      await printStall(
        `50 calls at once, ${kind}`,
        () => Promise.all(Array.from({ length: 50 }, call)),
      );
    }
  },

  async workers() {
    const size = 128 * MiB;
    const path = largeFile("large", size / MiB);
    const bytes = fill(new Uint8Array(size));
    const shared = fill(new Uint8Array(new SharedArrayBuffer(size)));
    const inputs = { path, shared, Blob: new Blob([bytes]), bytes };
    const pools = [createPool({ size: 2 }), createPool({ size: 1 })];
    for (const [kind, input] of Object.entries(inputs)) {
      const [two, one] = pools.map((pool) => () => {
        const call = () =>
          typeof input === "string"
            ? pool.hashFile(sha256, input)
            : pool.hash(sha256, input);
        return Promise.all([call(), call()]);
      });
      await printRatio(`Two workers against one, ${kind}`, two, one);
    }
  },

  async "stream-memory"() {
    await printGrowth(
      "A 4 GiB stream",
      () => hashStream(sha256, streamOf(4 * GiB)),
    );
  },

  async "blob-memory"() {
    await printGrowth("600 Blobs of 1 MiB, one after another", async () => {
      for (let i = 0; i < 600; i++) {
        await hashStream(sha256, new Blob([MEBIBYTE as BlobPart]));
      }
    });
  },

  async "file-memory"() {
    const path = sparseFile(4 * GiB);
    await printGrowth("A 4 GiB file", () => hashFile(sha256, path));
  },

  async "split-memory"() {
    const pool = createPool({ size: 2 });
    await pool.hashFile(crc32c, sparseFile(64 * MiB));
    for (const size of [1, 8]) {
      const path = sparseFile(size * GiB);
      await printGrowth(
        `${size} GiB in parts, once two workers run`,
        () => pool.hashFile(crc32c, path),
      );
    }
  },
};

const measure = MEASUREMENTS[process.argv[2]];
if (!measure) throw new Error(`Choose one of ${Object.keys(MEASUREMENTS)}`);
await measure();
