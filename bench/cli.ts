// Times the xhash command against coreutils, start-up included.
//
//   deno run -A bench/cli.ts [PATTERN] [COMMAND...]
//
// PATTERN picks rows by name. COMMAND starts xhash: by default cli.ts on the
// runtime of this script. For Node, give `dist/cli.js` after a build.

import * as fs from "node:fs";
import { join } from "node:path";
import {
  execute,
  folder,
  largeFile,
  MEBIBYTE,
  medians,
  printRows,
  xhash,
} from "./processes.ts";

/** Makes files of 1 to 4,096 bytes in a folder that is named by their count. */
function smallFiles(count: number): string[] {
  const names = Array.from({ length: count }, (_, i) => `${count}/${i}`);
  if (fs.mkdirSync(join(folder, `${count}`), { recursive: true })) {
    names.forEach((name, i) =>
      fs.writeFileSync(
        join(folder, name),
        MEBIBYTE.subarray(i, i + 1 + i * 7919 % 4096),
      )
    );
  }
  return names;
}

async function against(
  args: string[],
  peer = "sha256sum",
  ourOptions: string[] = [],
): Promise<Record<string, string>> {
  const [ours, theirs] = await medians(
    [[...xhash, ...ourOptions], [peer]].map((command) => () =>
      execute([...command, ...args])
    ),
  );
  return {
    "ms": ours.toFixed(0),
    [`speed against ${peer}`]: (theirs / ours).toFixed(2),
  };
}

async function growth(
  argsOf: (count: number) => string[],
): Promise<Record<string, string>> {
  const [few, many] = await medians(
    [10000, 100000].map(argsOf).map((args) => () =>
      void execute([...xhash, ...args])
    ),
  );
  return { "time for 100,000 over 10,000": (many / few).toFixed(1) };
}

/** Writes a list of `lines` lines about 10,000 files. */
function list(lines: number): string {
  const out = execute(["sha256sum", ...smallFiles(10000)]);
  fs.writeFileSync(join(folder, `${lines}.sha256`), out.repeat(lines / 10000));
  return `${lines}.sha256`;
}

await printRows({
  "start-up": () => against(smallFiles(1)),
  "1 GiB file": () => against([largeFile("large", 1024)]),
  "8 files of 64 MiB": () =>
    against([..."abcdefgh"].map((name) => largeFile(name, 64))),
  "MD5 of 24 files of 32 MiB, one thread": () =>
    against(
      Array.from({ length: 24 }, (_, i) => largeFile(`part-${i}`, 32)),
      "md5sum",
      ["-a", "md5", "--threads=1"],
    ),
  "10,000 small files": () => against(smallFiles(10000)),
  "check 10,000 small files": () => against(["-c", list(10000)]),
  "growth with files": () =>
    growth((count) => smallFiles(count) && ["-r", `${count}`]),
  "growth with lines": () => growth((count) => ["-c", list(count)]),
});
