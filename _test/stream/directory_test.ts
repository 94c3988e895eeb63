// The digests in golden/folders.json are those of GNU coreutils 9.1:
//
//   find . -xtype f -printf '%P\0' | LC_ALL=C sort -z | xargs -0r sha256sum -- | sha256sum
//
// For "not escaped", the lines came from `sha256sum -z`, with LF put for NUL.
// Go 1.26's `dirhash.HashDir(folder, "", dirhash.Hash1)` agrees on every SHA-256.

import { assert, assertEquals, assertRejects } from "@std/assert";
import { encodeHex } from "@std/encoding";
import { describe, it } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import { execFileSync } from "node:child_process";
import { createHash, createHmac } from "node:crypto";
import * as fs from "node:fs";
import { dirname } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { hashDirectory } from "../../file.ts";
import { hmac, md5, sha256 } from "../../mod.ts";
import { inFolder } from "../helpers/folder.ts";

const GOLDEN = JSON.parse(
  fs.readFileSync(new URL("../golden/folders.json", import.meta.url), "utf8"),
);
const itOnLinux = process.platform === "linux" ? it : it.skip;
const hexOf = async (...args) => encodeHex(await hashDirectory(...args));

/** Runs `test` on a folder of `entries`. A name that ends with `/` is a folder. */
function withTree({ entries, links = {} }, test) {
  return inFolder((folder) => {
    for (const [name, text] of Object.entries(entries)) {
      const path = `${folder}/${name}`;
      fs.mkdirSync(name.endsWith("/") ? path : dirname(path), {
        recursive: true,
      });
      if (!name.endsWith("/")) fs.writeFileSync(path, text);
    }
    for (const name in links) fs.symlinkSync(links[name], `${folder}/${name}`);
    return test(folder);
  });
}

/** Runs `test` on a folder that a shell script fills: Deno cannot make every name. */
function withScript(script, test) {
  return inFolder(async (folder) => {
    execFileSync("sh", ["-ec", script], { cwd: folder });
    try {
      await test(folder);
    } finally {
      execFileSync("sh", ["-ec", "rm -r ./*"], { cwd: folder });
    }
  });
}

describe("hashDirectory()", () => {
  const ONE_FILE = GOLDEN["one file"];

  for (const [title, tree] of Object.entries(GOLDEN)) {
    const check = async (folder) => {
      assertEquals(await hexOf(sha256, folder), tree.sha256);
      assertEquals(await hexOf(md5, folder), tree.md5);
    };
    itOnLinux(`keeps the digests of version 1: ${title}`, () => {
      if (!tree.script) return withTree(tree, check);
      // Deno hides the bytes of these names.
      const refuses = (folder) => assertRejects(() => hexOf(md5, folder));
      return withScript(tree.script, globalThis.Deno ? refuses : check);
    });
  }

  itOnLinux("never takes a name that is not UTF-8 for its neighbor", () => {
    const script = `printf 1 > \ufffd; printf 2 > "$(printf '\\377')"`;
    return withScript(script, async (folder) => {
      if (globalThis.Deno) {
        return await assertRejects(() => hexOf(md5, folder), Error, "UTF-8");
      }
      const hex = (data) => createHash("md5").update(data).digest("hex");
      const lines = `${hex("1")}  \xef\xbf\xbd\n${hex("2")}  \xff\n`;
      assertEquals(await hexOf(md5, folder), hex(Buffer.from(lines, "latin1")));
    });
  });

  it("takes the folder however it is written", () =>
    withTree(
      { entries: { "d/a": "abc" }, links: { link: "d" } },
      async (root) => {
        const paths = ["d", "d/", "d/.", "link"].map((end) => `${root}/${end}`);
        for (const path of [...paths, pathToFileURL(paths[0])]) {
          assertEquals(await hexOf(sha256, path), ONE_FILE.sha256);
        }
      },
    ));

  it("hashes large files and long lists, with a key too, and counts the bytes", () => {
    const entries = { big: "x".repeat(300_000) };
    for (let i = 0; i < 300; i++) entries[`file ${i}`] = `${i}`;
    return withTree({ entries }, async (folder) => {
      const tag = (text) => createHmac("md5", "k").update(text).digest("hex");
      const lines = Object.keys(entries).sort()
        .map((name) => `${tag(entries[name])}  ${name}\n`);
      let last;
      const onProgress = (progress) => last = progress;
      assertEquals(
        await hexOf(hmac.keyed(md5, "k"), folder, { onProgress }),
        tag(lines.join("")),
      );
      const bytes = Object.values(entries).join("").length;
      assertEquals(last, { bytes, totalBytes: bytes });
    });
  });

  itOnLinux(
    "names what it cannot count, unless it is filtered out",
    async () => {
      for (
        const [command, name, asked, cause] of [
          ["ln -s . x", "x", "x/", "link to a folder"],
          ["ln -s absent x", "x", "x", "ENOENT"],
          ["ln -s x x", "x", "x", "ELOOP"],
          ["mkfifo x", "x", "x", "not a regular file"],
          ["ln -s /dev/null x", "x", "x", "not a regular file"],
          [": > 'x\ny'", "x\ny", "x\ny", "line feed"],
          ["mkdir 'x\ny'; : > 'x\ny/z'", "x\ny", "x\ny/", "line feed"],
        ]
      ) {
        await withScript(`printf abc > a; ${command}`, async (folder) => {
          const job = () => hexOf(sha256, folder);
          const error = await assertRejects(job, Error, cause);
          assertEquals(error.path, `${folder}/${name}`);
          const filter = (path) => path !== asked;
          assertEquals(
            await hexOf(sha256, folder, { filter }),
            ONE_FILE.sha256,
          );
        });
      }
    },
  );

  it("asks its filter once for each path, and not under a refused folder", () => {
    const entries = { "a": "abc", "b/c": "", "b/d/": "", "skip/x": "" };
    return withTree({ entries }, async (folder) => {
      const asked = [];
      const filter = (path) => {
        asked.push(path);
        return path !== "skip/" && path !== "b/c";
      };
      assertEquals(await hexOf(sha256, folder, { filter }), ONE_FILE.sha256);
      assertEquals(asked, ["a", "b/", "b/c", "b/d/", "skip/"]);
    });
  });

  it("rejects when a file or folder is missing, or vanishes", async () => {
    const entries = { a: "", "b/c": "", z: "" };
    for (const name of ["a", "b"]) {
      await withTree({ entries }, async (folder) => {
        const gone = `${folder}/${name}`;
        const filter = () => {
          fs.rmSync(gone, { recursive: true, force: true });
          return true;
        };
        for (const args of [[folder, { filter }], [gone]]) {
          const error = await assertRejects(() => hexOf(md5, ...args));
          assertEquals([error.code, error.path], ["ENOENT", gone]);
        }
        const error = await assertRejects(() => hexOf(md5, `${folder}/z`));
        assertEquals(error.code, "ENOTDIR");
      });
    }
    assertEquals((await assertRejects(() => hexOf(md5, ""))).code, "ENOENT");
  });

  it("stops for a signal, or for a filter that throws", () =>
    withTree(ONE_FILE, async (folder) => {
      const stop = new AbortController(), reason = new Error("stopped");
      const aborts = () => (stop.abort(reason), true);
      const throws = () => {
        throw reason;
      };
      for (
        const options of [{ filter: aborts, signal: stop.signal }, {
          filter: throws,
        }]
      ) {
        const error = await assertRejects(() => hexOf(md5, folder, options));
        assert(error === reason);
      }
    }));

  it("names bad arguments", () =>
    withTree(ONE_FILE, async (folder) => {
      for (
        const [args, part] of [
          [[[md5], folder], "hash directory"],
          [[md5, [folder]], "the path is Array"],
          [[md5, folder, { filter: "*.ts" }], '"filter" is String'],
          [[md5, folder, { filter: () => Promise.resolve(true) }], "Promise"],
          [[md5, folder, { filter: () => {} }], 'Undefined for "a"'],
          [[md5, folder, { exclude: [] }], "exclude"],
          [[md5, folder, {}, "hex"], "nothing follows"],
        ]
      ) await assertRejects(() => hashDirectory(...args), TypeError, part);
    }));
});
