// The messages between a pool and its workers. A worker has one job at a time.

import type { Hasher } from "../_core/hasher.ts";
import { type Data, kindOf } from "../_core/input.ts";
import { identityOf } from "../_core/saved.ts";
import type { Bytes, Engine } from "../_core/types.ts";
import type { Selection } from "../_stream/open_file.ts";
import type { Progress } from "../_stream/types.ts";

/** The least size of a message that repays splitting it among workers. */
export const SPLIT_FROM = 1 << 23;

/** How to make a hash again, and how to know that it is the same one. */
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

/** What to hash. */
export type Subject =
  | { kind: "data"; data: string | Blob }
  /** Never a typed array: Deno visits each of its items when it arrives. */
  | { kind: "bytes"; buffer: ArrayBufferLike; offset: number; length: number }
  | FileSubject
  /** Many whole files, for `digestGroup`. */
  | { kind: "files"; paths: string[] }
  /** A `Blob` that stays behind, and is sent piece by piece. */
  | { kind: "pieces"; totalBytes: number | undefined };

/** A subject that is all here. */
export type WholeSubject = Exclude<Subject, { kind: "pieces" }>;

/** A subject that is one message. */
export type SingleSubject = Exclude<WholeSubject, { kind: "files" }>;

/** To a worker. The key `xhash` tells these from rusha's messages. */
export type Order =
  | { xhash: "hello" }
  | {
    xhash: "job";
    recipes: Recipe[];
    subject: Subject;
    reports: boolean;
    partAt: number | undefined;
  }
  | { xhash: "piece"; piece: ArrayBuffer | undefined }
  | { xhash: "cancel" };

/** From a worker. Each of the last three ends its job. */
export type Reply =
  | { xhash: "ready" }
  | { xhash: "more" }
  | { xhash: "progress"; progress: Progress }
  | { xhash: "done"; digests: Bytes[]; progress: Progress | undefined }
  | { xhash: "failed"; error: PackedError }
  /** It cannot make one of the hashes, and gives the subject back. */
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

/** Describes checked input, and copies none of it. */
export function subjectOf(data: Data | Blob): SingleSubject {
  if (!(data instanceof Uint8Array)) return { kind: "data", data };
  const { buffer, byteOffset: offset, byteLength: length } = data;
  return { kind: "bytes", buffer, offset, length };
}

/** Whether workers can read a buffer where it is. */
export function isShared(buffer: ArrayBufferLike): boolean {
  return kindOf(buffer) === "SharedArrayBuffer";
}

/** The memory that moves with a subject, and is not copied. */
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
