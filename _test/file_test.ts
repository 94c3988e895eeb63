import { assert, assertEquals, assertRejects } from "@std/assert";
import { encodeHex } from "@std/encoding";
import { describe, it } from "@std/testing/bdd";
import { execFileSync, spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import * as fs from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { hasherOf } from "../_core/hash.ts";
import { digestFile } from "../_stream/file.ts";
import { hashFile } from "../file.ts";
import { md5, sha256 } from "../mod.ts";
import { inFolder } from "./helpers/folder.ts";
import { seeded } from "./helpers/random.ts";

const reference = (data, name = "md5") =>
  createHash(name).update(data).digest("hex");
const DATA = seeded(5).bytes(3 * 2 ** 20 + 5);
const itOnLinux = fs.existsSync("/proc/self/fd") ? it : it.skip;

const WAYS = {
  "hashFile()": (path, options?) => hashFile(md5, path, options),
  "hashFile() with blocking reads": async (path, options = {}) =>
    (await digestFile([hasherOf(md5)], path, { ...options, mayBlock: true }))[
      0
    ],
};

function withFile(data, test) {
  return inFolder((folder) => {
    fs.writeFileSync(join(folder, "é a"), data);
    return test(join(folder, "é a"), folder);
  });
}

for (const [title, digestOf] of Object.entries(WAYS)) {
  const hexOf = async (...args) => encodeHex(await digestOf(...args));

  describe(title, () => {
    it("hashes files around the size of its buffers, all at once", () =>
      Promise.all(
        [0, 1, 2 ** 14, 2 ** 17, 2 ** 20, 2 ** 20 + 1, DATA.length].map((n) =>
          withFile(DATA.subarray(0, n), async (path) => {
            let last;
            const hex = await hexOf(path, { onProgress: (p) => last = p });
            assertEquals(hex, reference(DATA.subarray(0, n)));
            assertEquals(last, { bytes: n, totalBytes: n });
            assertEquals(await hexOf(pathToFileURL(path)), hex);
          })
        ),
      ).then(() => {}));

    it("hashes a range, and refuses one that is not all there", () =>
      withFile(DATA, async (path) => {
        const size = DATA.length;
        for (
          const [start, end] of [[0, 0], [7, 7], [0, 9], [5], [size], [
            9,
            size - 1,
          ], [undefined, size]]
        ) {
          const expected = reference(DATA.subarray(start, end));
          assertEquals(await hexOf(path, { start, end }), expected);
        }
        for (const range of [{ start: size + 1 }, { end: size + 1 }]) {
          await assertRejects(() => hexOf(path, range), RangeError, `${size}`);
        }
      }));

    it("rejects a file that is cut short in mid-read", async () => {
      for (const end of [undefined, DATA.length]) {
        await withFile(DATA, (path) => {
          const onProgress = () => fs.truncateSync(path, 10);
          const job = () => hexOf(path, { end, onProgress });
          return assertRejects(job, Error, "Cannot hash file");
        });
      }
    });

    it("keeps the code of the file system's errors", () =>
      inFolder(async (folder) => {
        const codeOf = async (path) =>
          (await assertRejects(() => hexOf(path))).code;
        assertEquals(await codeOf(join(folder, "missing")), "ENOENT");
        assertEquals(await codeOf(folder), "EISDIR");
      }));

    itOnLinux(
      "follows a link before it follows `..`",
      () =>
        inFolder(async (folder) => {
          fs.mkdirSync(`${folder}/far/away`, { recursive: true });
          fs.symlinkSync(`${folder}/far/away`, `${folder}/link`);
          fs.writeFileSync(`${folder}/a`, "near");
          fs.writeFileSync(`${folder}/far/a`, "far");
          assertEquals(await hexOf(`${folder}/link/../a`), reference("far"));
          assertEquals(
            await hexOf(`${folder}/link/../../a`),
            reference("near"),
          );
        }),
    );

    itOnLinux(
      "closes the file on success, failure and abort",
      () =>
        withFile(DATA, async (path, folder) => {
          const openHere = () =>
            fs.readdirSync("/proc/self/fd").filter((fd) => {
              try {
                return fs.readlinkSync(`/proc/self/fd/${fd}`).startsWith(
                  folder,
                );
              } catch {
                return false;
              }
            }).length;
          const stop = new AbortController();
          let during;
          const onProgress = () => (during = openHere(), stop.abort());
          await hexOf(path);
          await assertRejects(() => hexOf(folder));
          await assertRejects(() => hexOf(path, { start: 1e9 }));
          const job = () => hexOf(path, { signal: stop.signal, onProgress });
          await assertRejects(job, DOMException);
          await assertRejects(job, DOMException);
          assert(during > 0);
          assertEquals(openHere(), 0);
        }),
    );

    itOnLinux(
      "reads a pipe, a device, and a file that hides its size",
      () =>
        inFolder(async (folder) => {
          const version = fs.readFileSync("/proc/version");
          assert(version.length > 0);
          assertEquals(await hexOf("/proc/version"), reference(version));
          const zeros = reference(new Uint8Array(5));
          assertEquals(await hexOf("/dev/zero", { end: 5 }), zeros);
          const pipe = join(folder, "pipe");
          execFileSync("mkfifo", [pipe]);
          const writer = spawn("sh", ["-c", 'printf abc > "$0"', pipe]);
          const exited = once(writer, "close");
          assertEquals(await hexOf(pipe), reference("abc"));
          await exited;
        }),
    );
  });
}

describe("hashFile() arguments", () => {
  it("may list several hashes", () =>
    withFile(DATA, async (path) => {
      assertEquals((await hashFile([sha256, md5], path)).map(encodeHex), [
        reference(DATA, "sha256"),
        reference(DATA),
      ]);
    }));

  it("are named when they are bad", async () => {
    for (
      const [args, type, part] of [
        [[new Blob([])], TypeError, "hashStream()"],
        [[0], TypeError, "Number"],
        [["a", { start: -1 }], RangeError, "start"],
        [["a", { start: 2, end: 1 }], RangeError, "end"],
        [["a", { end: "1" }], TypeError, "end"],
        [["a", { encoding: "hex" }], TypeError, "encoding"],
      ]
    ) await assertRejects(() => hashFile(md5, ...args), type, part);
  });
});
