// Wraps an open file in a `Reader`, which reads asynchronously and closes the file.

import { host } from "../_core/runtime.ts";
import { callAsync, fs, newReadBuffer } from "./fs.ts";
import type { OpenFile } from "./open_file.ts";
import { withPath } from "./path.ts";
import { fifoReader, poll } from "./pipe.ts";
import { readSize } from "./pump.ts";
import type { Reader } from "./reader.ts";
import type { FileRange } from "./types.ts";

/** The smallest buffer, since files under /proc and /sys report wrong sizes. */
const MIN_BUFFER = 1 << 12;

/**
 * Whether pipes must be polled. {@linkcode fifoReader} does not work on Deno, and
 * with a range it would consume bytes past the end.
 */
export function pollsPipes({ start, end }: FileRange): boolean {
  return !!host.Deno || !!start || end !== undefined;
}

/** Reads the rest of a file that was opened with `O_NONBLOCK`. */
export function nonBlockingReader(
  file: OpenFile,
  range: FileRange = {},
): Reader {
  return file.stats.isFIFO() && !pollsPipes(range)
    ? fifoReader(file.fd)
    : fileReader(file, false);
}

/** Reads on the I/O threads, one piece ahead of the piece that is being hashed. */
export function fileReader(file: OpenFile, mayWait: boolean): Reader {
  const { fd, path, stats } = file;
  // With room for one byte more, the first read of a small file finds its end.
  const capacity = Math.min(
    Math.max(file.expectedBytes + 1, MIN_BUFFER),
    readSize(),
  );
  // Double buffering: one is filled while the other is hashed.
  const buffers: Uint8Array[] = [];
  // A named pipe may have no writer yet. One that is reached through /dev/stdin,
  // /dev/fd or /proc is anonymous, and has had a writer from the start.
  const isNamedPipe = stats.isFIFO() &&
    !/^\/(dev\/(stdin$|fd\/)|proc\/)/.test(`${path}`);
  let current = 0, isClosed = false;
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
    const buffer = buffers[current ^= 1] ??= newReadBuffer(capacity);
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
      // Closing during a read would let the system reuse the descriptor under it.
      const closed = pending.then(close, close);
      if (stats.isFile()) return closed;
      closed.catch(() => {}); // A pipe's read may never complete.
    },
  };
}
