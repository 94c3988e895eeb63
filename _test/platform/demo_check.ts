import { assert, assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inChromium } from "../../_tools/chromium.ts";
import { inFolder } from "../helpers/folder.ts";

const digest = (name, text, encoding = "hex") =>
  createHash(name).update(text).digest(encoding);
const onDemo = (use) => inChromium({}, "/demo/", use);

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
      await page.getByText("No match").waitFor();
      await page.fill(
        "#expected",
        `sha256-${digest("sha256", "abc", "base64")}`,
      );
      await page.getByText("Matches sha256").waitFor();
    }));

  it("shows names as text, fits a phone, and asks only for its own files", () =>
    onDemo(async (page) => {
      const requests = [];
      page.context().on("request", (request) => requests.push(request));
      await page.setViewportSize({ width: 320, height: 640 });
      const name = `<img src=x>${"w".repeat(80)}.txt`;
      const buffer = Buffer.from("abc");
      await page.setInputFiles("#files", {
        name,
        mimeType: "text/plain",
        buffer,
      });
      await page.getByText(digest("sha256", "abc")).waitFor();
      assertEquals(await page.textContent("h2"), name);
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

  it("shows progress on a large file, and cancels it", () =>
    inFolder((folder) =>
      onDemo(async (page) => {
        const path = join(folder, "large.bin");
        writeFileSync(path, "");
        truncateSync(path, 2 ** 34);
        await page.setInputFiles("#files", path);
        await page.getByText(/MB at .*\/s/).waitFor();
        const done = await page.locator("progress").evaluate((bar) =>
          bar.value
        );
        assert(done > 0 && done < 1);
        await page.getByRole("button", { name: "Cancel" }).click();
        await page.fill("#text", "next");
        await page.getByText(digest("sha256", "next")).waitFor();
        assertEquals(
          await page.locator(".status").last().textContent(),
          "Cancelled",
        );
        assertEquals(await page.locator("dd").count(), 1);
      })
    ));
});
