// Decodes the digits of one digest from hex or base64, or says why it cannot.

import { fromBase64, fromHex, toText } from "../_core/text.ts";
import type { Bytes } from "../_core/types.ts";
import { isNearlyHex } from "./shape.ts";

/** The sizes in bytes of MD5, SHA-1 and the SHA-2 family, from weak to strong. */
export const USUAL_SIZES: Readonly<Record<string, number>> = {
  md5: 16,
  sha1: 20,
  sha224: 28,
  sha256: 32,
  sha384: 48,
  sha512: 64,
};

/** Whether a text is as many hex digits as one of the usual hashes gives. */
export function isUsualHex(text: string): boolean {
  return Object.values(USUAL_SIZES).includes(text.length / 2) &&
    /^[\da-f]+$/i.test(text);
}

/**
 * Reads hex, in one piece or in groups, or else base64. Mistyped hex is valid
 * base64 too, so base64 needs padding, or a label and several non-hex digits.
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
    : hasLabel && !isNearlyHex(base64) && !whyForeign(base64) &&
      base64.replace(/[\da-f]/gi, "").length > 1;
  return isBase64 ? readBase64(base64) : undefined;
}

/**
 * Returns an explanation if the text ends in a multipart ETag or in Nix's base32.
 */
export function whyForeign(text: string): string | undefined {
  if (/\b[\da-f]{32}-\d{1,5}["']?\s*$/i.test(text)) {
    return "it is the ETag of a multipart upload, which is a digest of the parts' digests and not of the file";
  }
  // Nix writes MD5, SHA-1, SHA-256 and SHA-512 in these lengths.
  const word = /\b[\da-df-np-sv-z]{26,103}(?=["']?\s*$)/.exec(text)?.[0];
  if (word && [26, 32, 52, 103].includes(word.length) && !isNearlyHex(word)) {
    return "it is in Nix's base32, which is not read: convert it with `nix hash convert --to base16`";
  }
}

/**
 * Says why digits cannot be read in an encoding. The `advice` is added if they
 * may be in another.
 */
export function whyUnreadable(
  text: string,
  encoding = "hex",
  advice = "and base64 needs a label or padding",
): string {
  const digits = text.replace(/\s/g, "");
  if (encoding === "hex" && /^[\da-f]+$/i.test(digits)) {
    return digits.length % 2
      ? `the digest has an odd number of hex digits, ${digits.length}`
      : "the digest is in groups of different sizes";
  }
  const hint = /^[\w+/-]{22,}=*$/.test(text) ? `, ${advice}` : "";
  return whyForeign(text) ?? `the digest is not ${encoding}${hint}`;
}

/** Hex may break over lines anywhere. Groups within a line have one size. */
function joinGroups(text: string): string | undefined {
  if (/^[\da-f]+$/i.test(text)) return text;
  if (!/^[\da-f][\da-f\s:-]*$/i.test(text)) return;
  const lines = text.split(/[\r\n]+/).map((line) => line.trim());
  if (areSeparateDigests(lines)) return;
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

/** Whether lines of hex are a digest each, and not one digest that was wrapped. */
function areSeparateDigests(lines: string[]): boolean {
  if (lines[0] === lines[1]) return true;
  return lines.length > 1 && lines.every(isUsualHex) &&
    (lines[0].length < lines[1].length || !isUsualHex(lines.join("")));
}

function readBase64(text: string): Bytes | undefined {
  const digits = text.replace(/==?$/, "").replaceAll("+", "-")
    .replaceAll("/", "_");
  const bytes = fromBase64(digits);
  // Encoding the bytes again reveals an invalid character, or an unused bit that
  // is set.
  return digits && toText(bytes, "base64url") === digits ? bytes : undefined;
}
