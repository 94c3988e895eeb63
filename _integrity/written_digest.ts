// One digest as people and tools write it: `BA78 16BF …`, `sha256:ba78…`,
// `sha384-ywB1…`, `sha-256=:ungW…=:`. A label is only text here. To find the
// hash that it names is the caller's job.

import { fromBase64, fromHex, toText } from "../_core/text.ts";
import type { Bytes } from "../_core/types.ts";

/** What a text promises. Only an integrity string can offer several digests. */
export interface WrittenDigest {
  readonly label?: string;
  /** Data that has any one of these is right. */
  readonly digests: readonly Bytes[];
}

/** What Subresource Integrity, npm and HTTP may name, from weak to strong. */
const STRENGTHS = ["md5", "sha1", "sha224", "sha256", "sha384", "sha512"];
/** An item of an integrity string: `sha384-base64`, and options after a `?`. */
const SRI_ITEM = /^([a-z][a-z\d]*)-(?!\d+[:=])([^?]+)(?:\?.*)?$/i;
/** Two spaces, and then a file's name that could pass for such an item. */
const FILE_NAME = /\S [ *](?!(?:md5|sha\d+)-[^.\s]*(?:\s|$))\S/i;
/** What is copied with a digest from a header, a tag or a lock file. */
const FIELD = /^(?:(?:content-|repr-)digest:|"?integrity"?[:= ])/i;
/** An item of `Content-Digest`, RFC 9530, or of the `Digest` that it replaced. */
const HTTP_ITEM = /^([a-z][\w-]*)=:?([\w+/-]+=*):?(?:;.*)?$/i;
const LABELLED =
  /^([a-z][\w/-]{1,23}?)(?: ?(?:(?:check)?sum|hash|digest))?(?:\s*[:=]\s*|\s+)([^=\s][^]*)$/i;

/** Whether `label` spells `name`, as `SHA-256` and `sha2-256` spell `sha256`. */
export function isLabelOf(label: string, name: string): boolean {
  // Punctuation between digits stays: `sha3-84` is not SHA-384.
  const plain = (text: string) =>
    text.toLowerCase().replace(/[_/]/g, "-").replace(/^sha2-/, "sha")
      .replace(/([a-z])-/g, "$1");
  return plain(label) === plain(name);
}

/** Takes `sha256=` or `sha256:` off a text, if it spells the hash `name`. */
export function withoutLabel(text: string, name: string): string {
  const match = /^([\w/-]{1,32})[:=] ?(?=[^=])/.exec(text);
  return match && isLabelOf(match[1], name)
    ? text.slice(match[0].length)
    : text;
}

/** Reads a text that is one digest, or returns nothing. */
export function readDigest(text: string): WrittenDigest | undefined {
  // Web pages put these invisible marks in a digest so that it can wrap.
  text = text.replace(/[\u00ad\u200b]/g, "").trim();
  text = unquote(text.replace(FIELD, ""));
  const items = !FILE_NAME.test(text) && itemsOf(text.split(/\s+/), SRI_ITEM) ||
    itemsOf(text.split(",").map((item) => item.trim()), HTTP_ITEM);
  if (items) return strongestOf(items);
  const bare = readDigits(text, false);
  if (bare) return { digests: [bare] };
  const [, label, rest] = LABELLED.exec(text) ?? [];
  // In `ba78… name`, the first word is the digest.
  if (!label || /^[\da-f]+$/i.test(label)) return;
  const digest = readDigits(unquote(rest), true);
  return digest && { label, digests: [digest] };
}

/**
 * Returns the digests that `text` allows for `hash`. Throws, with a message that
 * starts with `subject`, if it is unreadable or could never match.
 */
export function digestsFor(
  { name, digestSize }: { name: string; digestSize: number },
  text: string,
  subject: string,
): readonly Bytes[] {
  const written = text ? readDigest(text) : { digests: [new Uint8Array(0)] };
  if (!written) {
    throw new SyntaxError(
      `${subject} is not hex, padded base64 or a labelled digest such as "${name}:…"`,
    );
  }
  const { label = name, digests } = written as WrittenDigest;
  if (![name, `${name}-${8 * digestSize}`].some((n) => isLabelOf(label, n))) {
    throw new SyntaxError(
      `${subject} is labelled "${label}", and the hash is ${name}`,
    );
  }
  const misfit = digests.find(({ length }) => length !== digestSize);
  if (!misfit) return digests;
  throw new RangeError(
    `${subject} has ${misfit.length} bytes, and a ${name} digest has ${digestSize}`,
  );
}

/**
 * Reads hex, in one piece or in groups, or else base64. Hex with a slip in it is
 * base64 too, so that needs padding, or a label and more than one such slip.
 */
export function readDigits(text: string, hasLabel: boolean): Bytes | undefined {
  const hex = joinGroups(text.startsWith("0x") ? text.slice(2) : text);
  if (hex && hex.length % 2 === 0) {
    const bytes = new Uint8Array(hex.length / 2);
    fromHex(hex, bytes);
    return bytes;
  }
  const base64 = text.replace(/\r?\n/g, "");
  const isBase64 = base64.endsWith("=")
    ? base64.length % 4 === 0
    : hasLabel && base64.replace(/[\da-f]/gi, "").length > 1;
  return isBase64 ? readBase64(base64) : undefined;
}

/** Hex may break over lines anywhere. Groups within a line have one size. */
function joinGroups(text: string): string | undefined {
  if (/^[\da-f]+$/i.test(text)) return text;
  if (!/^[\da-f][\da-f\s:-]*$/i.test(text)) return;
  const lines = text.split(/[\r\n]+/).map((line) => line.trim());
  // That is one digest twice, and not two halves.
  if (lines[0] === lines[1]) return;
  if (/^[\da-f]+$/i.test(lines.join(""))) return lines.join("");
  const groups = text.split(/\s+|[:-]/);
  const size = groups[0].length;
  if (size > 2 && /[:-]/.test(text)) return;
  // Two long groups that stand far apart are a digest and a name.
  if (groups.length === 2 && size > 16 && /\s\s|\t/.test(text)) return;
  const last = groups.length > 2 ? groups.length - 1 : Infinity;
  const isEven = groups.every(({ length }, i) =>
    length === size || i === last && length > 0 && length < size
  );
  return isEven ? groups.join("") : undefined;
}

function readBase64(text: string): Bytes | undefined {
  const digits = text.replace(/==?$/, "").replaceAll("+", "-")
    .replaceAll("/", "_");
  const bytes = fromBase64(digits);
  // Foreign characters and stray bits do not come back.
  return digits && toText(bytes, "base64url") === digits ? bytes : undefined;
}

function unquote(text: string): string {
  return text.trim().replace(/^["'`“‘]([^]*)["'`”’],?$/, "$1").trim();
}

/** Returns the label and digits of each part, if all are items and one is known. */
function itemsOf(
  parts: string[],
  pattern: RegExp,
): [strength: number, digits: string][] | undefined {
  const items: [number, string][] = [];
  for (const part of parts) {
    const [, label, digits] = pattern.exec(part) ?? [];
    if (!label) return;
    items.push([STRENGTHS.findIndex((name) => isLabelOf(label, name)), digits]);
  }
  return items.some(([strength]) => strength >= 0) ? items : undefined;
}

/** The strongest hash decides. If its digest is damaged, no weaker one stands in. */
function strongestOf(items: [number, string][]): WrittenDigest | undefined {
  const best = items.reduce((most, [strength]) => Math.max(most, strength), 0);
  const digests = items.filter(([strength]) => strength === best)
    .map(([, digits]) => readDigits(digits, true));
  return digests.every((digest) => digest !== undefined)
    ? { label: STRENGTHS[best], digests }
    : undefined;
}
