// Times the hashing of many small files, as our speed over that of a plain loop
// or of sha256sum. The files are in the system's cache.
//
//   deno run -A bench/files.ts [PATTERN] [COMMAND...]
//
// PATTERN and COMMAND are as in cli.ts. The rows of memory each need a process
// of their own, so name one: "memory of hashFiles, 200,000".

import { Buffer } from "node:buffer";
import * as crypto from "node:crypto";
import * as fs from "node:fs";
import { readFile } from "node:fs/promises";
import process from "node:process";
import { hashDirectory, hashFile, hashFiles, hashFileSync } from "../file.ts";
import { createPool } from "../pool.ts";
import { sha256 } from "../sha256.ts";
import {
  execute,
  folder,
  MEBIBYTE,
  medians,
  printRows,
  xhash,
} from "./processes.ts";

const COUNT = 20_000, LARGEST = 16 << 10;
/** Enough for five rounds of every row. Fewer leave the median to chance. */
const TIME_LIMIT_MS = 8000;

type Figures = Record<string, string>;
/** The peers give hex, which the runtimes make faster than a `Buffer`. */
type Digest = Uint8Array | string;
type Work = () => Digest[] | Promise<Digest[]>;

/** Makes files of up to `largest` bytes, 100 in a folder, and returns their names. */
function makeTree(count = COUNT, largest = LARGEST): string[] {
  const isNew = !fs.existsSync(`${folder}/tree`);
  const names = Array.from({ length: count }, (_, i) => {
    const name = `tree/module-${Math.floor(i / 100)}/file-${i}.js`;
    if (!isNew) return name;
    if (i % 100 === 0) {
      fs.mkdirSync(`${folder}/tree/module-${i / 100}`, { recursive: true });
    }
    const contents = MEBIBYTE.subarray(i, i + 1 + i * 7919 % largest);
    fs.writeFileSync(`${folder}/${name}`, contents);
    return name;
  });
  // Otherwise the system would be writing them during the measurement.
  if (isNew) execute(["sync", "-f", "."]);
  return names;
}

const pathsOf = (names: string[]) => names.map((name) => `${folder}/${name}`);
const nativeDigest = (data: Uint8Array | string) => crypto.hash("sha256", data);
const toHex = (digest: Digest) =>
  typeof digest === "string" ? digest : Buffer.from(digest).toString("hex");

/** Returns the speed of each of ours over the peer's. All must agree. */
async function against(
  peerName: string,
  peer: Work,
  ours: Record<string, Work>,
): Promise<Figures> {
  const [peerTime, ...times] = await medians(
    [peer, ...Object.values(ours)].map((work) => async () => {
      const digests = await work();
      // The digests are compared as text, after the clock has stopped.
      return { toString: () => digests.map(toHex).join() };
    }),
    TIME_LIMIT_MS,
  );
  return Object.fromEntries(
    Object.keys(ours).map((name, i) => [
      `${name} against ${peerName}`,
      (peerTime / times[i]).toFixed(2),
    ]),
  );
}

/** A folder's digest as a user would write it, for names in ASCII. */
function plainDirectory(root: string): string {
  const namesIn = (prefix: string): string[] =>
    fs.readdirSync(`${root}/${prefix}`, { withFileTypes: true }).flatMap((e) =>
      e.isDirectory() ? namesIn(`${prefix}${e.name}/`) : prefix + e.name
    );
  const lines = namesIn("").sort().map((name) =>
    `${nativeDigest(fs.readFileSync(`${root}/${name}`))}  ${name}\n`
  );
  return nativeDigest(lines.join(""));
}

/** Compares commands, less the time that the runtime takes to run an empty script. */
async function commandAgainst(
  ours: string[],
  theirs: string[],
): Promise<Figures> {
  fs.writeFileSync(`${folder}/empty.mjs`, "");
  const bare = [...xhash.slice(0, -1), "empty.mjs"];
  const [start] = await medians([() => execute(bare)], 300);
  const [ourTime, theirTime] = await medians(
    [[...xhash, ...ours], ["sha256sum", ...theirs]]
      .map((command) => () => execute(command)),
    TIME_LIMIT_MS,
  );
  return { "against sha256sum": (theirTime / (ourTime - start)).toFixed(2) };
}

/** The most memory that the work adds, and the longest that a timer waits. */
async function footprint(
  count: number,
  work: (paths: string[]) => Promise<unknown>,
): Promise<Figures> {
  const paths = pathsOf(makeTree(count, 256));
  const before = process.memoryUsage.rss();
  let most = before, last = performance.now(), stall = 0;
  const look = () => {
    most = Math.max(most, process.memoryUsage.rss());
    stall = Math.max(stall, -last + (last = performance.now()));
  };
  const timer = setInterval(look, 1);
  await work(paths);
  clearInterval(timer);
  look();
  return {
    "MiB added": ((most - before) / 2 ** 20).toFixed(0),
    "longest stall in ms": stall.toFixed(0),
  };
}

const pool = createPool({ size: 2 });

const SPEEDS = {
  async "20,000 files"() {
    const paths = pathsOf(makeTree());
    // Not counted: starting the workers, which happens once.
    await pool.hashFiles(sha256, paths.slice(0, 2000));
    return await against(
      "readFileSync and crypto.hash",
      () => paths.map((path) => nativeDigest(fs.readFileSync(path))),
      {
        "hashFileSync": () => paths.map((path) => hashFileSync(sha256, path)),
        "hashFiles": () => hashFiles(sha256, paths),
        "pool.hashFiles on two workers": () => pool.hashFiles(sha256, paths),
      },
    );
  },

  "a folder of them"() {
    makeTree();
    const root = `${folder}/tree`;
    return against("the same with readdirSync", () => [plainDirectory(root)], {
      hashDirectory: async () => [await hashDirectory(sha256, root)],
    });
  },

  "1,000 of them, one after another"() {
    const paths = pathsOf(makeTree().slice(0, 1000));
    const each = (digest: (path: string) => Promise<Digest>) => async () => {
      const digests = [];
      for (const path of paths) digests.push(await digest(path));
      return digests;
    };
    return against(
      "readFile and crypto.hash",
      each(async (path) => nativeDigest(await readFile(path))),
      { hashFile: each((path) => hashFile(sha256, path)) },
    );
  },

  // For these names, the order of -r is that of the whole paths.
  "xhash -r": () => commandAgainst(["-r", "tree"], makeTree().sort()),

  "xhash -c"() {
    makeTree();
    fs.writeFileSync(`${folder}/SHA256SUMS`, execute([...xhash, "-r", "tree"]));
    return commandAgainst(["-c", "SHA256SUMS"], ["-c", "SHA256SUMS"]);
  },
};

const MEMORY = Object.fromEntries(
  Object.entries<(paths: string[]) => Promise<unknown>>({
    "hashFiles": (paths) => hashFiles(sha256, paths),
    "hashDirectory": () => hashDirectory(sha256, `${folder}/tree`),
    "pool.hashFiles": (paths) => pool.hashFiles(sha256, paths),
  }).flatMap(([name, work]) =>
    [20_000, 200_000].map((count) => [
      `memory of ${name}, ${count.toLocaleString("en")}`,
      () => footprint(count, work),
    ])
  ),
);

await printRows(process.argv[2]?.startsWith("memory") ? MEMORY : SPEEDS);
await pool.close();
