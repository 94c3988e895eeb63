import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Runs `test` with the path of an empty folder, which is removed afterwards. */
export async function inFolder(test) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "xhash-")));
  try {
    return await test(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
