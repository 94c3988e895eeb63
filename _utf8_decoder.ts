// Decodes UTF-8 without `TextDecoder`, which may be missing, and which cannot
// preserve invalid bytes. The input is a Latin-1 string: one byte per character.

/** Matches a sequence of two to four bytes, a truncated one, or a stray byte. */
const SEQUENCE =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf])[\x80-\xbf]?|(?:\xf0[\x90-\xbf]|\xf4[\x80-\x8f]|[\xf1-\xf3][\x80-\xbf])[\x80-\xbf]{0,2}|[\x80-\xff]/g;

/** Decodes UTF-8. `onInvalid` returns the replacement for an invalid sequence. */
export function decodeUtf8(
  latin1: string,
  onInvalid: (bytes: string) => string,
): string {
  return latin1.replace(SEQUENCE, (bytes) => {
    const lead = bytes.charCodeAt(0);
    const size = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
    if (bytes.length < size) return onInvalid(bytes);
    let point = lead & 0x7f >> size;
    for (let i = 1; i < size; i++) {
      point = point << 6 | bytes.charCodeAt(i) & 63;
    }
    return String.fromCodePoint(point);
  });
}
