// What one thread does for one call on a pool, until its promise settles.

import type { Hasher } from "../_core/hasher.ts";
import type { Bytes } from "../_core/types.ts";
import { onAbort, throwIfAborted } from "../_async/watch.ts";
import type { Progress, StreamOptions } from "../_stream/types.ts";
import type { WholeSubject } from "./protocol.ts";

/** A job settles once. Whatever comes after that is dropped. */
export class Job {
  readonly hashers: readonly Hasher[];
  readonly digests: Promise<Bytes[]>;
  readonly reports: boolean;
  /** Where the subject starts, if it is one part of a longer message. */
  readonly partAt: number | undefined;
  subject: WholeSubject;
  isSettled = false;
  /** Set by whoever runs the job: how to stop it early. */
  cancel: (() => void) | undefined;
  readonly #onProgress: StreamOptions["onProgress"];
  readonly #stopWatching: () => void;
  #resolve!: (digests: Bytes[]) => void;
  #reject!: (reason: unknown) => void;

  constructor(
    hashers: readonly Hasher[],
    subject: WholeSubject,
    { signal, onProgress }: StreamOptions,
    partAt?: number,
  ) {
    this.hashers = hashers;
    this.subject = subject;
    this.partAt = partAt;
    this.reports = onProgress !== undefined;
    this.#onProgress = onProgress;
    this.digests = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
    throwIfAborted(signal);
    this.#stopWatching = onAbort(signal, (reason) => this.fail(reason));
  }

  report(progress: Progress): void {
    try {
      if (!this.isSettled) this.#onProgress?.call(undefined, progress);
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
