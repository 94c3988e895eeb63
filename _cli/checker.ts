// Compares files with what one list expects of them, and reports in the order of
// the list.

import { equalBytes } from "../_core/compare.ts";
import type { Expectation, Expected } from "../_integrity/expect.ts";
import { Trial } from "../_integrity/trial.ts";
import { systemError } from "../_stream/path.ts";
import type { Context } from "./context.ts";
import type { Result } from "./digester.ts";
import type { Report } from "./report.ts";
import { statusOf } from "./system.ts";

const XXH128 = "xxh3-128";

/** Callers must await each method's result. That backpressure bounds the memory. */
export class Checker {
  readonly #context: Context;
  readonly #report: Report;
  readonly #takesXxh128: boolean;
  /** The queue of results that wait behind a file that needs a second pass. */
  readonly #deferred: (() => unknown)[] = [];
  /** The algorithm that last matched, which is tried first for the next file. */
  #lastMatched = "";

  constructor(context: Context, report: Report, takesXxh128 = false) {
    this.#context = context;
    this.#report = report;
    this.#takesXxh128 = takesXxh128;
  }

  async check(name: string, expected: Expected): Promise<void> {
    const { env, algorithms, digester, audit } = this.#context;
    const expectations = expected.expectations.map((one) => this.#refine(one));
    this.#report.claims += expectations.length;
    if (!expectations.length) return this.#checkSize(name, expected.sizes[0]);
    const refined = { expectations, sizes: expected.sizes };
    const trial = new Trial(refined);
    audit?.addListed(name);
    // A pipe can be read only once, so it is hashed with every candidate algorithm
    // at once. Testing for a pipe costs a third of a small file's time, so the test
    // is dropped once an algorithm has matched.
    const isPipe = name === "-" ||
      !this.#lastMatched &&
        expectations.some(({ guesses }) => guesses.length > 1) &&
        !statusOf(env, name)?.isFile();
    const names = trial.next(isPipe);
    const loading = algorithms.load(names);
    if (loading) await loading;
    const hashes = names.map((each) => algorithms.get(each).hash);
    const waiting = digester.hashFile(name, hashes, (result) => {
      if ("error" in result) {
        audit?.addUnreadable(name, refined, result.error);
        return this.#runOrQueue(() =>
          this.#report.unreadable(
            name,
            expectations[0].guesses[0],
            result.error,
          )
        );
      }
      trial.record(names, result);
      if (trial.next().length) {
        this.#deferred.push(() => this.#tryOthers(name, trial, expectations));
      } else this.#runOrQueue(() => this.#conclude(name, trial, expectations));
    });
    if (waiting) await waiting;
    if (this.#deferred.length) await this.#catchUp();
  }

  /** Calls `action` when every file before it has been reported. */
  async inOrder(action: () => void): Promise<void> {
    await this.#context.digester.inOrder(() => this.#runOrQueue(action));
    await this.#catchUp();
  }

  /** Waits until every file has been reported. */
  async drain(): Promise<void> {
    await this.#context.digester.drain();
    await this.#catchUp();
  }

  #runOrQueue(action: () => void): void {
    if (this.#deferred.length) this.#deferred.push(action);
    else action();
  }

  async #catchUp(): Promise<void> {
    // A step stays in the queue while it runs, so that later results wait for it.
    for (; this.#deferred.length; this.#deferred.shift()) {
      await this.#deferred[0]();
    }
  }

  #refine(expectation: Expectation): Expectation {
    let { guesses } = expectation;
    if (this.#takesXxh128 && this.#mayBeXxh128(expectation)) {
      guesses = [XXH128, ...guesses];
    }
    if (guesses.indexOf(this.#lastMatched) > 0) {
      guesses = [...new Set([this.#lastMatched, ...guesses])];
    }
    return guesses === expectation.guesses
      ? expectation
      : { ...expectation, guesses };
  }

  /** Whether a digest is taken for MD5 only because of its length. */
  #mayBeXxh128({ guesses }: Expectation): boolean {
    return guesses.length > 1 && guesses[0] === "md5" &&
      !this.#context.algorithms.isKeyed;
  }

  #checkSize(name: string, expected: number): Promise<void> {
    const size = statusOf(this.#context.env, name)?.size;
    return this.inOrder(() => {
      if (size === undefined) {
        this.#report.unreadable(name, undefined, systemError("ENOENT"));
      } else if (size !== expected) {
        this.#report.verdict(name, { fault: { size, expected } });
      }
    });
  }

  async #tryOthers(
    name: string,
    trial: Trial,
    expectations: Expectation[],
  ): Promise<void> {
    const { env, algorithms, digester } = this.#context;
    const suspect = expectations.find((one) => this.#mayBeXxh128(one));
    const names = trial.next();
    if (suspect) names.push(XXH128);
    if (!statusOf(env, name)?.isFile()) {
      return this.#conclude(name, trial, expectations);
    }
    await algorithms.load(names);
    let result!: Result;
    const hashes = names.map((each) => algorithms.get(each).hash);
    await digester.hashFile(name, hashes, (found) => result = found);
    await digester.drain();
    if ("error" in result) {
      return this.#report.unreadable(
        name,
        expectations[0].guesses[0],
        result.error,
      );
    }
    trial.record(names, result);
    this.#conclude(name, trial, expectations);
    if (suspect && equalBytes(suspect.digests[0], result.digests.at(-1)!)) {
      this.#report.noteOnce(
        "its digests match as XXH128, which can be forged: to accept that, use -a xxh128",
      );
    }
  }

  #conclude(name: string, trial: Trial, expectations: Expectation[]): void {
    const verdict = trial.verdict();
    if (!verdict.fault) {
      this.#lastMatched = verdict.algorithm;
      this.#context.audit?.addMatched(verdict.algorithm);
    }
    this.#report.verdict(name, verdict);
    const wasFirstGuess = expectations.some(({ guesses }) =>
      guesses[0] === verdict.algorithm
    );
    if (verdict.fault || wasFirstGuess) return;
    const { tag } = this.#context.algorithms.get(verdict.algorithm);
    this.#report.noteOnce(`a digest with no tag matches as ${tag}`);
  }
}
