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
  /** The limit on workers. When one cannot start, it drops to the number there are. */
  #mostWorkers: number;
  /** 1 if the calling thread takes jobs as a worker does, or else 0. */
  readonly #helpers: number;
  readonly #start: Start;
  readonly #workers = new Set<PoolWorker>();
  readonly #starting = new Set<Promise<void>>();
  readonly #idle: PoolWorker[] = [];
  /** The hashes that a worker could not make, which are not sent again. */
  readonly #unknown = new WeakSet<Hasher>();
  /** The jobs from `#next` on are waiting: `shift` is slow on a long array. */
  #queue: (Job | undefined)[] = [];
  #next = 0;
  /** The last of the jobs that take turns on the calling thread. */
  #here: Promise<void> = Promise.resolve();
  #jobsHere = 0;

  constructor(size: number, start: Start, helps = false) {
    this.#helpers = helps ? 1 : 0;
    this.#mostWorkers = size - this.#helpers;
    this.#start = start;
  }

  /** How many jobs can run at once. */
  get size(): number {
    return this.#mostWorkers + this.#helpers;
  }

  /** The workers that have answered, and have not ended since. */
  get workerCount(): number {
    return this.#workers.size;
  }

  /** How many more jobs could run at once. */
  get room(): number {
    const running = this.#workers.size - this.#idle.length +
      Math.min(this.#jobsHere, this.#helpers);
    return this.size - running - (this.#queue.length - this.#next);
  }

  /** Whether a hasher is known to need the calling thread. */
  keepsHere(hasher: Hasher): boolean {
    // An HMAC's key is not among its parameters.
    return hasher instanceof Hmac || this.#unknown.has(hasher);
  }

  add(job: Job): Promise<Bytes[]> {
    if (job.hashers.some((each) => this.keepsHere(each))) this.#runHere(job);
    else this.#queue.push(job);
    this.#dispatch();
    return job.digests;
  }

  /** Ends the workers. Every job must have settled. */
  async stop(): Promise<void> {
    await Promise.all(this.#starting);
    await Promise.all([...this.#workers].map((worker) => worker.stop()));
  }

  freed(worker: PoolWorker): void {
    this.#idle.push(worker);
    this.#dispatch();
    if (this.#idle.includes(worker)) worker.hold(false);
  }

  lost(worker: PoolWorker): void {
    this.#workers.delete(worker);
    if (this.#idle.includes(worker)) {
      this.#idle.splice(this.#idle.indexOf(worker), 1);
    }
    this.#dispatch();
  }

  returned(job: Job, index?: number): void {
    if (index !== undefined) this.#unknown.add(job.hashers[index]);
    this.#runHere(job);
  }

  #dispatch(): void {
    const queue = this.#queue;
    while (this.#next < queue.length) {
      const job = queue[this.#next]!;
      if (!job.isSettled) {
        const worker = this.#idle.pop();
        if (worker) worker.hold(true), worker.take(job);
        else if (this.#jobsHere >= this.#helpers && this.#grow()) break;
        else this.#runHere(job);
      }
      queue[this.#next++] = undefined;
    }
    if (2 * this.#next >= queue.length) {
      this.#queue = queue.slice(this.#next);
      this.#next = 0;
    }
  }

  /** Starts a worker for each waiting job. Says whether to wait for any. */
  #grow(): boolean {
    const workers = this.#workers, starting = this.#starting;
    const waiting = this.#queue.length - this.#next;
    while (
      starting.size < Math.min(this.#mostWorkers - workers.size, waiting)
    ) {
      const worker = new PoolWorker(this);
      const started: Promise<void> = worker.start(this.#start).then(() => {
        starting.delete(started);
        workers.add(worker);
        this.freed(worker);
      }, () => {
        starting.delete(started);
        this.#mostWorkers = workers.size + starting.size;
        this.#dispatch();
      });
      starting.add(started);
    }
    return this.size > 0;
  }

  #runHere(job: Job): void {
    this.#jobsHere++;
    this.#here = this.#here.then(async () => {
      if (job.isSettled) return;
      const stop = newSignal();
      job.cancel = stop.abort;
      const options = {
        signal: stop.signal,
        onProgress: job.report.bind(job),
        // While workers run, no core is free for reading ahead.
        mayBlock: this.#helpers > 0 &&
          this.#workers.size + this.#starting.size > 0,
      };
      job.succeed(await run(job.hashers, job.subject, options, job.partAt));
    }).catch((error) => job.fail(error)).then(() => {
      this.#jobsHere--;
      this.#dispatch();
    });
  }
}
