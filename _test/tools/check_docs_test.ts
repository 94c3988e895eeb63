import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { commandFor } from "../helpers/child.ts";
import { inFolder } from "../helpers/folder.ts";

const TOOL = new URL("../../_tools/check_docs.ts", import.meta.url);

const GOOD = `/** A module.
 * @module */

/**
 * Doubles.
 * @param x A number.
 * @returns Twice that.
 * @throws {TypeError} If it is not one.
 * @example Two
 * \`\`\`ts
 * twice(1);
 * \`\`\`
 */
export function twice(x: number): number;
export function twice(x: number, extra?: unknown): number { return 2 * x; }

/** A hash for tests of this very tool. It is broken. */
export const toy: object = { digestSize: 1 };

/** A hash. */
export interface Hash {
  /** Takes input, and never throws.
   * @param data Input. */
  update(data: string): void;
}
`;

/** Runs the tool on a module. Gives its exit code and what it found. */
function check(source) {
  return inFolder((folder) => {
    const file = join(folder, "mod.ts");
    writeFileSync(file, source);
    const { status, stderr } = spawnSync(...commandFor(TOOL, [file]));
    return [status, ...`${stderr}`.match(/(?<=mod\.ts:\d+ ).*/g) ?? []];
  });
}

// It runs `deno doc`.
const itOnDeno = process.versions.deno ? it : it.skip;

describe("check_docs.ts", () => {
  itOnDeno("passes a module that is documented", async () => {
    assertEquals(await check(GOOD), [0]);
  });

  itOnDeno("names each thing that is missing", async () => {
    const source = GOOD.replace(/@(returns|throws|example)/g, "@see")
      .replace("@param x", "@param y").replace("@param data", "")
      .replace(/A hash for.*broken/, "Toy") +
      "/** Nothing. */\nexport const f: () => void = () => {};\n" +
      "export type Bare = 1;";
    assertEquals(await check(source), [
      1,
      "twice has no @example with a title and ```ts code",
      "twice has no @param x",
      "twice has @param y, and no such parameter",
      "twice has no @returns",
      'twice has no @throws {Type}, and does not say that it "never throws"',
      "toy does not say what it is for",
      'toy does not say "sound", "weak", "flawed", "broken" or "not cryptographic"',
      "Hash.update has no @param data",
      "f has no @example with a title and ```ts code",
      "f is a constant that holds a function",
      "Bare has no summary",
    ]);
  });
});
