// Splits one call into several jobs: either one for each part of its input (a
// file, a `Blob` or bytes), or one for each group of its hashes.

import type { Hasher } from "../_core/hasher.ts";
import type { Bytes } from "../_core/types.ts";
import { orAbort } from "../_async/watch.ts";
import { isNodeFile } from "../_stream/blob.ts";
import { digestFile, IS_PIPE } from "../_stream/file.ts";
import { callAsync, codeOf, stampOf } from "../_stream/fs.ts";
import { CHANGED } from "../_stream/open_file.ts";
import type { Progress, StreamOptions } from "../_stream/types.ts";
import { groupsOf } from "./groups.ts";
import { Job } from "./job.ts";
import { joinParts, takesParts } from "./parts.ts";
import { isShared, type SingleSubject, SPLIT_FROM } from "./protocol.ts";
import type { Scheduler } from "./scheduler.ts";

/** With more parts the workers finish closer together, but each costs a round trip. */
const PARTS_PER_WORKER = 8, MIN_PART_SIZE = 1 << 22;

/** A subject that several workers can read at once. */
interface Divisible {
  size: number;
  slice(start: number, end: number): SingleSubject;
}

/** Whether these hashes, on a large subject, would be split now. */
export function wouldSplit(
  scheduler: Scheduler,
  hashers: readonly Hasher[],
): boolean {
  return scheduler.size > 1 &&
    !hashers.some((hasher) => scheduler.needsCallingThread(hasher)) &&
    // Each group reads the whole subject, which is faster only if workers are idle.
    (hashers.every(takesParts) ||
      hashers.length > 1 && scheduler.freeSlots > 1);
}

/** Returns a digest for each hasher, from as many workers as can help. */
export async function digestOnWorkers(
  scheduler: Scheduler,
  hashers: readonly Hasher[],
  subject: SingleSubject,
  { signal, onProgress }: StreamOptions,
): Promise<Bytes[]> {
  let reported = -1;
  const options = {
    signal,
    onProgress: onProgress && ((progress: Progress) => {
      if (progress.bytes <= reported) return;
      reported = progress.bytes;
      onProgress(progress);
    }),
  };
  const divisible = wouldSplit(scheduler, hashers) &&
    await orAbort(divide(subject), signal);
  if (divisible && divisible.size >= SPLIT_FROM) {
    const split = hashers.every(takesParts) ? inParts : inGroups;
    try {
      return await split(scheduler, hashers, divisible, options);
    } catch (error) {
      // The file changed, so the jobs may have read different bytes. Retry as one job.
      if (codeOf(error) !== CHANGED) throw error;
    }
  }
  try {
    return await scheduler.add(new Job(hashers, subject, options));
  } catch (error) {
    if (subject.kind !== "file" || codeOf(error) !== IS_PIPE) throw error;
    // Read a pipe on this thread, since waiting for its writer would block a worker.
    const all = { ...subject.options, ...options };
    return await digestFile(hashers, subject.path, all);
  }
}

async function divide(subject: SingleSubject): Promise<Divisible | undefined> {
  if (subject.kind === "bytes") {
    if (!isShared(subject.buffer)) return;
    return {
      size: subject.length,
      slice: (start, end) => ({
        ...subject,
        offset: subject.offset + start,
        length: end - start,
      }),
    };
  }
  if (subject.kind === "data") {
    const { data } = subject;
    if (typeof data === "string" || data.size < SPLIT_FROM) return;
    if (data.size === Infinity || isNodeFile(data)) return;
    return {
      size: data.size,
      slice: (start, end) => ({ kind: "data", data: data.slice(start, end) }),
    };
  }
  let stats;
  try {
    stats = await callAsync("stat", subject.path);
  } catch {
    return; // The job that opens the file reports the error.
  }
  const { start: first = 0, end: last = stats.size } = subject.options;
  if (!stats.isFile() || last > stats.size) return;
  const stamp = stampOf(stats);
  return {
    size: last - first,
    slice: (start, end) => ({
      ...subject,
      options: { start: first + start, end: first + end, stamp },
    }),
  };
}

async function inParts(
  scheduler: Scheduler,
  hashers: readonly Hasher[],
  { size, slice }: Divisible,
  { signal, onProgress }: StreamOptions,
): Promise<Bytes[]> {
  let partSize = MIN_PART_SIZE, bytes = 0;
  while (partSize * PARTS_PER_WORKER * scheduler.size < size) partSize *= 2;
  const parts = await runJobs(scheduler, Math.ceil(size / partSize), (i) => {
    const start = i * partSize;
    let counted = 0;
    const count = onProgress && ((part: Progress) => {
      bytes += part.bytes - counted;
      counted = part.bytes;
      onProgress({ bytes, totalBytes: size });
    });
    const subject = slice(start, Math.min(start + partSize, size));
    return new Job(hashers, subject, { signal, onProgress: count }, start);
  });
  return hashers.map((hasher, i) =>
    joinParts(hasher, parts.map((digests) => digests[i]), partSize, size)
  );
}

async function inGroups(
  scheduler: Scheduler,
  hashers: readonly Hasher[],
  { size, slice }: Divisible,
  { signal, onProgress }: StreamOptions,
): Promise<Bytes[]> {
  const groups = await groupsOf(hashers, Math.max(scheduler.freeSlots, 1));
  const counts = groups.map(() => 0);
  const results = await runJobs(scheduler, groups.length, (i) => {
    const count = onProgress && (({ bytes }: Progress) => {
      counts[i] = bytes;
      onProgress({ bytes: Math.min(...counts), totalBytes: size });
    });
    const group = groups[i].map((index) => hashers[index]);
    return new Job(group, slice(0, size), { signal, onProgress: count });
  });
  const order = groups.flat(), digests = results.flat();
  return hashers.map((_, index) => digests[order.indexOf(index)]);
}

/**
 * Makes and runs `count` jobs, no more at a time than there are workers, so that
 * other calls get their turn in between. The first failure cancels the rest.
 */
async function runJobs(
  scheduler: Scheduler,
  count: number,
  makeJob: (index: number) => Job,
): Promise<Bytes[][]> {
  const results: Bytes[][] = [];
  const jobs: Job[] = [];
  const runNext = async (): Promise<void> => {
    while (jobs.length < count) {
      const index = jobs.length;
      results[index] = await scheduler.add(jobs[index] = makeJob(index));
    }
  };
  try {
    const length = Math.max(scheduler.size, 1);
    await Promise.all(Array.from({ length }, runNext));
    return results;
  } catch (error) {
    count = 0;
    for (const job of jobs) job.fail(error);
    throw error;
  }
}
