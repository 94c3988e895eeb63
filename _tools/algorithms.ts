// Writes docs/algorithms.md from the code: `deno task docs`.

import { readFileSync, writeFileSync } from "node:fs";
import type { Algorithm } from "../_core/algorithm.ts";
import { hasherOf } from "../_core/hash.ts";
import { getHash, listHashes } from "../extra/registry.ts";
import type { Hash } from "../mod.ts";
import { sourceExports } from "./exports.ts";

const INTRODUCTION = `# Algorithms

Every hash has the same members, and works with streams, files, batches and
\`xhash\`. A name below is what \`getHash\` and \`xhash -a\` take; its export has \`_\`
for \`-\`, and a CRC model is \`crc(name)\`. Paths are under \`@x/hash/\`. "Bits" is
the default size of the digest, rounded up to whole bytes. \`native\` depends on
the [runtime](runtimes.md).

With no format to follow, choose \`sha256\`; \`blake3\` for speed without native
code; \`xxh3-64\` where nobody is an adversary; and [Argon2id](passwords.md) for
passwords. A hash that is not cryptographic detects only accidents: against
tampering, use SHA-256, or HMAC with a key.

\`deno task docs\` writes this page from the code and its doc comments.

<!-- deno-fmt-ignore -->
| Names | Path | Bits | Parameters | Engines | Standing |
| --- | --- | --- | --- | --- | --- |
`;

/** The verdict in a summary, and the rest of its sentence if that gives advice. */
const VERDICT = /\b(sound|weak|flawed|broken)\b([^.]*: (?:use|prefer) [^.]+)?/;

/** A doc comment, and the name of the constant that it is on. */
const DOCUMENTED =
  /\/\*\*((?:(?!\*\/)[^])*)\*\/\s+(?:\/\/.*\s+)?export const (\w+)/g;

function standingOf(algorithm: Algorithm, summary = ""): string {
  if (algorithm.checksum) {
    return algorithm.parameterNames?.includes("key")
      ? "Not cryptographic without a secret key: for tags use HMAC"
      : "Not cryptographic";
  }
  const [, verdict, advice = ""] = summary.match(VERDICT) ?? [];
  if (!verdict) {
    throw new Error(`The summary of ${algorithm.name} has no verdict`);
  }
  const word = verdict[0].toUpperCase() + verdict.slice(1);
  return (verdict === "sound" ? word : `**${word}**`) + advice;
}

/** Maps every exported hash to its module's import path, and to its summary. */
export async function exportedHashes(): Promise<
  Map<Hash, { path: string; summary?: string }>
> {
  const exported = new Map();
  for (const [path, file] of Object.entries(sourceExports())) {
    if (path === ".") continue;
    const url = new URL(`.${file}`, import.meta.url);
    const docs = [...readFileSync(url, "utf8").matchAll(DOCUMENTED)];
    for (const [name, value] of Object.entries<Hash>(await import(url.href))) {
      if (!value.bytesHashed) continue;
      const doc = docs.find((match) => match[2] === name)?.[1];
      const summary = doc?.replace(/[\s*]+/g, " ");
      exported.set(value, { path: path.slice(2), summary });
    }
  }
  return exported;
}

/** Returns the page. Hashes that differ only in name and size share a row. */
export async function algorithmsPage(): Promise<string> {
  const exported = await exportedHashes();
  const rows = new Map<string, { hashes: Hash[]; cells: string[] }>();
  for (const hash of listHashes().map((name) => getHash(name))) {
    const hasher = hasherOf(hash, "describe");
    const { algorithm } = hasher;
    const { path = "checksum/crc", summary } = exported.get(hash) ?? {};
    const engines = [
      "js",
      hasher.has("wasm") && "wasm",
      algorithm.native && "native",
    ];
    const cells = [
      path,
      algorithm.parameterNames?.join(", ") ?? "",
      engines.filter(Boolean).join(", "),
      standingOf(algorithm, summary),
    ];
    const folder = path.includes("/") ? path[0] === "e" ? 1 : 2 : 0;
    const key = `${folder} ${cells} ${
      exported.has(hash) ? "" : hash.digestSize + 10
    }`;
    if (!rows.has(key)) rows.set(key, { hashes: [], cells });
    rows.get(key)!.hashes.push(hash);
  }
  const lines = [...rows.keys()].sort().map((key) => {
    const { hashes, cells: [path, ...rest] } = rows.get(key)!;
    hashes.sort((a, b) => a.digestSize - b.digestSize);
    const names = hashes.map(({ name }) => `\`${name}\``).join(" ");
    const bits = [...new Set(hashes.map((hash) => 8 * hash.digestSize))];
    return `| ${
      [names, `\`${path}\``, bits.join(", "), ...rest].join(" | ")
    } |\n`;
  });
  return INTRODUCTION + lines.join("");
}

if (import.meta.main) {
  const page = new URL("../docs/algorithms.md", import.meta.url);
  writeFileSync(page, await algorithmsPage());
}
