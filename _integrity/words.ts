// Splits free text into words, and says what each one is: a digest, the label of
// a hash, the name of a file, or none of these.

import type { Claim } from "./claim.ts";
import { likeness } from "./file_names.ts";
import { isHashName } from "./hash_name.ts";
import {
  findDigestShape,
  hasExtension,
  HEX_GROUPS,
  isDigestShaped,
} from "./shape.ts";
import { announcesDigest } from "./written_digest.ts";

export interface Word {
  readonly kind: "digest" | "label" | "file" | "plain";
  /** For a digest, only its digits. */
  readonly text: string;
  /** The hash that a label names, or that is attached to a digest. */
  readonly hash?: string;
  /** Whether `:`, `=` or a dash comes next, so that a value should follow. */
  readonly hasColon: boolean;
}

const SEPARATORS = "\\s\"'`“”‘’()[\\]{}<>,;:|=*#?&@!";
const WORD = /* @__PURE__ */ (() =>
  new RegExp(
    `${HEX_GROUPS.source}|[^${SEPARATORS}]+(?:==?(?![\\w+/=:]))?`,
    "gi",
  ))();
/** Stands for the wanted file's name while a line is split. No line has a NUL. */
const PLACEHOLDER = "\0";

/** Splits one line. A `fileName` is kept in one piece, whatever is in it. */
export function wordsOf(line: string, fileName?: string): Word[] {
  const base = (fileName ?? "").split(/[/\\]/).at(-1)!.trim().normalize();
  line = line.normalize();
  if (base && base.match(WORD)?.[0] !== base) {
    line = line.replaceAll(base, PLACEHOLDER);
  }
  // `shasum -a 256` and "SHA 256" each become one word.
  line = line
    .replace(/\bshasum +(?:-a|--algorithm)[ =]*(\d+)/g, "sha$1")
    .replace(
      /\b(sha-?[23]?|md|blake(?:2[bs])?|ripemd|keccak|crc) (\d{1,3})\b/gi,
      "$1-$2",
    );
  const words: Word[] = [];
  for (const { 0: match, index } of line.matchAll(WORD)) {
    const rest = line.slice(index + match.length, index + match.length + 8);
    const hasColon = /=$/.test(match) ||
      /^["'`)\]* ]{0,4}(?:[:=](?!\/\/|\\)|[-–—] )/.test(rest);
    const text = match.replaceAll(PLACEHOLDER, () => base)
      .replace(/^[-–—.]{1,3}$|\.$/, "");
    if (text) words.push({ ...classify(text, fileName), hasColon });
  }
  return words;
}

function classify(text: string, fileName?: string): Omit<Word, "hasColon"> {
  const bare = text.replace(/=+$/, "");
  const isWanted = fileName !== undefined && likeness(bare, fileName) > 0;
  if (isWanted && !isDigestShaped(text)) return { kind: "file", text: bare };
  const label = labelIn(bare);
  if (label) return { kind: "label", text: bare, hash: label.hash };
  // `sha256-…` in an integrity string, or `pnpm@9.0.0+sha512.…` for Corepack.
  const [, hash, digits] =
    /(?:^|\+)([a-z]+\d[a-z\d]*(?:-(?:224|256|384|512))?|sha-\d+)[-._]([\w+/-]+=*)$/i
      .exec(text) ?? [];
  if (hash && isHashName(hash) && !hasExtension(text)) {
    const start = text.slice(0, -hash.length - digits.length - 1);
    if (!isPlainWord(digits) && !findDigestShape(start)) {
      return { kind: "digest", text: digits, hash };
    }
  }
  // Abbreviations and domains only look like the names of files.
  if (
    hasExtension(bare) &&
    !/^(?:e\.g|i\.e)$|\.(?:com|org|net|io|dev)$/i.test(bare)
  ) {
    return { kind: "file", text: bare };
  }
  if (!isDigestShaped(text) && !findDigestShape(text)) {
    return { kind: "plain", text: bare };
  }
  // Yarn puts a cache key and a slash before the digest.
  return { kind: "digest", text: text.replace(/^\w{1,8}\/(?=[\da-f]+$)/, "") };
}

/** Whether what follows a hash's name is a word, as in the file name `sha1-tool`. */
export function isPlainWord(text: string): boolean {
  return /^[a-z][a-z_-]{0,14}\d?$/.test(text) && /[g-z]/.test(text);
}

/**
 * Reads a label such as `SHA-256`, `sha256sum`, `Checksum` or `Content-MD5`. One
 * that only announces a digest has no `hash`.
 */
export function labelIn(word: string): { hash?: string } | undefined {
  if (word.length > 40) return;
  const parts = word.replace(/(\d)(?:(?:check)?sums?|hash|digest)$/i, "$1-sum")
    .split(/(?=[-_])/);
  const isAnnounced = announcesDigest(parts.at(-1)!.replace(/^[-_]/, ""));
  if (isAnnounced) parts.pop();
  // The name of the hash is the longest that ends the word.
  const hash = parts.map((_, i) => parts.slice(i).join("").replace(/^[-_]/, ""))
    .find(isHashName);
  // "SHA" and "SHA-2" name a family, and leave the size to the digest.
  if (hash) return { hash: /^sha-?2$/i.test(hash) ? undefined : hash };
  if (isAnnounced || /^(?:sha|shasum|etag|b[23]sum)$/i.test(word)) return {};
}

/**
 * Whether an entry could also be a sentence ("The SHA-256 is …") or a table's
 * row.
 */
export function isSentence({ name = "", sums, isLoose }: Claim): boolean {
  return !!isLoose && sums.some(({ text }) => text.length >= 16) &&
    (name.includes("\t") || name.split(/[\s():|"]+/).some(isSurelyLabel));
}

/**
 * Whether a word is surely a label. One with no digit, such as "tiger", is more
 * likely a file's name.
 */
function isSurelyLabel(word: string): boolean {
  const label = labelIn(word);
  return !!label && (!label.hash || /\d/.test(label.hash));
}
