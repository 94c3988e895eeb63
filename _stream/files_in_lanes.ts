// Hashes several large files at once, so that a hash with SIMD lanes can use them.

import type { LongLanes } from "../_batch/long_lanes.ts";
import type { Hasher } from "../_core/hasher.ts";
import {
  type BlockMessage,
  type Message,
  startMessage,
} from "../_core/message.ts";
import type { Steps } from "./blocking.ts";
import { codeOf, fs, newReadBuffer, readFlags } from "./fs.ts";
import type { FileResult, LargeFile } from "./large_files.ts";
import { OpenFile } from "./open_file.ts";
import { exactPath } from "./path.ts";

/** How much of each file one step reads. All the pieces stay in the CPU's cache. */
const READ_SIZE = 1 << 16;

/** A file that is being hashed. */
interface Reading {
  readonly file: OpenFile;
  /** One for each hasher. */
  readonly messages: readonly Message[];
  readonly settle: LargeFile["settle"];
  /** Set by a read that failed. */
  failure?: { readonly error: unknown };
}

/**
 * Hashes every file, with up to `count` open. `lanes` has an entry for each
 * hasher, and a hasher without lanes hashes the pieces one after the other.
 */
export function* digestFilesInLanes(
  hashers: readonly Hasher[],
  lanes: readonly (LongLanes | undefined)[],
  files: readonly LargeFile[],
  count: number,
): Steps<void> {
  const buffer = newReadBuffer(count * READ_SIZE);
  const open = new Set<Reading>();
  let next = 0;

  /** Opens files until `count` are open, and settles those that cannot be. */
  function fillLanes(): void {
    for (; open.size < count && next < files.length; next++) {
      const { path, settle } = files[next];
      const messages = hashers.map((hasher, i) =>
        lanes[i]?.start() ?? startMessage(hasher)
      );
      try {
        open.add({ file: openFile(path), messages, settle });
      } catch (error) {
        // The process is short of descriptors, so carry on with fewer files.
        if (codeOf(error) === "EMFILE" && open.size > 0) {
          count = open.size;
          return;
        }
        settle({ error });
      }
    }
  }

  /** Hashes the next piece of every open file, and returns the bytes read. */
  function step(): number {
    const readings = [...open];
    const pieces = readings.map((reading, i) =>
      read(reading, buffer.subarray(i * READ_SIZE, (i + 1) * READ_SIZE))
    );
    lanes.forEach((ofHasher, i) => {
      const messages = readings.map((reading) => reading.messages[i]);
      if (ofHasher) ofHasher.update(messages as BlockMessage[], pieces);
      else messages.forEach((message, lane) => message.update(pieces[lane]));
    });
    return pieces.reduce((size, { length }) => size + length, 0);
  }

  try {
    for (fillLanes(); open.size > 0; fillLanes()) {
      const size = step();
      if (size > 0) yield size;
      for (const reading of open) {
        if (!reading.failure && !reading.file.isAtEnd) continue;
        open.delete(reading);
        fs().closeSync(reading.file.fd);
        reading.settle(reading.failure ?? resultOf(hashers, reading));
      }
    }
  } finally {
    for (const { file } of open) fs().closeSync(file.fd);
  }
}

function openFile(path: LargeFile["path"]): OpenFile {
  const fd = fs().openSync(exactPath(path), readFlags(true));
  try {
    return new OpenFile(fd, path);
  } catch (error) {
    fs().closeSync(fd);
    throw error;
  }
}

/** Returns the next piece of a file, or records a failure and returns no bytes. */
function read(reading: Reading, buffer: Uint8Array): Uint8Array {
  const { file, messages } = reading;
  try {
    const piece = file.readBlocking(buffer);
    if (file.isAtEnd) file.checkEnd();
    const full = messages.find(({ room }) => room < piece.length);
    if (full) throw new RangeError(full.whenFull);
    return piece;
  } catch (error) {
    reading.failure = { error };
    return buffer.subarray(0, 0);
  }
}

function resultOf(
  hashers: readonly Hasher[],
  { file, messages }: Reading,
): FileResult {
  const digests = hashers.map(({ digestSize }) => new Uint8Array(digestSize));
  messages.forEach((message, i) => message.finish(digests[i]));
  return { size: file.offset, digests };
}
