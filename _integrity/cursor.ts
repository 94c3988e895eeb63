// A place in a checksum list, and what the headings above it have said.

import type { Bytes } from "../_core/types.ts";
import { readDigits, type WrittenDigest } from "./written_digest.ts";
import { decode } from "../encoding.ts";
import type { Line } from "./lines.ts";

/** What is known of a list before it is read. */
export interface ListOptions {
  /** Whether a digest with no tag may have so many bytes. */
  isDigestSize(size: number): boolean;
  /** What `--encoding` says. Absent outside the command. */
  readonly encoding?: "hex" | "base64" | "base64url";
  /** Whether the digests are HMACs, which only the core forms carry. */
  readonly isKeyed?: boolean;
  /** Whether the list is called `*.sfv`. */
  readonly isSfv?: boolean;
  /** Whether the caller has asked for `cksum`. */
  readonly isCksum?: boolean;
}

export class Cursor {
  /** The number of the line that is being read. */
  line = 0;
  /** That line, less its indent and the `\` that marks an escaped name. */
  text = "";
  isIndented = false;
  isEscaped = false;
  /** Whether the lines themselves have failed, which ends the list. */
  isBroken = false;
  /** The algorithms in hashdeep's heading. */
  columns: string[] | undefined;
  /** Whether FreeBSD's `TIMESTAMP` came, so that a `SIZE` follows each digest. */
  hasSizes = false;
  /** The last of Debian's fields, or its algorithm if it heads a list of files. */
  section: { readonly tag?: string } | undefined;
  /** The line of Debian's first field, until such a heading comes. */
  debianField = 0;
  /** Whether a line of `cksum` came. */
  hasCksum = false;
  readonly options: ListOptions;
  readonly #lines: Iterator<Line>;
  #held: Line | undefined;

  constructor(lines: Iterator<Line>, options: ListOptions) {
    this.#lines = lines;
    this.options = options;
  }

  /** Moves to the next line, and returns whether there is one. */
  advance(): boolean {
    const next = this.#next();
    if (!next) return false;
    this.#held = undefined;
    const text = next.text.replace(/^[ \t]+/, "");
    this.line = next.number;
    this.isIndented = text !== next.text;
    this.isEscaped = text[0] === "\\";
    this.text = this.isEscaped ? text.slice(1) : text;
    return true;
  }

  /** Matches the line after this one, and leaves it for later. */
  peek(pattern: RegExp): RegExpExecArray | undefined {
    const next = this.#next();
    return next && pattern.exec(next.text) || undefined;
  }

  /** Takes the line after this one if it matches. */
  take(pattern: RegExp): RegExpExecArray | undefined {
    const match = this.peek(pattern);
    if (match) this.#held = undefined;
    return match;
  }

  /** Reads a word that is plainly a digest, and otherwise returns nothing. */
  plainSum(word: string): WrittenDigest | undefined {
    const digest = this.#decode(word, false);
    return digest && this.options.isDigestSize(digest.length)
      ? { digests: [digest] }
      : undefined;
  }

  /** Reads a digest, or throws a `SyntaxError` that says what is wrong with it. */
  sum(text: string, label?: string): WrittenDigest {
    const digest = this.#decode(text, label !== undefined);
    if (digest) return { label, digests: [digest] };
    const { encoding } = this.options;
    const digits = text.replace(/\s/g, "");
    if ((encoding ?? "hex") === "hex" && /^[\da-f]+$/i.test(digits)) {
      throw new SyntaxError(
        digits.length % 2
          ? `the digest has an odd number of hex digits, ${digits.length}`
          : "the digest is in groups of different sizes",
      );
    }
    const advice = encoding
      ? ", see --encoding"
      : ", and base64 needs a label or padding";
    throw new SyntaxError(
      `the digest is not ${encoding ?? "hex"}${
        /^[\w+/-]{22,}=*$/.test(text) ? advice : ""
      }`,
    );
  }

  #decode(text: string, hasLabel: boolean): Bytes | undefined {
    const { encoding = "hex", isKeyed } = this.options;
    if (encoding === "hex" && !isKeyed) return readDigits(text, hasLabel);
    try {
      return decode(text, encoding);
    } catch {
      return;
    }
  }

  #next(): Line | undefined {
    this.isBroken = true;
    this.#held ??= this.#lines.next().value;
    this.isBroken = false;
    return this.#held;
  }
}
