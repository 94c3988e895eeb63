// An open file as a reader, which does not block this thread and closes the file.

import { host } from "../_core/runtime.ts";
import { callAsync, fs, newReadBuffer } from "./fs.ts";
import type { OpenFile } from "./open_file.ts";
import { withPath } from "./path.ts";
import { fifoReader, poll } from "./pipe.ts";
import { readSize } from "./pump.ts";
import type { Reader } from "./reader.ts";
import type { FileRange } from "./types.ts";

/** The least size of a buffer: files under /proc and /sys misstate theirs. */
const LEAST_BUFFER = 1 << 12;

/**
 * Whether {@linkcode fifoReader} cannot be used. Deno has none, and it would take
 * bytes from past the end of a range.
 */
export function pollsPipes({ start, end }: FileRange): boolean {
  return !!host.Deno || !!start || end !== undefined;
}

/** Reads the rest of a file that was opened without waiting. */
export function nonBlockingReader(
  file: OpenFile,
  range: FileRange = {},
): Reader {
  return file.stats.isFIFO() && !pollsPipes(range)
    ? fifoReader(file.fd)
    : fileReader(file, false);
}

/** Reads on the I/O threads: each piece while the one before it is hashed. */
export function fileReader(file: OpenFile, mayWait: boolean): Reader {
  const { fd, path, stats } = file;
  // With room for one byte more, the first read of a small file finds its end.
  const capacity = Math.min(
    Math.max(file.expectedBytes + 1, LEAST_BUFFER),
    readSize(),
  );
  // Two buffers take turns at being filled and hashed.
  const buffers: Uint8Array[] = [];
  // A pipe that has no name but these has had its writer from the start.
  const isNamedPipe = stats.isFIFO() &&
    !/^\/(dev\/(stdin$|fd\/)|proc\/)/.test(`${path}`);
  let turn = 0, isClosed = false;
  let pending: Promise<Uint8Array> | undefined;

  const readInto = (buffer: Uint8Array, length: number): Promise<number> => {
    const read = () => callAsync("read", fd, buffer, 0, length, file.position);
    const needsWriter = isNamedPipe && file.offset === 0;
    const reading = mayWait || stats.isFile()
      ? read()
      : poll(read, needsWriter, () => isClosed);
    return reading.catch((error) => Promise.reject(withPath(error, path)));
  };

  const fill = async (): Promise<Uint8Array> => {
    const buffer = buffers[turn ^= 1] ??= newReadBuffer(capacity);
    for (;;) {
      const wanted = file.wanted(buffer);
      const count = wanted && await readInto(buffer, wanted);
      const piece = file.advance(buffer, count);
      if (piece.length > 0 || file.isAtEnd || isClosed) return piece;
    }
  };

  return {
    totalBytes: file.totalBytes,
    async read() {
      if (pending || !file.isAtEnd) {
        const value = await (pending ??= fill());
        pending = undefined;
        if (isClosed) return { done: true };
        if (!file.isAtEnd) (pending = fill()).catch(() => {});
        if (value.length > 0) return { value };
      }
      file.checkEnd();
      return { done: true };
    },
    close() {
      isClosed = true;
      const close = () => fs().closeSync(fd);
      if (!pending) return close();
      // The descriptor must stay ours until the last read is back.
      const closed = pending.then(close, close);
      if (stats.isFile()) return closed;
      closed.catch(() => {}); // A pipe's read may never come back.
    },
  };
}
