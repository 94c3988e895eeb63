import { assert, assertEquals, assertMatch } from "@std/assert";
import { afterAll, beforeAll, describe, it } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import {
  appendFileSync,
  mkdirSync,
  readFileSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { inChromium } from "../../_tools/chromium.ts";
import { serve } from "../../_tools/serve.ts";
import { ENGINES, runIn } from "../../bench/engines.ts";
import { hashOf, readExpected } from "../../demo/expected.js";
import { judge } from "../../demo/verdict.js";
import { inFolder } from "../helpers/folder.ts";
import { itWithShared, SHARED } from "../helpers/vectors.ts";

const digest = (name, text, encoding = "hex") =>
  createHash(name).update(text).digest(encoding);

/** The blank page of the one Chromium that the tests share. */
let firstPage;

/** Runs `use` on a page with a history, a cache and permissions of its own. */
async function onPage(path, use) {
  const page = await firstPage.context().browser().newPage();
  try {
    await page.goto(new URL(path, firstPage.url()).href);
    await use(page);
  } finally {
    await page.close();
  }
}

const onDemo = (use) => onPage("/demo/", use);

const file = (name, text) => ({
  name,
  mimeType: "text/plain",
  buffer: Buffer.from(text),
});
const rowOf = (page, name) =>
  page.locator("li", { has: page.getByRole("heading", { name, exact: true }) });
const PHONE = { width: 320, height: 640 };

/** A file of zeros that takes no room, and longer to hash than any test runs. */
function hugeFile(folder, name) {
  const path = join(folder, name);
  writeFileSync(path, "");
  truncateSync(path, 2 ** 37);
  return path;
}

const setOldTime = (path) => utimesSync(path, 1e9, 1e9);

/** Keeps the page's requests for `pattern` waiting, until the result is called. */
async function hold(page, pattern) {
  let release;
  const held = new Promise((resolve) => release = resolve);
  await page.route(pattern, (route) => held.then(() => route.continue()));
  return release;
}

/** Waits until each row that is named has its verdict. */
async function assertVerdicts(page, verdicts) {
  for (const [name, text] of Object.entries(verdicts)) {
    const verdict = rowOf(page, name).locator(".verdict");
    // If the wait fails, the assertion shows what is there.
    await verdict.getByText(text, { exact: true }).waitFor().catch(() => {});
    const check = text instanceof RegExp ? assertMatch : assertEquals;
    check(await verdict.textContent(), text);
  }
}

describe("the demo", () => {
  let quit, running;
  beforeAll(() =>
    new Promise((started, failed) => {
      running = inChromium({}, "/", (page) => {
        started(firstPage = page);
        return new Promise((resolve) => quit = resolve);
      });
      running.catch(failed);
    })
  );
  afterAll(() => (quit?.(), running));

  it("hashes typed text and compares it, by keyboard alone", () =>
    onDemo(async (page) => {
      const press = async (...keys) => {
        for (const key of keys) await page.keyboard.press(key);
      };
      await press("Tab", "Tab", "a", "b", "c", "Tab", "Tab", "Tab", "Space");
      await page.getByText(digest("md5", "abc")).waitFor();
      await page.getByText(digest("sha256", "abc")).waitFor();
      assertMatch(
        await page.textContent(".status"),
        /^3 B on the wasm/,
      );
      assert(page.workers().length > 0);

      await press("Shift+Tab", "Shift+Tab");
      await page.keyboard.type(digest("md5", "abc").toUpperCase());
      await page.getByText("Matches md5").waitFor();
      await press("Backspace");
      await page.getByText(/^Cannot read this: .*odd number/).waitFor();
      assertEquals(await page.getByText("No match").count(), 0);
      await press("0");
      await page.getByText("No match").waitFor();
      await page.fill(
        "#expected",
        `sha256-${digest("sha256", "abc", "base64")}`,
      );
      await page.getByText("Matches sha256").waitFor();

      await page.context().grantPermissions([
        "clipboard-read",
        "clipboard-write",
      ]);
      // Past the algorithms and their heading, the engine, and Remove.
      await press(...Array(16).fill("Tab"), "Enter");
      await page.getByRole("button", { name: "Copied sha256: Typed text" })
        .waitFor();
      assertEquals(
        await page.evaluate("navigator.clipboard.readText()"),
        digest("sha256", "abc"),
      );
      await press("Shift+Tab", "Enter");
      assertEquals(await page.locator("li").count(), 0);
      assertEquals(await page.evaluate("document.activeElement.id"), "text");
    }));

  it("shows names as text, fits a phone, and asks only for its own files", () =>
    onDemo(async (page) => {
      const requests = [];
      await page.fill("#expected", digest("sha256", "abc"));
      page.context().on("request", (request) => requests.push(request));
      await page.setViewportSize(PHONE);
      const name = `<img src=x>${"w".repeat(80)}.txt`;
      const buffer = Buffer.from("abc");
      await page.setInputFiles("#files", {
        name,
        mimeType: "text/plain",
        buffer,
      });
      await page.getByText(digest("sha256", "abc")).waitFor();
      assertEquals(await page.textContent("h2"), name);
      await page.getByText("Matches sha256").waitFor();
      const row = await page.locator("li").boundingBox();
      assert(row.y >= 0 && row.y + row.height <= PHONE.height, "Out of view");
      assert((await page.locator("h2").boundingBox()).width > 150);
      assertEquals(
        await page.evaluate("document.documentElement.scrollWidth"),
        320,
      );
      for (const request of requests) {
        assertEquals(request.method(), "GET");
        assertMatch(
          request.url(),
          /^http:\/\/127\.0\.0\.1:\d+\/dist\/[\w/]+\.js$/,
        );
      }
    }));

  it("takes a dropped file", () =>
    onDemo(async (page) => {
      await page.evaluate(() => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File(["dropped"], "a.txt"));
        document.dispatchEvent(new DragEvent("drop", { dataTransfer }));
      });
      await page.getByText(digest("sha256", "dropped")).waitFor();
    }));

  it("works out the algorithm, and finds each file's line", () =>
    onDemo(async (page) => {
      await page.setInputFiles("#files", [
        file("a", "abc"),
        file("b", "abd"),
        file("c", ""),
      ]);
      for (
        const [text, verdict] of [
          [digest("md5", "abc"), "Matches md5"],
          [`SHA256: ${digest("sha256", "abc")}`, "Matches sha256"],
          [digest("sha3-256", "abc"), "Matches sha3-256"],
          [`sm3:${digest("sm3", "abc")}`, "Matches sm3"],
        ]
      ) {
        await page.fill("#expected", text);
        await rowOf(page, "a").getByText(verdict).waitFor();
        await rowOf(page, "b").getByText("No match").waitFor();
      }
      const sha1 = digest("sha1", "abd");
      await page.fill("#expected", `${sha1}  a\n${sha1}  dist/b\n`);
      await rowOf(page, "a").getByText("No match").waitFor();
      await rowOf(page, "b").getByText("Matches sha1").waitFor();
      await rowOf(page, "b").getByText(sha1).waitFor();
      await rowOf(page, "c").getByText("no line has this name or digest")
        .waitFor();
    }));

  it("hashes a dropped folder, and refuses an empty one by name", () =>
    inFolder((folder) =>
      onDemo(async (page) => {
        mkdirSync(join(folder, "full/sub"), { recursive: true });
        mkdirSync(join(folder, "empty"));
        writeFileSync(join(folder, "full/sub/a"), "abc");
        const files = [join(folder, "full"), join(folder, "empty")];
        const data = { items: [], files, dragOperationsMask: 1 };
        const browser = await page.context().newCDPSession(page);
        for (const type of ["dragEnter", "dragOver", "drop"]) {
          await browser.send("Input.dispatchDragEvent", {
            type,
            x: 9,
            y: 9,
            data,
          });
        }
        await rowOf(page, "full/sub/a").getByText(digest("sha256", "abc"))
          .waitFor();
        await rowOf(page, "empty").getByText("This folder has no files")
          .waitFor();
      })
    ));

  it("finds a renamed file by its digest, and names the line", () =>
    onDemo(async (page) => {
      const inputs = {
        "app-1.2 (1).iso": "abc",
        "app-1.2 (2).iso": "damaged",
        "renamed": "abd",
        "notes.txt": "abc",
        "other": "other",
      };
      await page.setInputFiles(
        "#files",
        Object.entries(inputs).map((pair) => file(...pair)),
      );
      await page.fill("#text", "abd");
      // The page takes these for SHA-512 at first.
      const [abc, abd] = ["abc", "abd"].map((text) => digest("sha3-512", text));
      await page.fill("#expected", `${abc}  app-1.2.iso\n${abd}  notes.txt\n`);
      await assertVerdicts(page, {
        "app-1.2 (1).iso": "✓ Matches sha3-512 in the line for app-1.2.iso",
        "app-1.2 (2).iso": /^✗ No match in the line for app-1.2.iso/,
        "renamed": "✓ Matches sha3-512 in the line for notes.txt",
        "Typed text": "✓ Matches sha3-512 in the line for notes.txt",
        // A file with a line of its own never passes by another's.
        "notes.txt": "✗ No match: tried sha512, blake2b, sha3-512, keccak512",
        "other": "Not checked: no line has this name or digest",
      });
      // One right digest is not enough where the line's file has two.
      await page.fill(
        "#expected",
        `MD5 (a) = ${digest("md5", "abd")}
SHA256 (a) = ${digest("sha256", "other text")}`,
      );
      await assertVerdicts(page, { renamed: "✗ No match in the line for a" });
    }));

  it("says that a file has changed, however the browser reports it", () =>
    inFolder((folder) =>
      onDemo(async (page) => {
        const changes = {
          grown: ["abc", (path) => appendFileSync(path, "d")],
          // Chromium calls this a network error.
          filled: ["", (path) => appendFileSync(path, "d")],
          // Chromium goes by the time, and so reads too few bytes.
          cut: ["abc", (path) => (truncateSync(path, 1), setOldTime(path))],
        };
        const paths = Object.keys(changes).map((name) => join(folder, name));
        Object.values(changes).forEach(([text], i) => {
          writeFileSync(paths[i], text);
          setOldTime(paths[i]);
        });
        await page.setInputFiles("#files", paths);
        await page.locator("dd").nth(2).waitFor();
        Object.values(changes).forEach(([, change], i) => change(paths[i]));
        await page.getByLabel("md5", { exact: true }).check();
        for (const name in changes) {
          await rowOf(page, name).getByText("the file has changed").waitFor();
        }
        assertEquals(await page.locator("dd").count(), 0);
      })
    ));

  it("gives no verdict on a file that changed while it was read", () =>
    inFolder((folder) =>
      onDemo(async (page) => {
        const path = join(folder, "a");
        writeFileSync(path, "abc");
        await page.fill("#expected", digest("sha256", "abc"));
        // Changes the file after a worker has read it, as the page looks at it again.
        await page.exposeFunction("change", () => appendFileSync(path, "d"));
        await page.evaluate(`{
          const { slice } = File.prototype;
          File.prototype.slice = function (...range) {
            const part = slice.apply(this, range);
            const read = part.arrayBuffer.bind(part);
            part.arrayBuffer = () => change().then(read);
            return part;
          };
        }`);
        await page.setInputFiles("#files", path);
        await page.getByText("the file has changed").waitFor();
        await assertVerdicts(page, { a: "Not checked" });
      })
    ));

  it("uses what the browser fills in again after Back", () =>
    onDemo(async (page) => {
      await page.fill("#text", "abc");
      await page.fill("#expected", digest("md5", "abc"));
      await page.getByLabel("sha1", { exact: true }).check();
      await page.goto(new URL("/", page.url()).href);
      await page.goBack();
      await assertVerdicts(page, { "Typed text": "✓ Matches md5" });
      await page.getByText(digest("sha1", "abc")).waitFor();
    }));

  it("withdraws a verdict while the code for a new value loads", () =>
    onDemo(async (page) => {
      await page.fill("#text", "abc");
      await page.fill("#expected", digest("sha256", "abc"));
      await assertVerdicts(page, { "Typed text": "✓ Matches sha256" });
      const release = await hold(page, "**/extra/registry.js");
      await page.fill("#expected", `sm3:${digest("sm3", "other")}`);
      assertEquals(await page.textContent(".verdict"), "Checking…");
      release();
      await assertVerdicts(page, { "Typed text": "✗ No match" });

      await page.fill("#text", "");
      assertEquals(await page.locator("li").count(), 0);
    }));

  it("explains a second pass", () =>
    onDemo(async (page) => {
      await page.setInputFiles("#files", file("a", "abc"));
      await page.getByText(digest("sha256", "abc")).waitFor();
      // The pass waits for as long as its last check of the file does.
      await page.evaluate(
        "void (Blob.prototype.arrayBuffer = () => new Promise(() => {}))",
      );
      await page.fill("#expected", digest("sha3-256", "abc"));
      await page.getByText(/^Reading it again for blake3, sha3-256/).waitFor();
      await assertVerdicts(page, {
        a: "No match as sha256. The digest has no label, so trying other algorithms…",
      });
    }));

  it("shows the verdict and the digest on a phone's first screen", () =>
    onDemo(async (page) => {
      // What Safari leaves of a screen that is 390 by 844.
      const screen = { width: 390, height: 664 };
      await page.setViewportSize(screen);
      await page.reload();
      await page.fill("#expected", digest("sha256", "abc"));
      await page.fill("#text", "abc");
      await assertVerdicts(page, { "Typed text": "✓ Matches sha256" });
      const { y, height } = await page.locator("dd").boundingBox();
      assertEquals(await page.evaluate("scrollY"), 0);
      assert(y + height <= screen.height, `The digest ends at ${y + height}`);
    }));

  it("puts no button where Cancel was, and can try again", () =>
    inFolder((folder) =>
      onDemo(async (page) => {
        const button = (name) =>
          page.getByRole("button", { name: `${name}: huge`, exact: true });
        const focused = () =>
          page.evaluate(
            "document.activeElement.ariaLabel ?? document.activeElement.id",
          );
        await page.setInputFiles("#files", hugeFile(folder, "huge"));
        const { x, y, width, height } = await button("Cancel").boundingBox();
        const point = [x + width / 2, y + height / 2];
        await page.mouse.click(...point);
        await page.getByText("Cancelled").waitFor();
        assertEquals(
          await page.evaluate(
            `document.elementFromPoint(${point}).closest("button")`,
          ),
          null,
        );
        assertEquals(await focused(), "Try again: huge");
        await page.keyboard.press("Enter");
        await page.getByText(/B at .*\/s/).waitFor();
        assertEquals(await focused(), "Cancel: huge");
        await button("Remove").press("Enter");
        assertEquals(await focused(), "files");
      })
    ));

  it("hashes what was typed before its script came", () =>
    onPage("/", async (page) => {
      const release = await hold(page, "**/main.js");
      await page.goto(`${page.url()}demo/`, { waitUntil: "commit" });
      await page.fill("#text", "abc");
      await page.fill("#expected", digest("md5", "abc"));
      assertEquals(await page.locator("li").count(), 0);
      release();
      await page.getByText("Matches md5").waitFor();
    }));

  it("keeps the scroll position and the focus when a row is removed", () =>
    onDemo(async (page) => {
      await page.setViewportSize(PHONE);
      await page.setInputFiles(
        "#files",
        [..."abcdef"].map((name) => file(name, name)),
      );
      await page.locator("dd").nth(5).waitFor();
      await page.evaluate("scrollTo(0, 1e4)");
      const top = await page.evaluate("scrollY");
      for (const [removed, next] of ["ef", "fd"]) {
        await rowOf(page, removed).getByText("Remove").press("Enter");
        assertEquals(await rowOf(page, removed).count(), 0);
        assertEquals(await rowOf(page, next).locator(":focus").count(), 1);
        assertEquals(await page.evaluate("scrollY"), top);
      }
    }));

  it("keeps working while huge files take every worker, and cancels them", () =>
    inFolder((folder) =>
      onDemo(async (page) => {
        await page.addInitScript(() =>
          Object.defineProperty(navigator, "hardwareConcurrency", { value: 1 })
        );
        await page.reload();
        const [done, huge] = [rowOf(page, "done"), rowOf(page, "huge")];
        await page.setInputFiles("#files", file("done", "abc"));
        await done.getByText(digest("sha256", "abc")).waitFor();
        await page.setInputFiles("#files", hugeFile(folder, "huge"));
        await huge.getByText(/B at .*\/s/).waitFor();
        const share = await huge.locator("progress").evaluate((bar) =>
          bar.value
        );
        assert(share > 0 && share < 1);

        await page.fill("#text", "next");
        await page.getByText(digest("sha256", "next")).waitFor();
        await page.getByLabel("md5", { exact: true }).check();
        await done.getByText("Waiting").waitFor();
        assertEquals(await done.locator("dd").allTextContents(), [
          digest("sha256", "abc"),
        ]);

        await huge.getByText("Cancel").dblclick();
        await page.getByLabel("sha1", { exact: true }).check();
        await done.getByText(digest("sha1", "abc")).waitFor();
        assertEquals(await huge.locator(".status").textContent(), "Cancelled");
      })
    ));

  it("leaves the time spent waiting out of the rate", () =>
    inFolder((folder) =>
      onDemo(async (page) => {
        await page.addInitScript(() =>
          Object.defineProperty(navigator, "hardwareConcurrency", { value: 1 })
        );
        await page.reload();
        await page.setInputFiles(
          "#files",
          ["a", "b"].map((name) => hugeFile(folder, name)),
        );
        await rowOf(page, "b").getByText("Waiting").waitFor();
        // Were these 30 years counted, the rate would be a few bytes a second.
        await page.evaluate(() => {
          const now = performance.now.bind(performance);
          performance.now = () => now() + 1e12;
        });
        await rowOf(page, "a").getByText("Cancel").click();
        await rowOf(page, "b").getByText(/at [\d.]+ [kMG]B\/s/).waitFor();
      })
    ));
});

describe("the demo's verdict", () => {
  /** Goes through the page's passes, without a browser. Typed text has no `name`. */
  async function verdictOn(content, text, name) {
    const pasted = await readExpected(text, () => {});
    const digests = new Map();
    while (true) {
      const verdict = judge(pasted, { name, size: content.length, digests });
      if (!verdict.needed) return verdict;
      for (const each of verdict.needed) {
        digests.set(each, hashOf(each).hash(content));
      }
    }
  }

  it("depends on the file's name where the reader's does", async () => {
    const sfv = "a 00000000\n#1 hit.mp3 352441C2\n";
    assertEquals(
      (await verdictOn("abc", sfv, "#1 hit.mp3")).text,
      "✓ Matches crc32 (a checksum, which can be forged)",
    );
    assertEquals((await verdictOn("abd", sfv, "#1 hit.mp3")).kind, "mismatch");
  });

  it("does not pass a renamed file by the first of a line's digests", async () => {
    const line = `${digest("md5", "abc")}  ${digest("sha256", "abd")}  a.iso`;
    assertMatch(
      (await verdictOn("abc", line, "download")).text,
      /^✗ No match in the line for a\.iso/,
    );
  });

  itWithShared("follows verify() on each of the expected values", async () => {
    const { refused, match } = JSON.parse(
      readFileSync(new URL("expected-values.json", SHARED), "utf8"),
    );
    for (const { what, expected, options } of refused) {
      const name = options?.name ?? "download";
      const { kind, text } = await verdictOn("abc", expected, name);
      // The right digest under another name is a match only with that name shown.
      const isRenamed = / in the line for (lib-2\.0\.js|other\.zip)$/.test(
        text,
      );
      assert(kind !== "match" || isRenamed, `${what}: ${text}`);
    }
    for (const { what, expected, options } of match) {
      // The page has no way to insist on an algorithm.
      if (options?.algorithms) continue;
      const kindOf = async (content) =>
        (await verdictOn(content, expected, options?.name)).kind;
      assertEquals(await kindOf("abc"), "match", what);
      assertEquals(await kindOf("abd"), "mismatch", what);
    }
  });
});

describe("the demo in other browsers", () => {
  const abc = digest("sha256", "abc");
  const long = "x".repeat(3e6);
  const job = {
    files: { "a.iso": "abc", "a (1).iso": "abc", "b.iso": "", "long": long },
    expected: `${abc}  a.iso\n${abc}  b.iso\n${digest("sha256", long)}  long`,
  };

  for (const browser of [ENGINES.firefox, ENGINES.webkit]) {
    it(`checks files against a list, in workers: ${browser.title}`, async () => {
      const driver = readFileSync("_test/platform/demo_driver.js", "utf8");
      const server = await serve({
        files: {
          "/demo/index.html": readFileSync("demo/index.html", "utf8")
            .replace("<script", '<script src="/driver.js"></script><script'),
          "/driver.js": `${driver}\ndrive(${JSON.stringify(job)});`,
        },
        // These let the page of `runIn` hold the demo in a frame.
        headers: {
          "cross-origin-embedder-policy": "require-corp",
          "cross-origin-resource-policy": "cross-origin",
        },
      });
      const frame = `onmessage = ({ data }) => say(JSON.stringify(data));
        document.documentElement.appendChild(document.createElement("iframe"))
          .src = "${server.origin}/demo/";`;
      let report;
      await runIn(browser, frame, (line) => report = JSON.parse(line))
        .finally(server.close);
      assertEquals(report.error, undefined);
      assert(report.workerReplies > 0);
      assertEquals(report.rows.map(([name]) => name), Object.keys(job.files));
      assertEquals(
        report.rows.map(([, , hex]) => hex),
        Object.values(job.files).map((text) => digest("sha256", text)),
      );
      assertEquals(report.rows.map(([, verdict]) => verdict.split(":")[0]), [
        "✓ Matches sha256",
        "✓ Matches sha256 in the line for a.iso",
        "✗ No match",
        "✓ Matches sha256",
      ]);
    });
  }
});

describe("the demo's server", () => {
  it("leads from / to the demo, and takes another port if its own is busy", async () => {
    const first = await serve({});
    const second = await serve({ port: +new URL(first.origin).port });
    try {
      assert(second.origin !== first.origin);
      const response = await fetch(second.origin);
      assertEquals([response.status, response.url], [
        200,
        `${second.origin}/demo/`,
      ]);
    } finally {
      first.close();
      second.close();
    }
  });
});
