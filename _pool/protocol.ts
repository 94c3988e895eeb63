// The messages between a pool and its workers. A worker has one job at a time.

import type { Hasher } from "../_core/hasher.ts";
import { type Data, kindOf } from "../_core/input.ts";
import { identityOf } from "../_core/saved.ts";
import type { Bytes, Engine } from "../_core/types.ts";
import type { Selection } from "../_stream/open_file.ts";
import type { Progress } from "../_stream/types.ts";

/** From this many bytes, it is faster to split a message among workers. */
export const SPLIT_FROM = 1 << 23;

/** What a worker needs to rebuild a hash. `identity` confirms that it is the same. */
export interface Recipe {
  name: string;
  parameters: Readonly<Record<string, unknown>>;
  engine: Engine | undefined;
  identity: string;
}

/** A file, or a range of it. */
export interface FileSubject {
  kind: "file";
  path: string;
  options: Selection;
}

/** The input of a job, in a form that can be posted to a worker. */
export type Subject =
  | { kind: "data"; data: string | Blob }
  /** Not a typed array, because Deno iterates over every element of one it receives. */
  | { kind: "bytes"; buffer: ArrayBufferLike; offset: number; length: number }
  | FileSubject
  /** Many whole files, for `digestGroup`. */
  | { kind: "files"; paths: string[] }
  /** A `Blob` that stays on the calling thread, and is sent piece by piece. */
  | { kind: "pieces"; totalBytes: number | undefined };

/** A subject that needs no further pieces from another thread. */
export type WholeSubject = Exclude<Subject, { kind: "pieces" }>;

/** A subject that is one message. */
export type SingleSubject = Exclude<WholeSubject, { kind: "files" }>;

/** A message to a worker. The key `xhash` distinguishes it from rusha's messages. */
export type Request =
  | { xhash: "hello" }
  | {
    xhash: "job";
    recipes: Recipe[];
    subject: Subject;
    reportsProgress: boolean;
    partOffset: number | undefined;
  }
  | { xhash: "piece"; piece: ArrayBuffer | undefined }
  | { xhash: "cancel" };

/** A message from a worker. "done", "failed" and "unknown" each end the job. */
export type Reply =
  | { xhash: "ready" }
  | { xhash: "more" }
  | { xhash: "progress"; progress: Progress }
  | { xhash: "done"; digests: Bytes[]; progress: Progress | undefined }
  | { xhash: "failed"; error: PackedError }
  /** The worker cannot rebuild the hash at `index`, and returns the subject. */
  | { xhash: "unknown"; index: number; subject: Subject };

/** An error as plain data: cloning one would lose its `code`. */
export interface PackedError {
  name: string;
  message: string;
  details: Record<string, unknown>;
}

/** Describes a hash for a worker. */
export function recipeOf({ algorithm, pinned }: Hasher): Recipe {
  return {
    name: algorithm.name,
    parameters: algorithm.parameters?.() ?? {},
    engine: pinned,
    identity: [identityOf(algorithm), algorithm.blockSize, algorithm.digestSize]
      .join(),
  };
}

/** Wraps checked input as a subject, without copying it. */
export function subjectOf(data: Data | Blob): SingleSubject {
  if (!(data instanceof Uint8Array)) return { kind: "data", data };
  const { buffer, byteOffset: offset, byteLength: length } = data;
  return { kind: "bytes", buffer, offset, length };
}

/** Whether workers can read a buffer in place. */
export function isShared(buffer: ArrayBufferLike): boolean {
  return kindOf(buffer) === "SharedArrayBuffer";
}

/** Returns the transfer list for posting a subject. */
export function transferOf(subject: Subject): ArrayBuffer[] {
  return subject.kind === "bytes" && !isShared(subject.buffer)
    ? [subject.buffer as ArrayBuffer]
    : [];
}

/** Keeps an error's name and message, and what `node:fs` adds. */
export function packError(error: unknown): PackedError {
  const { name = "Error", message = String(error), ...rest } = Object(error);
  const details = Object.entries(rest)
    .filter(([, value]) => Object(value) !== value);
  return { name, message, details: Object.fromEntries(details) };
}

/** Undoes {@linkcode packError}. */
export function unpackError({ name, message, details }: PackedError): Error {
  const type = [TypeError, RangeError].find((type) => type.name === name);
  const error = Object.assign(new (type ?? Error)(message), details);
  return error.name === name ? error : Object.assign(error, { name });
}
