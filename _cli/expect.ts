// Works out which algorithm a claim is about, and reads its digest.

import { readDigits } from "../_core/written_digest.ts";
import { decode } from "../encoding.ts";
import type { Algorithm, Algorithms } from "./algorithms.ts";
import { Failure } from "./environment.ts";
import type { Claim } from "./list.ts";
import type { Options } from "./options.ts";

/** What a digest of so many bytes is taken for when nothing else tells. */
const BY_SIZE: Record<number, string> = {
  16: "md5",
  20: "sha1",
  28: "sha224",
  32: "sha256",
  48: "sha384",
  64: "sha512",
};

/** The words in a list's name that say nothing about its algorithm. */
const FILLER =
  /([._-]?((check)?sums?|hash(es)?|digests?|list|manifest)|\.(txt|asc|lst))+$/;

export interface Expectation {
  readonly algorithm: Algorithm;
  readonly digest: Uint8Array;
}

/** Finds the algorithm in a name such as `SHA256SUMS` or `a.iso.md5`. */
export async function algorithmOfList(
  algorithms: Algorithms,
  listName: string,
): Promise<Algorithm | undefined> {
  const base = listName.replace(/^.*[/\\]/s, "").toLowerCase();
  // Only the end counts: `md5-tool.tar.sha256` is not about MD5.
  const words = base.replace(FILLER, "").split(/[._-]/).slice(-2);
  if (/^([a-z].*\d[a-z]?|sha|keccak|ripemd)$/.test(words[0]) && +words[1]) {
    words.push(words.join("-"));
  }
  const name = words.at(-1)!.replace(/^b2$/, "blake2b").replace(
    /^b3$/,
    "blake3",
  );
  // Without a digit it is too likely a plain word: `elf`, `js`, `release`.
  if (!/^[a-z].*\d|^(whirlpool|tiger)$/.test(name)) return;
  return await algorithms.find(name).catch((error) => {
    if (!(error instanceof Failure)) throw error;
    return undefined;
  });
}

/**
 * Takes the algorithm from `--algorithm`, the claim's tag, the list's name, then
 * the digest's length. Throws a failure that says what is wrong with the line.
 */
export async function expectationOf(
  claim: Claim,
  ofList: Algorithm | undefined,
  algorithms: Algorithms,
  options: Options,
): Promise<Expectation> {
  const digest = readDigest(claim.digest, options.encoding);
  const { chosen } = algorithms;
  // As in `b2sum`, the digest tells the length. That is safe for BLAKE2 alone:
  // the cut digest of BLAKE3 or SHAKE is a valid shorter one.
  const isFree = ({ base, hash }: Algorithm) =>
    /^blake2[bs]$/.test(base.name) && !options.flags.has("length") &&
    hash.digestSize === base.digestSize;
  let candidates = chosen;
  let source = "";
  if (claim.tag !== undefined) {
    const tagged = await algorithmOfTag(algorithms, claim.tag);
    const admits = (one: Algorithm) =>
      one === tagged || one.base === tagged.base && isFree(one);
    if (chosen.length && !chosen.some(admits)) {
      throw new Failure(`it is tagged ${tagged.tag}, which -a does not name`);
    }
    candidates = [tagged];
  } else if (!chosen.length && ofList) {
    candidates = [ofList];
    source = " (from the name of the list: -a overrides it)";
  } else if (!chosen.length) {
    const name = BY_SIZE[digest.length];
    if (name) return { algorithm: await algorithms.get(name), digest };
    throw new Failure(
      `no usual digest has ${
        8 * digest.length
      } bits, name the algorithm with -a`,
    );
  }
  const fitting = candidates.filter((one) =>
    one.hash.digestSize === digest.length
  );
  if (fitting.length === 1) return { algorithm: fitting[0], digest };
  const tags = (list: Algorithm[]) => list.map((one) => one.tag).join(" or ");
  if (fitting.length) {
    throw new Failure(`it has no tag to say if it is ${tags(fitting)}`);
  }
  const free = claim.tag === undefined && candidates.find(isFree);
  if (free) {
    return {
      algorithm: algorithms.withLength(free.base, 8 * digest.length),
      digest,
    };
  }
  throw new Failure(
    `the digest has ${8 * digest.length} bits, expected ${
      candidates.map((one) => 8 * one.hash.digestSize).join(" or ")
    } for ${tags(candidates)}${source}`,
  );
}

function algorithmOfTag(
  algorithms: Algorithms,
  tag: string,
): Promise<Algorithm> {
  const name = tag.replace(/^HMAC-/i, "");
  if (name !== tag === algorithms.isKeyed) return algorithms.get(name);
  // Anyone can write a plain digest, so one must never pass for an HMAC.
  throw new Failure(
    algorithms.isKeyed
      ? `it is tagged ${tag}, which is not an HMAC`
      : `${tag} needs --hmac-key-file`,
  );
}

function readDigest(text: string, encoding: Options["encoding"]): Uint8Array {
  try {
    return decode(text, encoding);
  } catch {
    const padded = encoding === "hex" && text.endsWith("=") &&
      readDigits(text, false);
    if (padded) return padded;
    throw new Failure(
      encoding === "hex" && /^[\da-f]+$/i.test(text)
        ? `the digest has an odd number of hex digits, ${text.length}`
        : `the digest is not ${encoding}${
          /^[\w+/-]{22,}=*$/.test(text) ? ", see --encoding" : ""
        }`,
    );
  }
}
