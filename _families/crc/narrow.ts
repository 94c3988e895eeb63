// A CRC of up to 32 bits, whose register is one word. `tables.ts` explains it.

import { checksum, wordToHex, writeNumber } from "../../_core/checksum.ts";
import type { Algorithm } from "../../_core/algorithm.ts";
import type { OneShot } from "../../_core/plain.ts";
import type { Hasher } from "../../_core/hasher.ts";
import { type Data, refuseExtra, toData } from "../../_core/input.ts";
import { swap32 } from "../../_core/u64.ts";
import { crcKernel } from "./kernel.ts";
import { combineCrcs, type CrcModel, reflectBytes } from "./model.ts";
import { crcTables, SLICES, updateCrc } from "./tables.ts";

type ValueOf = (data: unknown) => number;

/** Optional speed-ups for a well-known CRC. */
export interface CrcTuning extends Pick<Algorithm, "native" | "nativeFrom"> {
  /**
   * The exponents of a multiple of the polynomial, from the highest down to 0.
   */
  readonly multiple?: readonly number[];
  /**
   * Makes a separate `value` function for this CRC, which calls `shared` for
   * any input that is not {@linkcode isDirect}. V8 compiles the tables in as
   * constants, which saves 25% of the time, but only in a function that no
   * other CRC runs.
   */
  ownValue?(T: Int32Array, shared: ValueOf, hasher: Hasher): ValueOf;
}

/**
 * Up to this many code units or bytes, JavaScript is faster than a call into
 * WebAssembly.
 */
const SHORT = 96;

/** Whether `data` is a short byte array, and the tables have been filled. */
export function isDirect(T: Int32Array, data: Data): data is Uint8Array {
  return typeof data !== "string" && data.length <= SHORT && T[1] !== 0;
}

/**
 * Returns the XOR of the table entries of a word's four bytes. Their tables
 * start at `from`.
 */
function lookUp(T: Int32Array, from: number, x: number): number {
  return T[from + 768 + (x & 255)] ^ T[from + 512 + (x >>> 8 & 255)] ^
    T[from + 256 + (x >>> 16 & 255)] ^ T[from + (x >>> 24)];
}

/** Returns the register `r` after `text`, unless that is not all ASCII. */
function updateAscii(
  T: Int32Array,
  r: number,
  text: string,
): number | undefined {
  let at = 0, seen = 0;
  for (; at + 4 <= text.length; at += 4) {
    const w = text.charCodeAt(at), x = text.charCodeAt(at + 1);
    const y = text.charCodeAt(at + 2), z = text.charCodeAt(at + 3);
    seen |= w | x | y | z;
    r = lookUp(T, 0, r ^ (w | x << 8 | y << 16 | z << 24));
  }
  for (; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    seen |= unit;
    r = r >>> 8 ^ T[(r ^ unit) & 255];
  }
  return seen < 128 ? r : undefined;
}

/** Describes a CRC of up to 32 bits to the core. */
export function narrowCrc(
  name: string,
  model: CrcModel,
  { multiple, native, nativeFrom, ownValue }: CrcTuning = {},
): Algorithm {
  const { width, refIn, refOut } = model;
  const xorOut = Number(model.xorOut) | 0, spare = 32 - width;
  // Converts a number to the register's layout in two steps. The bytes are
  // ordered so that the top one comes first, or the lowest if the number is
  // reflected. Then the bits of each byte are put in the input's bit order.
  const toRegister = (x: number, reflected: boolean) => {
    const r = reflected ? x : swap32(x << spare);
    return reflected === refIn ? r : reflectBytes(r);
  };
  const toValue = (r: number) => {
    if (refOut !== refIn) r = reflectBytes(r);
    return (refOut ? r : swap32(r) >>> spare) ^ xorOut;
  };
  const makeTables = () => {
    const T = crcTables(reflectBytes(swap32(Number(model.poly) << spare)));
    return refIn
      ? T
      : T.map((_, i) => reflectBytes(T[i & -256 | reflectBytes(i & 255)]));
  };
  let tables: Int32Array | undefined;
  const ownTables = ownValue && new Int32Array(256 * SLICES);
  const getTables = () => {
    if (tables) return tables;
    const made = makeTables();
    ownTables?.set(made);
    return tables = ownTables ?? made;
  };
  const start = toRegister(Number(model.init), false);
  return checksum({
    name,
    digestSize: width + 7 >> 3,
    compressor: {
      wordCount: 1,
      blockSize: 1,
      compress(words, M, at, end) {
        const T = getTables();
        let r = words[0];
        for (; at + 16 <= end; at += 16) {
          r = lookUp(T, 0, M.getInt32(at + 12, true)) ^
            lookUp(T, 1024, M.getInt32(at + 8, true)) ^
            lookUp(T, 2048, M.getInt32(at + 4, true)) ^
            lookUp(T, 3072, M.getInt32(at, true) ^ r);
        }
        for (; at < end; at++) r = r >>> 8 ^ T[r & 255 ^ M.getUint8(at)];
        words[0] = r;
      },
      kernel: crcKernel(1, getTables, multiple),
    },
    initial: [start],
    native,
    nativeFrom,
    finalize: ({ words }, digest) => writeNumber(digest, toValue(words[0])),
    plain: {
      combiner: {
        width,
        resume(words, value) {
          words[0] = toRegister(Number(value) ^ xorOut, refOut);
        },
        combine: combineCrcs.bind(null, model),
      },
      shortcuts(hasher, general: OneShot<number>) {
        const { pinned, digestSize } = hasher;
        if (pinned && pinned !== "js") return;
        function value(data: unknown): number {
          if (arguments.length > 1) {
            refuseExtra("hash", arguments[1], arguments[2]);
          }
          const message = toData(data);
          if (message.length > SHORT) return general.value(message);
          const r = typeof message === "string"
            ? updateAscii(getTables(), start, message)
            : updateCrc(getTables(), start, message);
          return r === undefined ? general.value(message) : toValue(r) >>> 0;
        }
        function hex(data: unknown): string {
          if (arguments.length > 1) {
            refuseExtra("hash", arguments[1], arguments[2]);
          }
          const text = wordToHex(value(data));
          return digestSize < 4 ? text.slice(-2 * digestSize) : text;
        }
        return { value: ownValue?.(ownTables!, value, hasher) ?? value, hex };
      },
    },
  });
}
