// One job, on whichever thread this is.

import type { Hasher } from "../_core/hasher.ts";
import type { Bytes } from "../_core/types.ts";
import { digestSource } from "../_stream/digest.ts";
import { digestFile, type ReadOptions } from "../_stream/file.ts";
import { forPart } from "./parts.ts";
import { pathOf, type WholeSubject } from "./protocol.ts";

async function* once(text: string) {
  yield text;
}

/** Returns a digest of the subject for each hasher. */
export function run(
  hashers: readonly Hasher[],
  subject: WholeSubject,
  options: ReadOptions,
  partAt?: number,
): Promise<Bytes[]> {
  hashers = forPart(hashers, partAt);
  if (subject.kind === "file") {
    const all = { ...options, ...subject.options };
    return digestFile(hashers, pathOf(subject), all);
  }
  const data = subject.kind === "bytes"
    ? new Uint8Array(subject.buffer, subject.offset, subject.length)
    : subject.data;
  const source = typeof data === "string" ? once(data) : data;
  return digestSource(hashers, source, options, "hash");
}
