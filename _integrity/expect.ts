// Works out which algorithms the digests of a file may belong to.

import type { Bytes } from "../_core/types.ts";
import type { WrittenDigest } from "./written_digest.ts";
import type { NamedHash, NamedHashes } from "./named_hashes.ts";
import type { Claim } from "./claim.ts";
import type { ListOptions } from "./cursor.ts";
import { USUAL_SIZES } from "./digits.ts";

/** The first guess for a digest of so many bytes. */
const USUAL: Record<number, string> = /* @__PURE__ */ (() =>
  Object.fromEntries(
    Object.entries(USUAL_SIZES).map(([name, size]) => [size, name]),
  ))();

/**
 * The later guesses. XXH128 is left out on purpose: anyone can make a file with a
 * given XXH128, which would then pass for one with that MD5.
 */
const OTHER_GUESSES: Record<number, readonly string[]> = {
  16: ["blake2b-128", "blake2s-128"],
  20: ["ripemd160", "blake2b-160", "blake2s-160"],
  28: ["sha224", "sha3-224", "sha512-224", "blake2b-224", "blake2s-224"],
  // deno-fmt-ignore
  32: ["sha256", "blake3", "sha3-256", "blake2s", "blake2b-256", "sha512-256", "keccak256"],
  48: ["sha384", "sha3-384", "blake2b-384"],
  64: ["sha512", "blake2b", "sha3-512", "keccak512"],
};

/**
 * The checksums to guess, by size. That is safe, as no cryptographic hash is so
 * short.
 */
const CHECKSUMS: Record<number, readonly string[]> = {
  4: ["crc32", "xxh32", "crc32c"],
  8: ["xxh64", "xxh3-64"],
};

/** What is known about the algorithms of a list, besides its own tags. */
export interface Clues {
  readonly algorithms: NamedHashes;
  /**
   * The algorithms that the caller named. The file's digests must include one of
   * them.
   */
  readonly chosen: readonly NamedHash[];
  /** What messages call the option that chooses them. */
  readonly option: string;
  /** What messages call the way to give a key. */
  readonly keyOption: string;
  /** The algorithm that the list's file name suggests, as `SHA256SUMS` does. */
  readonly suggested?: NamedHash;
  /**
   * Whether that suggestion may be wrong: in `1.0-b2`, "b2" need not mean BLAKE2.
   */
  readonly isDoubtful?: boolean;
  /** Whether BLAKE2's output length is taken from each digest, as `b2sum` does. */
  readonly infersBlake2Length?: boolean;
}

/** One digest that a file must have. */
export interface Expectation {
  /** Any one of these is right. */
  readonly digests: readonly Bytes[];
  /** The names of the algorithms that may have produced it, the likeliest first. */
  readonly guesses: readonly string[];
  /** Whether those algorithms are checksums, and so not cryptographic. */
  readonly isChecksum: boolean;
  /** Whether the text names the algorithm. */
  readonly isLabelled: boolean;
}

/** All that is expected of one file. */
export interface Expected {
  readonly expectations: readonly Expectation[];
  readonly sizes: readonly number[];
}

/** Turns the clues into options for reading a list. */
export function listOptionsOf(clues: Clues): ListOptions {
  const { algorithms, chosen, suggested, isDoubtful } = clues;
  const named = chosen.length ? chosen : suggested ? [suggested] : [];
  return {
    isDigestSize: (size) =>
      named.some((one) =>
        one.hash.digestSize === size || takesLengthFromDigest(one, clues)
      ) ||
      (!named.length || !!isDoubtful) && size in USUAL,
    isKnownHash: (name) => algorithms.has(name),
    isCksum: chosen.some(({ name }) => name === "cksum"),
    isKeyed: algorithms.isKeyed,
  };
}

/** The names that {@linkcode expectedOf} needs to have loaded. */
export function labelsOf(claims: readonly Claim[]): string[] {
  // This runs for each line of a list, and `flatMap` is slow.
  const labels = [];
  for (const { sums } of claims) {
    for (const { label } of sums) {
      if (label) labels.push(label.replace(/^HMAC-/i, ""));
    }
  }
  return labels;
}

/** Gathers what claims say about one file, once their labels are loaded. */
export function expectedOf(claims: readonly Claim[], clues: Clues): Expected {
  const sums = [], sizes = [];
  for (const claim of claims) {
    for (const sum of claim.sums) {
      const toCheck = sumToCheck(sum, clues);
      if (toCheck) sums.push(toCheck);
    }
    if (claim.size !== undefined) sizes.push(claim.size);
  }
  return { expectations: expectationsOf(sums, clues), sizes };
}

/**
 * Returns the digest to check, or nothing if SRI or `Content-Digest` says to
 * ignore it.
 */
export function sumToCheck(
  sum: WrittenDigest,
  { algorithms, chosen }: Clues,
): WrittenDigest | undefined {
  const { label, isOutranked, ifUnknown } = sum;
  // A weaker hash is checked after all if the caller insists on it.
  if (isOutranked) {
    return chosen.some(({ name }) => name === label) ? sum : undefined;
  }
  if (!ifUnknown || algorithms.has(label!)) return sum;
  return ifUnknown === "guess" ? { ...sum, label: undefined } : undefined;
}

/**
 * Takes each digest's algorithm from the caller, its tag, the list's name, then
 * its length. Throws a `SyntaxError` that says what is wrong.
 */
function expectationsOf(
  sums: readonly WrittenDigest[],
  clues: Clues,
): Expectation[] {
  if (sums.length === 1) return [expectationOf(sums[0], clues)];
  const errors: unknown[] = [];
  const fitting = sums.map((sum) => {
    try {
      return expectationOf(sum, clues);
    } catch (error) {
      errors.push(error);
    }
  });
  if (errors.length && errors.length === sums.length) throw errors[0];
  // Only one of a file's digests has to fit the clues. The others are still
  // checked, by their own labels or lengths.
  const { algorithms, option, keyOption } = clues;
  const noClues = { algorithms, option, keyOption, chosen: [] };
  return sums.map((sum, i) => fitting[i] ?? expectationOf(sum, noClues));
}

function expectationOf(
  { label, otherLabel, digests }: WrittenDigest,
  clues: Clues,
): Expectation {
  const { algorithms, chosen, option, suggested } = clues;
  const size = digests[0].length;
  if (digests.some(({ length }) => length !== size)) {
    throw new SyntaxError(`its ${label} digests differ in length`);
  }
  if (label !== undefined || chosen.length) {
    const fitting = label === undefined
      ? withSize(chosen, size, clues)
      : withSize(hashesOfLabels(label, otherLabel, clues), size);
    const isChecksum = fitting.every((one) => one.isChecksum);
    const guesses = fitting.map(({ name }) => name);
    return { digests, guesses, isChecksum, isLabelled: label !== undefined };
  }
  const checksums = algorithms.isKeyed ? undefined : CHECKSUMS[size];
  const usual = size in USUAL ? [USUAL[size]] : checksums;
  let guesses = usual ?? [];
  let isChecksum = size in CHECKSUMS;
  if (suggested && !(clues.isDoubtful && size in USUAL)) {
    const source = ` (from the name of the list: ${option} overrides it)`;
    const [fitting] = withSize([suggested], size, clues, source);
    guesses = [fitting.name];
    isChecksum = fitting.isChecksum;
  } else if (!usual) {
    throw new SyntaxError(
      `no usual digest has ${8 * size} bits, name the algorithm with ${option}`,
    );
  }
  // Whoever has an HMAC's key knows its hash too, so no others are tried.
  const triesOthers = !algorithms.isKeyed || clues.isDoubtful;
  const others = (triesOthers && OTHER_GUESSES[size] || []).filter((name) =>
    name !== guesses[0]
  );
  guesses = [...guesses, ...others];
  return { digests, guesses, isChecksum, isLabelled: false };
}

/**
 * Whether the digest's size chooses the length of the hash, as for BLAKE2. For
 * BLAKE3 and SHAKE it must not: a digest that was cut is a valid shorter one.
 */
function takesLengthFromDigest(
  { base, hash }: NamedHash,
  clues?: Clues,
): boolean {
  return !!clues?.infersBlake2Length && /^blake2[bs]$/.test(base.name) &&
    hash.digestSize === base.digestSize;
}

/**
 * Returns the candidates that give digests of `size` bytes, or throws if none
 * does.
 */
function withSize(
  candidates: readonly NamedHash[],
  size: number,
  clues?: Clues,
  source = "",
): NamedHash[] {
  const fitting = candidates.filter(({ hash }) => hash.digestSize === size);
  if (fitting.length) return fitting;
  const free = candidates.find((one) => takesLengthFromDigest(one, clues));
  if (free) return [clues!.algorithms.withLength(free.base, 8 * size)];
  const sizes = candidates.map(({ hash }) => 8 * hash.digestSize).join(" or ");
  const tags = candidates.map(({ tag }) => tag).join(" or ");
  throw new SyntaxError(
    `the digest has ${8 * size} bits, expected ${sizes} for ${tags}${source}`,
  );
}

/**
 * `cksum` writes two different CRCs in one format. The second, `otherLabel`, is
 * used only if the caller names it.
 */
function hashesOfLabels(
  label: string,
  otherLabel: string | undefined,
  clues: Clues,
): NamedHash[] {
  const named = otherLabel &&
    clues.chosen.filter(({ name }) => name === label || name === otherLabel);
  return named && named.length ? named : [hashOfTag(label, clues)];
}

function hashOfTag(tag: string, clues: Clues): NamedHash {
  const { algorithms, chosen, option, keyOption } = clues;
  const name = tag.replace(/^HMAC-/i, "");
  // Anyone can write a plain digest, so one must never pass for an HMAC.
  if (name === tag && algorithms.isKeyed) {
    throw new SyntaxError(`it is tagged ${tag}, which is not an HMAC`);
  }
  if (name !== tag && !algorithms.isKeyed) {
    throw new SyntaxError(`${tag} needs ${keyOption}`);
  }
  const tagged = algorithms.get(name);
  const admits = (one: NamedHash) =>
    one.name === tagged.name ||
    one.base === tagged.base && takesLengthFromDigest(one, clues);
  if (!chosen.length || chosen.some(admits)) return tagged;
  throw new SyntaxError(
    `it is tagged ${tagged.tag}, which ${option} does not name`,
  );
}
