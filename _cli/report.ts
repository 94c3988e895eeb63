// Prints the results of checking one list, with the messages of coreutils.

import type { NamedHash } from "../_integrity/named_hashes.ts";
import type { Verdict } from "../_integrity/trial.ts";
import type { Context } from "./context.ts";
import { quote, toJson } from "./names.ts";
import type { FlagName } from "./options.ts";
import { codeOf, statusOf } from "./system.ts";

const VERDICTS = {
  ok: "OK",
  failed: "FAILED",
  unreadable: "FAILED open or read",
};

export class Report {
  /** How many digests the list has given. */
  claims = 0;
  readonly #context: Context;
  /** The list's name in messages. */
  readonly #title: string;
  /** The folder of the list with its final slash, if it is not the current one. */
  readonly #folder: string;
  readonly #algorithm: NamedHash | undefined;
  readonly #counts = { malformed: 0, ok: 0, failed: 0, unreadable: 0 };
  readonly #noted = new Set<string>();
  /** How many of the missing files are in the folder of the list. */
  #beside = 0;
  /** Whether a missing file was found there under the last part of its path. */
  #hasBuildPath = false;
  /** Whether a mismatch says which algorithms were tried. */
  readonly #namesGuesses: boolean;

  /** With no list, the report is that of `--expect`. */
  constructor(context: Context, list?: string, suggested?: NamedHash) {
    const { chosen } = context;
    this.#context = context;
    this.#title = list === "-" ? "standard input" : list ?? "--expect";
    this.#folder = /^.*[/\\]/s.exec(list ?? "")?.[0] ?? "";
    // By default, a mismatch in a list is reported exactly as coreutils does.
    this.#namesGuesses = list === undefined || this.#has("warn");
    this.#algorithm = chosen.length === 1 ? chosen[0] : suggested;
  }

  malformed(line: number, cause: string): void {
    if (this.#counts.malformed++ && !this.#has("warn")) return;
    const tag = this.#algorithm ? `${this.#algorithm.tag} ` : "";
    this.#note(
      `${
        quote(this.#title)
      }: ${line}: improperly formatted ${tag}checksum line: ${cause}`,
    );
  }

  unreadable(
    name: string,
    algorithm: string | undefined,
    cause: unknown,
  ): void {
    const { output } = this.#context;
    if (codeOf(cause) === "ENOENT") {
      this.#lookBesideList(name);
      if (this.#has("ignore-missing")) return;
    }
    this.#print(
      name,
      algorithm,
      "unreadable",
      output.warnUnreadable(name, cause),
    );
  }

  verdict(name: string, { algorithm, fault }: Partial<Verdict>): void {
    if (fault && "size" in fault) {
      const { size, expected } = fault;
      this.#note(`${quote(name)}: its size is ${size}, expected ${expected}`);
    } else if (fault && fault.tried.length > 1 && this.#namesGuesses) {
      const tried = fault.tried.join(", ");
      this.#note(`${quote(name)}: its digest has no tag, tried ${tried}`);
    }
    this.#print(name, algorithm, fault ? "failed" : "ok");
  }

  /** Reports something about the list that is not an error, unless it already has. */
  noteOnce(remark: string): void {
    if (!this.#noted.has(remark)) {
      this.#note(`${quote(this.#title)}: ${remark}`);
    }
    this.#noted.add(remark);
  }

  /** Reports a list that could not be read to its end. */
  abandon(error: unknown): void {
    this.#context.output.warnUnreadable(this.#title, error);
  }

  /** Prints the summary, and returns whether the check has passed. */
  conclude(): boolean {
    const { malformed, ok, failed, unreadable } = this.#counts;
    const title = quote(this.#title);
    if (!this.claims) {
      this.#context.output.warn(
        `${title}: no properly formatted checksum lines found`,
      );
      return false;
    }
    const warn = (count: number, one: string, many: string, rest: string) => {
      if (count) {
        this.#note(`WARNING: ${count} ${count > 1 ? many : one} ${rest}`);
      }
    };
    warn(malformed, "line is", "lines are", "improperly formatted");
    warn(unreadable, "listed file", "listed files", "could not be read");
    warn(failed, "computed checksum", "computed checksums", "did NOT match");
    if (!ok && this.#has("ignore-missing")) {
      this.#note(`${title}: no file was verified`);
    }
    if (this.#beside) {
      const files = this.#beside > 1 ? "files lie" : "file lies";
      this.noteOnce(
        `${this.#beside} missing ${files} beside the list: run xhash in ${
          quote(this.#folder)
        }`,
      );
    }
    return ok > 0 && malformed + unreadable + failed === 0;
  }

  /** Looks for a missing file in the folder of the list, to give a hint. */
  #lookBesideList(name: string): void {
    const { env } = this.#context;
    const path = name.replaceAll("\\", "/");
    if (this.#folder && statusOf(env, this.#folder + path)) {
      this.#beside++;
      return;
    }
    // The list may have kept the path from the machine that built the file.
    const beside = this.#folder + path.slice(path.lastIndexOf("/") + 1);
    if (this.#hasBuildPath || !path.includes("/")) return;
    if (!statusOf(env, beside)?.isFile()) return;
    this.#hasBuildPath = true;
    this.noteOnce(
      `${quote(name)} is missing, but ${
        quote(beside)
      } lies beside the list: check it with --expect and its digest`,
    );
  }

  #print(
    name: string,
    algorithm: string | undefined,
    status: keyof typeof VERDICTS,
    error?: string,
  ): void {
    const { output, algorithms } = this.#context;
    this.#counts[status]++;
    if (this.#has("status") || status === "ok" && this.#has("quiet")) return;
    if (this.#has("json")) {
      // With a key, the name starts with `hmac-`.
      algorithm &&= algorithms.get(algorithm).name;
      output.print(`${toJson({ file: name, algorithm, status, error })}\n`);
    } else {
      const [mark, label] = output.spell(name, name.includes("\n"));
      output.print(`${mark}${label}: ${VERDICTS[status]}\n`);
    }
  }

  /** Writes a message that `--status` silences. */
  #note(message: string): void {
    if (!this.#has("status")) this.#context.output.warn(message);
  }

  #has(flag: FlagName): boolean {
    return this.#context.options.flags.has(flag);
  }
}
