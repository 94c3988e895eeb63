// Reads PEM (RFC 7468), tolerating the changes that editors, shells and
// environment variables make to it.

import { toLatin1 } from "../_core/text.ts";
import { decode } from "../encoding.ts";
import { malformed, outOfRange, unsupported } from "./_der.ts";

/**
 * The maximum input size: several times a system's bundle of root certificates.
 */
const MAX_PEM_SIZE = 1 << 20;

const BEGIN = /-----BEGIN ([A-Z0-9 #]{1,40})-----/g;

/** RFC 1421, section 4.6.1: the headers of a legacy encrypted key. */
const HEADERS =
  /^\s*Proc-Type:\s*4,\s*ENCRYPTED\s+DEK-Info:\s*([\w-]{1,24}),\s*((?:[\dA-F]{2}){1,16})\s/i;

/** The text between a BEGIN line and its END line. */
export interface Block {
  readonly label: string;
  /** `undefined` if the END line is missing. */
  readonly body: string | undefined;
}

/** The decoded contents of a block. */
export interface Contents {
  readonly bytes: Uint8Array;
  /** How the bytes are encrypted, if the headers say that they are. */
  readonly encryption?: { readonly cipher: string; readonly iv: Uint8Array };
}

/** Throws if there is too much text or too many bytes to be a key. */
export function checkSize({ length }: string | Uint8Array): void {
  if (length <= MAX_PEM_SIZE) return;
  throw outOfRange(`its length is ${length}, the limit is ${MAX_PEM_SIZE}`);
}

/** Returns the bytes as text if they contain PEM, or else `undefined`. */
export function asPem(bytes: Uint8Array): string | undefined {
  // Windows PowerShell redirects output as UTF-16. Only the ASCII matters.
  const isWide = bytes[0] === 0xff && bytes[1] === 0xfe;
  const text = toLatin1(
    isWide ? bytes.filter((byte) => byte !== 0) : bytes,
  );
  return text.includes("-----BEGIN ") ? text : undefined;
}

/** Finds the blocks, and skips any text around them. */
export function findBlocks(text: string): Block[] {
  const begins = [...text.matchAll(BEGIN)];
  return begins.map(({ 0: line, 1: label, index }, i) => {
    const rest = text.slice(index + line.length, begins[i + 1]?.index);
    const end = rest.indexOf(`-----END ${label}-----`);
    return { label, body: end < 0 ? undefined : rest.slice(0, end) };
  });
}

/** Decodes a block. A backslash and `n` or `r` counts as a line break. */
export function readBlock({ label, body }: Block): Contents {
  if (body === undefined) {
    throw malformed(`its "END ${label}" line is missing, so it is cut short`);
  }
  const text = body.replace(/\\\\?[nr]/g, "\n");
  const headers = HEADERS.exec(text);
  const base64 = text.slice(headers?.[0].length).replace(/\s+/g, "");
  if (base64.includes(":")) {
    throw unsupported(
      'it has PEM headers other than "Proc-Type" and "DEK-Info"',
    );
  }
  let bytes;
  try {
    bytes = decode(base64, "base64");
  } catch {
    throw malformed(`its "${label}" block is not valid base64`);
  }
  if (!headers) return { bytes };
  const cipher = headers[1].toUpperCase();
  return { bytes, encryption: { cipher, iv: decode(headers[2], "hex") } };
}
