// Waits for a pipe or a terminal in ways that can be aborted. A blocking system
// call cannot be aborted, and keeps the process from exiting.

import { builtin, host } from "../_core/runtime.ts";
import { nextTurn } from "../_async/turn.ts";
import { callAsync, codeOf } from "./fs.ts";
import { openSource, type Reader } from "./reader.ts";

interface Net {
  Socket: new (options: object) => AsyncIterable<Uint8Array> & {
    destroy(): void;
  };
}

/** The longest wait between two polls of an empty pipe, in milliseconds. */
const LONGEST_WAIT = 20;

/**
 * Reads a FIFO that was opened without blocking, whenever it becomes readable.
 * The reader owns `fd`. Deno has no way to do this.
 */
export function fifoReader(fd: number): Reader {
  if (!host.Bun) {
    const { Socket } = builtin<Net>("node:net")!;
    const socket = new Socket({ fd, readable: true, writable: false });
    return openSource(socket, "hash file");
  }
  const bun = host.Bun as unknown as { file(fd: number): Blob };
  const { read, close } = openSource(bun.file(fd).stream(), "hash file");
  return {
    read,
    close(failure) {
      close!(failure);
      return callAsync("close", fd);
    },
  };
}

/**
 * Repeats a non-blocking read until it returns bytes or the end. A FIFO reads as
 * ended before its first writer opens it, so with `needsWriter` that is ignored.
 */
export async function poll(
  read: () => number | Promise<number>,
  needsWriter: boolean,
  isClosed: () => boolean,
): Promise<number> {
  for (let tries = 0; !isClosed(); tries++) {
    try {
      const count = await read();
      if (count > 0 || !needsWriter) return count;
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      needsWriter = false;
    }
    const wait = Math.min(tries >> 2, LONGEST_WAIT);
    await (wait ? new Promise((wake) => setTimeout(wake, wait)) : nextTurn());
  }
  return 0;
}
