// A position in a checksum list, and what the headings above it have said.

import type { Bytes } from "../_core/types.ts";
import { decode } from "../encoding.ts";
import { readDigits, whyUnreadable } from "./digits.ts";
import type { Line } from "./lines.ts";
import type { WrittenDigest } from "./written_digest.ts";

/** What is known about a list before it is read. */
export interface ListOptions {
  /** Whether a digest with no tag may have so many bytes. */
  isDigestSize(size: number): boolean;
  /** Whether a word is the name of a hash that is loaded. */
  isKnownHash?(name: string): boolean;
  /**
   * Whether there is a file of that name. It decides how an ambiguous line is
   * read.
   */
  isFile?(name: string): boolean;
  /** The encoding of every digest, if the caller has chosen one. */
  readonly encoding?: "hex" | "base64" | "base64url";
  /** What to advise when a digest seems to be in another encoding than that. */
  readonly encodingAdvice?: string;
  /** Whether the digests are HMACs, which only some formats carry. */
  readonly isKeyed?: boolean;
  /** Whether the list is called `*.sfv`. */
  readonly isSfv?: boolean;
  /** Whether the caller has asked for `cksum`. */
  readonly isCksum?: boolean;
}

/** What earlier lines have said about the lines that follow. */
interface Headings {
  /** The algorithms in hashdeep's heading. */
  hashdeep?: string[];
  /** The heading of a CSV file: its separator, and its columns in lower case. */
  csv?: { readonly separator: string; readonly columns: string[] };
  /**
   * Whether FreeBSD's `TIMESTAMP` was seen, which means that a `SIZE` follows
   * each digest.
   */
  hasSizes?: boolean;
  /** Debian's latest field, with its algorithm if it heads a list of files. */
  debian?: { readonly tag?: string };
  /**
   * The line number of the first Debian field. It is cleared when a list of files
   * starts.
   */
  debianStart?: number;
  /** Whether an earlier line was in the format of `cksum`. */
  hasCksum?: boolean;
}

export class Cursor {
  /** The number of the line that is being read. */
  line = 0;
  /** That line, without its indent and the `\` that marks an escaped name. */
  text = "";
  /** That line and the lines that a reader has taken after it. */
  consumed = "";
  /** How many spaces and tabs the line starts with. */
  indent = 0;
  isEscaped = false;
  /** Whether the source of the lines has thrown, which ends the list. */
  isBroken = false;
  readonly headings: Headings = {};
  readonly options: ListOptions;
  readonly #lines: Iterator<Line>;
  #peeked: Line | undefined;

  constructor(lines: Iterator<Line>, options: ListOptions) {
    this.#lines = lines;
    this.options = options;
  }

  /** Moves to the next line, and returns whether there is one. */
  advance(): boolean {
    const next = this.#next();
    if (!next) return false;
    this.#peeked = undefined;
    const { number, text } = next;
    let indent = 0;
    while (text[indent] === " " || text[indent] === "\t") indent++;
    this.line = number;
    this.indent = indent;
    this.isEscaped = text[indent] === "\\";
    this.text = this.consumed = text.slice(indent + +this.isEscaped);
    return true;
  }

  /** Matches the line after this one, and leaves it to be read later. */
  peek(pattern: RegExp): RegExpExecArray | undefined {
    const next = this.#next();
    return next && pattern.exec(next.text) || undefined;
  }

  /**
   * Consumes the next line if it matches. The form that does so must account for
   * its digests.
   */
  take(pattern: RegExp): RegExpExecArray | undefined {
    const match = this.peek(pattern);
    if (!match) return;
    this.#peeked = undefined;
    this.consumed += `\n${match.input}`;
    return match;
  }

  /** Reads a word if it is a digest of an expected size. */
  usualSum(text: string): WrittenDigest | undefined {
    const digest = this.#decode(text, false);
    return digest && this.options.isDigestSize(digest.length)
      ? { digests: [digest], text }
      : undefined;
  }

  /** Reads a digest, or throws a `SyntaxError` that says what is wrong with it. */
  sum(text: string, label?: string): WrittenDigest {
    const digest = this.#decode(text, label !== undefined);
    if (digest) return { label, digests: [digest], text };
    throw new SyntaxError(this.whyUnreadable(text));
  }

  /** Says why a word is not a digest in the list's encoding. */
  whyUnreadable(text: string): string {
    const { encoding, encodingAdvice } = this.options;
    return whyUnreadable(text, encoding, encodingAdvice);
  }

  #decode(text: string, hasLabel: boolean): Bytes | undefined {
    const { encoding = "hex", isKeyed } = this.options;
    if (encoding === "hex" && !isKeyed) return readDigits(text, hasLabel);
    try {
      return decode(text.replaceAll("\n", ""), encoding);
    } catch {
      return;
    }
  }

  #next(): Line | undefined {
    this.isBroken = true;
    this.#peeked ??= this.#lines.next().value;
    this.isBroken = false;
    return this.#peeked;
  }
}
