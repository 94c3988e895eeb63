import { assert, assertEquals, assertRejects } from "@std/assert";
import { encodeHex } from "@std/encoding";
import { describe, it } from "@std/testing/bdd";
import { createHash, createHmac } from "node:crypto";
import { defineHash, hasherOf } from "../_core/hash.ts";
import * as root from "../mod.ts";
import { seeded } from "./helpers/random.ts";

const { hashParts, hashStream, hmac } = root;
const reference = (name, data) => createHash(name).update(data).digest("hex");
const DATA = seeded(8).bytes(1_200_000);

/** The hash as it is where there is no `node:crypto`. */
const inBrowser = (hash) =>
  defineHash({ ...hasherOf(hash).algorithm, native: undefined });
const sha256 = inBrowser(root.sha256);

/** The hash as it is where WebAssembly is refused too. */
function onEdge(hash) {
  const { algorithm } = hasherOf(inBrowser(hash));
  const compressor = { ...algorithm.compressor, kernel: undefined };
  return defineHash({ ...algorithm, compressor });
}

/** Runs `test`, and returns the size of each message that Web Crypto got. */
async function sizesSent(test) {
  const { subtle } = crypto;
  const { digest } = subtle;
  const sizes = [];
  subtle.digest = (name, data) => {
    sizes.push(data.length);
    return digest.call(subtle, name, data);
  };
  await test().finally(() => delete subtle.digest);
  return sizes;
}

describe("Web Crypto", () => {
  it("hashes bytes and Blobs where node:crypto is missing", async () => {
    const shared = new Uint8Array(new SharedArrayBuffer(DATA.length));
    shared.set(DATA);
    const names = ["sha1", "sha256", "sha384", "sha512"];
    const hashes = names.map((name) => onEdge(root[name]));
    for (const source of [DATA, shared, new Blob([DATA])]) {
      const sizes = await sizesSent(async () => {
        const seen = [];
        const onProgress = (progress) => seen.push(progress);
        assertEquals(
          (await hashStream(hashes, source, { onProgress })).map(encodeHex),
          names.map((name) => reference(name, DATA)),
        );
        assertEquals(seen, [{ bytes: DATA.length, totalBytes: DATA.length }]);
      });
      assertEquals(sizes, names.map(() => DATA.length));
    }
  });

  it("hashes parts one by one", async () => {
    for (const source of [DATA, new Blob([DATA])]) {
      for (const sizes of [[500_000, 500_000, 200_000], [600_000, 600_000]]) {
        const [partSize] = sizes;
        const expected = sizes.map((size, i) =>
          reference("sha256", DATA.subarray(i * partSize, i * partSize + size))
        );
        const job = async () => {
          const parts = await hashParts(sha256, source, { partSize });
          assertEquals(parts.map(encodeHex), expected);
        };
        assertEquals(await sizesSent(job), sizes);
      }
    }
  });

  it("waits for onPart before it takes the next part", async () => {
    const ends = [], partSize = 500_000;
    const onPart = async ({ start, end, digest }) => {
      const part = DATA.subarray(start, end);
      assertEquals(encodeHex(digest), reference("sha256", part));
      if (ends.push(end) === 2) await Promise.reject(new Error("Refused"));
    };
    const call = () => hashParts(sha256, DATA, { partSize, onPart });
    const sizes = await sizesSent(() => assertRejects(call, Error, "Refused"));
    assertEquals([sizes, ends], [[partSize, partSize], [500_000, 1_000_000]]);
  });

  it("is left alone when it is slower, unwanted or another algorithm", async () => {
    const sizes = await sizesSent(async () => {
      for (
        const [hash, data] of [
          [root.sha256, DATA],
          [sha256, DATA.subarray(0, 1000)],
          [sha256.with({ engine: "js" }), DATA],
          [sha256, new Uint8Array(2 ** 24 + 1)],
          [inBrowser(root.sha512), DATA],
          [onEdge(root.sha224), DATA],
          [onEdge(root.sha512_256), DATA],
        ]
      ) {
        const digest = await hashStream(hash, data);
        assertEquals(encodeHex(digest), reference(hash.name, data));
      }
      assertEquals(
        encodeHex(await hashStream(hmac.keyed(sha256, "k"), DATA)),
        createHmac("sha256", "k").update(DATA).digest("hex"),
      );
    });
    assertEquals(sizes, []);
  });

  it("gets 32 MiB at most, from all jobs together", async () => {
    const data = new Uint8Array(11 << 20);
    const sizes = await sizesSent(async () => {
      const jobs = [1, 2, 3].map(() => hashStream(sha256, data));
      for (const digest of await Promise.all(jobs)) {
        assertEquals(encodeHex(digest), reference("sha256", data));
      }
    });
    assertEquals(sizes, [data.length, data.length]);
  });

  it("is done without when it refuses a call", async () => {
    const { subtle } = crypto;
    let refusals = 0;
    const refuse = () => {
      refusals++;
      throw new Error("Not supported");
    };
    try {
      for (subtle.digest of [refuse, async () => await refuse()]) {
        for (const source of [DATA, new Blob([DATA])]) {
          const digest = await hashStream(sha256, source);
          assertEquals(encodeHex(digest), reference("sha256", DATA));
          const parts = await hashParts(sha256, source, { partSize: 700_000 });
          assertEquals(parts.map(encodeHex), [
            reference("sha256", DATA.subarray(0, 700_000)),
            reference("sha256", DATA.subarray(700_000)),
          ]);
        }
      }
    } finally {
      delete subtle.digest;
    }
    assertEquals(refusals, 12);
  });

  it("can be aborted", async () => {
    const stop = new AbortController();
    const sizes = await sizesSent(async () => {
      const job = hashStream(sha256, DATA, { signal: stop.signal });
      stop.abort();
      await assertRejects(() => job, DOMException);
    });
    assert(sizes.length === 1);
  });
});
