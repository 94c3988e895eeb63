// One call on a pool, from when it is accepted until its promise settles.

import type { Hasher } from "../_core/algorithm.ts";
import type { Bytes } from "../_core/types.ts";
import { onAbort } from "../_core/watch.ts";
import type { Progress, StreamOptions } from "../_stream/types.ts";
import type { WholeSubject } from "./protocol.ts";

/** A job settles once. Whatever comes after that is dropped. */
export class Job {
  readonly hashers: readonly Hasher[];
  readonly digests: Promise<Bytes[]>;
  readonly reports: boolean;
  subject: WholeSubject;
  isSettled = false;
  /** Set by whoever runs the job: how to stop it early. */
  cancel: (() => void) | undefined;
  readonly #options: StreamOptions;
  #resolve!: (digests: Bytes[]) => void;
  #reject!: (reason: unknown) => void;
  readonly #stopWatching: () => void;

  constructor(
    hashers: readonly Hasher[],
    subject: WholeSubject,
    options: StreamOptions,
  ) {
    this.hashers = hashers;
    this.subject = subject;
    this.reports = options.onProgress !== undefined;
    this.#options = options;
    this.digests = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
    this.#stopWatching = onAbort(options.signal, (reason) => this.fail(reason));
  }

  report(progress: Progress): void {
    try {
      if (!this.isSettled) this.#options.onProgress?.(progress);
    } catch (error) {
      this.fail(error);
    }
  }

  succeed(digests: Bytes[]): void {
    this.#resolve(digests);
    this.#settle();
  }

  fail(reason: unknown): void {
    if (!this.isSettled) this.cancel?.();
    this.#reject(reason);
    this.#settle();
  }

  #settle(): void {
    this.isSettled = true;
    this.#stopWatching();
  }
}
