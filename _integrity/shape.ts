// What looks like a digest. Every reader is held to this one definition: text of
// this shape that a reader has not accounted for is an error.

/** Hex in groups of 2, 4 or 8 digits, with 16 or more digits in all. */
export const HEX_GROUPS =
  /\b(?:[\da-f]{2}(?:(?: {1,2}|[:-])[\da-f]{2}){7,}|[\da-f]{4}(?: {1,2}[\da-f]{4}){3,}|[\da-f]{8}(?: {1,2}[\da-f]{8})+)\b/i;

/** The fewest characters that have the shape of a digest. */
const MIN_LENGTH = 16;

/** Whether a word is hex, but for at most one character in eight. */
export function isNearlyHex(word: string): boolean {
  return 8 * word.replace(/[\da-f]+/gi, "").length <= word.length;
}

/** Whether a whole word looks like a digest in hex or base64, even a damaged one. */
export function isDigestShaped(word: string): boolean {
  if (word.length < MIN_LENGTH) return false;
  return isNearlyHex(word) ||
    /^(?:[\w+/-]{22,}==?|(?=.*\d)[A-Za-z\d+/]{38,})$/.test(word) &&
      /[a-z]/.test(word) && /[A-Z]/.test(word);
}

/** Finds the first thing in a text that has the shape of a digest. */
export function findDigestShape(text: string): string | undefined {
  if (text.length < MIN_LENGTH) return;
  const word = text.match(/[\w+/-]{16,}=*/g)
    ?.find((word) => /[\da-f]{16}/i.test(word) || isDigestShaped(word));
  return word ?? HEX_GROUPS.exec(text)?.[0];
}

/**
 * Finds something in `text` that has the shape of a digest, and is in none of
 * the `parts` that a reader accounted for. A part may span several lines.
 */
export function findUnaccounted(
  text: string,
  parts: readonly string[],
): string | undefined {
  let spare = text.length;
  for (const part of parts) spare -= part.length;
  // The usual line of a list has no room for anything more.
  if (spare < MIN_LENGTH) return;
  const pieces = parts.flatMap((part) => part.split("\n"))
    .filter(findDigestShape).sort((a, b) => b.length - a.length);
  return findDigestShape(
    pieces.reduce((rest, piece) => rest.replace(piece, "\0"), text),
  );
}

/** Whether a word ends as a file's name does, and is not hex with a dot in it. */
export function hasExtension(word: string): boolean {
  return /\.(?:[a-z][a-z\d]{0,8}|7z)$/i.test(word) &&
    !/^[\da-f]{12,}\.[\da-f]+$/i.test(word);
}
