import {
  assert,
  assertEquals,
  assertRejects,
  assertStrictEquals,
} from "@std/assert";
import { encodeHex } from "@std/encoding";
import { describe, it } from "@std/testing/bdd";
import { createHash, createHmac } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { hashMany, hashParts, hmac, md5, sha1 } from "../../mod.ts";
import { inFolder } from "../helpers/folder.ts";
import { spyOnLanes } from "../helpers/lane_spy.ts";
import { seeded } from "../helpers/random.ts";

/** No multiple of a block. */
const PART = 530_001;
const DATA = new Uint8Array(14 * PART + 77);
const PATTERN = seeded(1).bytes(100_003);
for (let at = 0; at < DATA.length; at += PATTERN.length) {
  DATA.set(PATTERN.subarray(0, DATA.length - at), at);
}
const BLOB = new Blob([DATA.subarray(0, 999), DATA.subarray(999)]);
const BROKEN = new Error("broken");
const inWasm = md5.with({ engine: "wasm" });

function expected(data, partSize, create = () => createHash("md5")) {
  return Array.from(
    { length: Math.ceil(data.length / partSize) },
    (_, i) =>
      create().update(data.subarray(i * partSize, (i + 1) * partSize))
        .digest("hex"),
  );
}

const EXPECTED = expected(DATA, PART);

async function hexParts(hash, source, options) {
  const parts = await hashParts(hash, source, { partSize: PART, ...options });
  return parts.map(encodeHex);
}

async function* chunksOf(data, size) {
  for (let at = 0; at < data.length; at += size) {
    yield data.subarray(at, at + size);
  }
}

function assertRisesToEnd(progress) {
  assert(progress.every((p, i) => i === 0 || p.bytes > progress[i - 1].bytes));
  assert(progress.every(({ totalBytes }) => totalBytes === DATA.length));
  assertEquals(progress.at(-1).bytes, DATA.length);
}

const rejectionOf = (promise) => promise.then(() => "resolved", (e) => e);

describe("hashParts() in lanes", () => {
  it("takes bytes and Blobs, with progress that rises to their size", async () => {
    for (const source of [DATA, BLOB]) {
      const progress = [];
      const { result, laneBytes } = await spyOnLanes(() =>
        hexParts(md5, source, { onProgress: (p) => progress.push(p) })
      );
      assertEquals(result, EXPECTED);
      assert(laneBytes > 11.9 * PART, `${laneBytes}`);
      assert(progress.length > 8);
      assertRisesToEnd(progress);
    }
  });

  it("agrees with node:crypto for any size and number of parts", async () => {
    const random = seeded(2);
    for (let count = 3; count < 28; count++) {
      const partSize = random.pick([4097, 4160, 5000 + count, 70_000]);
      const missing = random.pick([0, 1, partSize - 1, random.below(partSize)]);
      const data = DATA.subarray(count, count + count * partSize - missing);
      assertEquals(
        await hexParts(inWasm, data, { partSize }),
        expected(data, partSize),
      );
    }
  });

  it("leaves streams, other engines and keyed hashes out of them", async () => {
    const data = DATA.subarray(0, 400_000), partSize = 50_000;
    for (
      const [hash, source, create] of [
        [inWasm, chunksOf(data, 90_000)],
        [md5.with({ engine: "js" }), data],
        [md5.with({ engine: "native" }), data],
        [hmac.keyed(inWasm, "k"), data, () => createHmac("md5", "k")],
      ]
    ) {
      assertEquals(
        await spyOnLanes(() => hexParts(hash, source, { partSize })),
        { result: expected(data, partSize, create), laneBytes: 0 },
      );
    }
  });

  it("reads the Blob of a file", () =>
    inFolder(async (folder) => {
      const path = join(folder, "file");
      fs.writeFileSync(path, DATA);
      const blob = await (globalThis.Bun?.file(path) ?? fs.openAsBlob(path));
      assertEquals(await hexParts(md5, blob), EXPECTED);
    }));

  it("keeps concurrent calls apart, and calls from a callback too", async () => {
    const others = [1, 2, 3].map((i) => DATA.subarray(i, i + 9000));
    const onProgress = () => hashMany(inWasm, others);
    const sources = [DATA, BLOB, DATA];
    const { result, laneBytes } = await spyOnLanes(() =>
      Promise.all(sources.map((source) => hexParts(md5, source)))
    );
    assertEquals(result, sources.map(() => EXPECTED));
    assertEquals(Math.ceil(laneBytes / DATA.length), 3);
    assertEquals(await hexParts(md5, DATA, { onProgress }), EXPECTED);
  });

  it("stops at an abort, or when onProgress throws", async () => {
    for (const source of [DATA, BLOB]) {
      const stop = new AbortController(), { signal } = stop;
      let calls = 0;
      const onProgress = () => ++calls === 2 && stop.abort(BROKEN);
      for (let i = 0; i < 2; i++) {
        const call = hexParts(inWasm, source, { signal, onProgress });
        assertStrictEquals(await rejectionOf(call), BROKEN);
        assertEquals(calls, 2);
      }
      const call = hexParts(inWasm, source, {
        onProgress() {
          throw BROKEN;
        },
      });
      assertStrictEquals(await rejectionOf(call), BROKEN);
    }
  });

  it("lets a timer abort it", async () => {
    const stop = new AbortController();
    setTimeout(() => stop.abort(BROKEN), 0);
    const options = { partSize: 1 << 24, signal: stop.signal };
    const call = hexParts(md5, new Uint8Array(1 << 29), options);
    assertStrictEquals(await rejectionOf(call), BROKEN);
  });

  it("rejects if the bytes are detached before all are hashed", async () => {
    for (const callback of ["onProgress", "onPart"]) {
      const data = DATA.slice(0, 4 * PART);
      const detach = () =>
        data.length && structuredClone(0, { transfer: [data.buffer] });
      await assertRejects(
        () => hexParts(inWasm, data, { [callback]: detach }),
        TypeError,
        "detached",
      );
    }
  });

  it("reads large parts of a Blob from slices, and small ones in one pass", async () => {
    for (const partSize of [(1 << 20) + 1, 60_001]) {
      const blob = new Blob([DATA]), starts = [];
      blob.slice = (start, end) => starts.push(start) && BLOB.slice(start, end);
      const { result, laneBytes } = await spyOnLanes(() =>
        hexParts(md5, blob, { partSize })
      );
      assertEquals(result, expected(DATA, partSize));
      assert(laneBytes > 0.95 * DATA.length, `${laneBytes}`);
      assertEquals(starts.includes(partSize), partSize > 1 << 20);
    }
  });

  it("rejects a Blob that misstates its size, and reports no cut part", async () => {
    for (const partSize of [PART, 2 * PART]) {
      const blob = new Blob([DATA]), sizes = new Set();
      Object.defineProperty(blob, "size", { value: DATA.length + 1 });
      const onPart = ({ start, end }) => sizes.add(end - start);
      const call = () => hexParts(md5, blob, { partSize, onPart });
      await assertRejects(call, Error, "disagree");
      assertEquals([...sizes], [partSize]);
    }
  });

  it("holds 64 MiB of Blobs at most, in all calls together", async () => {
    let release;
    const held = new Promise((resolve) => release = resolve);
    // Each of these may hold 8 or 12 parts, and waits after its first.
    const waiting = Array.from(
      { length: 17 },
      () =>
        hexParts(inWasm, BLOB, {
          onPart: () => held.then(() => Promise.reject(BROKEN)),
        }),
    );
    const alone = () => spyOnLanes(() => hexParts(inWasm, BLOB));
    assertEquals(await alone(), { result: EXPECTED, laneBytes: 0 });
    release();
    await Promise.all(waiting.map(rejectionOf));
    assert((await alone()).laneBytes > 0);
  });
});

describe("onPart", () => {
  /** One call for each way that parts are hashed here. */
  const cases = () => [
    [md5, DATA],
    [md5, BLOB],
    [sha1, DATA],
    [sha1, BLOB],
    [sha1, chunksOf(DATA, 8000)],
  ];

  it("gets each part in order, and hashing waits for its promise", async () => {
    for (const [hash, source] of cases()) {
      const parts = [];
      let hashed = 0;
      const digests = await hexParts(hash, source, {
        onProgress: ({ bytes }) => hashed = bytes,
        async onPart({ digest, ...place }) {
          const before = hashed;
          await new Promise((resolve) => setTimeout(resolve, 0));
          assertEquals(hashed, before);
          if (place.index === 0) assert(hashed < 3 * PART);
          parts.push({ ...place, digest: encodeHex(digest) });
          digest.fill(0);
        },
      });
      assertEquals(digests, expected(DATA, PART, () => createHash(hash.name)));
      assertEquals(
        parts,
        digests.map((digest, index) => ({
          index,
          start: index * PART,
          end: Math.min((index + 1) * PART, DATA.length),
          digest,
        })),
      );
    }
  });

  it("gets a part before the stream's next chunk, and the part of an empty source", async () => {
    const events = [];
    const onPart = ({ start, end }) => events.push(`${start}-${end}`);
    async function* source() {
      for (const chunk of ["abcd", "éé", "x"]) {
        events.push(chunk);
        yield chunk;
      }
    }
    await hashParts(md5, source(), { partSize: 2, onPart });
    await hashParts(md5, new Blob([]), { partSize: 2, onPart });
    assertEquals(events.join(" "), "abcd 0-2 2-4 éé 4-6 6-8 x 8-9 0-0");
  });

  it("rejects the call by throwing, rejecting or aborting, and is called no more", async () => {
    const ways = [
      () => {
        throw BROKEN;
      },
      () => Promise.reject(BROKEN),
      (stop) => stop.abort(BROKEN),
      (stop) => new Promise(() => setTimeout(() => stop.abort(BROKEN), 0)),
    ];
    for (const fail of ways) {
      for (const [hash, source] of cases()) {
        const stop = new AbortController(), indexes = [];
        const call = hexParts(hash, source, {
          signal: stop.signal,
          onPart: ({ index }) => indexes.push(index) === 2 && fail(stop),
        });
        assertStrictEquals(await rejectionOf(call), BROKEN);
        assertEquals(indexes, [0, 1]);
      }
    }
  });

  it("cancels a stream when it fails", async () => {
    let reason;
    const stream = new ReadableStream({
      pull: (controller) => controller.enqueue(Uint8Array.of(1, 2)),
      cancel: (why) => void (reason = why),
    });
    const onPart = () => Promise.reject(BROKEN);
    await rejectionOf(hashParts(md5, stream, { partSize: 3, onPart }));
    assertStrictEquals(reason, BROKEN);
  });

  it("must be a function", async () => {
    for (const onPart of [null, 1, {}]) {
      const call = () => hashParts(md5, [], { partSize: 1, onPart });
      await assertRejects(call, TypeError, '"onPart"');
    }
  });
});
