// Everything that the command writes: results, messages and the progress line.

import type { Environment } from "./environment.ts";
import {
  encodeName,
  escapeName,
  isPrintable,
  printable,
  quote,
} from "./names.ts";
import { codeOf, reasonOf } from "./system.ts";

/** This many results are written one by one, for a program that replies to each. */
const EAGER_LINES = 256;
/**
 * Later results are buffered up to this size: a write takes as long as hashing a
 * small file.
 */
const BATCH_SIZE = 16384;

/** Standard output has failed, so there is no point in going on. */
export class OutputError extends Error {
  readonly isClosedPipe: boolean;

  constructor(cause: unknown) {
    super(`write error: ${reasonOf(cause)}`);
    this.isClosedPipe = codeOf(cause) === "EPIPE";
  }
}

export class Output {
  readonly #env: Environment;
  #pending = "";
  #lines = 0;
  #hasStatus = false;

  constructor(env: Environment) {
    this.#env = env;
  }

  /**
   * Returns what a line starts with, and the name as the line shows it. Only a
   * terminal gets other bytes than coreutils would give.
   */
  spell(name: string, escape: boolean): [mark: string, name: string] {
    if (this.#env.stdout.isTerminal && !isPrintable(name)) {
      return ["", quote(name)];
    }
    return escape ? ["\\", escapeName(name)] : ["", name];
  }

  /** Writes to standard output. */
  print(text: string): void {
    this.#pending += text;
    if (
      this.#lines++ < EAGER_LINES || this.#pending.length >= BATCH_SIZE ||
      this.#env.stdout.isTerminal
    ) this.flush();
  }

  flush(): void {
    const text = this.#pending;
    if (!text) return;
    this.#pending = "";
    this.clearStatus();
    try {
      this.#env.stdout.write(encodeName(text));
    } catch (error) {
      throw new OutputError(error);
    }
  }

  /** Writes a line to standard error, after the results that came before it. */
  warn(message: string, prefix = "xhash: "): void {
    this.flush();
    this.clearStatus();
    this.#writeError(`${prefix}${printable(message)}\n`);
  }

  /** Reports a file that could not be read, and returns the reason. */
  warnUnreadable(name: string, error: unknown): string {
    let reason = reasonOf(error);
    if (codeOf(error) === "ENOENT" && name.includes("\ufffd")) {
      reason += " (if the name is not UTF-8, it needs Node or Bun on Linux)";
    }
    this.warn(`${quote(name)}: ${reason}`);
    return reason;
  }

  /** Shows a line on standard error until something else is written. */
  showStatus(text: string): void {
    // Turn line wrapping off instead of reading the terminal's width, for which
    // Deno would ask permission.
    this.#writeError(`\r\x1b[?7l${text}\x1b[K\x1b[?7h`);
    this.#hasStatus = true;
  }

  clearStatus(): void {
    if (this.#hasStatus) this.#writeError("\r\x1b[K");
    this.#hasStatus = false;
  }

  #writeError(text: string): void {
    try {
      this.#env.stderr.write(encodeName(text));
    } catch {
      // Standard error has failed too, so only the exit status can report it.
    }
  }
}
