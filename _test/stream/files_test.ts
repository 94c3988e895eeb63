import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { encodeHex } from "@std/encoding";
import { describe, it } from "@std/testing/bdd";
import { execFileSync } from "node:child_process";
import { createHash, createHmac } from "node:crypto";
import * as fs from "node:fs";
import { pathToFileURL } from "node:url";
import { SPLIT_FROM } from "../../_pool/protocol.ts";
import { BUFFER_SIZE } from "../../_stream/blocking.ts";
import { MAX_OPEN, withDescriptors } from "../../_stream/descriptors.ts";
import { hashFile, hashFiles, hashFileSync } from "../../file.ts";
import { crc32, hmac, md5, sha1 } from "../../mod.ts";
import { createPool } from "../../pool.ts";
import { inFolder } from "../helpers/folder.ts";
import { seeded } from "../helpers/random.ts";

const reference = (data, name = "sha1") =>
  createHash(name).update(data).digest("hex");
const DATA = seeded(7).bytes(2 * BUFFER_SIZE + 100);
const SIZES = [
  ...[3, 0, 2 * BUFFER_SIZE, 1, BUFFER_SIZE - 1, BUFFER_SIZE, BUFFER_SIZE + 1],
  ...Array.from({ length: 40 }, (_, i) => 31 * i),
];
const CONTENTS = SIZES.map((size, i) => DATA.subarray(i, i + size));
const itOnLinux = fs.existsSync("/proc/self/fd") ? it : it.skip;

function withFiles(contents, test) {
  return inFolder((folder) => {
    const paths = contents.map((_, i) => `${folder}/é ${i}`);
    paths.forEach((path, i) => fs.writeFileSync(path, contents[i]));
    return test(paths, folder);
  });
}

function countOpenIn(folder) {
  return fs.readdirSync("/proc/self/fd").filter((fd) => {
    try {
      return fs.readlinkSync(`/proc/self/fd/${fd}`).startsWith(folder);
    } catch {
      return false;
    }
  }).length;
}

function makeFifos(folder, count) {
  const pipes = Array.from({ length: count }, (_, i) => `${folder}/pipe ${i}`);
  execFileSync("mkfifo", pipes);
  return pipes;
}

/** Writes to a FIFO as soon as it has a reader, and never blocks. */
async function writeFifo(pipe, text) {
  const { O_WRONLY, O_NONBLOCK } = fs.constants;
  for (;;) {
    try {
      const fd = fs.openSync(pipe, O_WRONLY | O_NONBLOCK);
      fs.writeSync(fd, text);
      return fs.closeSync(fd);
    } catch (error) {
      if (!/ENXIO|os error 6/.test(error.message)) throw error;
      await new Promise((wake) => setTimeout(wake, 1));
    }
  }
}

describe("hashFileSync()", () => {
  it("hashes files around the size of its buffer, with one hash or a list", () =>
    withFiles(CONTENTS, (paths) => {
      for (const [i, data] of CONTENTS.entries()) {
        assertEquals(encodeHex(hashFileSync(sha1, paths[i])), reference(data));
        assertEquals(
          hashFileSync([md5, sha1], pathToFileURL(paths[i])).map(encodeHex),
          [reference(data, "md5"), reference(data)],
        );
      }
    }));

  it("hashes a range, and refuses one that is not all there", () =>
    withFiles([DATA], ([path]) => {
      const size = DATA.length;
      for (const [start, end] of [[0, 0], [0, 9], [5], [size], [9, size - 1]]) {
        assertEquals(
          encodeHex(hashFileSync(sha1, path, { start, end })),
          reference(DATA.subarray(start, end)),
        );
      }
      for (const range of [{ start: size + 1 }, { end: size + 1 }]) {
        assertThrows(() => hashFileSync(sha1, path, range), RangeError);
      }
    }));

  it("throws with the path and the code, and names bad arguments", () =>
    inFolder((folder) => {
      for (
        const [path, code] of [[`${folder}/a`, "ENOENT"], [folder, "EISDIR"]]
      ) {
        const error = assertThrows(() => hashFileSync(md5, path), Error, path);
        assertEquals([error.code, error.path], [code, path]);
      }
      for (
        const [args, type, part] of [
          [[0], TypeError, "Number"],
          [["a", { start: -1 }], RangeError, "start"],
          [["a", { signal: AbortSignal.abort() }], TypeError, "signal"],
          [["a", {}, "hex"], TypeError, "nothing follows"],
        ]
      ) assertThrows(() => hashFileSync(md5, ...args), type, part);
    }));
});

// Its one worker starts once for all of these tests, and keeps no process alive.
const pool = createPool({ size: 1 });

for (
  const [title, hashAll] of Object.entries({
    "hashFiles()": hashFiles,
    "pool.hashFiles()": pool.hashFiles,
  })
) {
  const hexOf = async (...args) =>
    (await hashAll(sha1, ...args)).map(encodeHex);

  describe(title, () => {
    it("gives the digests in the order of the paths, and counts all bytes", () =>
      withFiles(CONTENTS, async (paths) => {
        const expected = CONTENTS.map((data) => reference(data));
        const reports = [];
        const onProgress = (progress) => reports.push(progress);
        assertEquals(await hexOf(paths, { onProgress }), expected);
        const totalBytes = SIZES.reduce((a, b) => a + b);
        assertEquals(reports.at(-1), { bytes: totalBytes, totalBytes });
        assert(reports.every((r, i) => !i || r.bytes > reports[i - 1].bytes));
        const urls = paths.map((path) => pathToFileURL(path));
        assertEquals(await hexOf(urls.values()), expected);
        if (hashAll !== hashFiles) assertEquals(pool.workerCount, 1);
      }));

    it("gives a list for each file, in which each digest has its own memory", () =>
      withFiles(CONTENTS, async (paths) => {
        const lists = await hashAll([md5, sha1], paths);
        assertEquals(
          lists.map((list) => list.map(encodeHex)),
          CONTENTS.map((data) => [reference(data, "md5"), reference(data)]),
        );
        assert(lists.flat().every((d) => d.buffer.byteLength === d.length));
        const [[tag]] = await hashAll([hmac.keyed(md5, "k")], [paths[0]]);
        const expected = createHmac("md5", "k").update(CONTENTS[0]);
        assertEquals(encodeHex(tag), expected.digest("hex"));
      }));

    it("hashes a file that is large enough to split, among small ones", () =>
      withFiles(["123456789", "", ""], async (paths) => {
        fs.truncateSync(paths[1], SPLIT_FROM);
        // The second is what zlib gives for 8 MiB of zeros.
        assertEquals((await hashAll(crc32, paths)).map(encodeHex), [
          "cbf43926",
          "1ad2bc45",
          "00000000",
        ]);
      }));

    it("reports once for no files", async () => {
      const reports = [];
      assertEquals(await hexOf([], { onProgress: (p) => reports.push(p) }), []);
      assertEquals(reports, [{ bytes: 0, totalBytes: 0 }]);
    });

    it("rejects with the path and the code of a file that it cannot read", () =>
      withFiles(["a"], async ([good], folder) => {
        for (
          const [path, code] of [
            [`${folder}/absent`, "ENOENT"],
            [folder, "EISDIR"],
            [`${good}/a`, "ENOTDIR"],
            // It opens, and then cannot be read.
            ...itOnLinux === it ? [["/proc/self/mem", "EIO"]] : [],
          ]
        ) {
          const job = () => hexOf([good, path, good]);
          const error = await assertRejects(job, Error, path);
          assertEquals([error.code, error.path], [code, path]);
        }
      }));

    it("stops for a signal, or when onProgress throws", () =>
      withFiles(CONTENTS, async (paths) => {
        const stop = new AbortController(), reason = new Error("stopped");
        const { signal } = stop;
        const fail = () => {
          throw reason;
        };
        for (
          const options of [
            { signal, onProgress: () => stop.abort(reason) },
            { signal },
            { onProgress: fail },
          ]
        ) assert(await assertRejects(() => hexOf(paths, options)) === reason);
      }));

    itOnLinux(
      "reads pipes in whatever order they are written",
      () =>
        withFiles(["abc"], async ([file], folder) => {
          const pipes = makeFifos(folder, 6);
          const version = fs.readFileSync("/proc/version");
          const all = hexOf([...pipes, file, "/dev/null", "/proc/version"]);
          for (const pipe of pipes.toReversed()) await writeFifo(pipe, pipe);
          const contents = [...pipes, "abc", "", version];
          assertEquals(await all, contents.map((data) => reference(data)));
        }),
    );

    itOnLinux(
      "gives up on a silent pipe when another file fails",
      () =>
        inFolder(async (folder) => {
          const paths = [...makeFifos(folder, 1), `${folder}/absent`];
          assertEquals(
            (await assertRejects(() => hexOf(paths))).code,
            "ENOENT",
          );
        }),
    );

    it("names bad arguments", async () => {
      for (
        const [args, part] of [
          [["a.txt"], "one String"],
          [[new URL("file:///a")], "one URL"],
          [[], "Undefined"],
          [[(async function* () {})()], "synchronous iterable"],
          [[["a", 3]], "index 1 is Number"],
          [[["a"], { start: 1 }], "start"],
          [[["a"], {}, "hex"], "nothing follows"],
        ]
      ) await assertRejects(() => hashAll(md5, ...args), TypeError, part);
    });
  });
}

describe("hashFiles() on this thread", () => {
  it("gives the event loop turns, in small files and in a large one", () =>
    withFiles(["a", DATA], async ([small, large]) => {
      for (const paths of [[small, small, small], [large]]) {
        let turns = 0, isDone = false;
        const tick = () => isDone || (turns++, setTimeout(tick));
        const seen = new Set();
        // Each report uses up the time that one turn may take.
        const onProgress = () => {
          seen.add(turns);
          for (const end = performance.now() + 9; performance.now() < end;);
        };
        tick();
        await hashFiles(sha1, paths, { onProgress });
        isDone = true;
        await new Promise((wake) => setTimeout(wake, 2));
        assert(seen.size > 1);
      }
    }));

  itOnLinux(
    "rejects a large file that vanishes or shrinks, and closes it",
    async () => {
      for (const spoil of [fs.rmSync, (path) => fs.truncateSync(path, 9)]) {
        await withFiles([DATA, DATA], async (paths, folder) => {
          const victim = spoil === fs.rmSync ? paths[1] : paths[0];
          const onProgress = () => fs.existsSync(victim) && spoil(victim);
          const job = () => hashFiles(sha1, paths, { onProgress });
          await assertRejects(job, Error, victim);
          assertEquals(countOpenIn(folder), 0);
        });
      }
    },
  );

  itOnLinux(
    "keeps the bytes that a pipe held before it was opened",
    () =>
      inFolder(async (folder) => {
        const [pipe] = makeFifos(folder, 1);
        const writer = fs.openSync(pipe, "r+");
        fs.writeSync(writer, "abc");
        const digests = hashFiles(sha1, [pipe]);
        while (countOpenIn(folder) < 2) await hashFile(md5, "/dev/null");
        fs.writeSync(writer, "def");
        fs.closeSync(writer);
        assertEquals((await digests).map(encodeHex), [reference("abcdef")]);
      }),
  );
});

describe("many calls at once", () => {
  itOnLinux(
    "keep few files open",
    () =>
      withFiles([DATA.subarray(0, BUFFER_SIZE)], async ([path], folder) => {
        let most = 0, reports = 0;
        const onProgress = () => {
          if (reports++ % 8 === 0) most = Math.max(most, countOpenIn(folder));
        };
        const digests = await Promise.all(
          Array.from({ length: 3 * MAX_OPEN }, (_, i) =>
            i % 3
              ? hashFile(sha1, path, { onProgress })
              : hashFiles(sha1, [path], { onProgress }).then(([one]) =>
                one
              )),
        );
        // Deno duplicates a descriptor while it reads from it.
        const limit = globalThis.Deno ? 2 * MAX_OPEN : MAX_OPEN;
        assert(most > 0 && most <= limit, `${most} files were open`);
        assertEquals(
          [...new Set(digests.map(encodeHex))],
          [reference(DATA.subarray(0, BUFFER_SIZE))],
        );
      }),
  );

  it("leave the queue for descriptors when they abort", async () => {
    const order = [], stop = new AbortController();
    const enter = (name, count, signal) =>
      withDescriptors(count, signal, () => Promise.resolve(order.push(name)));
    let release;
    const holder = withDescriptors(
      MAX_OPEN - 1,
      undefined,
      () => new Promise((resolve) => release = resolve),
    );
    const aborted = enter("aborted", 2, stop.signal);
    const rest = [enter("all", MAX_OPEN), enter("one", 1)];
    stop.abort();
    await assertRejects(() => aborted, DOMException);
    assertEquals(order, []);
    release();
    await Promise.all([holder, ...rest]);
    assertEquals(order, ["all", "one"]);
  });

  for (
    const [title, hash] of Object.entries({ hashFile, pool: pool.hashFile })
  ) {
    itOnLinux(
      `are not held up by pipes that have no writer: ${title}`,
      () =>
        withFiles(["abc"], async ([file], folder) => {
          const pipes = makeFifos(folder, MAX_OPEN + 1);
          const waiting = Promise.all(pipes.map((pipe) => hash(sha1, pipe)));
          for (let i = 0; i < 3; i++) {
            assertEquals(encodeHex(await hash(sha1, file)), reference("abc"));
          }
          for (const pipe of pipes.toReversed()) await writeFifo(pipe, pipe);
          const expected = pipes.map((pipe) => reference(pipe));
          assertEquals((await waiting).map(encodeHex), expected);
        }),
    );
  }
});
