import { assert, assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import {
  appendFileSync,
  mkdirSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { inChromium } from "../../_tools/chromium.ts";
import { serve } from "../../_tools/serve.ts";
import { inFolder } from "../helpers/folder.ts";

const digest = (name, text, encoding = "hex") =>
  createHash(name).update(text).digest(encoding);
const onDemo = (use) => inChromium({}, "/demo/", use);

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

describe("the demo", () => {
  it("hashes typed text and compares it, by keyboard alone", () =>
    onDemo(async (page) => {
      const press = async (...keys) => {
        for (const key of keys) await page.keyboard.press(key);
      };
      await press("Tab", "Tab", "a", "b", "c", "Tab", "Space");
      await page.getByText(digest("md5", "abc")).waitFor();
      await page.getByText(digest("sha256", "abc")).waitFor();
      assertMatch(
        await page.textContent(".status"),
        /^3 B on the wasm/,
      );
      assert(page.workers().length > 0);

      await press(...Array(12).fill("Tab"));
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
      await press("Tab", "Tab", "Tab", "Enter");
      await page.getByRole("button", { name: "Copied sha256" }).waitFor();
      assertEquals(
        await page.evaluate("navigator.clipboard.readText()"),
        digest("sha256", "abc"),
      );
      await press("Shift+Tab", "Enter");
      assertEquals(await page.locator("li").count(), 0);
      assertEquals(await page.evaluate("document.activeElement.id"), "results");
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
      await rowOf(page, "c").getByText("no line for this file").waitFor();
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

  it("says that a file has changed", () =>
    inFolder((folder) =>
      onDemo(async (page) => {
        const path = join(folder, "a");
        writeFileSync(path, "abc");
        await page.setInputFiles("#files", path);
        await page.getByText(digest("sha256", "abc")).waitFor();
        appendFileSync(path, "d");
        await page.getByLabel("md5").check();
        await page.getByText("the file has changed").waitFor();
        assertEquals(await page.locator("dd").count(), 0);
      })
    ));

  it("hashes what was typed before its script came", () =>
    inChromium({}, "/", async (page) => {
      let release;
      const held = new Promise((resolve) => release = resolve);
      await page.route(
        "**/main.js",
        (route) => held.then(() => route.continue()),
      );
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
