// `pool.hashFiles`. A message to a worker costs more than hashing a small file,
// so each job is a group of many paths.

import { laneCountOf } from "../_batch/long_lanes.ts";
import type { Hasher } from "../_core/hasher.ts";
import type { Bytes } from "../_core/types.ts";
import { digestFile } from "../_stream/file.ts";
import { FileBatch } from "../_stream/file_batch.ts";
import { nameOfPath } from "../_stream/path.ts";
import type { StreamOptions } from "../_stream/types.ts";
import { HASHED, NOT_REGULAR } from "./file_group.ts";
import { Job } from "./job.ts";
import type { Scheduler } from "./scheduler.ts";
import { digestOnWorkers } from "./split.ts";

/** The most paths in a job. Other calls on the pool get their turn between jobs. */
const LARGEST_GROUP = 512;
/** Groups get smaller as fewer paths remain, so that the workers finish together. */
const GROUPS_PER_WORKER = 4;

/** Returns a flat list of digests: for each file in order, one for each hasher. */
export function digestFilesOnWorkers(
  scheduler: Scheduler,
  hashers: readonly Hasher[],
  paths: readonly (string | URL)[],
  options: StreamOptions,
): Promise<Bytes[]> {
  const workers = Math.max(scheduler.size, 1);
  const onEachWorker = (work: () => Promise<void>) =>
    Promise.all(Array.from({ length: workers }, work));
  // A group should fill the SIMD lanes, as long as every worker still gets one.
  const smallestGroup = Math.min(
    ...hashers.map(laneCountOf),
    Math.ceil(paths.length / workers),
  );
  return FileBatch.run(hashers, paths, options, async (batch) => {
    const huge: number[] = [];
    let next = 0;
    await onEachWorker(async () => {
      while (next < paths.length) {
        const share = (paths.length - next) / (GROUPS_PER_WORKER * workers);
        const start = next;
        const size = Math.max(Math.ceil(share), smallestGroup);
        next = Math.min(start + Math.min(size, LARGEST_GROUP), paths.length);
        huge.push(...await runGroup(scheduler, batch, start, next));
      }
    });
    await onEachWorker(async () => {
      for (let index; (index = huge.pop()) !== undefined;) {
        const path = nameOfPath(paths[index]);
        const file = { kind: "file", path, options: {} } as const;
        const part = batch.taskOptions();
        batch.set(index, await digestOnWorkers(scheduler, hashers, file, part));
      }
    });
  });
}

/**
 * Has a worker hash the files from `start` to `end`. Those that are not regular
 * are read on this thread. Returns the indexes of those that need their own jobs.
 */
async function runGroup(
  scheduler: Scheduler,
  batch: FileBatch,
  start: number,
  end: number,
): Promise<number[]> {
  const { hashers } = batch;
  const paths = batch.paths.slice(start, end).map(nameOfPath);
  const job = new Job(hashers, { kind: "files", paths }, batch.taskOptions());
  const [outcomes, packed] = await scheduler.add(job);
  const huge: number[] = [];
  let at = 0;
  const unpack = ({ digestSize }: Hasher) => packed.slice(at, at += digestSize);
  for (let index = start; index < end; index++) {
    const outcome = outcomes[index - start];
    if (outcome === HASHED) batch.set(index, hashers.map(unpack));
    else if (outcome === NOT_REGULAR) {
      batch.addTask(
        digestFile(hashers, batch.paths[index], batch.taskOptions())
          .then((digests) => batch.set(index, digests)),
      );
    } else huge.push(index);
  }
  return huge;
}
