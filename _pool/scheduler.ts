// Deals jobs out, in order, to workers that start as they are needed.

import type { Hasher } from "../_core/algorithm.ts";
import { Hmac } from "../_core/hmac.ts";
import type { Bytes } from "../_core/types.ts";
import type { Job } from "./job.ts";
import { Lane, type Owner } from "./lane.ts";
import { run } from "./run.ts";
import type { Listener, Thread } from "../_core/thread.ts";
import type { Order, Reply } from "./protocol.ts";

/** The jobs and workers of one pool. */
export class Scheduler implements Owner {
  readonly #start: (listener: Listener<Reply>) => Thread<Order>;
  /** The most workers. It drops to those there are when one cannot start. */
  #size: number;
  readonly #lanes = new Set<Lane>();
  readonly #idle: Lane[] = [];
  readonly #unsettled = new Set<Promise<unknown>>();
  /** What a worker could not make. It is not asked again. */
  readonly #unknown = new WeakSet<Hasher>();
  /** The jobs from `#next` on are waiting: `shift` is slow on a long array. */
  #queue: (Job | undefined)[] = [];
  #next = 0;
  /** The last of the jobs that take turns on the calling thread. */
  #here: Promise<void> = Promise.resolve();
  #closed: Promise<void> | undefined;

  constructor(
    size: number,
    start: (listener: Listener<Reply>) => Thread<Order>,
  ) {
    this.#size = size;
    this.#start = start;
  }

  get isClosed(): boolean {
    return this.#closed !== undefined;
  }

  add(job: Job): Promise<Bytes[]> {
    const forget = () => this.#unsettled.delete(settled);
    const settled: Promise<unknown> = job.digests.then(forget, forget);
    this.#unsettled.add(settled);
    // An HMAC's key is not among its parameters.
    const staysHere = (hasher: Hasher) =>
      hasher instanceof Hmac || this.#unknown.has(hasher);
    if (job.hashers.some(staysHere)) this.#runHere(job);
    else this.#queue.push(job);
    this.#deal();
    return job.digests;
  }

  close(): Promise<void> {
    return this.#closed ??= Promise.all(this.#unsettled).then(async () => {
      await Promise.all([...this.#lanes].map((lane) => lane.stop()));
    });
  }

  freed(lane: Lane): void {
    this.#idle.push(lane);
    this.#deal();
    if (this.#idle.includes(lane)) lane.hold(false);
  }

  lost(lane: Lane): void {
    this.#lanes.delete(lane);
    if (this.#idle.includes(lane)) {
      this.#idle.splice(this.#idle.indexOf(lane), 1);
    }
    if (!lane.isReady) this.#size = this.#lanes.size;
    this.#deal();
  }

  returned(job: Job, index: number): void {
    this.#unknown.add(job.hashers[index]);
    this.#runHere(job);
  }

  #deal(): void {
    const queue = this.#queue;
    while (this.#next < queue.length) {
      const job = queue[this.#next]!;
      if (!job.isSettled) {
        const lane = this.#idle.pop();
        if (lane) lane.hold(true), lane.take(job);
        else if (this.#grow()) break;
        else this.#runHere(job);
      }
      queue[this.#next++] = undefined;
    }
    if (2 * this.#next >= queue.length) {
      this.#queue = queue.slice(this.#next);
      this.#next = 0;
    }
  }

  /** Starts a worker for each waiting job. Says whether there are any at all. */
  #grow(): boolean {
    const lanes = this.#lanes;
    while (lanes.size < this.#size) {
      const starting = [...lanes].filter((lane) => !lane.isReady).length;
      if (starting >= this.#queue.length - this.#next) break;
      try {
        lanes.add(new Lane(this, this.#start));
      } catch {
        this.#size = lanes.size;
      }
    }
    return lanes.size > 0;
  }

  #runHere(job: Job): void {
    this.#here = this.#here.then(async () => {
      if (job.isSettled) return;
      const stop = new AbortController();
      job.cancel = () => stop.abort();
      const options = { signal: stop.signal, onProgress: job.report.bind(job) };
      job.succeed(await run(job.hashers, job.subject, options, false));
    }).catch((error) => job.fail(error));
  }
}
