// One large file on every core, in a pool and by the xhash command.
//
//   deno run -A bench/cores.ts [PATTERN] [COMMAND...]
//
// PATTERN picks rows by name, and COMMAND starts xhash, as for `bench/cli.ts`.
// FILE names a file to use in place of a new one of 2 GiB, and ROUNDS how often
// to run each contender. Figures are ratios of speed: above 1, ours is faster.

import process from "node:process";
import { blake3, crc32c, type Hash } from "../mod.ts";
import { createPool, type Pool } from "../pool.ts";
import { execute, largeFile, medians, printRows, xhash } from "./processes.ts";

const file = process.env.FILE ?? largeFile("large", 2048);

function ratios([ours, ...others]: number[]): string[] {
  return others.map((time) => (time / ours).toFixed(2));
}

/**
 * A pool of two against a pool of one, both started. The limit is what the
 * machine gives two pools of one, which share nothing: two cores may be one.
 */
async function inPool(hash: Hash): Promise<Record<string, string>> {
  const pools = [2, 1, 1].map((size) => createPool({ size }));
  const digestBy = (pool: Pool, end?: number) =>
    pool.hashFile(hash, file, { end });
  for (const pool of pools) await digestBy(pool, 1 << 26);
  const [two, one, both] = await medians([
    () => digestBy(pools[0]),
    () => digestBy(pools[1]),
    async () => (await Promise.all(pools.slice(1).map((p) => digestBy(p))))[0],
  ]);
  await Promise.all(pools.map((pool) => pool.close()));
  return {
    "two workers against one": ratios([two, one])[0],
    "the machine's limit": ratios([both / 2, one])[0],
  };
}

/** The command against a peer and, if it `isSplit`, against one thread. */
async function byCommand(
  names: string,
  peer: string[],
  isSplit = false,
): Promise<Record<string, string>> {
  const ours = [...xhash, "-a", names];
  const commands = [ours, peer, ...isSplit ? [[...ours, "--threads=1"]] : []];
  // Each has a layout of its own.
  const digestsBy = (command: string[]) =>
    execute([...command, file]).replaceAll(file, "").match(/[\da-f]{8,}/g)!
      .sort();
  const [other, alone] = ratios(
    await medians(commands.map((command) => () => digestsBy(command))),
  );
  return {
    [`against ${peer[0]}`]: other,
    ...alone && { "against one thread": alone },
  };
}

await printRows({
  "pool, BLAKE3": () => inPool(blake3),
  "pool, CRC-32C": () => inPool(crc32c),
  "xhash, BLAKE3": () => byCommand("blake3", ["b3sum"], true),
  "xhash, CRC-32C": () =>
    byCommand("crc32c", ["rhash", "--crc32c", "--simple"], true),
  "xhash, MD5, SHA-1 and SHA-256": () =>
    byCommand("md5,sha1,sha256", ["rhash", "--md5", "--sha1", "--sha256"]),
  "xhash, SHA-256": () => byCommand("sha256", ["openssl", "sha256"]),
});
