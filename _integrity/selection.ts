// Sorts the claims of a text into those about one file and those about others.

import { type Claim, errorAt } from "./claim.ts";
import { USUAL_SIZES } from "./digits.ts";
import { EXACT, likeness, RESPELLED } from "./file_names.ts";
import { foldName } from "./hash_name.ts";
import { splitName, withSplitName } from "./name_digests.ts";
import { isSentence, wordsOf } from "./words.ts";
import type { WrittenDigest } from "./written_digest.ts";

/** The list is about several files, and no name says which is meant. */
export class NameNeeded extends SyntaxError {}

/**
 * Keeps the claims about the file `name`, or about the only file if there is no
 * name. Returns none if the list has no digest for it.
 */
export function claimsAbout(
  all: readonly Claim[],
  name: string | undefined,
): Claim[] {
  const nameless: Claim[] = [], named: Claim[] = [];
  for (const written of all) {
    const claim = withHiddenDigests(written, name, all.length === 1);
    const listed = nameIn(claim, name);
    if (listed === undefined) nameless.push(claim);
    else named.push({ ...claim, name: listed });
  }
  if (!named.length) return nameless;
  const both = name === undefined && twoFiles(named, EXACT);
  if (both) {
    throw new NameNeeded(`it lists ${both}, so the file's name is needed`);
  }
  // Beside named files, a claim with no name is an error, unless it is about
  // standard input or a file whose name is blank.
  const stray = nameless.find((claim) => !claim.name && !claim.isCoreutils);
  if (stray) throw errorAt(stray.line, "it names no file, and others do");
  const own = name === undefined ? named : closest(named, name);
  return own.some(({ sums }) => sums.length) ? own : [];
}

/**
 * Moves digests out of a claim's name, where the rest of the name is the file's.
 * Throws if the line mentions the file but cannot be split in that way.
 */
function withHiddenDigests(
  claim: Claim,
  name: string | undefined,
  isAlone: boolean,
): Claim {
  const isWanted = (listed: string) =>
    name === undefined || likeness(listed, name) > 0;
  if (!claim.name || name !== undefined && isWanted(claim.name)) return claim;
  // As in `digest "a.iso"`, `digest - a.iso` and `a.iso, digest`.
  const bare = claim.isLoose &&
    claim.name.replace(/^(?:[-–—:=|] +)?["'`]?|["'`]?[,;]?$/g, "");
  if (bare && name !== undefined && isWanted(bare)) {
    return { ...claim, name: bare };
  }
  const split = splitName(claim);
  // Among other lines, `digest  sha256:…` is about a file of that name.
  const isOwn = split && (split.rest ? isWanted(split.rest) : isAlone);
  if (isOwn) {
    try {
      return withSplitName(claim, split);
    } catch (error) {
      throw errorAt(claim.line, (error as Error).message);
    }
  }
  const mentionsFile = name !== undefined && (split || isSentence(claim)) &&
    wordsOf(claim.name, name).some(({ text }) => isWanted(text));
  if (!mentionsFile) return claim;
  throw errorAt(claim.line, "it mentions the file, and is not an entry for it");
}

/** Tools call standard input `-` or `stdin`, which says nothing about the file. */
function nameIn(claim: Claim, wanted: string | undefined): string | undefined {
  const listed = claim.name ?? claim.blankName;
  if (listed === wanted) return listed;
  return claim.name === "-" || claim.name === "stdin" ? undefined : claim.name;
}

/** Keeps the claims whose names are the most like `name`. */
function closest(claims: Claim[], name: string): Claim[] {
  const scores = claims.map((claim) => likeness(claim.name!, name));
  const best = scores.reduce((most, score) => Math.max(most, score), 0);
  if (best === 0) return [];
  const scoring = (score: number) =>
    claims.filter((_, i) => scores[i] === score);
  const own = scoring(best);
  const both = twoFiles(own, RESPELLED);
  if (both) {
    throw new SyntaxError(`it lists ${both}, and either may be the file`);
  }
  if (best !== EXACT) return own;
  // Another spelling is another file only where the exact name has that hash too.
  const hashes = new Set(own.flatMap(({ sums }) => sums.map(hashKey)));
  const hasSize = own.some(({ size }) => size !== undefined);
  for (const claim of scoring(RESPELLED)) {
    const sums = claim.sums.filter((sum) => !hashes.has(hashKey(sum)));
    if (sums.length || !claim.sums.length && !hasSize) {
      own.push({ ...claim, sums });
    }
  }
  return own;
}

/**
 * Returns a key that is equal for two digests of one hash. With no label, the
 * size identifies the hash.
 */
function hashKey({ label, digests }: WrittenDigest): string | number {
  if (label === undefined) return digests[0].length;
  const name = foldName(label);
  return Object.hasOwn(USUAL_SIZES, name) ? USUAL_SIZES[name] : name;
}

/** Names two files, if two of the claims have names that are less alike than `least`. */
function twoFiles(
  [first, ...rest]: Claim[],
  least: number,
): string | undefined {
  const other = rest.find(({ name }) => likeness(name!, first.name!) < least);
  return other &&
    [first, other].map(({ name }) => JSON.stringify(name)).join(" and ");
}

/** Says that the claims have nothing for a file, whose name is `quoted`. */
export function whyNoLine(claims: readonly Claim[], quoted: string): string {
  const hint = claims.some(({ isNameCut }) => isNameCut)
    ? ", and PowerShell cut a path to fit its table"
    : "";
  return `it has no line for ${quoted}${hint}`;
}
