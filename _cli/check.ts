// The --check mode: holds files against the digests in checksum lists.

import { equalBytes } from "../_core/compare.ts";
import { type Algorithm, jsonName } from "./algorithms.ts";
import type { Result } from "./digester.ts";
import { algorithmOfList, type Expectation, expectationOf } from "./expect.ts";
import { type Environment, Failure } from "./environment.ts";
import type { Context } from "./context.ts";
import { readLines } from "./lines.ts";
import { type Claim, type Item, parseList, respellings } from "./list.ts";
import { quote, toJson } from "./names.ts";
import { close, codeOf, open, statusOf } from "./system.ts";

const VERDICTS = {
  ok: "OK",
  failed: "FAILED",
  unreadable: "FAILED open or read",
};

/** Returns whether every list was sound and every file matched. */
export async function checkLists(context: Context): Promise<boolean> {
  const { env, options: { operands } } = context;
  context.progress.plan = function* () {
    for (const { name } of operands) {
      // To look ahead in a pipe would use it up.
      if (name === "-" || !statusOf(env, name)?.isFile()) return yield;
      for (const item of itemsOf(env, name)) {
        if ("name" in item) yield item.name;
      }
    }
  };
  let passed = true;
  for (const { name } of operands) {
    if (!await new ListCheck(context, name).run()) passed = false;
  }
  return passed;
}

/** Yields what a list says, and last the error that cut it short, if one did. */
function* itemsOf(
  env: Environment,
  list: string,
): Generator<Item | { error: unknown }> {
  let fd;
  try {
    yield* parseList(readLines(fd = open(env, list)), list);
  } catch (error) {
    yield { error };
  } finally {
    if (fd !== undefined) close(env, fd);
  }
}

/** The check of one list. */
class ListCheck {
  readonly #context: Context;
  readonly #list: string;
  /** What messages call the list. */
  readonly #title: string;
  readonly #counts = {
    claims: 0,
    malformed: 0,
    ok: 0,
    failed: 0,
    unreadable: 0,
  };
  #ofList: Algorithm | undefined;

  constructor(context: Context, list: string) {
    this.#context = context;
    this.#list = list;
    this.#title = list === "-" ? "standard input" : list;
  }

  async run(): Promise<boolean> {
    const { env, algorithms, digester, output } = this.#context;
    if (!algorithms.chosen.length) {
      this.#ofList = await algorithmOfList(algorithms, this.#list);
    }
    for (const item of itemsOf(env, this.#list)) {
      if ("error" in item) {
        await digester.drain();
        output.warnUnreadable(this.#title, item.error);
        return false;
      } else if ("remark" in item) {
        await digester.inTurn(() =>
          this.#note(`${quote(this.#title)}: ${item.remark}`)
        );
      } else if ("problem" in item) await this.#refuse(item.line, item.problem);
      else await this.#check(item);
    }
    await digester.drain();
    return this.#conclude();
  }

  async #check(claim: Claim): Promise<void> {
    const { env, algorithms, options, digester } = this.#context;
    let expected: Expectation;
    try {
      expected = await expectationOf(claim, this.#ofList, algorithms, options);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      return this.#refuse(claim.line, error.message);
    }
    let { name } = claim;
    if (
      name === "-" &&
      [this.#list, options.flags.get("hmac-key-file")].includes("-")
    ) {
      return this.#refuse(
        claim.line,
        "it names standard input, which is in use",
      );
    }
    // A name that exists is never read as another.
    if (/[^ -[\]-~]|^ | $/.test(name) && !statusOf(env, name)) {
      name = respellings(name).find((other) => statusOf(env, other)) ?? name;
    }
    this.#counts.claims++;
    await digester.hashFile(
      name,
      [expected.algorithm.hash],
      (result) => this.#report(name, expected, result),
    );
  }

  #refuse(line: number, cause: string): Promise<void> | undefined {
    const { algorithms: { chosen }, options: { flags }, digester } =
      this.#context;
    if (this.#counts.malformed++ && !flags.has("warn")) return;
    const known = chosen.length === 1 ? chosen[0] : this.#ofList;
    return digester.inTurn(() =>
      this.#note(
        `${quote(this.#title)}: ${line}: improperly formatted ${
          known ? `${known.tag} ` : ""
        }checksum line: ${cause}`,
      )
    );
  }

  #report(name: string, expected: Expectation, result: Result): void {
    const { options: { flags }, output } = this.#context;
    let status: keyof typeof VERDICTS = "unreadable";
    let error;
    if ("error" in result) {
      if (flags.has("ignore-missing") && codeOf(result.error) === "ENOENT") {
        return;
      }
      error = output.warnUnreadable(name, result.error);
    } else {
      status = equalBytes(result.digests[0], expected.digest) ? "ok" : "failed";
    }
    this.#counts[status]++;
    if (flags.has("status") || status === "ok" && flags.has("quiet")) return;
    if (flags.has("json")) {
      const algorithm = jsonName(expected.algorithm);
      output.print(`${toJson({ file: name, algorithm, status, error })}\n`);
    } else {
      const [mark, label] = output.spell(name, name.includes("\n"));
      output.print(`${mark}${label}: ${VERDICTS[status]}\n`);
    }
  }

  #conclude(): boolean {
    const { options: { flags }, output } = this.#context;
    const { claims, malformed, ok, failed, unreadable } = this.#counts;
    const title = quote(this.#title);
    if (!claims) {
      output.warn(`${title}: no properly formatted checksum lines found`);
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
    if (!ok && flags.has("ignore-missing")) {
      this.#note(`${title}: no file was verified`);
    }
    return ok > 0 && malformed + unreadable + failed === 0;
  }

  /** Writes a message that `--status` silences. */
  #note(message: string): void {
    if (!this.#context.options.flags.has("status")) {
      this.#context.output.warn(message);
    }
  }
}
