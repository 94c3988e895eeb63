// What the lines of a checksum list say, in the same shape for every format.

import type { WrittenDigest } from "./written_digest.ts";

/** What one entry of a list says about one file. */
export interface Claim {
  /** The number of its line, or 0 if the whole text is one value. */
  readonly line: number;
  /** Absent where a digest stands alone. */
  readonly name?: string;
  /** The spaces after a digest that stands alone. To coreutils they are a name. */
  readonly blankName?: string;
  /** The file must have every one. A line that gives only a size has none. */
  readonly sums: readonly WrittenDigest[];
  readonly size?: number;
  /** Whether coreutils reads the line in the same way. */
  readonly isCoreutils?: boolean;
  /**
   * Whether only one space separates name and digest, so that the line may be a
   * sentence.
   */
  readonly isLoose?: boolean;
  /** Whether the format states the algorithm, as `CRC32 (name) = …` does. */
  readonly isTagged?: boolean;
  /** Whether the tool that wrote the list cut the name short. */
  readonly isNameCut?: boolean;
}

/** A line that cannot be read. */
export interface Problem {
  readonly line: number;
  readonly problem: string;
  /** Its text, if it is in no known format. Otherwise it is a damaged entry. */
  readonly unknownText?: string;
}

/** Something that the user should know, and that is not an error. */
export interface Remark {
  readonly remark: string;
}

export type Item = Claim | Problem | Remark;

/** The error for a line, where 0 stands for the whole text. */
export function errorAt(line: number, cause: string): SyntaxError {
  return new SyntaxError(line ? `line ${line}: ${cause}` : cause);
}

/**
 * Prefixes a `SyntaxError`'s message with the action that failed. Other errors
 * are unchanged.
 */
export function explain(action: string, error: unknown): unknown {
  if (!(error instanceof SyntaxError)) return error;
  return new SyntaxError(`${action}: ${error.message}`);
}
