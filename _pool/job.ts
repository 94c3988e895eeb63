// A job is the work that one thread does for one call on a pool.

import type { Hasher } from "../_core/hasher.ts";
import type { Bytes } from "../_core/types.ts";
import { onAbort, throwIfAborted } from "../_async/watch.ts";
import type { Progress, StreamOptions } from "../_stream/types.ts";
import type { WholeSubject } from "./protocol.ts";

/** A job settles once. Later results, errors and progress are ignored. */
export class Job {
  readonly hashers: readonly Hasher[];
  readonly digests: Promise<Bytes[]>;
  readonly reportsProgress: boolean;
  /** Where the subject starts, if it is one part of a longer message. */
  readonly partOffset: number | undefined;
  subject: WholeSubject;
  isSettled = false;
  /** Cancels the running job. The code that runs the job sets it. */
  cancel: (() => void) | undefined;
  readonly #onProgress: StreamOptions["onProgress"];
  readonly #stopWatching: () => void;
  #resolve!: (digests: Bytes[]) => void;
  #reject!: (reason: unknown) => void;

  constructor(
    hashers: readonly Hasher[],
    subject: WholeSubject,
    { signal, onProgress }: StreamOptions,
    partOffset?: number,
  ) {
    this.hashers = hashers;
    this.subject = subject;
    this.partOffset = partOffset;
    this.reportsProgress = onProgress !== undefined;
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
