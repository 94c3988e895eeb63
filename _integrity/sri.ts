// Writes the integrity strings of Subresource Integrity.

import { toText } from "../_core/text.ts";
import type { Hash } from "../_core/types.ts";

/** Says why a hash cannot be in an integrity string, if it cannot. */
export function whyNoIntegrity({ name }: Hash): string | undefined {
  if (/^sha(256|384|512)$/.test(name)) return;
  return `browsers ignore ${name}, use sha256, sha384 or sha512`;
}

export function integrityOf({ name }: Hash, digest: Uint8Array): string {
  return `${name}-${toText(digest, "base64")}`;
}
