import {
  assert,
  assertEquals,
  assertFalse,
  assertRejects,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { encodeHex } from "@std/encoding";
import { describe, it } from "@std/testing/bdd";
import { createHash, createHmac } from "node:crypto";
import { PassThrough, Readable } from "node:stream";
import { runInNewContext } from "node:vm";
import { hmac, md5, sha1 } from "../mod.ts";
import * as sha256 from "../sha256.ts";
import { hashParts, hashStream, hashThrough, updateFrom } from "../stream.ts";
import { seeded } from "./helpers/random.ts";

const reference = (name, data) => createHash(name).update(data).digest("hex");
const hexOf = async (digest) => encodeHex(await digest);
const utf8 = (text) => new TextEncoder().encode(text);
const DATA = seeded(1).bytes(2_500_001);
const BROKEN = new Error("broken");
const slow = sha256.with({ engine: "js" });

async function* iterate(chunks) {
  yield* chunks;
}

function cut(data, size) {
  const count = Math.ceil(data.length / size);
  return Array.from(
    { length: count },
    (_, i) => data.slice(i * size, (i + 1) * size),
  );
}

/** A web stream of `chunks`, which then does `last`, and records a cancel. */
function webStream(chunks, last = (controller) => controller.close()) {
  const queue = [...chunks];
  const stream = new ReadableStream({
    pull: (c) => queue.length ? c.enqueue(queue.shift()) : last(c),
    cancel: (reason) => void (stream.cancelled = reason),
  }, { highWaterMark: 0 });
  return stream;
}

const never = () => new Promise(() => {});

/** Every kind of source that holds `data`. */
function sourcesOf(data) {
  const shared = new Uint8Array(new SharedArrayBuffer(data.length));
  shared.set(data);
  const padded = new Uint8Array(data.length + 2);
  padded.set(data, 1);
  return {
    bytes: data,
    buffer: data.buffer,
    shared,
    view: new DataView(padded.buffer, 1, data.length),
    foreign: runInNewContext("new Uint8Array(data)", { data }),
    blob: new Blob(cut(data, 700_000)),
    file: new File([data], "name"),
    response: new Response(data),
    request: new Request("http://localhost/", { method: "PUT", body: data }),
    web: webStream(cut(data, 65_537)),
    node: Readable.from(cut(data, 99_999)),
    iterable: iterate(cut(data, 1_200_000)),
  };
}

describe("hashStream()", () => {
  it("hashes every kind of source, with progress that rises to its size", async () => {
    for (const data of [DATA, DATA.slice(0, 3), DATA.slice(0, 0)]) {
      const expected = reference("sha256", data);
      for (const [kind, source] of Object.entries(sourcesOf(data))) {
        const seen = [];
        const onProgress = (progress) => seen.push(progress);
        const digest = hashStream(sha256, source, { onProgress });
        assertEquals(await hexOf(digest), expected, kind);
        assert(seen.every((p, i) => !i || p.bytes > seen[i - 1].bytes), kind);
        const { bytes, totalBytes } = seen.at(-1);
        assertEquals(bytes, data.length, kind);
        if (/web|node|iterable/.test(kind)) assertEquals(totalBytes, undefined);
        else if (!/^re/.test(kind)) assertEquals(totalBytes, bytes, kind);
      }
    }
    assertEquals(await hexOf(hashStream(md5, [1, 2])), md5.hex([1, 2]));
    assertEquals(await hashStream(md5, new Response(null)), md5.hash(""));
  });

  it("gives several digests in one pass, keyed ones too", async () => {
    const hashes = [md5, hmac.keyed(sha1, "k"), md5];
    const digests = await hashStream(hashes, webStream(cut(DATA, 500_000)));
    assertEquals(digests.map(encodeHex), [
      reference("md5", DATA),
      createHmac("sha1", "k").update(DATA).digest("hex"),
      reference("md5", DATA),
    ]);
  });

  it("reads text chunks as UTF-8, wherever they are cut", async () => {
    const text = seeded(2).text(60_000);
    for (const size of [1, 7, 70_001]) {
      const digest = hashStream(sha1, iterate(cut(text, size)));
      assertEquals(await hexOf(digest), reference("sha1", utf8(text)));
    }
  });

  it("keeps no chunk, and takes short bytes within the call", async () => {
    const buffer = new Uint8Array(3);
    async function* refilled() {
      for (const byte of utf8("abc")) yield buffer.fill(byte);
    }
    assertEquals(await hashStream(md5, refilled()), md5.hash("aaabbbccc"));
    const digest = hashStream(md5, buffer);
    buffer.fill(0);
    assertEquals(await digest, md5.hash("ccc"));
  });

  it("takes the size from Content-Length, unless the body is compressed", async () => {
    const totalOf = async (headers) => {
      let last;
      await hashStream(md5, new Response("abc", { headers }), {
        onProgress: (progress) => last = progress,
      });
      return last.totalBytes;
    };
    assertEquals(await totalOf({ "content-length": "3" }), 3);
    assertEquals(
      await totalOf({ "content-length": "2", "content-encoding": "gzip" }),
      undefined,
    );
  });

  it("lets a timer abort work that never waits for its source", async () => {
    async function* endless(chunk) {
      for (;;) yield chunk;
    }
    const big = new Uint8Array(1 << 26);
    const sources = [big, new Blob([big]), endless("a"), endless("")];
    for (const source of sources) {
      const stop = new AbortController();
      setTimeout(() => stop.abort(BROKEN), 1);
      const job = () => hashStream(slow, source, { signal: stop.signal });
      assertStrictEquals(await assertRejects(job), BROKEN);
    }
  });

  it("aborts a source that hangs, and lets go of it", async () => {
    const [web, node] = [webStream([DATA], never), new PassThrough()];
    async function* stuck() {
      yield await never();
    }
    for (const source of [web, node, stuck()]) {
      const stop = new AbortController();
      setTimeout(() => stop.abort(BROKEN), 5);
      const job = () => hashStream(md5, source, { signal: stop.signal });
      assertStrictEquals(await assertRejects(job), BROKEN);
    }
    assertFalse(web.locked);
    assertStrictEquals(web.cancelled, BROKEN);
    assert(node.destroyed);
  });

  it("rejects on a signal that aborts before the start or at the last byte", async () => {
    const [web, node] = [webStream([DATA]), new PassThrough()];
    for (const source of [web, node, [], DATA]) {
      const signal = AbortSignal.abort(BROKEN);
      await assertRejects(() => hashStream(md5, source, { signal }));
    }
    assert(web.cancelled && node.destroyed);
    const stop = new AbortController();
    const options = { signal: stop.signal, onProgress: () => stop.abort() };
    await assertRejects(() => hashStream(md5, [1], options));
  });

  it("rejects when the source or the callback fails", async () => {
    const web = webStream([DATA], (controller) => controller.error(BROKEN));
    assertStrictEquals(await assertRejects(() => hashStream(md5, web)), BROKEN);
    assertFalse(web.locked);
    const node = new PassThrough();
    node.write("part");
    setTimeout(() => node.destroy());
    await assertRejects(() => hashStream(md5, node));

    let isClosed = false;
    async function* guarded() {
      try {
        yield DATA;
      } finally {
        isClosed = true;
      }
    }
    const onProgress = () => {
      throw BROKEN;
    };
    const job = () => hashStream(md5, guarded(), { onProgress });
    assertStrictEquals(await assertRejects(job), BROKEN);
    assert(isClosed);
  });

  it("rejects a buffer that is transferred in mid-read", async () => {
    const bytes = DATA.slice();
    const onProgress = () => structuredClone(0, { transfer: [bytes.buffer] });
    const job = () => hashStream(md5, bytes, { onProgress });
    await assertRejects(job, TypeError, "detached");
  });

  it("reads an imitation of a Blob, unless it misstates its size", async () => {
    const blob = new Blob([DATA]);
    const imitation = (size) => ({
      [Symbol.toStringTag]: "Blob",
      size,
      slice: (start, end) => blob.slice(start, end),
    });
    const digest = hashStream(md5, imitation(blob.size));
    assertEquals(await hexOf(digest), reference("md5", DATA));
    const job = () => hashStream(md5, imitation(blob.size + 1));
    await assertRejects(job, Error, "disagree");
  });

  it("reads a Blob that opens only to a FileReader", async () => {
    const imitate = (bytes) => ({
      [Symbol.toStringTag]: "File",
      bytes,
      size: bytes.length,
      slice: (start, end) => imitate(bytes.slice(start, end)),
    });
    const { FileReader } = globalThis;
    globalThis.FileReader = class {
      readAsArrayBuffer({ bytes }) {
        this.result = bytes.buffer;
        setTimeout(() => this.onload());
      }
    };
    try {
      for (const data of [DATA, utf8("abc"), utf8("")]) {
        const digest = await hexOf(hashStream(md5, imitate(data)));
        assertEquals(digest, reference("md5", data));
      }
    } finally {
      globalThis.FileReader = FileReader;
    }
  });

  it("takes the bytes of a subclass, and runs none of its code", async () => {
    class Odd extends Uint8Array {
      constructor(bytes) {
        super(bytes);
      }
      get length() {
        return 0;
      }
    }
    const data = DATA.slice(0, 200_000), odd = new Odd(data);
    const headers = { "content-length": "200000" };
    const response = { bodyUsed: false, headers: new Headers(headers) };
    const sources = () => [
      odd,
      iterate([odd]),
      webStream([odd]),
      { ...response, body: iterate([odd]) },
    ];
    for (const source of sources()) {
      assertEquals(
        await hexOf(hashStream(md5, source)),
        reference("md5", data),
      );
    }
    for (const source of sources()) {
      const parts = await hashParts(md5, source, { partSize: 70_000 });
      assertEquals(
        parts.map(encodeHex),
        cut(data, 70_000).map((part) => reference("md5", part)),
      );
    }
  });

  it("refuses to read a source twice", async () => {
    const { response, request, web, node, iterable } = sourcesOf(utf8("abc"));
    for (const source of [response, request, web, node, iterable]) {
      await hashStream(md5, source);
      await assertRejects(() => hashStream(md5, source), TypeError, "already");
    }
    const repeatable = { [Symbol.asyncIterator]: () => iterate(["abc"]) };
    await hashStream(md5, repeatable);
    assertEquals(await hashStream(md5, repeatable), md5.hash("abc"));
  });

  it("names a bad source, chunk, hash or option", async () => {
    for (
      const [args, part] of [
        [[md5, "file.txt"], "hashFile()"],
        [[md5, new URL("file:///a")], "hashFile()"],
        [[md5, undefined], "undefined"],
        [[md5, {}], "Object"],
        [[md5, Promise.resolve()], "await"],
        [[md5, new Response("gone", { status: 404 })], "404"],
        [[md5, new PassThrough({ encoding: "latin1" })], "latin1"],
        [[md5, iterate([undefined])], "chunk that is undefined"],
        [[md5, webStream([7])], "chunk that is Number"],
        [["md5", DATA], "getHash"],
        [[[], DATA], "empty"],
        [[[md5, null], DATA], "Null"],
        [[md5, DATA, "hex"], "options"],
        [[md5, DATA, { progress() {} }], "progress"],
        [[md5, DATA, { onProgress: 1 }], "a function"],
        [[md5, DATA, { signal: new AbortController() }], "AbortSignal"],
      ]
    ) await assertRejects(() => hashStream(...args), TypeError, part);
  });
});

describe("updateFrom()", () => {
  it("can be saved in onProgress and after a rejection, and carried on", async () => {
    const blob = new Blob([DATA]);
    const state = sha256.create({ resumable: true });
    const stop = new AbortController();
    const saves = [];
    await assertRejects(() =>
      updateFrom(sha256, state, blob, {
        signal: stop.signal,
        onProgress({ bytes }) {
          assertEquals(sha256.bytesHashed(state), bytes);
          saves.push(sha256.save(state));
          if (bytes > 200_000) stop.abort();
        },
      }), DOMException);
    for (const saved of [saves[0], sha256.save(state)]) {
      const next = sha256.restore(saved);
      const rest = blob.slice(sha256.bytesHashed(next));
      let last;
      await updateFrom(sha256, next, rest, { onProgress: (p) => last = p });
      assertEquals(last, { bytes: rest.size, totalBytes: rest.size });
      assertEquals(sha256.digest(next), reference("sha256", DATA));
    }
  });

  it("joins a surrogate pair with the updates around it", async () => {
    const state = md5.create();
    md5.update(state, "\ud83d");
    await updateFrom(md5, state, iterate(["\ude00", "\ud83d"]));
    md5.update(state, "\ude00");
    assertEquals(md5.digest(state), reference("md5", "😀😀"));
  });

  it("refuses a foreign, finished or busy state, and leaves the source", async () => {
    const web = webStream(["abc"]);
    const state = md5.create();
    await assertRejects(() => updateFrom(sha1, state, web), TypeError, "md5");
    const first = updateFrom(md5, state, iterate(["a", "b"]));
    await assertRejects(() => updateFrom(md5, state, web), TypeError, "await");
    await first;
    assertEquals(md5.digest(state), reference("md5", "ab"));
    const late = () => updateFrom(md5, state, web);
    await assertRejects(late, TypeError, "finished");
    assertEquals(await hashStream(md5, web), md5.hash("abc"));
  });
});

describe("hashParts()", () => {
  const partsOf = async (source, partSize) =>
    (await hashParts(md5, source, { partSize })).map(encodeHex);
  const expected = (data, size) =>
    cut(data, size).map((part) => reference("md5", part));

  it("cuts every kind of source at the same places", async () => {
    for (const size of [300_000, DATA.length, DATA.length + 1]) {
      for (const [kind, source] of Object.entries(sourcesOf(DATA))) {
        assertEquals(await partsOf(source, size), expected(DATA, size), kind);
      }
    }
  });

  it("has an empty part only for an empty source", async () => {
    assertEquals(await partsOf(new Blob([]), 4), [reference("md5", "")]);
    assertEquals((await partsOf(iterate(["abcd", "efgh", ""]), 4)).length, 2);
  });

  it("counts text in bytes, and cuts inside characters", async () => {
    const text = seeded(3).text(300) + "\ud83d";
    const chunks = [...cut(text, 1), [], Uint8Array.of(1), "\ud83d"];
    const bytes = Uint8Array.of(...utf8(text), 1, ...utf8("\ufffd"));
    assertEquals(await partsOf(iterate(chunks), 5), expected(bytes, 5));
  });

  it("needs a positive whole partSize", async () => {
    await assertRejects(() => hashParts(md5, DATA), TypeError, "partSize");
    for (const size of [0, -1, 1.5, NaN, Infinity]) {
      await assertRejects(() => partsOf(DATA, size), RangeError, "partSize");
    }
  });
});

describe("hashThrough()", () => {
  const drain = async (stream) => {
    const chunks = [];
    await stream.pipeTo(
      new WritableStream({ write: (c) => void chunks.push(c) }),
    );
    return chunks;
  };
  const hex = reference("md5", "abc");

  it("passes the same chunks on, and gives their digest", async () => {
    const chunks = cut(DATA, 1_000_000);
    const through = hashThrough(sha256);
    const passed = await drain(webStream(chunks).pipeThrough(through));
    assertEquals(passed.length, chunks.length);
    passed.forEach((chunk, i) => assertStrictEquals(chunk, chunks[i]));
    assertEquals(await hexOf(through.digest), reference("sha256", DATA));
  });

  it("accepts the expected digest as bytes or hex", async () => {
    for (
      const expected of [
        md5.hash("abc"),
        hex,
        hex.toUpperCase(),
        `md5:${hex}`,
        "kAFQmDzST7DWlj99KOF/cg==",
      ]
    ) {
      const through = hashThrough(md5, { expected });
      assertEquals(await drain(webStream(["abc"]).pipeThrough(through)), [
        "abc",
      ]);
      assertEquals(await through.digest, md5.hash("abc"));
    }
  });

  it("errors its stream on another digest, and tells no right tag", async () => {
    const through = hashThrough(md5, { expected: hex });
    const job = () => drain(webStream(["abd"]).pipeThrough(through));
    await assertRejects(job, Error, reference("md5", "abd"));
    await assertRejects(() => through.digest, Error, hex);

    const keyed = hmac.keyed(md5, "k");
    const forged = hashThrough(keyed, { expected: hex });
    const error = await assertRejects(() =>
      drain(webStream(["abc"]).pipeThrough(forged))
    );
    assertFalse(error.message.includes(keyed.hex("abc")));
  });

  it("rejects its digest when either end fails", async () => {
    const failing = hashThrough(md5);
    const broken = webStream(["abc"], (controller) => controller.error(BROKEN));
    await assertRejects(() => drain(broken.pipeThrough(failing)));
    assertStrictEquals(await assertRejects(() => failing.digest), BROKEN);

    const cancelled = hashThrough(md5);
    const source = webStream(["a"], never);
    const piped = source.pipeTo(cancelled.writable);
    const reader = cancelled.readable.getReader();
    await reader.read();
    await reader.cancel(BROKEN);
    await assertRejects(() => piped);
    assertStrictEquals(await assertRejects(() => cancelled.digest), BROKEN);
    assertStrictEquals(source.cancelled, BROKEN);

    const bad = () => drain(webStream([{}]).pipeThrough(hashThrough(md5)));
    await assertRejects(bad, TypeError, "chunk");
  });

  it("refuses an expected digest that could never match", () => {
    const make = (expected) => () => hashThrough(md5, { expected });
    assertThrows(make(null), TypeError, "Null");
    assertThrows(make(""), RangeError, "0 bytes");
    assertThrows(make(sha1.hash("")), RangeError, "20 bytes");
    assertThrows(make("not a digest!"), SyntaxError, "not hex");
    assertThrows(() => hashThrough(md5, { expect: hex }), TypeError, "expect");
  });
});

describe("a source that would give the digest of something else", () => {
  it("is refused when it was read to its end or cancelled", async () => {
    const uses = [
      (stream) => stream.cancel(),
      (stream) => stream.pipeTo(new WritableStream()),
    ];
    for (const use of uses) {
      for (const stream of [new Blob(["a"]).stream(), webStream([utf8("a")])]) {
        await use(stream);
        await assertRejects(() => hashStream(md5, stream), TypeError, "read");
      }
    }
  });

  it("is not one that is empty, or has more to give", async () => {
    const closed = new ReadableStream({ start: (c) => c.close() });
    for (
      const stream of [closed, new Blob([]).stream(), new Response("").body]
    ) {
      assertEquals(await hashStream(md5, stream), md5.hash(""));
    }
    const stream = webStream(["header", "body"]);
    const reader = stream.getReader();
    await reader.read();
    reader.releaseLock();
    assertEquals(await hashStream(md5, stream), md5.hash("body"));
  });

  it("is refused when it decodes its bytes, even as UTF-8", async () => {
    const stream = new PassThrough({ encoding: "utf8" });
    stream.end(Uint8Array.of(0xff));
    await assertRejects(() => hashStream(md5, stream), TypeError, "utf8");
  });

  it("is refused when it is drained, and has yet to say so", async () => {
    const filled = () => {
      const stream = new Readable({ read() {} });
      for (const chunk of ["abc", null]) stream.push(chunk);
      return stream;
    };
    const [drained, begun] = [filled(), filled()];
    drained.read();
    begun.read(1);
    await assertRejects(() => hashStream(md5, drained), TypeError, "already");
    assertEquals(await hexOf(hashStream(md5, begun)), reference("md5", "bc"));
    const empty = Readable.from([]);
    assertEquals(await hexOf(hashStream(md5, empty)), reference("md5", ""));
  });

  it("is refused when it starts to decode in mid-read", async () => {
    const stream = new PassThrough();
    const digest = hashStream(md5, stream);
    stream.setEncoding("utf8").end(Uint8Array.of(0xff));
    await assertRejects(() => digest, TypeError, "utf8");
  });

  it("is refused when it has a length and no body, as after HEAD", async () => {
    for (const body of [null, "", webStream([new Uint8Array(0)])]) {
      const head = new Response(body, { headers: { "content-length": "3" } });
      await assertRejects(() => hashStream(md5, head), TypeError, "GET");
    }
  });
});

describe("a state that updateFrom() has not yet filled", () => {
  it("cannot be finished or updated, and then can", async () => {
    const state = md5.create();
    const filling = updateFrom(md5, state, iterate(["a", "b"]));
    assertThrows(() => md5.digest(state), TypeError, "await");
    assertThrows(() => md5.update(state, "c"), TypeError, "await");
    await filling;
    md5.update(state, "c");
    assertEquals(md5.digest(state), reference("md5", "abc"));
  });
});
