// What a checksum list says, once its form no longer matters.

import type { WrittenDigest } from "./written_digest.ts";

/** A list's word on one file. */
export interface Claim {
  readonly line: number;
  /** Absent where a digest stands alone. */
  readonly name?: string;
  /** The spaces after a digest that stands alone: to coreutils, a file's name. */
  readonly blankName?: string;
  /** The file must have every one. A line that gives only a size has none. */
  readonly sums: readonly WrittenDigest[];
  readonly size?: number;
  /** Whether it is in one of the forms that can carry an HMAC. */
  readonly isCore?: boolean;
}

/** A line that cannot be read. */
export interface Problem {
  readonly line: number;
  readonly problem: string;
}

/** Something the user should know that is no fault. */
export interface Remark {
  readonly remark: string;
}

export type Item = Claim | Problem | Remark;
