// A value with no file name in it: one digest such as `BA78 16BF …` or
// `sha256:ba78…`, an integrity string, or a `Content-Digest`. A label is only
// text here. Finding the hash that it names is the caller's job.

import { equalBytes } from "../_core/compare.ts";
import type { Bytes } from "../_core/types.ts";
import { readDigits, USUAL_SIZES, whyForeign } from "./digits.ts";
import { isHashName, isLabelOf } from "./hash_name.ts";
import { findUnaccounted, isDigestShaped, isNearlyHex } from "./shape.ts";

/** One digest that a text gives. */
export interface WrittenDigest {
  /** The name of its hash, as the text has it. */
  readonly label?: string;
  /**
   * A second hash that it may belong to, where a format does not tell two apart.
   */
  readonly otherLabel?: string;
  /** Any one of these is right. Only an integrity string offers several. */
  readonly digests: readonly Bytes[];
  /** The part of the text that it was read from. */
  readonly text: string;
  /** Whether a standard passes over it, since a stronger hash stands beside it. */
  readonly isOutranked?: boolean;
  /**
   * What to do if the label is no hash that we know: pass over the digest, or
   * take the label for a plain word. By default that is an error.
   */
  readonly ifUnknown?: "skip" | "guess";
  /** Whether it is written as in an HTTP header, which describes the bytes as sent. */
  readonly isHttp?: boolean;
}

/** One member of an integrity string or a `Content-Digest`. */
interface Member {
  readonly label: string;
  readonly digits: string;
}

/**
 * The field name that people copy along with a value from a header, an HTML tag
 * or a lock file.
 */
const FIELD = /^(?:(?:content-|repr-)?digest:|"?integrity"?[:= ])/i;
/** A member of an integrity string: `sha384-base64`, with options after a `?`. */
const SRI_MEMBER =
  /^([a-z][a-z\d]*(?:-(?:128|160|224|256|384|512))?)-([\w+/-]+=*)(\?.*)?$/i;
/** A member of `Content-Digest` (RFC 9530), or of the `Digest` that it replaced. */
const HTTP_MEMBER = /^([a-z][\w-]*)=:?([\w+/-]+=*):?(;.*)?$/i;
const LABELLED =
  /^([a-z][\w/-]{1,23}?)(?: ?(?:(?:check)?sum|hash|digest))?(?:\s*([:=])\s*|\s+)([^=\s][^]*)$/i;
/** Words that announce a digest and name no hash. */
const ANNOUNCEMENT = /^(?:(?:check)?sums?|hash(?:es)?|digests?|integrity)$/i;

/** Whether a word announces a digest without naming its hash, as "Checksum" does. */
export function announcesDigest(word: string): boolean {
  return ANNOUNCEMENT.test(word);
}

/** Removes the invisible marks that web pages and Windows put in copied text. */
export function withoutInvisibles(text: string): string {
  return text.replace(/[\u00ad\u200b\u200e\u200f\u202a\u202c\u2060]/g, "");
}

/** Reads a text that is one value, or returns nothing if any of it is not. */
export function readValue(text: string): WrittenDigest[] | undefined {
  text = unquote(withoutInvisibles(text).trim().replace(FIELD, ""));
  const sri = membersOf(text.split(/\s+/), SRI_MEMBER);
  const members = sri ?? membersOf(text.split(","), HTTP_MEMBER);
  const sums = members ? rank(members, !sri) : readOneDigest(text);
  return sums && !findUnaccounted(text, sums.map((sum) => sum.text))
    ? sums
    : undefined;
}

function readOneDigest(text: string): [WrittenDigest] | undefined {
  const bare = readDigits(text, false);
  if (bare) return [{ digests: [bare], text }];
  const [, label, mark, rest] = LABELLED.exec(text) ?? [];
  // In `ba78… name`, the first word is the digest.
  if (!label || /^[\da-f]+$/i.test(label) || announcesDigest(label)) return;
  const digits = unquote(rest);
  // Any short word is valid base64, such as the second in "SHA256 sums".
  const digest = readDigits(digits, !!mark || digits.length >= 16);
  return digest && [{ label, digests: [digest], text: digits }];
}

function unquote(text: string): string {
  return text.trim().replace(/^["'`“‘]([^]*)["'`”’],?$/, "$1").trim();
}

/** Returns the members, if every part is one and a standard ranks some of them. */
function membersOf(parts: string[], pattern: RegExp): Member[] | undefined {
  const members: Member[] = [];
  for (const part of parts) {
    const [, label, digits, options = ""] = pattern.exec(part.trim()) ?? [];
    if (!label || announcesDigest(label)) return;
    // A digest can hide among the options, as in `MD5=…; SHA256=…`.
    if (options.split(/[^\w/]+/).some(isHashName)) return;
    // Otherwise the name of a file, such as `app-linux`, would be a member.
    const isMember = pattern === HTTP_MEMBER || isHashName(label) ||
      digits.endsWith("=") || isDigestShaped(digits) && !isNearlyHex(digits);
    if (!isMember) return;
    // RFC 9530 calls SHA-1 "sha".
    const isSha1 = pattern === HTTP_MEMBER && /^sha$/i.test(label);
    members.push({ label: isSha1 ? "sha1" : label, digits });
  }
  return members.some(({ label }) => usualName(label)) ? members : undefined;
}

function usualName(label: string): string | undefined {
  return Object.keys(USUAL_SIZES).find((name) => isLabelOf(label, name));
}

/**
 * Reads every member, and marks those that the standard passes over. Returns
 * nothing if one is damaged, even a weak one.
 */
function rank(members: Member[], isHttp: boolean): WrittenDigest[] | undefined {
  const ranked = members.filter(({ label }) => usualName(label));
  // Both standards use base64. Text in hex follows neither, so all of it is
  // checked.
  const isStandard = !ranked.some(({ digits }) => isNearlyHex(digits));
  const strongest = ranked.reduce(
    (most, { label }) => Math.max(most, USUAL_SIZES[usualName(label)!]),
    0,
  );
  const sums: WrittenDigest[] = [];
  for (const { label, digits: text } of members) {
    const name = usualName(label);
    const digest = readDigits(text, true);
    // RFC 3230 also has checksums in decimal, such as `unixsum=30637`.
    if (!name && !isHashName(label) && /^\d{1,10}$/.test(text)) continue;
    if (!digest) return;
    const isWeaker = !!name && USUAL_SIZES[name] < strongest;
    if (isWeaker && digest.length !== USUAL_SIZES[name]) return;
    const at = isStandard && !isHttp
      ? sums.findIndex((sum) => sum.label === (name ?? label))
      : -1;
    const same: WrittenDigest | undefined = sums[at];
    sums[same ? at : sums.length] = {
      label: name ?? label,
      digests: [...same?.digests ?? [], digest],
      text: same ? `${same.text}\n${text}` : text,
      isOutranked: isStandard && isWeaker,
      ifUnknown: name ? undefined : isStandard ? "skip" : "guess",
      isHttp: isHttp && isStandard,
    };
  }
  return sums;
}

/**
 * Returns the digests that `text` allows for one hash. Throws, with a message
 * that starts with `subject`, if it is unreadable, could never match, or has a
 * digest that only another hash could check.
 */
export function digestsFor(
  { name, digestSize }: { name: string; digestSize: number },
  text: string,
  subject: string,
): readonly Bytes[] {
  const sums = text
    ? readValue(text)
    : [{ digests: [new Uint8Array(0)], text }];
  if (!sums) {
    const cause = whyForeign(text);
    throw new SyntaxError(
      `${subject} is not hex, padded base64 or a labelled digest such as "${name}:…"${
        cause ? `: ${cause}` : ""
      }`,
    );
  }
  const [first, ...others] = sums.filter(needsChecking);
  for (const { label = name, digests } of [first, ...others]) {
    if (![name, `${name}-${8 * digestSize}`].some((n) => isLabelOf(label, n))) {
      throw new SyntaxError(
        `${subject} is labelled "${label}", and the hash is ${name}`,
      );
    }
    const misfit = digests.find(({ length }) => length !== digestSize);
    if (misfit) {
      throw new RangeError(
        `${subject} has ${misfit.length} bytes, and a ${name} digest has ${digestSize}`,
      );
    }
    if (!equalBytes(digests[0], first.digests[0])) {
      throw new SyntaxError(`${subject} has two different ${name} digests`);
    }
  }
  return first.digests;
}

/** Whether no standard passes over a digest, as far as its label alone can tell. */
export function needsChecking(sum: WrittenDigest): boolean {
  const { label = "", ifUnknown, isOutranked } = sum;
  // The SHA of every size that exists is ranked, so any other is unknown.
  const isKnown = isHashName(label) && !/^sha-?[1-9]\d*$/i.test(label);
  return !isOutranked && (ifUnknown !== "skip" || isKnown);
}
