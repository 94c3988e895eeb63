// The armor that `gpg --clearsign` puts around a list (RFC 9580, section 7).

import type { Line } from "./lines.ts";

export const SIGNED_MESSAGE = "-----BEGIN PGP SIGNED MESSAGE-----";
const SIGNATURE = "-----BEGIN PGP SIGNATURE-----";
const END = "-----END PGP SIGNATURE-----";

/**
 * Yields the lines without the armor's headers and signature, which hold no digest
 * of a file. The first line of the armor stays, to show that the list is signed.
 * Throws a `SyntaxError` if a signed list ends early: entries may be missing.
 */
export function* withoutArmor(lines: Iterable<Line>): Generator<Line> {
  let place: "outside" | "headers" | "message" | "signature" = "outside";
  let start = 0;
  for (const line of lines) {
    const { number, text } = line;
    const marker = text.includes("-----") ? text.trim() : "";
    if (place === "signature") {
      if (marker === END) place = "outside";
      else if (!/^(?:(?:Version|Comment): .*|[\w+/=]*)$/.test(text.trim())) {
        break;
      }
    } else if (marker === SIGNATURE) {
      place = "signature";
      start = number;
    } else if (marker === SIGNED_MESSAGE) {
      if (place !== "outside") break;
      place = "headers";
      start = number;
      yield line;
    } else if (place === "outside") yield line;
    else if (place === "message" || !/^Hash: [\w ,-]{1,31}$/.test(text)) {
      place = "message";
      // Signing puts "- " before each line that starts with a dash.
      yield text.startsWith("- ") ? { number, text: text.slice(2) } : line;
    }
  }
  if (place === "outside") return;
  throw new SyntaxError(
    place === "signature"
      ? `line ${start} starts a PGP signature that has no end`
      : `line ${start} starts a signed list that ends before its signature, so it was cut short`,
  );
}
