// Reads pasted text that is in no known format, such as part of a download page.
//
// Its digests are whatever has the shape of one, or follows the label of a hash.
// The name of a hash beside a digest says what it is, and the name of a file says
// whose it is. Only that last step can excuse a digest from being checked, so
// where it is in doubt the digest is checked, or the text is refused.

import { type Claim, errorAt } from "./claim.ts";
import { isUsualHex, readDigits, whyUnreadable } from "./digits.ts";
import { likeness } from "./file_names.ts";
import { foldName } from "./hash_name.ts";
import type { Line } from "./lines.ts";
import { isNearlyHex } from "./shape.ts";
import { type Word, wordsOf } from "./words.ts";
import type { WrittenDigest } from "./written_digest.ts";

/** The file that the words beside a digest name. */
interface Owner {
  readonly name: string;
  /** Whether the name stands by itself, and not within a sentence. */
  readonly isClear: boolean;
}

interface Found {
  readonly line: number;
  sum: WrittenDigest;
  readonly owner?: Owner;
}

/** Returns a claim for each digest. Throws a `SyntaxError` if one is damaged. */
export function readProse(lines: Iterable<Line>, fileName?: string): Claim[] {
  const reader = new ProseReader(fileName);
  for (const { number, text } of unwrap(lines)) {
    try {
      reader.read(number, wordsOf(text, fileName));
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      throw errorAt(number, error.message);
    }
  }
  return reader.finish();
}

/** Joins each line of hex that continues a digest to the line before it. */
function unwrap(lines: Iterable<Line>): Line[] {
  const joined: Line[] = [];
  for (const line of lines) {
    const last = joined.at(-1);
    const more = line.text.trim();
    const start = last && /^[\da-f ]{1,256}$/i.test(more) &&
      /\b[\da-f]+$/i.exec(last.text.trimEnd().slice(-256))?.[0];
    const gap = start ? gapBetween(start, more) : undefined;
    if (gap !== undefined) {
      const text = last!.text.trimEnd() + gap + more;
      joined[joined.length - 1] = { number: last!.number, text };
    } else joined.push(line);
  }
  return joined;
}

/**
 * Returns the separator that joins two lines of hex, or nothing if they are not
 * one digest.
 */
function gapBetween(start: string, more: string): " " | "" | undefined {
  const isGroup = start.length <= 8;
  if (isGroup && (more.includes(" ") || more.length === start.length)) {
    return " ";
  }
  const isIncomplete = start.length >= 16 && !isUsualHex(start);
  if (isIncomplete || isUsualHex(start + more) && !isUsualHex(more)) return "";
}

class ProseReader {
  readonly #fileName: string | undefined;
  readonly #found: Found[] = [];
  /** Every file that the text names. */
  readonly #files: string[] = [];
  /** The hashes that the text names, and that no digest has taken yet. */
  readonly #spareHashes = new Set<Word>();
  /** The hashes and the file of the last lines that named some and had no digest. */
  #headingHashes: Word[] = [];
  #headingOwner: Owner | undefined;
  #lastLine = 0;

  constructor(fileName: string | undefined) {
    this.#fileName = fileName;
  }

  read(line: number, rawWords: Word[]): void {
    const words = rawWords.map((word, i) => inContext(word, i, rawWords));
    const hashes = words.filter(isHashLabel);
    for (const word of hashes) this.#spareHashes.add(word);
    for (const { kind, text } of words) {
      if (kind === "file") this.#files.push(text);
    }
    if (words.length) this.#lastLine = line;
    if (words.some(({ kind }) => kind === "digest")) {
      return this.#readDigests(line, words);
    }
    // After `SHA256:` comes a digest, a file's name, or the end of the line.
    const label = hashes.find(({ hasColon }) => hasColon);
    if (label && label !== words.at(-1) && words.at(-1)!.kind !== "file") {
      throw new SyntaxError(`no digest follows ${label.text}`);
    }
    if (hashes.length) this.#headingHashes = hashes;
    this.#headingOwner = this.#ownerIn(words) ?? this.#headingOwner;
  }

  #readDigests(line: number, words: Word[]): void {
    // gaps[i] has the words before digests[i], and the last gap has the rest.
    const digests: Word[] = [], gaps: Word[][] = [[]];
    for (const word of words) {
      if (word.kind !== "digest") gaps.at(-1)!.push(word);
      else digests.push(word), gaps.push([]);
    }
    // A line keeps one order: each name is before its digests, or after them.
    const ownersBefore = gaps[0].some(({ kind }) => kind === "file");
    const hashesBefore = gaps[0].some(isHashLabel);
    // A name carries over to the digests next to it that have none of their own.
    const owners = gaps.map((gap) => this.#ownerIn(gap));
    for (let i = 1; i < owners.length; i++) {
      if (ownersBefore) owners[i] ??= owners[i - 1];
      else owners[owners.length - 1 - i] ??= owners[owners.length - i];
    }
    if (ownersBefore) this.#headingOwner = owners[digests.length - 1];
    digests.forEach((digest, i) => {
      const before = gaps[i].findLast(isHashLabel);
      const after = gaps[i + 1].find(isHashLabel);
      // A label with a colon always belongs to what follows it.
      const label = (hashesBefore || before?.hasColon ? before : undefined) ??
        (hashesBefore || after?.hasColon ? undefined : after) ??
        this.#headingHash(i, digests.length);
      const sum = sumOf(digest, digest.hash ?? label?.hash, gaps[i].at(-1));
      // In `MD5: sha256:…`, the outer label is left without a digest.
      if (label && foldName(label.hash!) === foldName(sum.label!)) {
        this.#spareHashes.delete(label);
      }
      const owner = owners[ownersBefore ? i : i + 1] ?? this.#headingOwner;
      this.#found.push({ line, sum, owner });
    });
  }

  /** A heading that names several hashes is that of a table, one for each column. */
  #headingHash(column: number, columns: number): Word | undefined {
    const hashes = this.#headingHashes;
    if (hashes.length === 1 && columns === 1) return hashes[0];
    return hashes.length === columns ? hashes[column] : undefined;
  }

  #ownerIn(words: Word[]): Owner | undefined {
    const names = words.filter(({ kind }) => kind === "file")
      .map(({ text }) => text);
    if (!names.length) return;
    const wanted = names.find((name) => this.#isWanted(name));
    // `a.iso.asc` beside `a.iso` is no second candidate.
    const other = names.find((name) =>
      !this.#isWanted(name) && !this.#isWanted(name.replace(/\.\w+$/, ""))
    );
    if (wanted && other) {
      throw new SyntaxError(
        `it names both ${JSON.stringify(wanted)} and ${JSON.stringify(other)}`,
      );
    }
    const isClear = !words.some(({ kind, text, hasColon }) =>
      kind === "plain" && !hasColon && /\p{L}{3}/u.test(text)
    );
    return { name: wanted ?? names[0], isClear };
  }

  #isWanted(name: string): boolean {
    return this.#fileName !== undefined && likeness(name, this.#fileName) > 0;
  }

  finish(): Claim[] {
    const found = this.#found;
    if (!found.length) return [];
    const spare = [...this.#spareHashes];
    const unlabelled = found.filter(({ sum }) => !sum.label || sum.ifUnknown);
    const unanswered = spare.find(({ hasColon }) => hasColon);
    if (unanswered) {
      throw errorAt(this.#lastLine, `no digest follows ${unanswered.text}`);
    }
    // The only hash that is named elsewhere is that of the digests with no label.
    if (new Set(spare.map(({ hash }) => foldName(hash!))).size === 1) {
      for (const one of unlabelled) {
        one.sum = { ...one.sum, label: spare[0].hash, ifUnknown: undefined };
      }
    }
    const files = this.#files;
    const wanted = files.find((name) => this.#isWanted(name));
    // Text that names one file is about it, wherever the name stands.
    const only = files.every((name) => name === files[0]) ||
        found.every(({ owner }) => !owner)
      ? wanted ?? files[0]
      : undefined;
    const ownSizes = new Set(
      found.filter(({ owner }) => owner && this.#isWanted(owner.name))
        .map(({ sum }) => sum.digests[0].length),
    );
    return found.map(({ line, sum, owner }) => {
      // A name in a sentence ("see README.txt") may have nothing to do with the
      // digest. The digest counts as that file's only if the wanted file has its
      // own digest of that size.
      const isDoubtful = wanted && owner && !owner.isClear &&
        ownSizes.size > 0 && !ownSizes.has(sum.digests[0].length);
      const name = isDoubtful ? wanted : owner?.name ?? only;
      return { line, name, sums: [sum] };
    });
  }
}

function isHashLabel(word: Word): boolean {
  return word.kind === "label" && word.hash !== undefined;
}

/** Reconsiders a word in the light of the words around it. */
function inContext(word: Word, i: number, words: Word[]): Word {
  const { kind } = word;
  if (kind === "digest" || kind === "label") return word;
  // What follows the label of a hash is a digest, however short or damaged.
  const before: Word | undefined = words[i - 1];
  if (before?.kind === "label" && !word.hasColon) {
    const isLast = i === words.length - 1;
    if (isValueOf(before, word, isLast)) return { ...word, kind: "digest" };
  }
  return i === 0 && opensWithName(words) ? { ...word, kind: "file" } : word;
}

function isValueOf(
  label: Word,
  { kind, text }: Word,
  isLast: boolean,
): boolean {
  // A digest with a dot in it can look like the name of a file.
  if (kind === "file") return isLast && text.length >= 16 && isNearlyHex(text);
  const isHex = /^[\da-f]{5,}$/i.test(text);
  return label.hash
    ? label.hasColon || isHex || text.length >= 20
    : label.hasColon && isHex;
}

/** Whether a line starts with the name of a file that has no extension. */
function opensWithName([{ text, hasColon }, next]: Word[]): boolean {
  if (next && next.kind !== "digest" && next.kind !== "label") return false;
  // `app-linux`. Or `app:` and `README:`, where a caption would be "Download:".
  return /^\p{L}.*[-_/\\]/u.test(text) ||
    !!next && hasColon && /^(?:[a-z\d]+|[A-Z\d]+)$/.test(text);
}

/** Reads a digest. The word `before` it may be a hash that only a registry knows. */
function sumOf(word: Word, label?: string, before?: Word): WrittenDigest {
  const { text } = word;
  // After a label, a short word such as "none" is valid base64, but no digest.
  const digest = readDigits(text, label !== undefined && text.length >= 16);
  if (!digest) throw new SyntaxError(whyUnreadable(text));
  return !label && before?.hasColon && before.kind === "plain"
    ? { label: before.text, ifUnknown: "guess", digests: [digest], text }
    : { label, digests: [digest], text };
}
