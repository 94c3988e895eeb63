// Streams, Blobs, files, workers and Node's calling style, at sizes that a round
// can repeat. `bench/large.ts` measures gigabytes, memory and the event loop.

import browserHmac from "create-hmac/browser.js";
import { createHash, createHmac } from "node:crypto";
import { createReadStream, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { pipeline } from "node:stream/promises";
import shaJs from "sha.js";
import { hashFile } from "../../file.ts";
import { hashStream, sha256 } from "../../mod.ts";
import * as node from "../../node.ts";
import { type Contest, sample } from "../race.ts";

async function piped(path: string) {
  const hash = createHash("sha256");
  await pipeline(createReadStream(path), hash);
  return hash.read();
}

async function looped(source: AsyncIterable<Uint8Array>) {
  const hash = createHash("sha256");
  for await (const chunk of source) hash.update(chunk);
  return hash.digest();
}

function streamOf(chunk: Uint8Array, bytes: number) {
  return new ReadableStream<Uint8Array>({
    pull: (c) => (bytes -= chunk.length) < 0 ? c.close() : c.enqueue(chunk),
  });
}

export default function (): Contest[] {
  const folder = mkdtempSync(join(tmpdir(), "xhash-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  const files = [1 << 10, 1 << 20, 1 << 24].map((bytes): Contest => {
    const path = join(folder, `${bytes}`);
    writeFileSync(path, sample(bytes));
    return {
      group: "SHA-256 of a file",
      name: `${bytes >> 10} KiB`,
      bytes,
      ours: () => hashFile(sha256, path),
      peers: { "createReadStream and node:crypto": () => piped(path) },
    };
  });

  const streams = [1 << 8, 1 << 16].map((size): Contest => {
    const [chunk, bytes] = [sample(size), 128 * size];
    return {
      group: "SHA-256 of a web stream",
      name: `${size} B chunks`,
      bytes,
      ours: () => hashStream(sha256, streamOf(chunk, bytes)),
      peers: {
        "for await and node:crypto": () => looped(streamOf(chunk, bytes)),
      },
    };
  });

  const text = "a".repeat(32);
  const hashWith = (create: typeof shaJs) => () =>
    create("sha256").update(text).digest("hex");
  const tagWith = (create: typeof browserHmac) => () =>
    create("sha256", "key").update(text).digest("hex");
  return [...files, ...streams, {
    group: "Node's calling style, 32 B",
    name: "createHash",
    ours: hashWith(node.createHash),
    peers: { "node:crypto": hashWith(createHash), "sha.js": hashWith(shaJs) },
  }, {
    group: "Node's calling style, 32 B",
    name: "createHmac",
    ours: tagWith(node.createHmac),
    peers: {
      "node:crypto": tagWith(createHmac),
      "create-hmac": tagWith(browserHmac),
    },
  }];
}
