// The MD5 of each part of an upload, as S3 wants it: 24 parts of 5 MiB.

import { createMD5 } from "hash-wasm";
import * as nodeCrypto from "node:crypto";
import { encode, hashParts, md5 } from "../../mod.ts";
import { type Contest, cut, sample } from "../race.ts";

const PART_SIZE = 5 << 20, SIZE = 24 * PART_SIZE;

type HashPart = (part: Uint8Array) => Uint8Array;

/** The peers read the next part while they hash one. */
async function hashSlices(blob: Blob, hash: HashPart): Promise<Uint8Array[]> {
  const read = (at: number) => blob.slice(at, at + PART_SIZE).arrayBuffer();
  const digests = [];
  for (let at = 0, next = read(0); at < SIZE; at += PART_SIZE) {
    const part = new Uint8Array(await next);
    next = read(at + PART_SIZE);
    digests.push(hash(part));
  }
  return digests;
}

/** A `File` that a browser reads from the disk, like one that a user picked. */
async function fileOnDisk(bytes: Uint8Array<ArrayBuffer>): Promise<File> {
  const folder = await navigator.storage.getDirectory();
  const handle = await folder.getFileHandle("upload", { create: true });
  const writable = await handle.createWritable();
  await writable.write(bytes);
  await writable.close();
  return await handle.getFile();
}

export default async function parts(): Promise<Contest[]> {
  // The size of the pattern is odd, so that no two parts are the same.
  const bytes = new Uint8Array(SIZE), pattern = sample(1_000_003);
  for (let at = 0; at < SIZE; at += pattern.length) {
    bytes.set(pattern.subarray(0, SIZE - at), at);
  }

  const isBrowser = !nodeCrypto.createHash;
  const hasher = await createMD5();
  const hash: HashPart = isBrowser
    ? (part) => hasher.init().update(part).digest("binary")
    : (part) => nodeCrypto.createHash("md5").update(part).digest();
  const sources = {
    "bytes": bytes,
    "File in memory": new File([bytes], "upload"),
    ...isBrowser && { "File on disk": await fileOnDisk(bytes) },
  };

  return Object.entries(sources).map(([name, source]) => ({
    group: "MD5 of 24 parts of 5 MiB",
    name,
    bytes: SIZE,
    ours: () => hashParts(md5, source, { partSize: PART_SIZE }),
    peers: {
      [isBrowser ? "hash-wasm" : "node:crypto"]: () =>
        source instanceof Blob
          ? hashSlices(source, hash)
          : cut(source, PART_SIZE).map(hash),
    },
    settle: (digests) =>
      (digests as Uint8Array[]).map((digest) => encode(digest, "hex")).join(),
  }));
}
