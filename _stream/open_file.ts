// Tracks the read position in an open file, and checks that the requested range
// was read in full. Blocking and asynchronous reads both use it.

import { fs, type Path, readBlocking, stampOf, type Stats } from "./fs.ts";
import { cannotHash, fileError, withPath } from "./path.ts";
import type { FileRange } from "./types.ts";

/** Which bytes to read, and from which version of the file. */
export interface Selection extends FileRange {
  /** The expected {@linkcode stampOf}. A mismatch throws with the code `CHANGED`. */
  stamp?: string;
}

/** The code of the error for a file that no longer has its stamp. */
export const CHANGED = "XHASH_CHANGED";

/** An open file and a range of it. Whoever opened the descriptor closes it. */
export class OpenFile {
  readonly fd: number;
  readonly path: Path;
  readonly stats: Stats;
  /** The length of the range, or `Infinity` if it is not known in advance. */
  readonly expectedBytes: number;
  /** The offset of the next byte to read. */
  offset: number;
  /** Whether the last read was the final one. */
  isAtEnd = false;
  readonly #start: number;
  readonly #end: number | undefined;
  readonly #stamp: string | undefined;
  /** The size when it was opened, if it is a regular file. */
  readonly #size: number | undefined;
  /** Whether reads pass an explicit position, rather than use the file's own. */
  readonly #seeks: boolean;

  /** `bytesRead` is how much the caller has read already, if there is no range. */
  constructor(
    fd: number,
    path: Path,
    { start = 0, end, stamp }: Selection = {},
    bytesRead = 0,
  ) {
    const stats = this.stats = fs().fstatSync(fd);
    this.fd = fd;
    this.path = path;
    this.#start = start;
    this.#end = end;
    this.#stamp = stamp;
    this.#size = stats.isFile() ? stats.size : undefined;
    this.expectedBytes = Math.max((end ?? (this.#size || Infinity)) - start, 0);
    // A pipe cannot be read at a position, so it is read up to `start`.
    this.#seeks = start > 0 && !stats.isFIFO();
    this.offset = this.#seeks ? start : bytesRead;
    this.#checkStamp(stats);
    if (stats.isDirectory()) {
      throw fileError("EISDIR", path, "it is a directory");
    }
    if (stats.isFIFO()) return;
    // Check the range by reading, since devices, /proc and /sys report wrong sizes.
    if (start > 0 && !(end! > start)) this.#checkReaches(start);
    if (stats.isFile() && end! > stats.size) this.#checkReaches(end!);
  }

  /** The length of the range for reports of progress, where it is known. */
  get totalBytes(): number | undefined {
    return this.expectedBytes < Infinity ? this.expectedBytes : this.#size;
  }

  /** The `position` to pass to the next read. */
  get position(): number | null {
    return this.#seeks ? this.offset : null;
  }

  /** How many bytes the next read into `buffer` should ask for. It may be 0. */
  wanted(buffer: Uint8Array): number {
    const limit = this.offset < this.#start ? this.#start : this.#end;
    return Math.min(buffer.length, (limit ?? Infinity) - this.offset);
  }

  /** Records a read of `count` bytes, and returns those that are in the range. */
  advance(buffer: Uint8Array, count: number): Uint8Array {
    const isBeforeRange = this.offset < this.#start;
    const wasShort = count < this.wanted(buffer);
    this.offset += count;
    // A short read that ends at the file's size saves a read that returns 0.
    this.isAtEnd = count === 0 ||
      wasShort && this.#end === undefined && this.offset === this.#size;
    return buffer.subarray(0, isBeforeRange ? 0 : count);
  }

  /** Makes one blocking read, and returns the bytes that are in the range. */
  readBlocking(buffer: Uint8Array): Uint8Array {
    const wanted = this.wanted(buffer);
    const count = wanted && this.#readAt(buffer, wanted, this.position);
    return this.advance(buffer, count);
  }

  /** Throws unless all of the range was read, from one version of the file. */
  checkEnd(): void {
    const { fd, offset } = this;
    const needed = this.#end ?? this.#start;
    if (this.#stamp) this.#checkStamp(fs().fstatSync(fd));
    if (offset < needed) {
      const isSizeKnown = !this.#seeks || offset > this.#start;
      throw this.#tooShort(isSizeKnown ? offset : undefined, needed);
    }
    const isEarly = this.#end === undefined && offset < (this.#size ?? 0);
    if (isEarly && fs().fstatSync(fd).size !== this.#size) {
      throw new Error(
        `${cannotHash(this.path)}it was cut short while it was read`,
      );
    }
  }

  #readAt(buffer: Uint8Array, length: number, position: number | null): number {
    try {
      return readBlocking(this.fd, buffer, 0, length, position);
    } catch (error) {
      throw withPath(error, this.path);
    }
  }

  #checkStamp(stats: Stats): void {
    if (this.#stamp && stampOf(stats) !== this.#stamp) {
      throw fileError(CHANGED, this.path, "it changed while it was read");
    }
  }

  /** Throws unless the file has a byte just before `offset`. */
  #checkReaches(offset: number): void {
    if (this.#readAt(new Uint8Array(1), 1, offset - 1)) return;
    const { size } = this.stats;
    throw this.#tooShort(size > 0 && size < offset ? size : undefined, offset);
  }

  #tooShort(size: number | undefined, needed: number): RangeError {
    const has = `it has ${size ?? "too few"} bytes`;
    return new RangeError(
      `${cannotHash(this.path)}${has}, and the range needs ${needed}`,
    );
  }
}
