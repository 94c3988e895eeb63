// The direct path of the 32-bit checksums that are used for keys. Copying a short
// message into a machine takes longer than hashing it, so `value` and `hex` read
// it where it is.

import { wordToHex } from "../_core/checksum.ts";
import { refuseExtra, toData } from "../_core/input.ts";
import type { Plain } from "../_core/plain.ts";
import { writeUtf8 } from "../_core/utf8.ts";

/** The longest message that takes the direct path, in bytes or code units. */
const MAX_DIRECT = 64;

/** Holds the UTF-8 of short text. A code unit takes at most three bytes. */
let encoded: Uint8Array | undefined;

/**
 * Returns the capability that sends short messages to `ofBytes` and `ofAscii`.
 * Both return the checksum as a signed integer, which needs no allocation.
 * `ofAscii` returns 0 for text that is not ASCII, which is then encoded for
 * `ofBytes`. Text whose checksum really is 0 goes that way too, with the same result.
 */
export function directPath(
  ofBytes: (bytes: Uint8Array, seed: number, length: number) => number,
  ofAscii: (text: string, seed: number) => number,
  seed: number,
): Plain {
  return {
    shortcuts(hasher, general) {
      if (hasher.pinned === "wasm") return;
      function ofEncoded(text: string): number {
        encoded ??= new Uint8Array(3 * MAX_DIRECT);
        return ofBytes(encoded, seed, writeUtf8(text, encoded, 0));
      }
      function value(input: unknown): number {
        if (arguments.length > 1) {
          refuseExtra("hash", arguments[1], arguments[2]);
        }
        if (typeof input === "string" && input.length <= MAX_DIRECT) {
          return (ofAscii(input, seed) || ofEncoded(input)) >>> 0;
        }
        const data = toData(input);
        return data.length <= MAX_DIRECT
          ? ofBytes(data as Uint8Array, seed, data.length) >>> 0
          : general.value(data) as number;
      }
      function hex(input: unknown): string {
        if (arguments.length > 1) {
          refuseExtra("hash", arguments[1], arguments[2]);
        }
        return wordToHex(value(input));
      }
      return { value, hex };
    },
  };
}
