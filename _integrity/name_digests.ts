// Finds digests in what a line gives as a name. Most formats take the rest of the
// line for the name, so in `md5  sha256  a.iso` it would hide the second digest.

import type { Claim } from "./claim.ts";
import { readDigits, whyUnreadable } from "./digits.ts";
import { isHashName } from "./hash_name.ts";
import { hasExtension, HEX_GROUPS, isDigestShaped } from "./shape.ts";
import { isPlainWord, labelIn } from "./words.ts";
import type { WrittenDigest } from "./written_digest.ts";

/** A name, split into the digests in it and the rest. */
export interface SplitName {
  /** What is left without the digests. It may be empty. */
  readonly rest: string;
  readonly digests: readonly { label?: string; text: string }[];
}

/** A digest with its label attached: `sha256:…`, `sha256=…` or `sha256-…`. */
const LABELLED =
  /^([a-z]+-?\d[a-z\d]*(?:[-/](?:224|256|384|512))?)([-:=]):?(.*?):?$/is;
const PART = /* @__PURE__ */ (() =>
  new RegExp(
    `(?:${HEX_GROUPS.source})(?![^\\s,;])|[^\\s,;]+|[\\s,;]+`,
    "gi",
  ))();

/**
 * Returns the digests that stand as words of their own in a claim's name, if
 * there are any. A file may be named like a digest, so one with no label and
 * nothing beside it is a name.
 */
export function splitName(claim: Omit<Claim, "line">): SplitName | undefined {
  const { name = "", isCoreutils, isTagged, isLoose } = claim;
  if (!/[\s,;:=-]/.test(name)) return;
  // A name in brackets or quotes is taken whole, unless a "=" shows that two
  // lines were joined.
  if (isTagged && !isLoose && !name.includes("=")) return;
  const digests: SplitName["digests"][number][] = [];
  let kept: string[] = [];
  for (const part of name.match(PART)!) {
    const word = part.replace(/^[*("']{1,3}|[)"']{1,3}$/g, "");
    const [, label, mark, value] = LABELLED.exec(word) ?? [];
    const isLabelled = label && isHashName(label) && !hasExtension(word) &&
      (isDigestShaped(value) ||
        !isCoreutils && (mark === "-" ? !isPlainWord(value) : value));
    if (isLabelled) digests.push({ label, text: value });
    else if (isDigest(word)) {
      // The label may be a word or two before it, as in `SHA256 = digest`.
      const at = kept.findLastIndex((other) => /\w/.test(other));
      const before = labelIn(kept[at]?.replace(/^\(|[:=)]+$/g, "") ?? "");
      if (before) kept = kept.slice(0, at);
      digests.push({ label: before?.hash, text: word });
    } else kept.push(part);
  }
  const rest = kept.join("").replace(/^[,;]*\s*\*?/, "").trimEnd()
    .replace(/[,;]$/, "");
  const isName = !rest && digests.length === 1 && !digests[0].label;
  return digests.length && !isName ? { rest, digests } : undefined;
}

function isDigest(word: string): boolean {
  if (word.includes(" ")) return /[a-f]/i.test(word);
  // A path is a name, even if its folders are named by digests.
  const isPath = /[/\\]/.test(word) && !word.endsWith("=");
  return isDigestShaped(word) && !hasExtension(word) && !isPath;
}

/** Moves the digests out of a claim's name. Throws a `SyntaxError` for a damaged one. */
export function withSplitName<Entry extends Omit<Claim, "line">>(
  claim: Entry,
  split: SplitName,
): Entry {
  const more = split.digests.map(({ label, text }): WrittenDigest => {
    const digest = readDigits(text, label !== undefined);
    if (digest) return { label, digests: [digest], text };
    throw new SyntaxError(whyUnreadable(text));
  });
  const sums = [...claim.sums, ...more];
  return { ...claim, name: split.rest || undefined, sums };
}
