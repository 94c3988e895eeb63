// What the name of a checksum list says about its algorithm and its file.

import type { NamedHash, NamedHashes } from "../_integrity/named_hashes.ts";

/** The words in a list's name that say nothing about its algorithm. */
const FILLER =
  /([._-]?((check)?sums?|hash(es)?|digests?|list|manifest)|\.(txt|asc|lst))+$/;

export interface ListName {
  /** The algorithm at the end of a name such as `SHA256SUMS` or `a.iso.md5`. */
  readonly suggested?: NamedHash;
  /** Whether that is `b2` or `b3` after a version, and so may mean a beta. */
  readonly isDoubtful?: boolean;
  /** Whether the name promises a cryptographic hash. */
  readonly promisesHash?: boolean;
  /** Whether the name mentions xxHash, and no cryptographic hash. */
  readonly isXxhash?: boolean;
}

export async function readListName(
  algorithms: NamedHashes,
  list: string,
): Promise<ListName> {
  const base = list.replace(/^.*[/\\]/s, "").toLowerCase();
  const stem = base.replace(FILLER, "");
  const suggested = await algorithmAtEnd(algorithms, stem);
  const isDoubtful = /\d[._-]b[23]$/.test(stem);
  const promisesHash = suggested
    ? !suggested.isChecksum
    : /md5|sha[-_]?(\d|sum)|blake|b[23]sum/.test(base) &&
      !/\.(sfv|xxh|crc|cksum)$/.test(base);
  const isXxhash = !promisesHash && base.includes("xxh");
  return { suggested, isDoubtful, promisesHash, isXxhash };
}

/** The file that a digest without a name applies to: `a.iso` in `a.iso.sha256`. */
export function fileOfList(list: string): string | undefined {
  const name = list.replace(/\.((md5|sha\d+)(sum)?\.txt|[^./\\]+)$/i, "");
  return name !== list && /[^/]$/.test(name) ? name : undefined;
}

/** Only the end counts: `md5-tool.tar.sha256` is not about MD5. */
async function algorithmAtEnd(
  algorithms: NamedHashes,
  stem: string,
): Promise<NamedHash | undefined> {
  const words = stem.split(/[._-]/).slice(-2);
  if (/^([a-z].*\d[a-z]?|sha|keccak|ripemd)$/.test(words[0]) && +words[1]) {
    words.push(words.join("-"));
  }
  const name = words.at(-1)!.replace(/^b2$/, "blake2b")
    .replace(/^b3$/, "blake3");
  // A name without a digit is too likely to be an ordinary word: `elf`, `js`,
  // `release`.
  if (!/^[a-z].*\d|^(whirlpool|tiger)$/.test(name)) return;
  await algorithms.load([name]);
  try {
    return algorithms.get(name);
  } catch {
    return;
  }
}
