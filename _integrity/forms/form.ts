// What the reader of one form of line provides.

import type { Claim } from "../claim.ts";
import type { Cursor } from "../cursor.ts";

/**
 * What a form found in the text that it consumed. Anything there that has the
 * shape of a digest must be in `sums`, in the name, or in `notDigests`. If it is
 * not, `list.ts` makes the line an error, so no reader can drop a digest.
 */
export interface Reading extends Partial<Omit<Claim, "line">> {
  /** Text that the format defines as something else, such as a key's fingerprint. */
  readonly notDigests?: readonly string[];
}

/** The reading of a heading or footer. It says nothing about any file. */
export const HEADING: Reading = {};

export interface Form {
  readonly pattern: RegExp;
  /**
   * Returns nothing, and takes no more lines, to leave the line to later forms.
   * Throws a `SyntaxError` if the line is in this form but damaged.
   */
  read(match: string[], list: Cursor): Reading | undefined;
  /** Whether the form is read when the digests are HMACs. */
  readonly allowsHmac?: boolean;
  /** Whether the name comes first, so that an entry can look like a comment. */
  readonly startsWithName?: boolean;
}
