// The pool's side of one worker: it sends a job, and receives the result.

import { host } from "../_core/runtime.ts";
import type { Thread } from "../_async/thread.ts";
import type { Bytes } from "../_core/types.ts";
import { isRealBlob } from "../_stream/blob.ts";
import { isBlob, openSource, type Reader } from "../_stream/reader.ts";
import type { Job } from "./job.ts";
import {
  recipeOf,
  type Reply,
  type Request,
  type Subject,
  transferOf,
  unpackError,
} from "./protocol.ts";
import type { Start } from "./start.ts";

/** The callbacks through which a worker reports to its scheduler. */
export interface Owner {
  /** The worker has finished a job. */
  onWorkerIdle(worker: PoolWorker): void;
  /** The worker is gone. */
  onWorkerLost(worker: PoolWorker): void;
  /** The worker cannot run the job. `index` identifies a hash that it cannot rebuild. */
  onJobRefused(job: Job, index?: number): void;
}

/** A worker and its current job. */
export class PoolWorker {
  readonly #owner: Owner;
  #thread!: Thread<Request>;
  #job: Job | undefined;
  /** The reader of the job's `Blob`, if that is sent piece by piece. */
  #pieces: Reader | undefined;
  #isGone = false;

  constructor(owner: Owner) {
    this.#owner = owner;
  }

  /** Starts the worker. Nothing else may be called before this resolves. */
  async start(start: Start): Promise<void> {
    this.#thread = await start({
      replied: (reply) => this.#receive(reply),
      died: (cause) => this.#died(cause),
    });
    if (this.#isGone) throw new Error("Cannot start worker: it ended at once");
  }

  /** Sets whether the worker keeps the process alive. */
  hold(isHeld: boolean): void {
    this.#thread.hold(isHeld);
  }

  /** Starts a job on a worker that is free. */
  take(job: Job): void {
    const { subject } = job;
    if (
      this.#thread.isWeb && subject.kind !== "data" && subject.kind !== "bytes"
    ) {
      // A web worker has no `node:fs`, but its caller may, as in Electron's renderer.
      this.#owner.onJobRefused(job);
      return queueMicrotask(() => this.#free());
    }
    this.#job = job;
    try {
      if (subject.kind === "data" && isBlob(subject.data)) {
        this.#postBlob(job, subject.data);
      } else this.#post(job, subject);
      job.cancel = () => this.#thread.post({ xhash: "cancel" });
    } catch (error) {
      job.fail(error);
      queueMicrotask(() => this.#free());
    }
  }

  #post(job: Job, subject: Subject): void {
    const recipes = job.hashers.map(recipeOf);
    this.#thread.post(
      {
        xhash: "job",
        recipes,
        subject,
        reportsProgress: job.reportsProgress,
        partOffset: job.partOffset,
      },
      transferOf(subject),
    );
  }

  #postBlob(job: Job, blob: Blob): void {
    // Node crashes when a worker reads a slice of a file's `Blob`, and Bun
    // takes twice as long to clone one as to send its pieces.
    const takesBlobs = host.Deno || this.#thread.isWeb;
    try {
      if (takesBlobs && isRealBlob(blob)) {
        return this.#post(job, job.subject);
      }
    } catch {
      // Deno cannot clone the `Blob` of a file.
    }
    const { totalBytes } = this.#pieces = openSource(blob, "hash");
    this.#post(job, { kind: "pieces", totalBytes });
  }

  /** Ends the worker. */
  async stop(): Promise<void> {
    this.#thread.hold(true);
    await this.#thread.stop();
  }

  #receive(reply: Reply): void {
    const job = this.#job!;
    // A preload may post messages of its own, which match no case.
    switch (reply?.xhash) {
      case "more":
        return void this.#sendPiece(job);
      case "progress":
        return job.report(reply.progress);
      case "done":
        job.cancel = undefined;
        if (reply.progress) job.report(reply.progress);
        // Under Jest, the arrays that arrive belong to another realm.
        job.succeed(reply.digests.map((digest) => new Uint8Array(digest)));
        return this.#free();
      case "failed":
        job.cancel = undefined;
        job.fail(unpackError(reply.error));
        return this.#free();
      case "unknown":
        job.cancel = undefined;
        if (reply.subject.kind !== "pieces") job.subject = reply.subject;
        this.#owner.onJobRefused(job, reply.index);
        return this.#free();
    }
  }

  async #sendPiece(job: Job): Promise<void> {
    try {
      const chunk = (await this.#pieces!.read()).value as Bytes | undefined;
      if (job.isSettled) return;
      // Chunks can be transferred only if the `Blob` has a known size. Otherwise
      // they belong to its stream, and are copied.
      const piece = chunk &&
        (this.#pieces!.totalBytes ? chunk : new Uint8Array(chunk)).buffer;
      this.#thread.post({ xhash: "piece", piece }, piece && [piece]);
    } catch (error) {
      job.fail(error);
    }
  }

  #release(): void {
    this.#pieces?.close?.({ reason: undefined });
    this.#job = this.#pieces = undefined;
  }

  #free(): void {
    this.#release();
    if (!this.#isGone) this.#owner.onWorkerIdle(this);
  }

  #died(cause: unknown): void {
    const job = this.#job;
    this.#isGone = true;
    if (job) job.cancel = undefined;
    job?.fail(new Error(`Cannot hash: the worker died, ${cause}`, { cause }));
    this.#release();
    this.#owner.onWorkerLost(this);
  }
}
