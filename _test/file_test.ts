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
import { commandFor } from "./helpers/child.ts";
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

/** Runs `test` on a new FIFO, while `script` runs with its path as `$0`. */
function withFifo(script, test) {
  return inFolder(async (folder) => {
    const pipe = join(folder, "pipe");
    execFileSync("mkfifo", [pipe]);
    const exited = once(spawn("sh", ["-c", script, pipe]), "close");
    await test(pipe);
    await exited;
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
        withFifo('printf abc > "$0"', async (pipe) => {
          const version = fs.readFileSync("/proc/version");
          assert(version.length > 0);
          assertEquals(await hexOf("/proc/version"), reference(version));
          const zeros = reference(new Uint8Array(5));
          assertEquals(await hexOf("/dev/zero", { end: 5 }), zeros);
          assertEquals(await hexOf(pipe), reference("abc"));
        }),
    );

    itOnLinux("judges a range by the bytes that are there", async () => {
      const version = fs.readFileSync("/proc/version");
      for (const [start, end] of [[0, 5], [5], [2, 9], [version.length]]) {
        const expected = reference(version.subarray(start, end));
        assertEquals(await hexOf("/proc/version", { start, end }), expected);
      }
      for (const path of ["/dev/null", "/proc/version"]) {
        const far = 1e5;
        for (
          const [start, end] of [[far], [0, far], [far, far], [far, 2 * far]]
        ) {
          const job = () => hexOf(path, { start, end });
          await assertRejects(job, RangeError, "the range needs");
        }
      }
    });

    itOnLinux("reads a FIFO whose writer is late and pauses", async () => {
      const slowly = 'sleep .03; (printf abc; sleep .03; printf def) > "$0"';
      for (const signal of [undefined, new AbortController().signal]) {
        for (const [start, end] of [[], [4], [1, 5]]) {
          await withFifo(slowly, async (pipe) => {
            const expected = reference("abcdef".slice(start, end));
            assertEquals(await hexOf(pipe, { start, end, signal }), expected);
          });
        }
        await withFifo(
          'printf abc > "$0"',
          (pipe) =>
            assertRejects(() => hexOf(pipe, { start: 4, signal }), RangeError),
        );
        // Deno can only poll, and so may miss a writer that writes nothing.
        if (signal && globalThis.Deno) continue;
        await withFifo(
          ': > "$0"',
          async (pipe) =>
            assertEquals(await hexOf(pipe, { signal }), reference("")),
        );
      }
    });
  });
}

describe("a FIFO that stays silent", () => {
  itOnLinux(
    "can be aborted, and the process can then end",
    () =>
      inFolder((folder) => {
        const [lonely, silent] = ["lonely", "silent"].map((n) =>
          join(folder, n)
        );
        execFileSync("mkfifo", [lonely, silent]);
        const writer = fs.openSync(silent, "r+");
        const script = new URL("./stream/abort_fifo.ts", import.meta.url);
        const [program, args] = commandFor(script, [lonely, silent]);
        const options = { encoding: "utf8", timeout: 60_000 };
        const output = execFileSync(program, args, options);
        fs.closeSync(writer);
        assertEquals(output, "stopped\n".repeat(8) + "closed\n");
      }),
  );
});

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
