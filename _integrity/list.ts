// Reads a checksum list. Each line but a comment or a heading becomes a `Claim`
// (the digests that one file should have) or a `Problem`. A `Form` is one format
// of line: it splits the line into its parts, and this file checks that no digest
// is left over.

import { SIGNED_MESSAGE, withoutArmor } from "./armor.ts";
import type { Claim, Item, Problem } from "./claim.ts";
import { Cursor, type ListOptions } from "./cursor.ts";
import { whyForeign } from "./digits.ts";
import { FORMS } from "./forms/all.ts";
import type { Form, Reading } from "./forms/form.ts";
import type { Line } from "./lines.ts";
import { findDigestShape, findUnaccounted, isNearlyHex } from "./shape.ts";

/** What a line was read as, and by which form. */
interface Outcome {
  readonly item?: Claim | Problem;
  readonly form?: Form;
}

/** Yields what the lines say, as they are read. */
export function* parseList(
  lines: Iterable<Line>,
  options: ListOptions,
): Generator<Item> {
  const list = new Cursor(withoutArmor(lines), options);
  const shortDigests = new ShortDigests(options);
  /** Entries that look like comments, until the form of the list is known. */
  const undecided: Item[] = [];
  let hasEntry = false, hasNameFirst = false;
  while (list.advance()) {
    const { text } = list;
    if (text.trimEnd() === SIGNED_MESSAGE) {
      yield { remark: "its PGP signature is not checked, use gpg --verify" };
    } else if (!list.isEscaped && /^(?:[#;]|\s*$)/.test(text)) {
      const item = readComment(list);
      if (item) undecided.push(item);
    } else {
      const { item, form } = readLine(list, FORMS);
      hasNameFirst ||= !!form?.startsWithName;
      if (hasNameFirst) yield* undecided.splice(0);
      if (!item) continue;
      hasEntry = true;
      const problem = "sums" in item && shortDigests.check(item);
      if (problem) yield problem;
      if (!problem || problem.line !== item.line) yield item;
    }
  }
  if (hasNameFirst || !hasEntry) yield* undecided;
  const line = list.headings.debianStart;
  if (line) {
    const problem = "no heading such as SHA256: follows Debian's fields";
    yield { line, problem, unknownText: "" };
  }
}

/** The first form that takes the line decides. A heading gives no item. */
function readLine(list: Cursor, forms: readonly Form[]): Outcome {
  const { line, text, options } = list;
  for (const form of forms) {
    const match = (form.allowsHmac || !options.isKeyed) &&
      form.pattern.exec(text);
    if (!match) continue;
    try {
      const reading = form.read(match, list);
      if (reading) return { item: claimOf(reading, list), form };
    } catch (error) {
      if (!(error instanceof SyntaxError) || list.isBroken) throw error;
      return { item: { line, problem: error.message }, form };
    }
  }
  return { item: { line, problem: whyUnknown(list), unknownText: text } };
}

/**
 * Turns what a form read into a claim, or into nothing for a heading. Throws if a
 * digest in the consumed text is left over.
 */
function claimOf(reading: Reading, list: Cursor): Claim | undefined {
  const { sums, name, notDigests } = reading;
  const parts = notDigests ? [...notDigests] : [];
  if (name) parts.push(name);
  for (const sum of sums ?? []) parts.push(sum.text);
  const stray = findUnaccounted(list.consumed, parts);
  if (stray) {
    throw new SyntaxError(
      `"${stray.slice(0, 16)}…" looks like a digest, where the format has none`,
    );
  }
  return sums && {
    line: list.line,
    name: list.isEscaped && name ? unescapeName(name) : name,
    blankName: reading.blankName,
    sums,
    size: reading.size,
    isCoreutils: reading.isCoreutils,
    isLoose: reading.isLoose,
    isTagged: reading.isTagged,
    isNameCut: reading.isNameCut,
  };
}

/**
 * Where the name comes first, a file such as `#1 hit.mp3` looks like a comment.
 * Returns the line as an entry, even a damaged one, if there is such a file.
 */
function readComment(list: Cursor): Item | undefined {
  const { line, text, options: { isFile } } = list;
  // An entry has some hex in it, or ends in the colon before gpg's digest.
  if (!isFile || !/[\da-f]{4}|:\s*$/i.test(text)) return;
  const forms = FORMS.filter(({ startsWithName }) => startsWithName);
  const { item } = readLine(list, forms);
  // Only an entry continues on the next line, so this is no comment.
  if (list.consumed !== text) return item;
  if (item && "sums" in item && isFile(item.name!)) return item;
  const words = text.trimEnd().split(/([ \t]+)/);
  for (let count = 0; count < 8 && words.length > 2; count++) {
    const [, last] = words.splice(-2);
    if (isNearlyHex(last) && isFile(words.join("").replace(/:$/, ""))) {
      return { line, problem: "its digest is damaged" };
    }
  }
}

/** Names the likeliest reason that no form took a line. */
function whyUnknown(list: Cursor): string {
  const { text } = list;
  if (text[0] === "<") {
    return "it looks like HTML, so the download may have failed";
  }
  const digits = likeliestDigest(text);
  return whyForeign(text) ??
    (digits && !list.usualSum(digits)
      ? list.whyUnreadable(digits)
      : "expected a digest and a file name");
}

/** Finds the word of an unreadable line that was most likely meant as its digest. */
function likeliestDigest(text: string): string | undefined {
  const afterLabel = /[:=] *([\w+/-]{22,128})$/.exec(text)?.[1];
  if (afterLabel) return afterLabel;
  const first = /^[\w+/=-]+(?=\s|$)/.exec(text)?.[0];
  if (first && (first === text || findDigestShape(first))) return first;
  return text.split(/\s+/).find(isDamagedHex);
}

function isDamagedHex(word: string): boolean {
  return word.length >= 32 && isNearlyHex(word) && /^\w*[g-z]\w*$/i.test(word);
}

/**
 * Finds an unlabelled digest of at most 8 bytes, in a list with digests of 16 or
 * more. It is more likely a digest that was cut, or a sentence that ends in a
 * date, than a checksum.
 */
export class ShortDigests {
  readonly #options: ListOptions;
  #shortLine = 0;
  #hasHash = false;

  constructor(options: ListOptions) {
    this.#options = options;
  }

  /** Takes the next claim. The problem may be about an earlier line. */
  check({ line, sums }: Claim): Problem | undefined {
    if (!sums.length) return;
    let size = 0;
    for (const sum of sums) size = Math.max(size, sum.digests[0].length);
    if (size >= 16) this.#hasHash = true;
    else if (size <= 8 && !sums[0].label && !this.#options.isDigestSize(size)) {
      this.#shortLine ||= line;
    }
    if (!this.#shortLine || !this.#hasHash) return;
    const problem = "its digest is too short for the rest of the list";
    const found = { line: this.#shortLine, problem };
    this.#shortLine = 0;
    return found;
  }
}

/** Undoes what coreutils does to a name on a line that starts with `\`. */
function unescapeName(text: string): string {
  if (text.replace(/\\[\\nr]/g, "").includes("\\")) {
    throw new SyntaxError(
      "the name has an escape other than \\\\, \\n and \\r",
    );
  }
  return text.replace(/\\./g, (found) => JSON.parse(`"${found}"`));
}
