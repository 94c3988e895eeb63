// Runs one job on the current thread, which may be a worker or the calling thread.

import type { Hasher } from "../_core/hasher.ts";
import type { Bytes } from "../_core/types.ts";
import { digestSource } from "../_stream/digest.ts";
import { digestFile, type ReadOptions } from "../_stream/file.ts";
import { digestGroup } from "./file_group.ts";
import { forPart } from "./parts.ts";
import type { WholeSubject } from "./protocol.ts";

async function* once(text: string) {
  yield text;
}

/** Returns a digest for each hasher. For many files, returns the result of `digestGroup`. */
export function run(
  hashers: readonly Hasher[],
  subject: WholeSubject,
  options: ReadOptions,
  partOffset?: number,
): Promise<Bytes[]> {
  hashers = forPart(hashers, partOffset);
  if (subject.kind === "file") {
    const all = { ...options, ...subject.options, refusesPipe: true };
    return digestFile(hashers, subject.path, all);
  }
  if (subject.kind === "files") {
    return digestGroup(hashers, subject.paths, options);
  }
  const data = subject.kind === "bytes"
    ? new Uint8Array(subject.buffer, subject.offset, subject.length)
    : subject.data;
  const source = typeof data === "string" ? once(data) : data;
  return digestSource(hashers, source, options, "hash");
}
