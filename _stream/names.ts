// File names are bytes. Here they are strings, in which a byte that is not part
// of valid UTF-8 stands as the lone surrogate U+DC00 + byte, so none is lost.

/** One character of well-formed UTF-8 beyond ASCII, or else one stray byte. */
const SEQUENCE =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|\xf4[\x80-\x8f]|[\xf1-\xf3][\x80-\xbf])[\x80-\xbf]{2}|[\x80-\xff]/g;

const STRAY_BYTE = /([\udc80-\udcff])/u;

let encoder: TextEncoder | undefined;

/** Reads a name from a string that has one byte in each character. */
export function decodeName(latin1: string): string {
  return latin1.replace(SEQUENCE, (bytes) => {
    const lead = bytes.charCodeAt(0);
    if (bytes.length === 1) return String.fromCharCode(0xdc00 + lead);
    let point = lead & 0x7f >> bytes.length;
    for (let i = 1; i < bytes.length; i++) {
      point = point << 6 | bytes.charCodeAt(i) & 63;
    }
    return String.fromCodePoint(point);
  });
}

/** Whether a name holds bytes that are not valid UTF-8. */
export function hasStrayBytes(name: string): boolean {
  return STRAY_BYTE.test(name);
}

/** Returns the bytes of a name, or of any text that holds names. */
export function encodeName(text: string): Uint8Array {
  encoder ??= new TextEncoder();
  if (!hasStrayBytes(text)) return encoder.encode(text);
  const bytes = new Uint8Array(3 * text.length);
  let size = 0;
  text.split(STRAY_BYTE).forEach((part, i) => {
    if (i % 2) bytes[size++] = part.charCodeAt(0);
    else size += encoder!.encodeInto(part, bytes.subarray(size)).written;
  });
  return bytes.subarray(0, size);
}
