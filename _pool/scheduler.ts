// Hands jobs, in order, to workers that start as they are needed.

import type { Hasher } from "../_core/hasher.ts";
import { Hmac } from "../_families/hmac/algorithm.ts";
import type { Bytes } from "../_core/types.ts";
import { newSignal } from "../_async/watch.ts";
import type { Job } from "./job.ts";
import { type Owner, PoolWorker } from "./pool_worker.ts";
import { run } from "./run.ts";
import type { Start } from "./start.ts";

/** The jobs and workers of one pool. */
export class Scheduler implements Owner {
  /** When a worker fails to start, this limit drops to the current number of workers. */
  #maxWorkers: number;
  /** 1 if the calling thread takes jobs as a worker does, or else 0. */
  readonly #callerSlots: number;
  readonly #start: Start;
  readonly #workers = new Set<PoolWorker>();
  readonly #starting = new Set<Promise<void>>();
  readonly #idle: PoolWorker[] = [];
  /** The hashes that a worker could not rebuild, which are not sent again. */
  readonly #unsupported = new WeakSet<Hasher>();
  /**
   * `#next` is the index of the first waiting job. That avoids `shift`, which is
   * slow.
   */
  #queue: (Job | undefined)[] = [];
  #next = 0;
  /** The tail of the chain of jobs that run one at a time on the calling thread. */
  #callerQueue: Promise<void> = Promise.resolve();
  #callerJobs = 0;

  constructor(size: number, start: Start, includesCaller = false) {
    this.#callerSlots = includesCaller ? 1 : 0;
    this.#maxWorkers = size - this.#callerSlots;
    this.#start = start;
  }

  /** How many jobs can run at once. */
  get size(): number {
    return this.#maxWorkers + this.#callerSlots;
  }

  /** How many workers have started and not yet ended. */
  get workerCount(): number {
    return this.#workers.size;
  }

  /** How many more jobs could run at once. */
  get freeSlots(): number {
    const running = this.#workers.size - this.#idle.length +
      Math.min(this.#callerJobs, this.#callerSlots);
    return this.size - running - (this.#queue.length - this.#next);
  }

  /** Whether a hasher is known to need the calling thread. */
  needsCallingThread(hasher: Hasher): boolean {
    // A worker cannot rebuild an HMAC, whose key is not among its parameters.
    return hasher instanceof Hmac || this.#unsupported.has(hasher);
  }

  add(job: Job): Promise<Bytes[]> {
    if (job.hashers.some((each) => this.needsCallingThread(each))) {
      this.#runOnCaller(job);
    } else this.#queue.push(job);
    this.#dispatch();
    return job.digests;
  }

  /** Ends the workers. Every job must have settled. */
  async stop(): Promise<void> {
    await Promise.all(this.#starting);
    await Promise.all([...this.#workers].map((worker) => worker.stop()));
  }

  onWorkerIdle(worker: PoolWorker): void {
    this.#idle.push(worker);
    this.#dispatch();
    if (this.#idle.includes(worker)) worker.hold(false);
  }

  onWorkerLost(worker: PoolWorker): void {
    this.#workers.delete(worker);
    if (this.#idle.includes(worker)) {
      this.#idle.splice(this.#idle.indexOf(worker), 1);
    }
    this.#dispatch();
  }

  onJobRefused(job: Job, index?: number): void {
    if (index !== undefined) this.#unsupported.add(job.hashers[index]);
    this.#runOnCaller(job);
  }

  #dispatch(): void {
    const queue = this.#queue;
    while (this.#next < queue.length) {
      const job = queue[this.#next]!;
      if (!job.isSettled) {
        const worker = this.#idle.pop();
        if (worker) worker.hold(true), worker.take(job);
        else if (
          this.#callerJobs >= this.#callerSlots && this.#startWorkers()
        ) break;
        else this.#runOnCaller(job);
      }
      queue[this.#next++] = undefined;
    }
    if (2 * this.#next >= queue.length) {
      this.#queue = queue.slice(this.#next);
      this.#next = 0;
    }
  }

  /**
   * Starts a worker for each waiting job, up to the limit. Returns whether there is
   * any thread for those jobs to wait for.
   */
  #startWorkers(): boolean {
    const workers = this.#workers, starting = this.#starting;
    const waiting = this.#queue.length - this.#next;
    while (
      starting.size < Math.min(this.#maxWorkers - workers.size, waiting)
    ) {
      const worker = new PoolWorker(this);
      const started: Promise<void> = worker.start(this.#start).then(() => {
        starting.delete(started);
        workers.add(worker);
        this.onWorkerIdle(worker);
      }, () => {
        starting.delete(started);
        this.#maxWorkers = workers.size + starting.size;
        this.#dispatch();
      });
      starting.add(started);
    }
    return this.size > 0;
  }

  #runOnCaller(job: Job): void {
    this.#callerJobs++;
    this.#callerQueue = this.#callerQueue.then(async () => {
      if (job.isSettled) return;
      const stop = newSignal();
      job.cancel = stop.abort;
      const options = {
        signal: stop.signal,
        onProgress: job.report.bind(job),
        // While workers run, no core is free for reading ahead.
        mayBlock: this.#callerSlots > 0 &&
          this.#workers.size + this.#starting.size > 0,
      };
      job.succeed(await run(job.hashers, job.subject, options, job.partOffset));
    }).catch((error) => job.fail(error)).then(() => {
      this.#callerJobs--;
      this.#dispatch();
    });
  }
}
