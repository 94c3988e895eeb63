// Checks what the real tools write. One that is not installed is skipped.

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { spawnSync } from "node:child_process";
import { inFolder } from "../helpers/xhash.ts";

const NAMES = ["a", "b c.txt", "é", `${"long-".repeat(12)}1.2.3.tar.gz`];
// deno-fmt-ignore
const COMMANDS = [
  "md5sum", "sha1sum -b", "sha224sum", "sha256sum --tag", "sha384sum", "sha512sum",
  "b2sum", "b2sum -l 256", "b2sum -l 128", "b2sum -l 72 --tag", "cksum", "cksum -a sm3",
  "shasum -a 512256", "shasum -a 512224 --tag", "b3sum",
  "rhash", "rhash --simple -C", "rhash --crc32c", "rhash -C -M -H", "rhash --sha3-256",
  "rhash --sha3-512 --blake2s", "rhash --sfv --sha256", "rhash --sha256 --base64",
  "rhash --bsd -C -M -H --md4 --tiger --whirlpool --ripemd160 --has160 --snefru128 --blake2b",
  "hashdeep -l", "hashdeep -l -c md5,sha1,tiger,whirlpool", "md5deep -l -z", "sha256deep -l -c",
  "xxhsum -q -H0", "xxhsum -q -H1", "xxhsum -q -H3", "xxhsum -q -H2 --tag",
  "xxhsum -q -H0 --tag --little-endian", "xxhsum -q -H2 --tag --little-endian",
  "openssl dgst -sha256", "openssl dgst -sha512-256 -c", "openssl dgst -blake2b512",
  "openssl dgst -shake128", "openssl dgst -r -sha3-384", "openssl dgst -r -ripemd160",
  "gpg --no-options --homedir . --print-md sha1", "gpg --no-options --homedir . --print-md sha512",
  "gpg --no-options --homedir . --print-mds",
];

describe("xhash --check reads the output of", () => {
  for (const command of COMMANDS) {
    const [tool, ...args] = command.split(" ");
    const isThere = spawnSync("sh", ["-c", `command -v ${tool}`]).status === 0;
    (isThere ? it : it.skip)(
      command,
      () =>
        inFolder(
          Object.fromEntries(NAMES.map((name) => [name, name])),
          async ({ xhash, put, folder }) => {
            put(
              "list",
              spawnSync(tool, [...args, ...NAMES], { cwd: folder }).stdout,
            );
            const verdicts = async () => {
              const { status, out, err } = await xhash("-c list");
              assert(!err.includes("improperly"), err);
              return [status, ...new Set(out.trim().split("\n").sort())];
            };
            const all = (verdict) =>
              NAMES.map((name) => `${name}: ${verdict}`).sort();
            assertEquals(await verdicts(), [0, ...all("OK")]);
            for (const name of NAMES) put(name, name.toUpperCase());
            assertEquals(await verdicts(), [1, ...all("FAILED")]);
          },
        ),
    );
  }
});
