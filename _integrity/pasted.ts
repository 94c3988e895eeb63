// Reads a text that was given for one file: a digest, a list, or prose. Each error
// is a `SyntaxError` that states only the cause: the caller adds what failed.

import { withoutArmor } from "./armor.ts";
import { type Claim, errorAt, type Problem } from "./claim.ts";
import type { ListOptions } from "./cursor.ts";
import { likeness } from "./file_names.ts";
import { isHashName, startsWithHashName } from "./hash_name.ts";
import { linesOf, MAX_LINE } from "./lines.ts";
import { parseList, ShortDigests } from "./list.ts";
import { readProse } from "./prose.ts";
import { isSentence, wordsOf } from "./words.ts";
import { readValue, withoutInvisibles } from "./written_digest.ts";

/** Reads the whole text as one value, such as a digest or an integrity string. */
export function wholeValue(
  text: string,
  options: ListOptions,
): Claim | undefined {
  // To coreutils, spaces after a digest are a name. `cksum` prints two numbers.
  const isLine = /^\w+ {2,}\n?$|^\d+ \d+( \d+)?\s*$/.test(text);
  if (!isFreeForm(options) || text.length > MAX_LINE || isLine) return;
  const sums = readValue(text);
  // A label that is not a hash's name is more likely a file's, which makes this a
  // list.
  const isValue = sums?.some(({ label }) =>
    !label || startsWithHashName(label)
  );
  return isValue ? { line: 0, sums: sums! } : undefined;
}

/** HMACs, and digests in a chosen encoding, are read only in the forms of a list. */
function isFreeForm({ encoding = "hex", isKeyed }: ListOptions): boolean {
  return encoding === "hex" && !isKeyed;
}

/**
 * Returns all that a text claims, or throws if any of it cannot be read. The name
 * of the file to check, if it is known, decides how ambiguous text is read.
 */
export function claimsIn(
  text: string,
  options: ListOptions,
  fileName?: string,
): Claim[] {
  const value = wholeValue(text, options);
  if (value) return [value];
  const isFile = (name: string) =>
    fileName !== undefined && likeness(name, fileName) > 0;
  const items = [...parseList(linesOf(text), { ...options, isFile })]
    .filter((item): item is Claim | Problem => !("remark" in item));
  const isEntry = (item: Claim | Problem) =>
    "sums" in item
      ? item.name !== undefined && (isFile(item.name) || !isSentence(item))
      : item.unknownText === undefined;
  const isProse = isFreeForm(options) && !items.some(isEntry) &&
    !items.every((item) => isBareValue(item, text, options));
  const claims = isProse
    ? claimsInProse(text, options, fileName)
    : claimsInList(items);
  if (claims.some(({ sums }) => sums.length)) return claims;
  const problem = items.find((item) => "problem" in item);
  throw problem
    ? errorAt(problem.line, problem.problem)
    : new SyntaxError("it has no digest");
}

/** Whether a line has only a digest, and perhaps the name of its hash. */
function isBareValue(
  item: Claim | Problem,
  text: string,
  { isKnownHash }: ListOptions,
): boolean {
  if (!("sums" in item) || item.name !== undefined) return false;
  // In a text such as `fnv1a-32:1a47e90b`, the label can be nothing else.
  return !/\s/.test(text.trim()) ||
    item.sums.every(({ label, ifUnknown }) =>
      !label || ifUnknown || isHashName(label) || isKnownHash?.(label)
    );
}

function claimsInProse(
  text: string,
  options: ListOptions,
  fileName: string | undefined,
): Claim[] {
  // An error page can be full of hex, and none of it is the file's.
  if (/^\s*<(?:!doctype|html|\?xml)/i.test(text)) return [];
  const lines = withoutArmor(linesOf(withoutInvisibles(text)));
  const claims = readProse(lines, fileName);
  const shortDigests = new ShortDigests(options);
  for (const claim of claims) {
    const problem = shortDigests.check(claim);
    if (problem) throw errorAt(problem.line, problem.problem);
  }
  return claims;
}

/** Every line must be an entry, or a heading such as "SHA256 checksums:" above one. */
function claimsInList(items: (Claim | Problem)[]): Claim[] {
  const claims: Claim[] = [];
  let label: string | undefined;
  for (const item of items) {
    if ("sums" in item) {
      const [sum, ...others] = item.sums;
      const takesLabel = label && sum && !sum.label && !others.length;
      claims.push(takesLabel ? { ...item, sums: [{ ...sum, label }] } : item);
      continue;
    }
    const hashes = item !== items.at(-1) && hashesInHeading(item.unknownText);
    if (!hashes) throw errorAt(item.line, item.problem);
    if (hashes.length) label = hashes.length === 1 ? hashes[0] : undefined;
  }
  return claims;
}

/** Returns the hashes that a line names, if it is a heading or a shell command. */
function hashesInHeading(text = ""): string[] | undefined {
  const words = wordsOf(text);
  const labels = words.filter(({ kind }) => kind === "label");
  // Anything more may be an entry that has lost its digest.
  const isHeading = !text.includes("=") &&
    words.every(({ kind }) => kind !== "digest") &&
    (/:[\s*]*$|^\$ /.test(text) ||
      labels.length > 0 &&
        words.every(({ kind, text, hasColon }) =>
          !hasColon && (kind === "label" || /^\p{L}+$/u.test(text))
        ));
  return isHeading ? labels.flatMap(({ hash }) => hash ?? []) : undefined;
}
