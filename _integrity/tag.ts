// Compares an untrusted authentication tag with the correct one.

import { equalBytes } from "../_core/compare.ts";
import { toBytes } from "../_core/input.ts";
import { attempt } from "../_core/runtime.ts";
import { toText } from "../_core/text.ts";
import type { Encoding } from "../_core/types.ts";
import { withoutLabel } from "./hash_name.ts";

/**
 * Whether `given` is `tag`, as bytes or in `encoding`. Text may be labelled with
 * `hashName`. Any other value is untrusted input, so it gives `false`, not an error.
 */
export function isTag(
  given: unknown,
  tag: Uint8Array,
  hashName: string,
  encoding: Encoding,
): boolean {
  if (typeof given !== "string") {
    return !!attempt(() => equalBytes(tag, toBytes(given)));
  }
  let text = encoding === "latin1" ? given : withoutLabel(given, hashName);
  let right = toText(tag, encoding);
  if (encoding === "hex") text = text.toLowerCase();
  else if (encoding !== "latin1") {
    right = right.replaceAll("=", "");
    if (text.endsWith("=")) right += "=".repeat(-right.length & 3);
  }
  return equalBytes(toBytes(right), toBytes(text));
}
